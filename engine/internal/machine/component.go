package machine

import (
	"cmp"
	"slices"
	"sync"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/internal/sorting"
)

// A component finds the lines for a state and an event.
type component struct {
	*model.Component
	lines map[*model.Line]*line
	// chooses is set when some line has several targets.
	chooses bool

	// The index is built on first use, since composing plain automata needs none.
	indexed sync.Once
	// The branches of state s are branches[start[s]:start[s+1]], in order of event.
	start    []int
	branches []branch
}

// A line is a guard and updates, compiled.
type line struct {
	source  *model.Line
	guard   code
	updates []update
	reads   []int
	risky   bool
}

type update struct {
	slot      int
	low, high int64
	value     code
}

// A branch is what one line offers for one state and one event.
type branch struct {
	event   int
	line    *line
	targets []int
}

// plainLine stands in for the line of a transition that has none.
var plainLine = &line{}

func newComponent(c *compiler, source *model.Component) *component {
	made := &component{Component: source, lines: map[*model.Line]*line{}}
	for _, t := range source.Transitions {
		if t.Line != nil && made.lines[t.Line] == nil {
			made.lines[t.Line] = c.line(t.Line)
		}
	}
	return made
}

func (c *compiler) line(source *model.Line) *line {
	l := &line{source: source}
	var exprs []*model.Expr
	take := func(e *model.Expr) code {
		compiled := c.compile(e)
		l.risky = l.risky || compiled.risky
		exprs = append(exprs, e)
		return compiled.code
	}
	if source.Guard.Expr != nil {
		l.guard = take(source.Guard.Expr)
	}
	for _, u := range source.Updates {
		v := c.model.Variables[u.Variable]
		l.updates = append(l.updates, update{c.model.VariableSlot(u.Variable), v.Low, v.High, take(u.Value)})
	}
	l.reads = Reads(c.model, exprs...)
	return l
}

// markBranching marks the rules of the events for which some state has several
// targets, or several lines. Two lines may turn out to be enabled at once.
func (c *component) markBranching(rules []*Rule) {
	c.indexed.Do(c.index)
	for s := range c.States {
		branches := c.branches[c.start[s]:c.start[s+1]]
		for i, b := range branches {
			if len(b.targets) > 1 {
				c.chooses = true
				rules[b.event].Computed = true
			}
			if i > 0 && branches[i-1].event == b.event {
				rules[b.event].Computed = true
				rules[b.event].Risky = true
			}
		}
	}
}

// sortedTransitions orders them by state, and then by event. It is a counting
// sort by state, since a map has its transitions by the hundred thousand.
func (c *component) sortedTransitions() []model.Transition {
	next := make([]int, len(c.States)+1)
	for _, t := range c.Transitions {
		next[t.From+1]++
	}
	for s := range c.States {
		next[s+1] += next[s]
	}
	sorted := make([]model.Transition, len(c.Transitions))
	for _, t := range c.Transitions {
		sorted[next[t.From]] = t
		next[t.From]++
	}

	start := 0
	for _, end := range next[:len(c.States)] {
		sorting.Stable(sorted[start:end], func(a, b model.Transition) int { return cmp.Compare(a.Event, b.Event) })
		start = end
	}
	return sorted
}

func (c *component) index() {
	sorted := c.sortedTransitions()
	c.start = make([]int, len(c.States)+1)
	c.branches = make([]branch, 0, len(sorted))
	// A first target lives in this one array. Further ones are rare, and are appended to a copy.
	firstTargets := make([]int, len(sorted))
	group := 0
	for i, t := range sorted {
		if i > 0 && (t.From != sorted[i-1].From || t.Event != sorted[i-1].Event) {
			group = len(c.branches)
		}
		l := cmp.Or(c.lines[t.Line], plainLine)
		same := slices.IndexFunc(c.branches[group:], func(b branch) bool { return b.line == l })
		if same < 0 {
			firstTargets[i] = t.To
			c.branches = append(c.branches, branch{t.Event, l, firstTargets[i : i+1 : i+1]})
			c.start[t.From+1]++
		} else if b := &c.branches[group+same]; !slices.Contains(b.targets, t.To) {
			b.targets = append(b.targets, t.To)
		}
	}
	for s := range c.States {
		c.start[s+1] += c.start[s]
	}
}

// offers returns the branches for a state and an event.
func (c *component) offers(state int64, event int) []branch {
	c.indexed.Do(c.index)
	branches := c.branches[c.start[state]:c.start[state+1]]
	first, _ := slices.BinarySearchFunc(branches, event, func(b branch, event int) int { return b.event - event })
	end := first
	for end < len(branches) && branches[end].event == event {
		end++
	}
	return branches[first:end]
}
