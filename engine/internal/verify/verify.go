// Package verify takes a model, perhaps under someone's own supervisor, and gives
// a shortest counterexample to each property that fails. Both engines give the same ones.
//
// Each property but one is about a set of bad states, and fails if one can be
// reached. Its counterexample is the run that a breadth-first search finds first,
// trying events in their order. Observability is about pairs of runs: see unseen.go.
package verify

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

// A Problem is what is checked.
type Problem struct {
	// Loop is the model, joined with the supervisor if there is one.
	Loop *machine.Machine
	// Alone is nil if there is none. It is the model alone, with the same slots as
	// Loop: the supervisor's components are there, but take part in nothing.
	Alone *machine.Machine
	// OwnSlots holds the supervisor's components and variables.
	OwnSlots []int
}

// MostEvents bounds a counterexample. Nobody reads a longer one, and on diagrams each event takes a round.
const MostEvents = 100_000

// A Run is a counterexample. It is empty if it would be longer than [MostEvents].
type Run struct {
	// States has one more element than Events.
	States []model.Vector
	Events []int32
	// Refused is the event that a spec refuses in the last state, if that is the fault, and else -1.
	Refused int32
}

// TooLong reports whether the run was left out.
func (r *Run) TooLong() bool { return len(r.States) == 0 }

// Last returns the state in which the run ends.
func (r *Run) Last() model.Vector { return r.States[len(r.States)-1] }

// Findings holds a counterexample for each property, or nil where it holds.
type Findings struct {
	Uncontrollable, Blocking, Forbidden *Run
	// Stops says whether a deadlock can be reached from where Blocking ends.
	Stops bool

	// Needless ends where the supervisor refuses an event that the classical one allows.
	Needless *Run
	// Hopeless is set if the classical supervisor is empty.
	Hopeless bool
	// Unseen ends where an event is refused that can happen after Twin, which looks the same.
	Unseen, Twin *Run

	Overflows []game.Overflow
	// OnDiagrams is set by the symbolic engine.
	OnDiagrams bool
}

// nameRefusal adds to the counterexample to controllability the event that it ends with.
func (p Problem) nameRefusal(run *Run) {
	if run != nil && !run.TooLong() {
		hazard, _ := p.Loop.Refused(run.Last())
		run.Refused = hazard.Event
	}
}

// inAlone returns each event's number in the model alone, or -1 for one that only the supervisor has.
func (p Problem) inAlone() []int32 {
	numbers := make([]int32, len(p.Loop.Events))
	for e, name := range p.Loop.Events {
		numbers[e] = -1
		if number, known := p.Alone.EventID(name); known {
			numbers[e] = number
		}
	}
	return numbers
}

// private says which events only the supervisor has. It is nil if there are none.
func private(inAlone []int32) (chosen []bool) {
	for e, number := range inAlone {
		if number >= 0 {
			continue
		}
		if chosen == nil {
			chosen = make([]bool, len(inAlone))
		}
		chosen[e] = true
	}
	return chosen
}
