package symbolic

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// A Way is a sequence of events from an initial state.
type Way struct {
	Events []int32
	// States holds the state at the start and after each event.
	States []model.Vector
}

// WayTo returns a shortest way to a state of a set, on which all states before
// the last are within another. Of those it is the one that a breadth-first search
// finds first, trying events in their order. There must be such a way. If it has
// more events than most, the result is the zero Way.
//
// The search is bidirectional. Layers count steps, and so may be far larger than
// the set of all states; it always grows the side whose last layer took less work.
func (s *Space) WayTo(target, within Set, most int) Way {
	forward, backward := s.Forward(nil), s.Backward(nil)
	ahead, behind := Layers{s.Initial}, Layers{target}
	// effort holds the work that each side's last layer took.
	var effort [2]int64
	mark := s.Mark()
	for !s.Meets(ahead.Last(), behind.Last()) {
		if len(ahead)+len(behind)-2 == most {
			return Way{}
		}
		before := s.Work()
		if effort[0] <= effort[1] {
			ahead = append(ahead, s.Or(ahead.Last(), s.Step(s.And(ahead.Last(), within), forward, mdd.All)))
			effort[0] = s.Work() - before
		} else {
			behind = append(behind, s.Or(behind.Last(), s.Step(behind.Last(), backward, within)))
			effort[1] = s.Work() - before
		}
		if s.Crowded(mark) {
			s.Collect(mark, slices.Concat(ahead.places(), behind.places())...)
		}
	}

	// Keep in each forward layer only what is on a shortest way.
	last := len(ahead) - 1
	ahead[last] = s.And(ahead[last], behind.Last())
	for i := last - 1; i >= 0; i-- {
		ahead[i] = s.Step(ahead[i+1], backward, s.And(ahead[i], within))
	}
	slices.Reverse(behind)
	return s.through(append(ahead, behind[1:]...))
}

// through returns the first way that has a state in each of some sets in turn. It must never get stuck.
func (s *Space) through(layers []Set) Way {
	x := s.Machine
	state := s.firstIn(x.Starts(), x.Model.Start(), layers[0])
	way := Way{States: []model.Vector{state}}
	var outcome machine.Outcome
	for _, layer := range layers[1:] {
		frame := machine.NewFrame(state)
		for e := range int32(len(x.Events)) {
			x.Fire(frame, e, &outcome)
			if next := s.firstIn(&outcome, state, layer); next != nil {
				way.Events = append(way.Events, e)
				way.States = append(way.States, next)
				state = next
				break
			}
		}
	}
	return way
}

// firstIn returns the first successor that is in a set, or nil.
func (s *Space) firstIn(o *machine.Outcome, from model.Vector, set Set) model.Vector {
	if !o.Happens {
		return nil
	}
	for state := range o.Successors(slices.Clone(from)) {
		if s.Has(set, state) {
			return state
		}
	}
	return nil
}

// The way to a state only adds to a message, and can cost far more than the answer:
// saturation runs a counter to 10^9 at once, but the way there takes a layer a step.
const (
	// mostFaultWork is a few seconds, for an error.
	mostFaultWork = 8_000_000
	// mostOverflowWork is under a second, for all warnings together.
	mostOverflowWork = 2_000_000
)

// firstOf returns the nearest state of a set of reachable ones, with the events that
// lead there. If that takes more than some work, it returns any state of the set, and no events.
func (s *Space) firstOf(set, within Set, work int64) (state model.Vector, events []int32) {
	var way Way
	if !s.Try(work, func() { way = s.WayTo(set, within, math.MaxInt) }) {
		return s.Any(set), nil
	}
	return way.States[len(way.Events)], way.Events
}

// refuseFault stops the work if a faulty state is reachable. find words its fault.
func (s *Space) refuseFault(faulty Set, find func(model.Vector) *machine.Fault) {
	if s.Meets(faulty, s.Reachable()) {
		state, way := s.firstOf(s.And(faulty, s.Reachable()), mdd.All, mostFaultWork)
		s.Stop(s.Machine.Report(find(state), state, way))
	}
}

// Overflows returns, for the first few uncontrollable events that a plant's
// range or a clash stops, the first reachable state in which it does.
func (s *Space) Overflows() (overflows []game.Overflow) {
	work := int64(mostOverflowWork)
	for i, e := range s.events {
		if !s.Machine.Uncontrollable[i] || e.overflows == mdd.Empty || len(overflows) == game.MostOverflows {
			continue
		}
		if where := s.And(e.overflows, s.Reachable()); where != mdd.Empty {
			before := s.Work()
			state, way := s.firstOf(where, s.open, work)
			work -= s.Work() - before
			overflows = append(overflows, game.Overflow{Event: int32(i), State: state, Way: way})
		}
	}
	return overflows
}

// refuseFaultIn stops the work if one of some expressions has a fault in a reachable state.
func (s *Space) refuseFaultIn(exprs []*model.Expr) {
	faulty := mdd.Empty
	for _, e := range exprs {
		faulty = s.Or(faulty, s.shared(e).faulty)
	}
	s.refuseFault(faulty, func(state model.Vector) *machine.Fault {
		program, frame := machine.Compile(s.Machine.Model, exprs...), machine.NewFrame(state)
		for i := range exprs {
			program.Eval(frame, i)
		}
		return frame.Fault
	})
}
