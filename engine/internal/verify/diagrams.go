package verify

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// On diagrams each set of bad states comes from a saturation or two, which keep
// no distances. Only where such a set is reachable is there a search in layers.

// Symbolic is [Explicit] on decision diagrams. If there is a supervisor, the model alone must be determined.
func Symbolic(m work.Meter, p Problem, o symbolic.Options) (*Findings, error) {
	s, err := symbolic.New(m, p.Loop, o)
	if err != nil {
		return nil, err
	}
	f := &Findings{OnDiagrams: true}
	return f, s.Do(m, stage, func() {
		reachable := s.Reachable()
		s.Weigh(reachable)
		f.Overflows = s.Overflows()
		f.Forbidden = runInto(s, s.Forbidden, reachable)
		f.Uncontrollable = runInto(s, s.Refusing(), reachable)
		p.nameRefusal(f.Uncontrollable)

		alive := s.Reach(s.Marked, s.Backward(nil), reachable)
		f.Blocking = runInto(s, s.Minus(reachable, alive), reachable)
		if f.Blocking != nil && !f.Blocking.TooLong() {
			onward := s.Reach(s.Single(s.Vector(f.Blocking.Last())), s.Forward(nil), mdd.All)
			f.Stops = s.Step(mdd.All, s.Backward(nil), onward) != onward
		}
		if p.Alone != nil {
			f.compareOnDiagrams(s, p)
		}
	})
}

// runInto returns a shortest run to a bad state that stays within a set, or nil if
// that has none. All of the set must be reachable without leaving it.
func runInto(s *symbolic.Space, bad, within symbolic.Set) *Run {
	bad = s.And(bad, within)
	if bad == mdd.Empty {
		return nil
	}
	way := s.WayTo(bad, within, MostEvents)
	return &Run{States: way.States, Events: way.Events, Refused: -1}
}

// compareOnDiagrams is compare. Here the classical supervisor is a set of the
// model's states, so the product is the part of the loop within that set.
func (f *Findings) compareOnDiagrams(s *symbolic.Space, p Problem) {
	alone := s.Beside(p.Alone)
	kept := alone.Supcon().Reached
	f.Hopeless = kept == mdd.Empty
	if f.Hopeless {
		return
	}
	var idle []mdd.Level
	for _, slot := range p.OwnSlots {
		idle = append(idle, s.SlotLevels(slot)...)
	}
	kept = s.Exists(kept, s.Levels(idle))
	both := s.Reach(s.Initial, s.Forward(nil), kept)

	inAlone := p.inAlone()
	var privateSteps *mdd.Steps
	if chosen := private(inAlone); chosen != nil {
		privateSteps = s.Backward(chosen)
	}
	needless := make([]symbolic.Set, len(inAlone))
	for e, number := range inAlone {
		if number < 0 {
			continue
		}
		allowed := s.Enabled(int32(e))
		if privateSteps != nil {
			allowed = s.Reach(allowed, privateSteps, both)
		}
		refused := s.And(both, s.Minus(alone.Enabled(number), allowed))
		if refused != mdd.Empty {
			needless[e] = s.And(refused, alone.Pre(kept, number))
		}
	}

	f.Needless = runInto(s, s.OrAll(slices.Clone(needless)), both)
	if run := f.Needless; run != nil && !run.TooLong() {
		run.Refused = int32(slices.IndexFunc(needless, func(set symbolic.Set) bool { return s.Has(set, run.Last()) }))
	}
}
