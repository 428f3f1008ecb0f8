package model

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// listWidth is where a long list goes on in a further statement.
const listWidth = 100

// Events returns every component's events, once each, in order of appearance.
func (m *Model) Events() []string {
	var events []string
	seen := map[string]bool{}
	for _, c := range m.Components {
		for _, e := range c.Events {
			if !seen[e] {
				seen[e] = true
				events = append(events, e)
			}
		}
	}
	return events
}

// String returns the model as scenario text.
func (m *Model) String() string {
	var b strings.Builder
	if m.Description != "" {
		for _, line := range source.Lines(m.Description) {
			b.WriteString(strings.TrimSpace("# "+line) + "\n")
		}
	}
	if m.Title != "" {
		b.WriteString("title " + titleText(m.Title) + "\n")
	}
	writeList(&b, "uncontrollable", slices.DeleteFunc(m.Events(), func(e string) bool { return !m.Uncontrollable[e] }), "")
	for _, c := range m.Components {
		if b.Len() > 0 {
			b.WriteString("\n")
		}
		c.write(&b)
	}
	return b.String()
}

// titleText quotes a title only if it would not be read back bare.
func titleText(title string) string {
	title = source.Normal(title)
	if l := (lexer{line: []rune(" " + title)}); l.title() != title {
		return source.Quote(title)
	}
	return title
}

// Kind returns the keyword that opens the component.
func (c *Component) Kind() string {
	if c.Spec {
		return "spec"
	}
	return "plant"
}

func (c *Component) write(b *strings.Builder) {
	b.WriteString(c.Kind() + " " + source.Name(c.Name) + " {\n")
	b.WriteString("  initial " + source.Name(c.States[c.Initial].Name) + "\n")

	mentioned := make([]bool, len(c.States))
	mentioned[c.Initial] = true
	for _, t := range c.Transitions {
		mentioned[t.From], mentioned[t.To] = true, true
	}
	switch marked := c.stateNames(func(i int) bool { return c.States[i].Marked }); len(marked) {
	case len(c.States):
	case 0:
		b.WriteString("  marked " + c.noState() + "\n")
	default:
		writeList(b, "  marked", marked, "")
	}
	writeList(b, "  forbidden", c.stateNames(func(i int) bool { return c.States[i].Forbidden }), "")
	writeList(b, "  states", c.stateNames(func(i int) bool { return !mentioned[i] }), "")
	writeList(b, "  events", c.Blocked(), "")
	c.writeTransitions(b)
	c.writeLabels(b)
	b.WriteString("}\n")
}

// Blocked returns the events of the alphabet that label no transition.
func (c *Component) Blocked() []string {
	used := make([]bool, len(c.Events))
	for _, t := range c.Transitions {
		used[t.Event] = true
	}
	var blocked []string
	for i, e := range c.Events {
		if !used[i] {
			blocked = append(blocked, e)
		}
	}
	return blocked
}

func (c *Component) stateNames(keep func(state int) bool) []string {
	var names []string
	for i, s := range c.States {
		if keep(i) {
			names = append(names, s.Name)
		}
	}
	return names
}

// writeTransitions gives each pair of states one line.
func (c *Component) writeTransitions(b *strings.Builder) {
	var pairs [][2]int
	events := map[[2]int][]string{}
	for _, t := range c.Transitions {
		pair := [2]int{t.From, t.To}
		if events[pair] == nil {
			pairs = append(pairs, pair)
		}
		events[pair] = append(events[pair], c.Events[t.Event])
	}
	for _, pair := range pairs {
		writeList(b, "  "+source.Name(c.States[pair[0]].Name)+" -> "+source.Name(c.States[pair[1]].Name)+" :", events[pair], "")
	}
}

func (c *Component) writeLabels(b *strings.Builder) {
	var labels []string
	carriers := map[string][]string{}
	for _, s := range c.States {
		for _, label := range s.Labels {
			if carriers[label] == nil {
				labels = append(labels, label)
			}
			carriers[label] = append(carriers[label], s.Name)
		}
	}
	for _, label := range labels {
		writeList(b, "  label", carriers[label], " : "+source.Name(label))
	}
}

// writeList writes names between head and tail, on as many lines as it takes.
func writeList(b *strings.Builder, head string, names []string, tail string) {
	for len(names) > 0 {
		start := b.Len()
		b.WriteString(head)
		for first := true; len(names) > 0 && (first || b.Len()-start+len(names[0]) < listWidth); first = false {
			b.WriteString(" " + source.Name(names[0]))
			names = names[1:]
		}
		b.WriteString(tail + "\n")
	}
}

// noState returns the word of `marked none`, in a case that is no state's name.
func (c *Component) noState() string {
	for _, word := range []string{"none", "None", "NONE"} {
		if !slices.ContainsFunc(c.States, func(s State) bool { return s.Name == word }) {
			return word
		}
	}
	return "nONE"
}
