package symbolic

import (
	"math/big"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
)

// Beside returns the space of another machine with the same slots, for its classical
// supervisor. The two share their forest and their levels, so their sets can meet.
// It is made and used within the Do of s.
func (s *Space) Beside(x *machine.Machine) *Space {
	other := &Space{Forest: s.Forest, Machine: x, layout: s.layout, options: Options{UpToUnsafe: true}}
	other.Pin(&other.reachable)
	other.Initial = other.starts()
	other.encode(gatherUses(x))
	if x.Risky() {
		other.refuseFault(other.faulty, x.FindFault)
	}
	return other
}

// Refusing returns the states in which a spec refuses an uncontrollable event.
func (s *Space) Refusing() Set { return s.someEvent(s.Machine.Uncontrollable, s.Refused) }

// Weigh tells the budget that the explicit engine would list a set of states, or more.
func (s *Space) Weigh(set Set) {
	if s.options.Budget == nil {
		return
	}
	// Counting the transitions is not worth its time.
	const usualDegree = 6
	states := s.States(set)
	s.measured(Counted{Size: game.Size{States: states, Transitions: new(big.Int).Mul(states, big.NewInt(usualDegree))}})
}
