package format

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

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

// singleStarts gives each component one initial state, as a .fsm file must have.
func (w *writer) singleStarts() {
	m := *w.model
	m.Components = slices.Clone(m.Components)
	m.Uncontrollable, m.Unobservable = copySet(m.Uncontrollable), copySet(m.Unobservable)
	for i, original := range m.Components {
		if len(original.OtherInitials) == 0 {
			continue
		}
		c := *original
		start := fresh("start", stateNames(&c))
		event := fresh("start_"+c.Name, m.Events())
		c.Transitions = slices.Clone(c.Transitions)
		for _, state := range initials(original) {
			c.Transitions = append(c.Transitions, model.Transition{From: len(c.States), Event: len(c.Events), To: state})
		}
		c.Initial, c.OtherInitials = len(c.States), nil
		c.States = append(slices.Clone(c.States), model.State{Name: start})
		c.Events = append(slices.Clone(c.Events), event)
		m.Components[i] = &c
		m.Uncontrollable[event], m.Unobservable[event] = true, true
		w.warn("a .fsm file has one initial state, so %s gets the new state %s, from which the unobservable event %s leads to each of its own", show(c.Name), show(start), show(event))
	}
	w.model = &m
}

func copySet(set map[string]bool) map[string]bool {
	copied := map[string]bool{}
	maps.Copy(copied, set)
	return copied
}

// fresh returns a name that is not among those taken.
func fresh(name string, taken []string) string {
	return distinct(append(taken, name), unchanged)[len(taken)]
}

func initials(c *model.Component) []int { return append([]int{c.Initial}, c.OtherInitials...) }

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

// spellGen keeps to printable ASCII with no space, quote or #, as libFAUDES demands.
func spellGen(name string) string {
	var b strings.Builder
	for _, r := range norm.NFD.String(cleanName(name)) {
		switch {
		case r == ' ' || r == '"' || r == '#':
			b.WriteByte('_')
		case r <= '~':
			b.WriteRune(r)
		case !unicode.IsMark(r):
			fmt.Fprintf(&b, "u%04X", r)
		}
	}
	return cmp.Or(b.String(), "_")
}

func (w *writer) generator(b *bytes.Buffer, c *model.Component) {
	states := w.states(c)
	fmt.Fprintf(b, "<Generator name=%s>\n\n<Alphabet>\n", quote(cleanName(c.Name)))
	for _, event := range c.Events {
		b.WriteString(quote(w.events[event]))
		if !w.model.Uncontrollable[event] {
			b.WriteString(" +C+")
		} else if w.model.Unobservable[event] {
			b.WriteString(" +o+")
		}
		b.WriteByte('\n')
	}
	b.WriteString("</Alphabet>\n\n<States>\n")
	for i := range states {
		states[i] = quote(states[i])
		b.WriteString(states[i] + "\n")
	}
	b.WriteString("</States>\n\n<TransRel>\n")
	for _, t := range c.Transitions {
		fmt.Fprintf(b, "%s %s %s\n", states[t.From], quote(w.events[c.Events[t.Event]]), states[t.To])
	}
	b.WriteString("</TransRel>\n\n<InitStates>\n")
	for _, state := range initials(c) {
		b.WriteString(states[state] + "\n")
	}
	b.WriteString("</InitStates>\n\n<MarkedStates>\n")
	for i, s := range c.States {
		if s.Marked {
			b.WriteString(states[i] + "\n")
		}
	}
	b.WriteString("</MarkedStates>\n\n</Generator>\n")
}

// spellFSM allows no space, at which UMDES splits a line, and no opening
// bracket in front, for which MDESops runs the name as Python.
func spellFSM(name string) string {
	name = strings.ReplaceAll(cleanName(name), " ", "_")
	if name == "" || name == fsmEvents || name[0] == '(' || name[0] == '<' {
		return "_" + name
	}
	return name
}

func (w *writer) machine(b *bytes.Buffer, c *model.Component) {
	states := w.states(c)
	flags := func(event string) string {
		switch {
		case w.model.Unobservable[event]:
			return "uc\tuo"
		case w.model.Uncontrollable[event]:
			return "uc\to"
		}
		return "c\to"
	}
	leaving := make([][]model.Transition, len(states))
	for _, t := range c.Transitions {
		leaving[t.From] = append(leaving[t.From], t)
	}
	block := func(state int) {
		marked := 0
		if c.States[state].Marked {
			marked = 1
		}
		fmt.Fprintf(b, "\n%s\t%d\t%d\n", states[state], marked, len(leaving[state]))
		for _, t := range leaving[state] {
			event := c.Events[t.Event]
			fmt.Fprintf(b, "%s\t%s\t%s\n", w.events[event], states[t.To], flags(event))
		}
	}
	fmt.Fprintf(b, "%d\n", len(states))
	block(c.Initial)
	for state := range states {
		if state != c.Initial {
			block(state)
		}
	}
	if blocked := c.Blocked(); len(blocked) > 0 {
		w.warn("%s blocks %s, which takes an %s list; UMDES reads that, but MDESops does not", show(c.Name), showAll(blocked), fsmEvents)
		b.WriteString("\n" + fsmEvents + "\n")
		for _, event := range blocked {
			fmt.Fprintf(b, "%s\t%s\n", w.events[event], flags(event))
		}
	}
}
