package engine

import (
	"github.com/leash-des/leash/engine/internal/scenario"
	"github.com/leash-des/leash/engine/internal/source"
)

// A File is one model, in any supported format.
type File struct {
	// Name is what messages call the file.
	Name string
	Data []byte
	// Spec makes every automaton in the file a spec.
	Spec bool
}

// Overrides replace what the files say. Empty ones change nothing.
type Overrides struct {
	Goal           string
	Permissiveness string
	Controllable   []string
	Uncontrollable []string
}

// Parse reads text in the scenario language.
func Parse(text string) (*Scenario, error) {
	return Load([]File{{Data: []byte(text)}}, Overrides{})
}

// Load joins files into one scenario.
func Load(files []File, o Overrides) (*Scenario, error) {
	s := &Scenario{texts: texts{}}
	draft := &scenario.Draft{Model: scenario.Model{Uncontrollable: map[string]bool{}}}
	var errs source.Diagnostics
	for _, f := range files {
		s.texts[f.Name] = string(f.Data)
		d, faults := scenario.Read(f.Name, string(f.Data))
		errs = append(errs, faults...)
		for _, c := range d.Components {
			c.Spec = c.Spec || f.Spec
		}
		draft = d
	}
	changed, faults := o.apply(draft, s.texts)
	errs = append(errs, faults...)
	s.core, faults = draft.Resolve()
	if errs = append(errs, faults...); len(errs) > 0 {
		return nil, s.texts.public(errs)
	}
	if len(files) == 1 && !files[0].Spec && !changed {
		s.text = s.texts[files[0].Name]
	}
	return s, nil
}
