package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/source"
)

// maxAlike keeps a large model from burying other warnings under one kind.
const maxAlike = 10

// Warnings returns what is legal in a solved scenario but probably not meant.
func Warnings(s *model.Scenario, p *explicit.Product) source.Diagnostics {
	var warnings source.Diagnostics
	if p.Accepting(0) {
		warnings.Addf(s.Goals[0].At, "the goal is already met in the initial state, so there is nothing to control; put X before it to start from the next step")
	}
	return slices.Concat(warnings, neverHold(s, p.Letters), neverHappen(s, p.Plant), scheduleWarnings(s.Schedule, p))
}

func neverHold(s *model.Scenario, letters *plant.Letters) (warnings source.Diagnostics) {
	ever := make([]uint64, len(letters.Bits(0)))
	for letter := range letters.Len() {
		for w, word := range letters.Bits(int32(letter)) {
			ever[w] |= word
		}
	}
	never := map[ltl.Atom]bool{}
	for i, atom := range letters.Atoms {
		never[atom] = !graph.Bit(ever, i)
	}
	uses := s.Goal().Atoms()
	for _, d := range s.Defines {
		uses = append(uses, d.Formula.Atoms()...)
	}
	for _, use := range uses {
		if never[use.Atom] && len(warnings) < maxAlike {
			never[use.Atom] = false
			warnings.Addf(use.At, "the proposition %s holds in no reachable state", use.Atom)
		}
	}
	return warnings
}

func neverHappen(s *model.Scenario, g *plant.Plant) (warnings source.Diagnostics) {
	happens := make([]bool, len(g.Events))
	for _, e := range g.Event {
		happens[e] = true
	}
	for e, name := range g.Events {
		if happens[e] {
			continue
		}
		if len(warnings) == maxAlike {
			warnings.Addf(s.EventAt(name), "the event %s can never happen, and later ones are not listed", source.Name(name))
			break
		}
		warnings.Addf(s.EventAt(name), "the event %s can never happen: no reachable state allows it", source.Name(name))
	}
	return warnings
}

func scheduleWarnings(s *schedule.Schedule, p *explicit.Product) (warnings source.Diagnostics) {
	if s == nil || !p.Wins(0) {
		return nil
	}
	if s.Bound(0) > p.Alpha {
		warnings.Addf(s.At, "the level starts above alpha and is capped at alpha = %d until step %d; at that level every event that keeps the goal certain is enabled already", p.Alpha, s.Until(p.Alpha))
	}
	if s.Kind == schedule.Deadline && s.End < p.Rank(0) {
		warnings.Addf(s.At, "no supervisor can meet this deadline of %d: the shortest that can be met is deadline %d", s.End, p.Rank(0))
	}
	return warnings
}
