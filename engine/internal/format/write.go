package format

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/filename"
)

// An Output is one file that Write has made.
type Output struct {
	Name string
	Data []byte
	// Spec is set when the file holds a spec, but has no way to say so.
	Spec bool
}

// A writer holds what the writers of all formats share.
type writer struct {
	model  *model.Model
	format Format
	// spell gives the nearest name that the format allows.
	spell    func(string) string
	events   map[string]string
	renamed  [][2]string
	warnings source.Diagnostics
}

// Write writes a model as Wmod, in one file, or as Gen or FSM, in one file for
// each component. It warns of every name that it changes and all that is lost.
func Write(m *model.Model, format Format) ([]Output, source.Diagnostics, error) {
	w := newWriter(m, format)
	var outputs []Output
	if format == Wmod {
		outputs = w.module()
	}
	if outputs == nil {
		w = newWriter(m, format)
		if isExtended(m) {
			if err := w.unfold(); err != nil {
				return nil, nil, err
			}
		}
		outputs = w.plain()
	}
	if len(w.renamed) > 0 {
		w.warn("some names cannot stand in a .%s file, and are changed: %s", format, abridge(len(w.renamed), func(i int) string {
			return show(w.renamed[i][0]) + " to " + show(w.renamed[i][1])
		}))
	}
	return outputs, w.warnings, nil
}

func newWriter(m *model.Model, format Format) *writer {
	return &writer{model: m, format: format, spell: map[Format]func(string) string{Gen: spellGen, FSM: spellFSM, Wmod: spellWmod}[format]}
}

// plain writes a model of plain automata.
func (w *writer) plain() []Output {
	switch w.format {
	case Wmod:
		return w.module()
	case Gen:
		return w.eachComponent(w.generator)
	}
	w.singleStarts()
	return w.eachComponent(w.machine)
}

func copySet(set map[string]bool) map[string]bool {
	copied := map[string]bool{}
	maps.Copy(copied, set)
	return copied
}

// onlyState names the state of a component that the text gives none.
const onlyState = "S0"

// states spells the names of a component's states.
func (w *writer) states(c *model.Component) []string {
	if c.Stateless {
		return []string{onlyState}
	}
	return w.names(stateNames(c))
}

func (w *writer) warn(format string, args ...any) { w.warnings.Addf(source.Span{}, format, args...) }

// names spells distinct names so that they stay distinct.
func (w *writer) names(names []string) []string {
	spelled := distinct(names, w.spell)
	for i, name := range names {
		if spelled[i] != name {
			w.renamed = append(w.renamed, [2]string{name, spelled[i]})
		}
	}
	return spelled
}

func (w *writer) rename(names []string) map[string]string {
	spelling := make(map[string]string, len(names))
	for i, name := range w.names(names) {
		spelling[names[i]] = name
	}
	return spelling
}

// eachComponent serves the formats that hold one bare automaton a file.
func (w *writer) eachComponent(write func(*bytes.Buffer, *model.Component)) []Output {
	w.events = w.rename(w.model.Events())
	// Many file systems take no notice of case.
	stems := make([]string, len(w.model.Components))
	folded := make([]string, len(stems))
	for i, c := range w.model.Components {
		stems[i] = filename.Stem(c.Name)
		folded[i] = strings.ToLower(stems[i])
	}
	var outputs []Output
	var specs []string
	for i, apart := range distinct(folded, unchanged) {
		var b bytes.Buffer
		write(&b, w.model.Components[i])
		outputs = append(outputs, Output{stems[i] + apart[len(folded[i]):] + "." + string(w.format), b.Bytes(), w.model.Components[i].Spec})
		if outputs[i].Spec {
			specs = append(specs, outputs[i].Name)
		}
	}
	if len(specs) > 0 {
		w.warn("a .%s file does not say that it is a spec; open these as specs: %s", w.format, abridge(len(specs), func(i int) string { return specs[i] }))
	}
	w.warnOf("a .%s file cannot hold forbidden states; those of %s become ordinary states", hasForbidden)
	w.warnOf("a .%s file cannot hold labels; those of %s are left out", func(c *model.Component) bool {
		return slices.ContainsFunc(c.States, func(s model.State) bool { return len(s.Labels) > 0 })
	})
	w.warnOf("Leash reads a .%s file with no marked state as marked everywhere, and %s has none", func(c *model.Component) bool {
		return !anyMarked(c)
	})
	return outputs
}

// warnOf warns of the components that match, in a message that takes the format and their names.
func (w *writer) warnOf(message string, matches func(*model.Component) bool) {
	var names []string
	for _, c := range w.model.Components {
		if matches(c) {
			names = append(names, c.Name)
		}
	}
	if len(names) > 0 {
		w.warn(message, w.format, showAll(names))
	}
}

// FileName returns a name for a file that is safe on any system.
func FileName(title, extension string) string { return filename.Stem(title) + "." + extension }

var markupEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// quote puts text in quotes for XML or libFAUDES.
func quote(text string) string { return `"` + markupEscaper.Replace(text) + `"` }
