package engine

import (
	"context"

	"github.com/leash-des/leash/engine/internal/guard"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/symbolic"
)

// Guards is the classical supervisor for the marked states, as a condition for each event.
type Guards struct {
	// Text is one spec, with an `on EVENT [GUARD]` line for each event that the supervisor
	// ever refuses while the model allows it. It reads the model's states and variables.
	Text string
	// Events counts those lines.
	Events int
	// Supervisor is the one that the guards stand for.
	Supervisor *Classical
}

// Guards computes the supervisor of [Scenario.SupconMarked], and simplifies it against
// the states that it reaches. The text is the same on each engine. Guards fails if the
// model has hidden events or choices, if the supervisor is empty, or past a megabyte.
func (s *Scenario) Guards(ctx context.Context, o Options) (*Guards, error) {
	if x := machine.New(&s.core.Model); !x.Determined() {
		return nil, errorf("guards need full observation, since they read the state, and this model has %s: its supervisor can be written as an automaton", whatIsUnseen(x))
	}
	c, err := s.SupconMarked(ctx, o)
	if err != nil {
		return nil, err
	}
	if c.Size.States == 0 {
		return nil, errorf("there are no guards to write: the classical supervisor is empty. %s", c.Explanation.Text)
	}

	// Simplifying works on diagrams, whichever engine found the supervisor.
	m, found := o.meter(ctx), c.onDiagrams
	if found == nil {
		found, err = symbolic.Supcon(m, c.machine, symbolic.Options{})
		if err != nil {
			return nil, s.texts.public(err)
		}
	}
	g := &Guards{Supervisor: c}
	g.Text, g.Events, err = guard.Write(m, s.core, found)
	if err != nil {
		return nil, s.texts.public(err)
	}
	return g, nil
}
