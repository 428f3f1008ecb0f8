package machine

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
)

// Conditions works out the model's `forbidden` and `marked` expressions, and
// leaves what the components' states say to the caller.
func (x *Machine) Conditions(f *Frame) (forbidden, marked bool) {
	marked = true
	for _, holds := range x.forbidden {
		forbidden = holds(f) != 0 || forbidden
	}
	for _, holds := range x.marked {
		marked = holds(f) != 0 && marked
	}
	return forbidden, marked
}

// Marked reports whether a state is marked.
func (x *Machine) Marked(state model.Vector) bool {
	_, marked := x.Conditions(NewFrame(state))
	for i, c := range x.components {
		marked = marked && c.States[state[i]].Marked
	}
	return marked
}

// A Hazard is why a state is unsafe.
type Hazard struct {
	// Event is the uncontrollable event that a spec refuses, with the spec's
	// Obstacle. It is -1 when the state is forbidden.
	Event    int32
	Obstacle Obstacle
	// A state is forbidden by Condition, or if that is nil by the state of Component.
	Condition *model.Condition
	Component int
}

// Forbidden returns why a state is forbidden, if it is.
func (x *Machine) Forbidden(state model.Vector) (Hazard, bool) {
	for i, c := range x.components {
		if c.States[state[i]].Forbidden {
			return Hazard{Event: -1, Component: i}, true
		}
	}
	f := NewFrame(state)
	for i, holds := range x.forbidden {
		if holds(f) != 0 {
			return Hazard{Event: -1, Condition: &x.Model.Forbidden[i]}, true
		}
	}
	return Hazard{}, false
}

// Refused returns the first uncontrollable event that the plants allow in a state and a spec refuses.
func (x *Machine) Refused(state model.Vector) (Hazard, bool) {
	f := NewFrame(state)
	var o Outcome
	for e, uncontrollable := range x.Uncontrollable {
		if !uncontrollable {
			continue
		}
		x.Fire(f, int32(e), &o)
		if o.PlantsAgree && !o.Happens {
			return Hazard{Event: int32(e), Obstacle: o.Obstacles[0], Component: o.Obstacles[0].Component}, true
		}
	}
	return Hazard{}, false
}

// Hazard returns why a state is unsafe, if it is.
func (x *Machine) Hazard(state model.Vector) (Hazard, bool) {
	if hazard, forbidden := x.Forbidden(state); forbidden {
		return hazard, true
	}
	return x.Refused(state)
}

// SlotName returns the name of a slot's component or variable.
func (x *Machine) SlotName(slot int) string {
	if slot < len(x.components) {
		return x.components[slot].Name
	}
	return x.Model.Variables[slot-len(x.components)].Name
}

// Spell returns a slot's value by name.
func (x *Machine) Spell(slot int, value int64) string {
	if slot < len(x.components) {
		return x.components[slot].States[value].Name
	}
	return x.Model.Variables[slot-len(x.components)].Spell(value)
}

// Shown reports whether a slot is worth showing: all are but the components with no states.
func (x *Machine) Shown(slot int) bool {
	return slot >= len(x.components) || !x.components[slot].Stateless
}

// Parts returns each component's state, and then each variable as name=value.
func (x *Machine) Parts(state model.Vector) []string {
	var parts []string
	for slot, value := range state {
		if slot >= len(x.components) {
			parts = append(parts, x.SlotName(slot)+"="+x.Spell(slot, value))
		} else if x.Shown(slot) {
			parts = append(parts, x.Spell(slot, value))
		}
	}
	return parts
}

// Name returns a state's parts, with commas between.
func (x *Machine) Name(state model.Vector) string { return strings.Join(x.Parts(state), ", ") }

// Labels returns the labels of a state, sorted.
func (x *Machine) Labels(state model.Vector) []string {
	all := []string{}
	for i, c := range x.components {
		all = append(all, c.States[state[i]].Labels...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}
