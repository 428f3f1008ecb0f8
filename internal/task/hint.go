package task

import (
	"context"
	"strings"

	"github.com/leash-des/leash/engine"
)

// Hint returns the hint of a task that has one answer, for a scenario that suits it.
func Hint(ctx context.Context, name string, s *engine.Scenario, o engine.Options) (string, error) {
	switch name {
	case Ranks:
		key, err := NewKey(ctx, s, o)
		if err != nil {
			return "", err
		}
		return key.hint(), nil
	case Goal:
		_, shape := extras.Redacted(s)
		return "One right answer has the shape " + shape, nil
	}
	return supervisorHint(ctx, s, o)
}

func supervisorHint(ctx context.Context, s *engine.Scenario, o engine.Options) (string, error) {
	var events []string
	if guards, err := s.Guards(ctx, o); err == nil {
		for line := range strings.Lines(guards.Text) {
			if rest, isGuard := strings.CutPrefix(strings.TrimSpace(line), "on "); isGuard {
				event, _, _ := strings.Cut(rest, " [")
				events = append(events, event)
			}
		}
	}
	if len(events) > 0 {
		return "Beyond what the specs refuse, you need only ever refuse " + strings.Join(events, ", ") + ".", nil
	}

	// With hidden events there are no guards. The first run that goes wrong is then the place to start.
	alone, err := s.Verify(ctx, o)
	if err != nil {
		return "", err
	}
	hint := "Follow the events that can be seen, with a state for each set of states that the plant may be in."
	for _, check := range []engine.Check{alone.Safe, alone.Controllable, alone.Nonblocking} {
		if len(check.Trace) > 0 {
			return hint + " This run must not happen: " + strings.Join(check.Trace, " ") + ".", nil
		}
	}
	return hint, nil
}
