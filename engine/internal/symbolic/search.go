package symbolic

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// Layers is a growing sequence of sets, each holding those before it. A state's
// distance is the first that has it, so nothing is stored for the state itself.
type Layers []Set

// Last returns all the states that have a distance.
func (l Layers) Last() Set { return l[len(l)-1] }

// Grow returns the layers from a first set, each the one before with what more
// gives for it, until nothing is new. It collects the garbage of more.
func (s *Space) Grow(first Set, more func(sofar Set) Set) Layers {
	layers := Layers{first}
	mark := s.Mark()
	for {
		next := s.Or(layers.Last(), more(layers.Last()))
		if next == layers.Last() {
			return layers
		}
		layers = append(layers, next)
		s.tidyLayers(mark, layers)
	}
}

// tidyLayers is Tidy that also keeps some layers.
func (s *Space) tidyLayers(mark mdd.Mark, layers Layers, keep ...*Set) {
	if s.Crowded(mark) {
		s.Collect(mark, append(keep, layers.places()...)...)
	}
}

func (l Layers) places() []*Set {
	places := make([]*Set, len(l))
	for i := range l {
		places[i] = &l[i]
	}
	return places
}

// distance returns the first layer that has a vector, or game.Never.
func (s *Space) distance(layers Layers, v mdd.Vector) int32 {
	first, _ := slices.BinarySearchFunc(layers, v, func(layer Set, v mdd.Vector) int {
		if s.Contains(layer, v) {
			return 1
		}
		return -1
	})
	if first == len(layers) {
		return game.Never
	}
	return int32(first)
}

// A Way is a sequence of events from an initial state.
type Way struct {
	Events []int32
	// States holds the state at the start and after each event. End is the last.
	States []model.Vector
	End    model.Vector
}

// WayTo returns a shortest way to a state of a set, on which all states before
// the last are within another. Of those it is the one that a breadth-first search
// finds first, trying events in their order. There must be such a way.
func (s *Space) WayTo(target, within Set) Way { return s.ShortWayTo(target, within, math.MaxInt) }

// ShortWayTo is WayTo, but returns the zero Way for one of more than so many events.
//
// The search is bidirectional. Layers count steps, and so may be far larger than
// the set of all states; it always grows the side whose last layer took less work.
func (s *Space) ShortWayTo(target, within Set, most int) Way {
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
	way.End = state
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

// refuseFault stops the work if a faulty state is reachable. find words its fault.
func (s *Space) refuseFault(faulty Set, find func(model.Vector) *machine.Fault) {
	if s.Meets(faulty, s.Reachable()) {
		way := s.WayTo(faulty, mdd.All)
		s.Stop(s.Machine.Report(find(way.End), way.End, way.Events))
	}
}

// Overflows returns, for the first few uncontrollable events that a plant's
// range or a clash stops, the first reachable state in which it does.
func (s *Space) Overflows() (overflows []game.Overflow) {
	for i, e := range s.events {
		if !s.Machine.Uncontrollable[i] || e.overflows == mdd.Empty || len(overflows) == game.MostOverflows {
			continue
		}
		if where := s.And(e.overflows, s.Reachable()); where != mdd.Empty {
			way := s.WayTo(where, s.open)
			overflows = append(overflows, game.Overflow{Event: int32(i), State: way.End, Way: way.Events})
		}
	}
	return overflows
}
