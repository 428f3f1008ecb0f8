package tikz

import (
	"math"
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/draw"
)

// Without Graphviz, states are placed by stress majorisation (Gansner, Koren and
// North). Each pair of states would like to be as far apart as the shortest path
// between them is long. In turn each state moves to the weighted mean of where the
// others would like it, which never raises the stress. States with a given place
// stay there. A round costs the square of the number of states.

// A chain straightens slowly, so a small graph gets many rounds.
const fewestRounds, mostRounds, mostPairs = 200, 5000, 2_000_000

// Arrange lays out a graph. Places holds those of some nodes, by id; they are
// spread out evenly if states would overlap. Hidden says which events are unobservable.
func Arrange(g draw.Graph, places map[int]Point, hidden map[string]bool) Automaton {
	a := Automaton{Name: g.Name}
	indexes := map[int]int{}
	occupied := map[Point]bool{}
	pinned := make([]bool, len(g.Nodes))
	for i, n := range g.Nodes {
		indexes[n.ID] = i
		s := stateOf(n, g.Partial)
		at, placed := places[n.ID]
		s.Point = at
		// Of two states with one place, the later is placed like any other.
		pinned[i] = placed && !occupied[at]
		occupied[at] = occupied[at] || placed
		a.States = append(a.States, s)
	}
	for _, e := range g.Edges {
		a.join(indexes[e.From], indexes[e.To], e, hidden)
	}
	if len(a.States) == 0 {
		return a
	}

	a.matchShapes()
	a.spread(pinned)
	if slices.Contains(pinned, false) {
		a.relax(pinned)
		a.part(pinned)
		a.spread(slices.Repeat([]bool{true}, len(pinned)))
	}
	a.route()
	return a
}

func stateOf(n draw.Node, partial bool) State {
	// A name that fits in this many points gets a circle.
	const smallest, roundest, padding = 25, 34, 10
	var s State
	var noteWidth, noteHeight float64
	s.Lines, s.Width, s.Height = draw.Label(n.Label)
	s.Note, noteWidth, noteHeight = draw.Label(n.Note)
	s.Width = max(s.Width, 0.8*noteWidth)
	s.Height += 0.8 * noteHeight
	s.Round = s.Width <= roundest && len(s.Lines)+len(s.Note) <= 2
	s.Width = max(s.Width+padding, smallest)
	s.Height = max(s.Height+padding, smallest)
	if n.Initial {
		s.Initial = "left"
	}
	if n.Marked {
		s.Classes = append(s.Classes, "marked")
	}
	if n.Forbidden {
		s.Classes = append(s.Classes, "forbidden")
	}
	if n.Cut && partial {
		s.Classes = append(s.Classes, "cut")
	}
	return s
}

// matchShapes makes all states circles of one size or, if some name is too long for that, all boxes.
func (a *Automaton) matchShapes() {
	round := true
	diameter := 0.0
	for _, s := range a.States {
		round = round && s.Round
		diameter = max(diameter, s.Width, s.Height)
	}
	for i := range a.States {
		s := &a.States[i]
		s.Round = round
		if round {
			s.Width = diameter
			s.Height = diameter
		}
	}
}

// join adds an edge or, if there is one like it, adds its text to that.
func (a *Automaton) join(from, to int, e draw.Edge, hidden map[string]bool) {
	var classes []string
	switch {
	case !slices.ContainsFunc(e.Events, func(event string) bool { return !hidden[event] }):
		classes = []string{"unseen"}
	case e.Uncontrollable:
		classes = []string{"uncontrollable"}
	}
	text, _, _ := draw.Label(e.Label)
	i := slices.IndexFunc(a.Edges, func(o Edge) bool { return o.From == from && o.To == to && slices.Equal(o.Classes, classes) })
	if i < 0 {
		a.Edges = append(a.Edges, Edge{From: from, To: to, Lines: text, Classes: classes})
		return
	}
	// More lines than these would dwarf the picture.
	const mostLines = 24
	a.Edges[i].Lines = append(a.Edges[i].Lines, text...)
	if len(a.Edges[i].Lines) > mostLines {
		a.Edges[i].Lines = append(a.Edges[i].Lines[:mostLines], "…")
	}
}

// size estimates the room for an edge's text.
func (e Edge) size() (width, height float64) {
	const smaller = 0.85
	for _, line := range e.Lines {
		_, w, h := draw.Label(strings.TrimSpace(line))
		width = max(width, smaller*w)
		height += smaller * h
	}
	return width, height
}

// crowding returns how many times farther apart two states must be to have room between them.
func crowding(s, t State) float64 {
	const gap = 22
	across := ((s.Width+t.Width)/2 + gap) / math.Abs(s.X-t.X)
	down := ((s.Height+t.Height)/2 + gap) / math.Abs(s.Y-t.Y)
	return min(across, down)
}

// part pushes states out of each other's way, since in a dense graph stress leaves some very close.
func (a *Automaton) part(pinned []bool) {
	const passes, push = 100, 4
	for range passes {
		for i := range a.States {
			for j, other := range a.States {
				if s := &a.States[i]; !pinned[i] && j != i && crowding(*s, other) > 1 {
					s.Point = s.plus(s.minus(other.Point).unit().times(push))
				}
			}
		}
	}
}

// spread enlarges the picture until no two of the chosen states are too close.
func (a *Automaton) spread(chosen []bool) {
	factor := 1.0
	for i, s := range a.States {
		for j, t := range a.States[:i] {
			if chosen[i] && chosen[j] && s.Point != t.Point {
				factor = max(factor, crowding(s, t))
			}
		}
	}
	for i := range a.States {
		a.States[i].Point = a.States[i].times(factor)
	}
}

// edgeLength leaves room for most states and texts, also where many states are only a few edges apart.
func (a *Automaton) edgeLength(hops [][]int) float64 {
	const shortest, gap = 45, 24
	var state, text float64
	for _, s := range a.States {
		state = max(state, s.Width)
	}
	for _, e := range a.Edges {
		if width, _ := e.size(); e.From != e.To {
			text = max(text, width)
		}
	}
	diameter := 1
	for _, row := range hops {
		diameter = max(diameter, slices.Max(row))
	}
	crowd := math.Sqrt(float64(len(hops))) / float64(diameter)
	return (state + max(text+gap, shortest)) * max(crowd, 1)
}

// hops returns the length of the shortest path between each two states, whatever
// the direction of its edges. States that no path joins count as two apart.
func (a *Automaton) hops() [][]int {
	neighbours := make([][]int, len(a.States))
	for _, e := range a.Edges {
		neighbours[e.From] = append(neighbours[e.From], e.To)
		neighbours[e.To] = append(neighbours[e.To], e.From)
	}
	table := make([][]int, len(a.States))
	for from := range table {
		row := slices.Repeat([]int{-1}, len(a.States))
		row[from] = 0
		for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
			for _, next := range neighbours[queue[0]] {
				if row[next] < 0 {
					row[next] = row[queue[0]] + 1
					queue = append(queue, next)
				}
			}
		}
		for i := range row {
			if row[i] < 0 {
				row[i] = 2
			}
		}
		table[from] = row
	}
	return table
}

// relax places the states that are not pinned.
func (a *Automaton) relax(pinned []bool) {
	hops := a.hops()
	length := a.edgeLength(hops)
	first := max(slices.IndexFunc(a.States, func(s State) bool { return s.Initial != "" }), 0)
	a.startInColumns(hops[first], pinned, length)
	for range min(max(mostPairs/len(hops)/len(hops), fewestRounds), mostRounds) {
		for i := range a.States {
			if pinned[i] || len(a.States) == 1 {
				continue
			}
			var sum Point
			var weights float64
			for j, other := range a.States {
				if j != i {
					weight := 1 / float64(hops[i][j]*hops[i][j])
					wanted := other.plus(a.States[i].minus(other.Point).unit().times(length * float64(hops[i][j])))
					sum = sum.plus(wanted.times(weight))
					weights += weight
				}
			}
			a.States[i].Point = sum.times(1 / weights)
		}
	}
	if !slices.Contains(pinned, true) {
		a.straighten(first)
		a.align()
	}
}

// align puts states that are almost in one row or column exactly there.
func (a *Automaton) align() {
	const almost = 4
	for i := range a.States {
		s := &a.States[i]
		for _, earlier := range a.States[:i] {
			if math.Abs(s.X-earlier.X) < almost {
				s.X = earlier.X
			}
			if math.Abs(s.Y-earlier.Y) < almost {
				s.Y = earlier.Y
			}
		}
	}
}

// startInColumns puts the states in a column for each distance from the first.
func (a *Automaton) startInColumns(columns []int, pinned []bool, length float64) {
	heights, rows := map[int]float64{}, map[int]float64{}
	for _, column := range columns {
		heights[column]++
	}
	for i, column := range columns {
		if !pinned[i] {
			// The nudge keeps states out of one line, which they could never leave.
			nudge := 0.01 * math.Sin(float64(i))
			a.States[i].Point = Point{float64(column), rows[column] - (heights[column]-1)/2 + nudge}.times(length)
		}
		rows[column]++
	}
}

// straighten turns the picture by up to 45 degrees, so that as many edges as can be are level or upright.
func (a *Automaton) straighten(first int) {
	// Four times an angle is the same for all four such directions, so those are averaged.
	var sum Point
	for _, e := range a.Edges {
		if e.From != e.To {
			sum = sum.plus(Point{1, 0}.turned(4 * a.States[e.To].minus(a.States[e.From].Point).angle()))
		}
	}
	if math.Hypot(sum.X, sum.Y) < 0.5 {
		return
	}
	pivot := a.States[first].Point
	for i := range a.States {
		a.States[i].Point = a.States[i].minus(pivot).turned(-sum.angle() / 4)
	}
}
