package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/auto"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// The values of [Options.Engine]. All give the same answers, but for the numbers of states.
const (
	// Explicit builds every state, up to [Options.MaxStates].
	Explicit = "explicit"
	// Symbolic works on decision diagrams, and has no limit on states.
	Symbolic = "symbolic"
	// Auto picks the engine that suits the model.
	Auto = "auto"
)

// onEngine does a job on the engine that the options ask for.
func onEngine[T any](ctx context.Context, o Options, x *machine.Machine, job auto.Job[T]) (T, error) {
	job.Model = x.Model
	return onEngineFor(ctx, o, x, job)
}

// onEngineFor is onEngine for a job that needs a supervisor for x, or for nil none at all.
func onEngineFor[T any](ctx context.Context, o Options, x *machine.Machine, job auto.Job[T]) (result T, err error) {
	m := o.meter(ctx)
	determined := x == nil || x.Determined()
	switch {
	case !slices.Contains([]string{"", Explicit, Symbolic, Auto}, o.Engine):
		return result, errorf("unknown engine %s: expected auto, explicit or symbolic", source.Name(o.Engine))
	case o.Engine == Symbolic && !determined:
		return result, &Error{[]Diagnostic{{Option: "Engine", Message: "the symbolic engine does not support " + whatIsUnseen(x) +
			": it needs a supervisor that always knows the state"}}}
	case o.Engine == Symbolic:
		return job.Symbolic(m, symbolic.Options{})
	case o.Engine == Auto && determined:
		return auto.Do(m, job)
	}
	return job.Explicit(m)
}

func (s *Scenario) solveGame(ctx context.Context, o Options, x *machine.Machine) (game.Solved, error) {
	g, err := onEngine(ctx, o, x, auto.Job[game.Solved]{
		Tasks:    len(symbolic.Conjuncts(s.core.Goal())),
		Explicit: func(m work.Meter) (game.Solved, error) { return s.solveExplicit(m, x) },
		Symbolic: func(m work.Meter, o symbolic.Options) (game.Solved, error) { return symbolic.Solve(m, s.core, x, o) },
	})
	return g, s.texts.public(err)
}

// diagrams returns the game if it is the symbolic engine's, and else nil.
func (r *ranked) diagrams() *symbolic.Game { return symbolic.Of(r.game) }

// Engine returns the engine that was used, [Explicit] or [Symbolic], without the work of a whole [Report].
func (extras) Engine(s *Solution) string {
	if s.diagrams() != nil {
		return Symbolic
	}
	return Explicit
}

// Numbered returns the same solution with state numbers that never change from
// one release to the next, which are the explicit engine's. It solves again only
// under [Auto], for a model of plain automata that is small enough. Otherwise it
// returns s, whose numbers are handles, good only for s.
func (extras) Numbered(ctx context.Context, s *Solution) (*Solution, error) {
	if _, endless := s.scenario.core.Endless(); endless || !isPlain(&s.scenario.core.Model) || !s.canEnumerate(ctx) {
		return s, nil
	}
	numbered, err := s.enumerate(ctx)
	if auto.IsLimit(err) {
		return s, nil
	}
	return numbered, s.scenario.texts.public(err)
}

// NumberedSupcon is [Solution.Supcon], but a loop has the state numbers of [extras.Numbered].
func (extras) NumberedSupcon(ctx context.Context, s *Solution) (*Classical, error) {
	c, err := s.Supcon(ctx)
	if err != nil || c.Loop == nil || c.again == nil {
		return c, err
	}
	numbered, err := c.again(ctx)
	if auto.IsLimit(err) {
		return c, nil
	}
	return numbered, s.scenario.texts.public(err)
}

// isPlain reports whether a model is automata alone, with no variable, guard or map.
func isPlain(m *model.Model) bool {
	hasLines := func(c *model.Component) bool {
		return slices.ContainsFunc(c.Transitions, func(t model.Transition) bool { return t.Line != nil })
	}
	return len(m.Variables)+len(m.Forbidden)+len(m.Marked) == 0 && !slices.ContainsFunc(m.Components, hasLines)
}

// canEnumerate reports whether a solution on diagrams may be made again by the explicit engine.
func (s *Solution) canEnumerate(ctx context.Context) bool {
	return s.diagrams() != nil && s.options.Engine == Auto && auto.Fits(s.options.meter(ctx), s.diagrams().Burden())
}

// enumerate returns the explicit engine's solution, which it makes once.
func (s *Solution) enumerate(ctx context.Context) (*Solution, error) {
	r := s.enumerated.Load()
	if r == nil {
		g, err := s.scenario.solveExplicit(s.options.meter(ctx), s.game.Machine())
		if err != nil {
			return nil, err
		}
		r = newRanked(s.scenario.core, g)
		s.enumerated.Store(r)
	}
	return s.scenario.solution(r, s.options), nil
}

// withEveryState returns a solution that holds every state. If there is none,
// the refusal has the given limit, names what needs them, and ends with an offer.
func (s *Solution) withEveryState(ctx context.Context, limit, what, offer string) (*Solution, error) {
	if s.diagrams() == nil {
		return s, nil
	}
	if s.canEnumerate(ctx) {
		whole, err := s.enumerate(ctx)
		return whole, s.scenario.texts.public(err)
	}
	m := s.options.meter(ctx)
	if auto.Fits(m, s.diagrams().Burden()) {
		return nil, &Error{[]Diagnostic{{Limit: limit, Option: "Engine", Message: what + " needs every state, and the symbolic engine lists none: " + offer}}}
	}
	message := fmt.Sprintf("%s needs every state, and the product's %v states and %v transitions are past the limit of %d states, or what goes with it: %s",
		what, s.game.Sizes().Product.States, s.game.Sizes().Product.Transitions, m.MostStates(), offer)
	return nil, &Error{[]Diagnostic{{Limit: limit, Option: "MaxStates", Message: message}}}
}
