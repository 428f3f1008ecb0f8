package machine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/sorting"
)

// mostQuoted is how many values or obstacles one sentence lists.
const mostQuoted = 4

// Blocked says why an event does not happen, as the rest of a sentence that
// opens with its name. It also returns the components that stop it.
func (x *Machine) Blocked(state model.Vector, o *Outcome) (text string, components []string) {
	obstacles := slices.Clone(o.Obstacles)
	sorting.Stable(obstacles, func(a, b Obstacle) int { return a.Component - b.Component })

	var places, reasons []string
	for _, b := range obstacles {
		c := x.components[b.Component]
		components = append(components, c.Name)
		if b.Kind == NoTransition {
			places = append(places, x.place(state, b.Component))
		} else if len(reasons) < mostQuoted {
			reasons = append(reasons, x.Reason(state, b))
		}
	}
	components = slices.Compact(components)

	// Where a component has no transition at all, guards are beside the point.
	if len(places) > 0 {
		return "cannot happen here: it is blocked by " + source.Listed(places), components
	}
	return "is not possible: " + strings.Join(reasons, "; "), components
}

func (x *Machine) place(state model.Vector, component int) string {
	name := source.Name(x.SlotName(component))
	if !x.Shown(component) {
		return name
	}
	return name + " in state " + source.Name(x.Spell(component, state[component]))
}

// Reason words an obstacle in the terms of the source: "its guard parts < N is
// false, as parts is 3". It returns "" for NoTransition.
func (x *Machine) Reason(state model.Vector, b Obstacle) string {
	name := source.Name(x.SlotName(b.Component))
	switch b.Kind {
	case GuardFalse:
		return "its guard " + b.Line.Guard.Text + " is false" + x.Because(state, b.Line.Guard.Expr)
	case OutOfRange:
		v := x.Model.Variables[b.Variable]
		return fmt.Sprintf("%s would make %s %s, outside its range %s..%s", name, source.Name(v.Name), v.Spell(b.Value), v.Spell(v.Low), v.Spell(v.High))
	case Clash:
		v := x.Model.Variables[b.Variable]
		return fmt.Sprintf("%s would make %s %s, but %s would make it %s", source.Name(x.SlotName(b.Other)), source.Name(v.Name), v.Spell(b.OtherValue), name, v.Spell(b.Value))
	}
	return ""
}

// HazardText says why a state is unsafe, as a clause.
func (x *Machine) HazardText(state model.Vector, h Hazard) string {
	if h.Condition != nil {
		return "the forbidden condition " + h.Condition.Text + " holds" + x.Because(state, h.Condition.Expr)
	}

	name := source.Name(x.SlotName(h.Component))
	local := source.Name(x.Spell(h.Component, state[h.Component]))
	if h.Event < 0 {
		return name + " is in the forbidden state " + local
	}
	if x.Shown(h.Component) {
		name += ", in state " + local + ","
	}
	text := fmt.Sprintf("the uncontrollable event %s can happen while the spec %s refuses it", source.Name(x.Events[h.Event]), name)
	if reason := x.Reason(state, h.Obstacle); reason != "" {
		text += ": " + reason
	}
	return text
}

// Because quotes the values that decide a condition in a state: ", as parts is 3".
// It returns "" if the condition reads nothing.
func (x *Machine) Because(state model.Vector, condition *model.Expr) string {
	slots := Reads(x.Model, x.decisive(state, condition))
	var facts []string
	for _, slot := range slots {
		verb := " is "
		if slot < len(x.components) {
			verb = " is in "
		}
		if len(facts) == mostQuoted {
			return ", as " + strings.Join(facts, ", ") + " and so on"
		}
		facts = append(facts, source.Name(x.SlotName(slot))+verb+x.Spell(slot, state[slot]))
	}
	if len(facts) == 0 {
		return ""
	}
	return ", as " + source.Listed(facts)
}

// decisive narrows a condition to the part that settles it: the first false
// operand of a false "and", or the first true one of a true "or".
func (x *Machine) decisive(state model.Vector, e *model.Expr) *model.Expr {
	c := newCompiler(x.Model)
	f := NewFrame(state)
	for {
		switch e.Op {
		case model.OpNamed, model.OpNot:
			e = e.Args[0]
		case model.OpAnd, model.OpOr:
			i := slices.IndexFunc(e.Args, func(arg *model.Expr) bool { return (c.compile(arg).code(f) != 0) == (e.Op == model.OpOr) })
			if i < 0 {
				return e
			}
			e = e.Args[i]
		default:
			return e
		}
	}
}
