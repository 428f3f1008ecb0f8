// Package symbolic takes a model, and gives its states, ranks and classical
// supervisor as decision diagrams, with nothing enumerated.
//
// A [Space] is the plant: each slot of a state has some levels, an expression is
// a set, and an event is a relation. On that stand the product with the goal, the
// ranked [Game], and the classical [Supervisor].
package symbolic

import (
	"math/big"
	"sync"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Set is a set of states.
type Set = mdd.Node

// Options say how a Space is made. The zero value is ready for use.
type Options struct {
	// UpToUnsafe lets [Space.Reachable] stop at unsafe states: no supervisor goes past one.
	UpToUnsafe bool
	// Budget, if set, is asked now and then whether to go on. It hears the
	// work so far, and what has been counted. Its error ends the work.
	Budget func(work int64, counted Counted) error
	// Bytes lowers MaxBytes, if it is not 0.
	Bytes int

	// watchers get slots of their own, after the model's.
	watchers []watcher
	// atoms holds the goal's propositions, even those that no watcher reads.
	atoms []*model.Expr
}

// A Space is a model's states and events, as diagrams. It has the operations
// of a forest. Whatever makes sets must run within [Space.Do].
type Space struct {
	*mdd.Forest
	Machine *machine.Machine
	// Initial holds the initial states, Forbidden the forbidden, and Marked the
	// marked. Like all sets of a Space, they may hold unreachable states too.
	Initial, Forbidden, Marked Set

	layout
	options Options
	events  []event
	// faulty holds the states in which the machine would find a fault, and open
	// those that exploring goes on from.
	faulty, open Set
	values       evaluator
	explorations []*exploration
	// These are made on first use. Empty stands for not yet.
	reachable         Set
	forward, backward *mdd.Steps
	stage             string
	counted           Counted
	nextNote          int64 // the work at which counted.Ranked is brought up to date

	// working is held throughout Do, and reading too but for its pauses. So
	// finished sets can be read while long work is waiting for its caller.
	working, reading sync.Mutex
}

// New makes the diagrams of a model. It fails on a fault in a reachable state,
// past the limits, or when cancelled.
func New(m work.Meter, x *machine.Machine, o Options) (*Space, error) {
	s := &Space{Machine: x, options: o}
	uses := gatherUses(x)
	sizes := s.layOut(x, uses, o)
	s.Forest = mdd.New(sizes, mdd.Limits{Bytes: MaxBytes(), Work: maxWork})
	if o.Bytes > 0 {
		s.Limits.Bytes = min(o.Bytes, MaxBytes())
	}
	s.Pin(&s.reachable)
	return s, s.Do(m, "plant", func() {
		s.Initial = s.starts()
		s.encode(uses)
		if s.faulty != mdd.Empty {
			s.refuseFault(s.faulty, x.FindFault)
		}
	})
}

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

// starts returns the initial states.
func (s *Space) starts() Set {
	m := s.Machine.Model
	var parts []Set
	for slot, value := range m.Start() {
		values := []int64{value}
		if slot < len(m.Components) {
			for _, state := range m.Components[slot].OtherInitials {
				values = append(values, int64(state))
			}
		}
		parts = append(parts, among(s, slot, values...))
	}
	return s.AndAll(parts)
}

// Enabled returns the states in which an event happens.
func (s *Space) Enabled(event int32) Set { return s.events[event].enabled }

// PlantsAgree returns the states in which the plants allow an event, whatever the specs say.
func (s *Space) PlantsAgree(event int32) Set { return s.events[event].plantsAgree }

// Refused returns the states in which the plants allow an event and a spec refuses it.
func (s *Space) Refused(event int32) Set { return s.Minus(s.PlantsAgree(event), s.Enabled(event)) }

// Refusing returns the states in which a spec refuses an uncontrollable event.
func (s *Space) Refusing() Set { return s.someEvent(s.Machine.Uncontrollable, s.Refused) }

// Unsafe returns the states that are forbidden, or in which a spec refuses an uncontrollable event.
func (s *Space) Unsafe() Set { return s.unsafe(s.Machine.Uncontrollable) }

func (s *Space) unsafe(uncontrollable []bool) Set {
	return s.Or(s.Forbidden, s.someEvent(uncontrollable, s.Refused))
}

// someEvent returns the union of a set of each chosen event. A nil choice is of all events.
func (s *Space) someEvent(chosen []bool, of func(event int32) Set) Set {
	var parts []Set
	for e := range s.events {
		if chosen == nil || chosen[e] {
			parts = append(parts, of(int32(e)))
		}
	}
	return s.OrAll(parts)
}

// Pre returns the states from which an event leads into a set.
func (s *Space) Pre(to Set, event int32) Set {
	return s.Image(to, s.Reverse(s.events[event].relation), mdd.All)
}

// Forward returns the steps of the chosen events, for Step and Reach. A nil choice is of all events.
func (s *Space) Forward(chosen []bool) *mdd.Steps {
	if chosen != nil {
		return s.NewSteps(s.relations(chosen))
	}
	if s.forward == nil {
		s.forward = s.NewSteps(s.relations(nil))
	}
	return s.forward
}

// Backward is Forward with each step reversed.
func (s *Space) Backward(chosen []bool) *mdd.Steps {
	if chosen == nil && s.backward != nil {
		return s.backward
	}
	relations := s.relations(chosen)
	for i, r := range relations {
		relations[i] = s.Reverse(r)
	}
	steps := s.NewSteps(relations)
	if chosen == nil {
		s.backward = steps
	}
	return steps
}

func (s *Space) relations(chosen []bool) (relations []mdd.Relation) {
	for i, e := range s.events {
		if e.relation != mdd.Never && (chosen == nil || chosen[i]) {
			relations = append(relations, e.relation)
		}
	}
	return relations
}

// Reachable returns the states that the plant can reach.
func (s *Space) Reachable() Set {
	if s.reachable == mdd.Empty {
		s.reachable = s.explore(s.Initial)
	}
	return s.reachable
}

// explore returns the states that the plant can reach from some, up to those where it stops.
func (s *Space) explore(from Set) Set {
	inside := s.Reach(from, s.Forward(nil), s.open)
	if s.open == mdd.All {
		return inside
	}
	return s.Or(s.Or(inside, from), s.Step(inside, s.Forward(nil), s.Not(s.open)))
}

// States counts a set of the plant's states.
func (s *Space) States(set Set) *big.Int { return s.perPlant(s.Count(set)) }

// Transitions counts the plant's transitions from one set into another.
func (s *Space) Transitions(from, to Set) *big.Int {
	return s.perPlant(s.CountSteps(from, s.relations(nil), to))
}

// perPlant takes the watchers' levels out of a count of a set that does not test them.
func (s *Space) perPlant(count *big.Int) *big.Int {
	for _, f := range s.fields[s.Machine.Model.Slots():] {
		for _, l := range f.levels {
			count.Quo(count, big.NewInt(int64(s.Size(l))))
		}
	}
	return count
}

// Has reports whether a set holds a state.
func (s *Space) Has(set Set, state model.Vector) bool { return s.Contains(set, s.Vector(state)) }

// Any returns one state of a set of reachable states, which must not be empty.
func (s *Space) Any(set Set) model.Vector { return s.State(s.Pick(set)) }
