package analysis

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/graph"
)

// A Cause is how a play is lost.
type Cause string

// The causes.
const (
	Undecided   Cause = ""
	Violated    Cause = "violated"
	Forbidden   Cause = "forbidden"
	Spec        Cause = "spec"
	DeadEnd     Cause = "dead-end"
	Loop        Cause = "loop"
	Unreachable Cause = "unreachable"
)

const never = math.MaxInt32

// An Opponent is the plant's winning strategy in the states that are not winning.
type Opponent struct {
	*explicit.Product
	// hope orders states by how near the goal would be if the plant helped.
	// Ways through unsafe states come after all others.
	hope []int32
	// doom is in how many steps the plant can force a failure.
	doom []int32
	// barred is a play that shows why a goal is out of reach from the start, if one does.
	barred graph.Path
}

// NewOpponent works the strategy out, in time linear in the product.
func NewOpponent(p *explicit.Product) *Opponent {
	n := p.States()
	o := &Opponent{Product: p, hope: graph.Filled[int32](n, never), doom: graph.Filled[int32](n, never)}
	choice := graph.Filled(n, graph.AllEdges)
	o.findHope(p.Reverse(choice, nil))

	// The mirror of ranking: one uncontrollable edge into doom is enough, and
	// a state with none is doomed when all its edges are.
	waiting := make([]int32, n)
	var queue []int32
	for x := range int32(n) {
		switch {
		case p.Wins(x):
			choice[x] = graph.NoEdges
		case Failure(p, x) != Undecided:
			choice[x], o.doom[x], queue = graph.NoEdges, 0, append(queue, x)
		case p.Uncontrollable(x) > 0:
			choice[x], waiting[x] = graph.UncontrollableEdges, 1
		default:
			waiting[x] = int32(len(p.Targets(x)))
		}
	}
	into := p.Reverse(choice, p.Plant.Uncontrollable)
	for head := 0; head < len(queue); head++ {
		for _, x := range into.Sources(queue[head]) {
			if waiting[x]--; waiting[x] == 0 {
				o.doom[x], queue = o.doom[queue[head]]+1, append(queue, x)
			}
		}
	}
	if o.Ending(0) == Unreachable {
		o.barred = o.barredWay()
	}
	return o
}

func (o *Opponent) findHope(into *graph.Reverse) {
	var queue, unsafe []int32
	for x := range int32(o.States()) {
		if o.Accepting(x) {
			o.hope[x], queue = 0, append(queue, x)
		}
	}
	for head, safeOnly := 0, true; head < len(queue); head++ {
		for _, x := range into.Sources(queue[head]) {
			switch {
			case o.hope[x] != never:
			case safeOnly && o.Unsafe(x):
				o.hope[x], unsafe = int32(o.States()), append(unsafe, x)
			default:
				o.hope[x], queue = o.hope[queue[head]]+1, append(queue, x)
			}
		}
		if safeOnly && head == len(queue)-1 {
			safeOnly, queue = false, append(queue, unsafe...)
		}
	}
}

// Failure returns how the game is lost at x itself, if it is.
func Failure(p *explicit.Product, x int32) Cause {
	switch {
	case p.Accepting(x):
		return Undecided
	case p.Rejecting(x):
		return Violated
	case p.Unsafe(x):
		if hazard, _ := p.Plant.Hazard(p.Pairs[x].Plant); hazard.Event >= 0 {
			return Spec
		}
		return Forbidden
	case len(p.Targets(x)) == 0:
		return DeadEnd
	}
	return Undecided
}

// Hopeless reports whether no sequence of events at all leads from x to the goal.
func (o *Opponent) Hopeless(x int32) bool { return o.hope[x] == never }

// Ending returns why a play that has come to x is over, if it is.
func (o *Opponent) Ending(x int32) Cause {
	if o.doom[x] == never && o.Hopeless(x) && !slices.Contains(o.barred.States, x) {
		return Unreachable
	}
	return Failure(o.Product, x)
}

// Reply returns the uncontrollable event with which the plant keeps the goal
// away from x, or -1 if the choice there is the supervisor's.
func (o *Opponent) Reply(x int32) int32 {
	best := -1
	events, targets := o.Edges(x)
	for i, y := range targets {
		if !o.Plant.Uncontrollable[events[i]] || o.Wins(y) {
			continue
		}
		if best < 0 || o.worse(x, y, targets[best]) {
			best = i
		}
	}
	if best < 0 {
		return -1
	}
	return events[best]
}

// worse reports whether the plant would rather go from x to y than to z: for a
// quicker failure, then for no way back, then for a shorter loop.
func (o *Opponent) worse(x, y, z int32) bool {
	switch {
	case o.doom[y] != o.doom[z]:
		return o.doom[y] < o.doom[z]
	case o.Hopeless(y) != o.Hopeless(z):
		return o.Hopeless(y)
	case y == x || z == x:
		return z != x
	}
	return y < z
}

// attempt returns the supervisor's best try at x: towards the goal, or if there
// is no way there, the shortest way to the end.
func (o *Opponent) attempt(x int32) int32 {
	best := 0
	events, targets := o.Edges(x)
	for i, y := range targets {
		if z := targets[best]; o.hope[y] < o.hope[z] || o.hope[y] == o.hope[z] && o.doom[y] < o.doom[z] {
			best = i
		}
	}
	return events[best]
}

// Play returns a play from the initial state, which must not be winning, in
// which the supervisor heads for the goal and the plant stops it.
func (o *Opponent) Play() (graph.Path, Cause) {
	if len(o.barred.States) > 0 {
		return o.barred, Failure(o.Product, o.barred.Last())
	}
	path := graph.PathAt(0)
	visited := map[int32]int{}
	for x := int32(0); ; {
		if cause := o.Ending(x); cause != Undecided {
			return path, cause
		}
		if first, again := visited[x]; again {
			path.LoopFrom = first
			return path, Loop
		}
		visited[x] = len(path.Events)
		event := o.Reply(x)
		if event < 0 {
			event = o.attempt(x)
		}
		x = o.Next(x, event)
		path.Events, path.States = append(path.Events, event), append(path.States, x)
	}
}
