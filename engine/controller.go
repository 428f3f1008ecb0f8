package engine

import (
	"context"
	"fmt"

	"github.com/leash-des/leash/engine/internal/auto"
	"github.com/leash-des/leash/engine/internal/codegen"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/plural"
)

// Controller writes the on-line supervisor, with its schedule, as a program that
// needs nothing else: a header in "c", or a module in "python". The names in a
// header start with prefix, made fit for C; "" gives sup.
//
// The explicit engine gives tables, and the symbolic one decision diagrams. [Auto]
// gives tables while they are small. With no supervisor, the error is [ErrUnsolvable].
func (s *Solution) Controller(ctx context.Context, language, prefix string) ([]byte, error) {
	if formats.Named(language).Writes != formats.Controller {
		return nil, errorf("unknown language %s: expected %s", source.Name(language), plural.Either(formats.Writing(formats.Controller)))
	}
	if !s.rule.Wins(0) {
		return nil, ErrUnsolvable
	}
	c, err := s.controller(s.options.meter(ctx))
	if err != nil {
		return nil, s.scenario.texts.public(err)
	}
	c.Title = s.scenario.title()
	if language == "c" {
		return []byte(c.C(prefix)), nil
	}
	return []byte(c.Python()), nil
}

// controller picks the form.
func (s *Solution) controller(m work.Meter) (*codegen.Controller, error) {
	g := s.diagrams()
	if s.options.Engine == Symbolic {
		return diagramController(m, s.rule, g)
	}
	if g == nil {
		return s.listedController(m)
	}

	tables, err := codegen.Tables(m, s.rule, codegen.FewNumbers)
	if tables != nil || err != nil {
		return tables, err
	}
	diagrams, numbers, err := codegen.Diagrams(m, s.rule, g, codegen.MaxNumbers)
	if err != nil {
		return nil, err
	}
	if numbers > codegen.FewNumbers {
		// A tight schedule may keep runs to so few states that tables are smaller still.
		tables, err = codegen.Tables(m, s.rule, min(numbers, codegen.MaxNumbers))
	}
	switch {
	case tables != nil || err != nil:
		return tables, err
	case diagrams == nil:
		return nil, controllerTooLarge("", "its decision diagrams take %d, and its tables more than the limit too", numbers)
	}
	return diagrams, nil
}

// listedController is for a game that lists its states. If the tables are too large, it may solve again on diagrams.
func (s *Solution) listedController(m work.Meter) (*codegen.Controller, error) {
	tables, err := codegen.Tables(m, s.rule, codegen.MaxNumbers)
	if tables != nil || err != nil {
		return tables, err
	}
	x := s.game.Machine()
	winning := s.game.Sizes().Winning
	switch {
	case !x.Determined():
		return nil, controllerTooLarge("", "its tables take more for up to %v estimates, which cannot be written as decision diagrams", winning)
	case s.options.Engine != Auto:
		return nil, controllerTooLarge("Engine", "its tables take more for up to %v states, and only the symbolic engine writes decision diagrams", winning)
	}
	g, err := symbolic.Solve(m, s.scenario.core, x, symbolic.Options{})
	if auto.IsLimit(err) {
		return nil, controllerTooLarge("", "its tables take more for up to %v states, and its decision diagrams are too large to make", winning)
	}
	if err != nil {
		return nil, err
	}
	return diagramController(m, supervisor.New(g, s.rule.Schedule), symbolic.Of(g))
}

func diagramController(m work.Meter, rule supervisor.Rule, g *symbolic.Game) (*codegen.Controller, error) {
	diagrams, numbers, err := codegen.Diagrams(m, rule, g, codegen.MaxNumbers)
	if diagrams == nil && err == nil {
		return nil, controllerTooLarge("", "its decision diagrams take %d", numbers)
	}
	return diagrams, err
}

func controllerTooLarge(option, format string, size any) error {
	message := fmt.Sprintf("the controller is past the limit of %d numbers: ", codegen.MaxNumbers) + fmt.Sprintf(format, size)
	if option == "" {
		message += "; make the model smaller, or the schedule tighter"
	}
	return &Error{[]Diagnostic{{Limit: "controller", Option: option, Message: message}}}
}
