package machine

import (
	"iter"
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
)

// An Outcome is what an event does in a state. Its slices are used again by the next Fire.
type Outcome struct {
	// Happens is set when all components that have the event agree on it, and
	// PlantsAgree when the plants do.
	Happens, PlantsAgree bool
	// Obstacles says what stops the event: the plants' first, and then the specs'.
	Obstacles []Obstacle

	writes  []write
	choices []choice
	// own and other hold the writes of two lines of the component in hand.
	own, other []write
}

type write struct {
	slot  int
	value int64
	// by and line say where the write comes from.
	by   int
	line *model.Line
}

// A choice is a component with several targets.
type choice struct {
	slot    int
	targets []int
}

// An ObstacleKind is a way in which a component stops an event.
type ObstacleKind uint8

// The kinds of obstacle.
const (
	NoTransition ObstacleKind = iota
	GuardFalse
	OutOfRange
	Clash
)

// An Obstacle is one reason why an event does not happen.
type Obstacle struct {
	Kind      ObstacleKind
	Component int
	// Line is nil for NoTransition.
	Line *model.Line
	// For OutOfRange and Clash, the line would write Value to Variable. In a
	// Clash, the component Other writes OtherValue.
	Variable, Other   int
	Value, OtherValue int64
}

// Fire works out an event in the frame's state. Only the slots of the event's
// [Rule] are read. Afterwards the frame may hold a [Fault].
func (x *Machine) Fire(f *Frame, event int32, o *Outcome) {
	o.Happens = true
	o.PlantsAgree = true
	o.Obstacles = o.Obstacles[:0]
	o.writes = o.writes[:0]
	o.choices = o.choices[:0]

	// Every component is asked, since a fault counts even if another blocks the event.
	for _, u := range x.rules[event].users {
		b := x.enabledBranch(f, event, u, o)
		if b == nil || !x.merge(u.component, b, o) {
			o.Happens = false
			o.PlantsAgree = o.PlantsAgree && x.components[u.component].Spec
		}
	}
}

// enabledBranch returns a component's enabled branch, with its writes in o.own.
// If there is none, it records why.
func (x *Machine) enabledBranch(f *Frame, event int32, u user, o *Outcome) *branch {
	branches := x.components[u.component].offers(f.State[u.component], u.event)
	if len(branches) == 0 {
		o.Obstacles = append(o.Obstacles, Obstacle{Kind: NoTransition, Component: u.component})
		return nil
	}

	var enabled *branch
	obstacles := len(o.Obstacles)
	for i := range branches {
		b := &branches[i]
		switch {
		case !x.try(f, u.component, b.line, o):
		case enabled == nil:
			enabled = b
			o.own, o.other = o.other, o.own
		case !sameSet(enabled.targets, b.targets) || !sameWrites(o.own, o.other):
			f.fail(x.ambiguity(u.component, event, enabled.line.source, b.line.source))
		}
	}
	if enabled != nil {
		o.Obstacles = o.Obstacles[:obstacles]
	}
	return enabled
}

// try reports whether a line is enabled, and leaves its writes in o.other.
func (x *Machine) try(f *Frame, component int, l *line, o *Outcome) bool {
	o.other = o.other[:0]
	if l.guard != nil && l.guard(f) == 0 {
		o.Obstacles = append(o.Obstacles, Obstacle{Kind: GuardFalse, Component: component, Line: l.source})
		return false
	}

	inRange := true
	for i, u := range l.updates {
		value := u.value(f)
		if inRange && (value < u.low || value > u.high) {
			inRange = false
			variable := l.source.Updates[i].Variable
			o.Obstacles = append(o.Obstacles, Obstacle{Kind: OutOfRange, Component: component, Line: l.source, Variable: variable, Value: value})
		}
		o.other = append(o.other, write{u.slot, value, component, l.source})
	}
	return inRange
}

// merge adds a component's effect to the outcome, unless it clashes with an earlier one.
func (x *Machine) merge(component int, b *branch, o *Outcome) bool {
	for _, w := range o.own {
		i := slices.IndexFunc(o.writes, func(earlier write) bool { return earlier.slot == w.slot })
		if i < 0 {
			o.writes = append(o.writes, w)
		} else if earlier := o.writes[i]; earlier.value != w.value {
			o.Obstacles = append(o.Obstacles, Obstacle{
				Kind: Clash, Component: component, Line: w.line, Variable: w.slot - len(x.components), Value: w.value,
				Other: earlier.by, OtherValue: earlier.value,
			})
			return false
		}
	}

	if len(b.targets) > 1 {
		o.choices = append(o.choices, choice{component, b.targets})
	} else {
		o.writes = append(o.writes, write{slot: component, value: int64(b.targets[0])})
	}
	return true
}

func sameSet(a, b []int) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(target int) bool { return !slices.Contains(b, target) })
}

func sameWrites(a, b []write) bool {
	for _, w := range a {
		if !slices.ContainsFunc(b, func(v write) bool { return v.slot == w.slot && v.value == w.value }) {
			return false
		}
	}
	return len(a) == len(b)
}

// Count returns the number of successors, or math.MaxInt32 if they are more.
func (o *Outcome) Count() int {
	count := int(truth(o.Happens))
	for _, c := range o.choices {
		count = min(count*len(c.targets), math.MaxInt32)
	}
	return count
}

// Successors changes a state into each of its successors in turn, and yields
// it. The first has each component's first target, and the last component's
// target changes fastest.
func (o *Outcome) Successors(state model.Vector) iter.Seq[model.Vector] {
	return func(yield func(model.Vector) bool) {
		if !o.Happens {
			return
		}
		for _, w := range o.writes {
			state[w.slot] = w.value
		}
		for n := range o.Count() {
			// The digits of n, each in its own base, pick the targets.
			for _, c := range slices.Backward(o.choices) {
				state[c.slot] = int64(c.targets[n%len(c.targets)])
				n /= len(c.targets)
			}
			if !yield(state) {
				return
			}
		}
	}
}

// Overflow returns the plant's range, or the clash between plants, that is all
// that keeps the plants from agreeing. It returns nil if there is none.
func (x *Machine) Overflow(o *Outcome) *Obstacle {
	limited := func(b Obstacle) bool { return b.Kind == OutOfRange || b.Kind == Clash }
	var first *Obstacle
	for i, b := range o.Obstacles {
		if x.components[b.Component].Spec {
			break
		}
		// A false guard does not count if another line of the component got as far as its range.
		if !slices.ContainsFunc(o.Obstacles, func(c Obstacle) bool { return c.Component == b.Component && limited(c) }) {
			return nil
		}
		if first == nil && limited(b) {
			first = &o.Obstacles[i]
		}
	}
	return first
}
