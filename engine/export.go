package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/format"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/plural"
)

// Export writes the scenario as "leash", "wmod" (Supremica), "gen" (libFAUDES),
// "fsm" (UMDES), "dot" (Graphviz) or "tikz". The formats gen and fsm hold one automaton,
// so they give a file for each component, with any variables unfolded into states;
// the others give one file. The warnings name whatever the format cannot hold,
// and each name that had to change.
func (s *Scenario) Export(to string) (files []File, warnings []Diagnostic, err error) {
	title := s.title()
	var lost source.Diagnostics
	switch kind := format.Format(to); kind {
	case format.Leash:
		return []File{{Name: format.FileName(title, to), Data: []byte(s.Text())}}, nil, nil
	case "tikz":
		text, cut, err := s.tikz()
		if err != nil {
			return nil, nil, err
		}
		return []File{{Name: format.FileName(title, formats.Named(to).Extension()), Data: []byte(text)}}, s.texts.diagnostics(cut), nil
	case "dot":
		var graphs strings.Builder
		for i := range s.core.Components {
			graphs.WriteString(s.componentDOT(i))
		}
		files = []File{{Name: format.FileName(title, to), Data: []byte(graphs.String())}}
		if slices.ContainsFunc(s.core.Components, func(c *model.Component) bool { return c.Spec || len(c.Blocked()) > 0 }) {
			lost.Addf(source.Span{}, "a .dot file is a picture: it does not show blocked events, or which components are specs")
		}
	case format.Gen, format.FSM, format.Wmod:
		titled := s.core.Model
		titled.Title = title
		var outputs []format.Output
		outputs, lost, err = format.Write(&titled, kind)
		if err != nil {
			return nil, nil, s.texts.public(err)
		}
		for _, out := range outputs {
			files = append(files, File{Name: out.Name, Data: out.Data, Spec: out.Spec})
		}
	default:
		return nil, nil, errorf("unknown format %s: expected %s", source.Name(to), plural.Either(formats.Writing(formats.Model)))
	}
	if parts := s.beyondAutomata(); parts != "" {
		held := "automata"
		if to == "wmod" && len(s.core.Variables) > 0 {
			held = "automata and variables"
		}
		lost.Addf(source.Span{}, "a .%s file holds %s alone, and leaves out %s", to, held, parts)
	}
	return files, s.texts.diagnostics(lost), nil
}

// title returns the scenario's title or, if it has none, the name of its first component.
func (s *Scenario) title() string { return cmp.Or(s.core.Title, s.core.Components[0].Name) }

// beyondAutomata lists the parts of the scenario that only its own language holds.
func (s *Scenario) beyondAutomata() string {
	var parts []string
	if len(s.core.Maps) > 0 {
		parts = append(parts, "the map (its cells become states)")
	}
	if s.core.IsSetup() != nil {
		parts = append(parts, "which states are for setting up")
	}
	if len(s.core.Defines) > 0 {
		parts = append(parts, "the defines")
	}
	if len(s.core.Goals) > 0 {
		parts = append(parts, "the goal")
	}
	if s.core.Schedule != nil {
		parts = append(parts, "the schedule")
	}
	return strings.Join(parts, " and ")
}
