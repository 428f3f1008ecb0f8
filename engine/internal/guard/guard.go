// Package guard takes the classical supervisor as decision diagrams, and gives it
// as a condition for each event, in the scenario language.
//
// An event's guard has to hold where the supervisor reaches a state and allows the
// event, and to fail where it refuses one that the model allows. Everywhere else it
// may say anything. That is an incompletely specified function, and this package
// looks for a short form of it, as in Miremadi, Åkesson and Lennartson's guard
// generation. It drops the slots that are not needed, and then takes the shortest of
// a sum of products, a product of sums and a bound on a sum. If all are long, it
// writes the decision diagram out, with defines. Each form is exact; none need be minimal.
package guard

import (
	"fmt"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	// Limit names this package's limits in a refusal.
	Limit = "guards"
	// mostBytes is far past what anyone reads, and still opens in an editor.
	mostBytes = 1 << 20
	// mostCases is about as many branches as fill mostBytes.
	mostCases = 20_000
	// mostWork is some tens of seconds, for all events together.
	mostWork = 400_000_000
	// polishing is the work that one event may spend on each way to a shorter guard: a fraction of a second.
	polishing = 3_000_000
	// fewLiterals is up to where a guard is short enough to need no defines.
	fewLiterals = 40
)

type set = symbolic.Set

// A split is what a guard must tell apart: it holds in on, and fails in off. The two are disjoint.
type split struct{ on, off set }

// A simplifier makes guards.
type simplifier struct {
	*symbolic.Space
	formulas
	model *model.Model
	// touching holds the events of each slot.
	touching [][]int32
	// event is the one in hand. deadline is the work at which all must be done.
	event    int32
	deadline int64
	// cases counts the branches of the diagrams that were written out.
	cases int
}

// A line is an event with its guard.
type line struct {
	event string
	guard *formula
}

// Write returns a supervisor that is not empty as one spec, and counts its guards.
// It fails past the limits, or when cancelled.
func Write(m work.Meter, scenario *model.Scenario, found *symbolic.Supervisor) (text string, guards int, err error) {
	s := newSimplifier(found.Space())
	var lines []line
	err = s.Do(m, "guards", func() {
		s.deadline = s.Work() + mostWork
		mark := s.Mark()
		for e, name := range s.Machine.Events {
			if s.Machine.Uncontrollable[e] {
				continue
			}
			s.event = int32(e)
			possible := s.And(found.Reached, s.Enabled(s.event))
			on := s.And(possible, s.Pre(found.Reached, s.event))
			if on != possible {
				lines = append(lines, line{name, s.simplify(split{on, s.Minus(possible, on)})})
			}
			s.Tidy(mark)
		}
	})
	if err != nil {
		return "", 0, err
	}
	text = spell(scenario, lines)
	if len(text) > mostBytes {
		return "", 0, s.tooLarge(fmt.Sprintf("the guards take %d bytes, and the limit is %d", len(text), mostBytes))
	}
	return text, len(lines), nil
}

func newSimplifier(space *symbolic.Space) *simplifier {
	s := &simplifier{Space: space, formulas: newFormulas(), model: space.Machine.Model}
	s.touching = make([][]int32, s.model.Slots())
	for e := range int32(len(s.Machine.Events)) {
		for _, slot := range s.Machine.Rule(e).Slots {
			s.touching[slot] = append(s.touching[slot], e)
		}
	}
	return s
}

func (s *simplifier) tooLarge(what string) error {
	return work.LimitError(Limit, s.model.Components[0].At, "%s: this supervisor has no short form as guards, so write it as an automaton, or make the model smaller", what)
}

// checkTime stops all work once it has passed its limit.
func (s *simplifier) checkTime() {
	if s.Work() > s.deadline {
		s.Stop(s.tooLarge(fmt.Sprintf("by the event %s the guards have taken %d steps of work, the limit", source.Name(s.Machine.Events[s.event]), mostWork)))
	}
}

// simplify returns a short guard.
func (s *simplifier) simplify(whole split) *formula {
	if whole.on == mdd.Empty {
		return s.never
	}
	needed, slots := s.narrow(whole)
	s.checkTime()
	// Each slot that is left has to be named. Conditions that do so about once read better than a sum.
	best := s.twoLevel(needed, slots, 2*len(slots))
	if best != nil && best.literals <= len(slots) {
		return best
	}
	if sum := s.boundedSum(whole, needed, slots); sum != nil && (best == nil || best.length > sum.length*3/2) {
		return sum
	}
	if best == nil {
		best = s.twoLevel(needed, slots, mostLiterals)
	}
	if best != nil && best.literals <= fewLiterals {
		return best
	}

	// Defines are harder to follow, so they have to save much.
	most := mostCases - s.cases
	if best != nil {
		most = min(most, best.literals/2)
	}
	if diagram := s.writeOut(needed, most); diagram != nil {
		return diagram
	}
	if best == nil {
		s.Stop(s.tooLarge(fmt.Sprintf("by the event %s the guards have more than %d cases, the limit", source.Name(s.Machine.Events[s.event]), mostCases)))
	}
	return best
}
