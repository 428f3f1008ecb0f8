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

// module writes the whole model. It returns nil if the model's conditions do not fit a module.
func (w *writer) module() []Output {
	placed, ok := w.placeConditions()
	if !ok {
		return nil
	}
	// Named values stay names until an expression turns out to need their numbers, and then all is written again.
	numeric := map[int]bool{}
	for {
		w.renamed = nil
		before := len(numeric)
		terms := w.newTermWriter(numeric)
		data := w.moduleWith(terms, placed)
		if terms.left < 0 {
			return nil
		}
		if len(numeric) == before {
			w.warnNumeric(numeric)
			return []Output{{Name: FileName(w.model.Title, string(Wmod)), Data: data}}
		}
	}
}

func (w *writer) warnNumeric(numeric map[int]bool) {
	var names []string
	for i, v := range w.model.Variables {
		if numeric[i] {
			names = append(names, v.Name)
		}
	}
	if len(names) > 0 {
		w.warn("the named values of %s are written as numbers from 0, since a module cannot calculate with names", showAll(names))
	}
}

// moduleWith writes the file. Labels become propositions, which share their names with events.
func (w *writer) moduleWith(terms *termWriter, placed markings) []byte {
	events := w.model.Events()
	w.events = w.rename(events)
	var labels []string
	for _, c := range w.model.Components {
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
	declare := func(kind, name, more string) {
		fmt.Fprintf(&b, "    <EventDecl Kind=%q Name=%s%s/>\n", kind, quote(name), more)
	}
	declare("PROPOSITION", wmodMarked, "")
	declare("PROPOSITION", wmodForbidden, "")
	var declared []string
	for _, event := range events {
		declared = append(declared, w.events[event])
		hidden := ""
		if w.model.Unobservable[event] {
			hidden = ` Observable="false"`
		}
		declare(strings.ToUpper(Claim{Uncontrollable: w.model.Uncontrollable[event]}.adjective()), w.events[event], hidden)
	}
	propositions := map[string]string{}
	for i, name := range w.names(append(declared, labels...))[len(events):] {
		propositions[labels[i]] = name
		declare("PROPOSITION", name, "")
	}
	b.WriteString("  </EventDeclList>\n  <ComponentList>\n")
	for i := range w.model.Variables {
		terms.writeVariable(&b, i, placed)
	}
	for i, c := range w.model.Components {
		graph := "<Graph>"
		if !isDeterministic(c) {
			graph = `<Graph Deterministic="false">`
		}
		fmt.Fprintf(&b, "    <SimpleComponent Kind=%q Name=%s>\n      %s\n", strings.ToUpper(c.Kind()), quote(terms.slots[i]), graph)
		w.nodes(&b, c, terms.states[i], propositions)
		w.edges(&b, c, terms.states[i], terms)
		b.WriteString("      </Graph>\n    </SimpleComponent>\n")
	}
	b.WriteString("  </ComponentList>\n</Module>\n")
	return b.Bytes()
}

// isDeterministic reports whether a component has one start, and no line with several targets.
func isDeterministic(c *model.Component) bool {
	seen := map[model.Transition]bool{}
	for _, t := range c.Transitions {
		t.To = 0
		if !hasLogic(t.Line) {
			t.Line = nil
		}
		if seen[t] {
			return false
		}
		seen[t] = true
	}
	return len(c.OtherInitials) == 0
}

func (w *writer) nodes(b *bytes.Buffer, c *model.Component, states []string, propositions map[string]string) {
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

	starts := map[int]bool{}
	for _, state := range c.Initials() {
		starts[state] = true
	}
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
		if starts[i] {
			initial = ` Initial="true"`
		}
		content := identifiers("EventList", holds)
		if s.Position != nil {
			content += fmt.Sprintf(`<PointGeometry><Point X="%d" Y="%d"/></PointGeometry>`, s.Position.X, s.Position.Y)
		}
		fmt.Fprintf(b, "          <SimpleNode%s Name=%s>%s</SimpleNode>\n", initial, quote(states[i]), content)
	}
	b.WriteString("        </NodeList>\n")
}

// edges gives one edge to the transitions that differ only in their events.
func (w *writer) edges(b *bytes.Buffer, c *model.Component, states []string, terms *termWriter) {
	if len(c.Transitions) == 0 {
		return
	}
	var edges []model.Transition
	labels := map[model.Transition][]string{}
	blocks := map[*model.Line]string{nil: ""}
	for _, t := range c.Transitions {
		edge := model.Transition{From: t.From, To: t.To}
		if hasLogic(t.Line) {
			edge.Line = t.Line
		}
		if labels[edge] == nil {
			edges = append(edges, edge)
		}
		labels[edge] = append(labels[edge], w.events[c.Events[t.Event]])
	}
	b.WriteString("        <EdgeList>\n")
	for _, edge := range edges {
		if _, written := blocks[edge.Line]; !written {
			blocks[edge.Line] = terms.guardActionBlock(edge.Line)
		}
		fmt.Fprintf(b, "          <Edge Source=%s Target=%s>%s%s</Edge>\n",
			quote(states[edge.From]), quote(states[edge.To]), identifiers("LabelBlock", labels[edge]), terms.spend(blocks[edge.Line]))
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
		b.WriteString(identifier(name).xml)
	}
	return "<" + element + ">" + b.String() + "</" + element + ">"
}
