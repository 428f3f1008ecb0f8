package format

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
)

// xmlText replaces the two characters that pass Clean but that XML forbids.
var xmlText = strings.NewReplacer("\ufffe", "_", "\uffff", "_")

// spellWmod keeps clear of the propositions that Supremica reserves.
func spellWmod(name string) string {
	name = strings.TrimSpace(xmlText.Replace(cleanName(name)))
	if name == "" || name == wmodMarked || name == wmodForbidden {
		return "_" + name
	}
	return name
}

// module writes the whole model. Labels become propositions, which share their names with events.
func (w *writer) module() []byte {
	events := w.model.Events()
	var labels, components []string
	for _, c := range w.model.Components {
		components = append(components, c.Name)
		for _, s := range c.States {
			labels = append(labels, s.Labels...)
		}
	}
	slices.Sort(labels)
	labels = slices.Compact(labels)

	var b bytes.Buffer
	b.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	fmt.Fprintf(&b, `<Module xmlns="http://waters.sourceforge.net/xsd/module" xmlns:B="http://waters.sourceforge.net/xsd/base" Name=%s>`+"\n",
		quote(spellWmod(cmp.Or(w.model.Title, "model"))))
	if w.model.Description != "" {
		fmt.Fprintf(&b, "  <B:Comment>%s</B:Comment>\n", markupEscaper.Replace(xmlText.Replace(Clean(w.model.Description))))
	}
	b.WriteString("  <EventDeclList>\n")
	declare := func(kind, name string) { fmt.Fprintf(&b, "    <EventDecl Kind=%q Name=%s/>\n", kind, quote(name)) }
	declare("PROPOSITION", wmodMarked)
	declare("PROPOSITION", wmodForbidden)
	var declared []string
	for _, event := range events {
		declared = append(declared, w.events[event])
		declare(strings.ToUpper(Claim{Uncontrollable: w.model.Uncontrollable[event]}.adjective()), w.events[event])
	}
	propositions := map[string]string{}
	for i, name := range w.names(append(declared, labels...))[len(events):] {
		propositions[labels[i]] = name
		declare("PROPOSITION", name)
	}
	b.WriteString("  </EventDeclList>\n  <ComponentList>\n")
	for i, name := range w.names(components) {
		c := w.model.Components[i]
		fmt.Fprintf(&b, "    <SimpleComponent Kind=%q Name=%s>\n      <Graph>\n", strings.ToUpper(c.Kind()), quote(name))
		w.graph(&b, c, propositions)
		b.WriteString("      </Graph>\n    </SimpleComponent>\n")
	}
	b.WriteString("  </ComponentList>\n</Module>\n")
	return b.Bytes()
}

func (w *writer) graph(b *bytes.Buffer, c *model.Component, propositions map[string]string) {
	var blocked []string
	for _, event := range c.Blocked() {
		blocked = append(blocked, w.events[event])
	}
	if !anyMarked(c) {
		blocked = append(blocked, wmodMarked)
	}
	if len(blocked) > 0 {
		fmt.Fprintf(b, "        %s\n", identifiers("LabelBlock", blocked))
	}

	states := w.names(stateNames(c))
	b.WriteString("        <NodeList>\n")
	for i, s := range c.States {
		var holds []string
		if s.Marked {
			holds = append(holds, wmodMarked)
		}
		if s.Forbidden {
			holds = append(holds, wmodForbidden)
		}
		for _, label := range s.Labels {
			holds = append(holds, propositions[label])
		}
		initial := ""
		if i == c.Initial {
			initial = ` Initial="true"`
		}
		fmt.Fprintf(b, "          <SimpleNode%s Name=%s>%s</SimpleNode>\n", initial, quote(states[i]), identifiers("EventList", holds))
	}
	b.WriteString("        </NodeList>\n")

	if len(c.Transitions) == 0 {
		return
	}
	var edges [][2]int
	labels := map[[2]int][]string{}
	for _, t := range c.Transitions {
		edge := [2]int{t.From, t.To}
		if labels[edge] = append(labels[edge], w.events[c.Events[t.Event]]); len(labels[edge]) == 1 {
			edges = append(edges, edge)
		}
	}
	b.WriteString("        <EdgeList>\n")
	for _, edge := range edges {
		fmt.Fprintf(b, "          <Edge Source=%s Target=%s>%s</Edge>\n", quote(states[edge[0]]), quote(states[edge[1]]), identifiers("LabelBlock", labels[edge]))
	}
	b.WriteString("        </EdgeList>\n")
}

// identifiers returns an element that lists names, or "" when there are none.
func identifiers(element string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	var b strings.Builder
	for _, name := range names {
		b.WriteString("<SimpleIdentifier Name=" + quote(name) + "/>")
	}
	return "<" + element + ">" + b.String() + "</" + element + ">"
}
