package engine

import (
	"context"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/auto"
	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// This file makes a Classical of the symbolic engine's supervisor.

func (s *Scenario) supconOnDiagrams(m work.Meter, x *machine.Machine, o symbolic.Options) (*Classical, error) {
	found, err := symbolic.Supcon(m, x, o)
	if err != nil {
		return nil, err
	}
	c, err := diagramClassical(m, x, found, markedAim)
	if err != nil {
		return nil, err
	}
	c.parts = func(position int32) []string { return x.Parts(found.State(position)) }
	c.Warnings = s.texts.diagnostics(analysis.Overflows(x, found.Overflows))
	return c, nil
}

func (s *Solution) supconOnDiagrams(ctx context.Context) (*Classical, error) {
	m, g := s.options.meter(ctx), s.diagrams()
	found, err := g.Supcon(m)
	if err != nil {
		return nil, err
	}
	c, err := diagramClassical(m, g.Machine(), found, goalAim)
	if err != nil {
		return nil, err
	}
	c.parts = func(x int32) []string {
		_, q := g.Parts(x)
		return append(g.Machine().Parts(g.State(x)), goalName(q))
	}
	if isPlain(g.Machine().Model) && s.canEnumerate(ctx) {
		c.again = func(ctx context.Context) (*Classical, error) {
			whole, err := s.enumerate(ctx)
			if err != nil {
				return nil, err
			}
			return whole.Supcon(ctx)
		}
	}
	path, loops, err := found.Livelock(m)
	if loops && err == nil {
		play := newPlay(g.Machine(), path)
		c.Loop = &play
	}
	return c, err
}

func diagramClassical(m work.Meter, x *machine.Machine, found *symbolic.Supervisor, aim string) (*Classical, error) {
	c := &Classical{onDiagrams: found, machine: x, loop: found, aim: aim}
	c.Size = exactSize(found.Size).clamp()
	if found.Setup.States != nil {
		c.Setup = exactSize(found.Setup).clamp()
	}
	if c.Size.States > 0 {
		return c, nil
	}
	removal, err := found.Removal(m)
	if auto.IsLimit(err) {
		text := "The plant can keep " + aim + " out of reach, or force an unsafe state. The play that shows it is past the limits of the decision diagrams."
		c.Explanation = &Explanation{Cause: CauseUnreachable, Text: text, Play: newPlay(x, graph.PathAt(0)), Repairs: []Repair{}}
		return c, nil
	} else if err != nil {
		return nil, err
	}
	path := classical.Defeat(removal, x.Uncontrollable)
	events, _ := found.Edges(path.Last())
	c.Explanation = explainEmpty(x, path, found.State, len(events) == 0, aim)
	return c, nil
}
