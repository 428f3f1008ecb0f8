package machine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

// A Fault is an error in the model that shows only in some state.
type Fault struct {
	At source.Span
	// what opens the message, and advice closes it.
	what, advice string
}

func divisionByZero(e *model.Expr) *Fault {
	return &Fault{e.At, "this divides by zero", "expected a guard that rules that out"}
}

func overflow(e *model.Expr) *Fault {
	return &Fault{e.At, "this arithmetic overflows", "expected values that fit in 64 bits"}
}

func (x *Machine) ambiguity(component int, event int32, first, second *model.Line) *Fault {
	c := x.components[component]
	at := c.At
	lines := "two lines"
	if first != nil && second != nil {
		at = second.At
		lines = fmt.Sprintf("lines %d and %d", first.At.Line, second.At.Line)
		if first.At.Line == second.At.Line {
			lines = fmt.Sprintf("two copies of line %d", first.At.Line)
		}
	}
	what := fmt.Sprintf("%s of %s are both enabled for %s, with different effects", lines, source.Name(c.Name), source.Name(x.Events[event]))
	return &Fault{at, what, "expected guards that exclude each other"}
}

// Report words a fault in a state that the given events lead to.
func (x *Machine) Report(fault *Fault, state model.Vector, way []int32) error {
	return source.Diagnostics{source.Errorf(fault.At, "%s, %s; %s", fault.what, x.Where(state, way), fault.advice)}
}

// Where names a state with the way there: "in (busy, n=0), after start finish".
// The way may be left out, if it was too long to find.
func (x *Machine) Where(state model.Vector, way []int32) string {
	if x.isInitial(state) && len(way) == 0 {
		return "in the initial state (" + x.Name(state) + ")"
	}
	if len(way) == 0 {
		return "in the reachable state (" + x.Name(state) + ")"
	}

	// The two ends of a long way are what tells.
	const ends = 20
	var names []string
	for i, e := range way {
		if i < ends || i >= len(way)-ends {
			names = append(names, source.Name(x.Events[e]))
		} else if i == ends {
			names = append(names, fmt.Sprintf("... (%d more) ...", len(way)-2*ends))
		}
	}
	return "in (" + x.Name(state) + "), after " + strings.Join(names, " ")
}

func (x *Machine) isInitial(state model.Vector) bool {
	for slot, start := range x.Model.Start() {
		isOtherStart := slot < len(x.components) && slices.Contains(x.components[slot].OtherInitials, int(state[slot]))
		if state[slot] != start && !isOtherStart {
			return false
		}
	}
	return true
}

// FindFault returns the first fault of a state, or nil.
func (x *Machine) FindFault(state model.Vector) *Fault {
	f := NewFrame(state)
	var o Outcome
	for e := range x.rules {
		if x.rules[e].Risky {
			x.Fire(f, int32(e), &o)
		}
	}
	x.Conditions(f)
	return f.Fault
}
