package cli

import (
	"cmp"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
)

// This file prints what is particular to scenarios with hidden events or choices.

func observerSize(s engine.Size) string {
	return plural.Of(s.States, "estimate") + ", " + plural.Of(s.Transitions, "transition")
}

func describeLookAlikes(p *page, runs []engine.LookAlike) {
	if len(runs) == 0 {
		return
	}
	p.blank()
	p.linef("Runs that look alike:")
	for _, run := range runs {
		p.linef("  %s\t%s", cmp.Or(playText(run.Play), "(no event)"), run.Text)
	}
}

// describeMoves gives a row to each thing that the plant did. A hidden event is no step.
func describeMoves(p *page, solution *engine.Solution, run engine.Run) {
	p.linef("step\tevent\trank\tlevel\ttrue state")
	step := 0
	for _, move := range run.Moves {
		if move.Hidden {
			p.linef("\t(%s)\t\t\t%s", move.Event, move.State)
			continue
		}
		p.linef("%d\t%s\t%d\t%.12g\t%s", step, move.Event, run.Ranks[step], solution.Level(step), move.State)
		step++
	}

	seen := plural.Of(len(run.Events), "observed event")
	if run.Ranks[len(run.Events)] > 0 {
		p.linef("The goal is met after %s, though the supervisor cannot be sure of that.", seen)
	} else {
		p.linef("The goal is met after %s.", seen)
	}
}
