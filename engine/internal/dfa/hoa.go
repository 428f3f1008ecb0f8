package dfa

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/bdd"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/work"
)

// mostCachedLabels bounds the memory spent on not wording a guard twice.
const mostCachedLabels = 1 << 16

// WriteHOA writes the automaton in the Hanoi Omega-Automata format, version 1,
// as a Büchi automaton whose one accepting state is the accepting sink. It
// writes nothing if the automaton is too large.
func (d *DFA) WriteHOA(w io.Writer, name string) error {
	edges := 0
	for q := range int32(d.Size()) {
		edges += len(d.Successors(q))
		if edges > MaxWrittenEdges {
			return work.LimitError("written edges", d.goal.At,
				"the goal's automaton is past the limit of %d edges for HOA; %s", MaxWrittenEdges, advice)
		}
	}
	h := hoaWriter{
		Manager: bdd.New(nil), labels: map[bdd.Node]string{}, aliased: map[bdd.Node]string{bdd.False: "f", bdd.True: "t"},
		notation: notation{order: &d.order, truth: "t", and: "&", or: " | "},
	}
	fmt.Fprintf(&h.header, "HOA: v1\nname: %s\nStates: %d\nStart: 0\nAP: %d", hoaString(name), d.Size(), len(d.Atoms))
	for i, name := range d.propositionNames() {
		h.names = append(h.names, strconv.Itoa(i))
		h.header.WriteString(" " + hoaString(name))
	}
	h.header.WriteString("\nacc-name: Buchi\nAcceptance: 1 Inf(0)\n" +
		"properties: trans-labels explicit-labels state-acc complete deterministic terminal\n")
	body := bytes.NewBufferString("--BODY--\n")
	for q := range int32(d.Size()) {
		mark := ""
		if q == d.Accepting {
			mark = " {0}"
		}
		fmt.Fprintf(body, "State: %d%s\n", q, mark)
		for _, g := range d.guards(h.Manager, d.roots[q], map[branch][]guard{}) {
			fmt.Fprintf(body, "[%s] %d\n", h.exactLabel(g.letters), g.to)
		}
		if err := h.Err(); err != nil {
			return explain(err, d.goal.At)
		}
	}
	body.WriteString("--END--\n")
	_, err := io.Copy(w, io.MultiReader(&h.header, body))
	return err
}

// propositionNames drops the quotes of a scenario, unless two names would then be one.
func (d *DFA) propositionNames() []string {
	names, seen := make([]string, len(d.Atoms)), map[string]bool{}
	for i, atom := range d.Atoms {
		names[i] = atom.Name
		if atom.Component != "" {
			names[i] = atom.Component + "." + atom.Name
		}
		if seen[names[i]] {
			return d.spellings
		}
		seen[names[i]] = true
	}
	return names
}

var hoaEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func hoaString(text string) string { return `"` + hoaEscaper.Replace(text) + `"` }

type hoaWriter struct {
	*bdd.Manager
	notation
	header  bytes.Buffer
	labels  map[bdd.Node]string
	aliased map[bdd.Node]string
}

func (h *hoaWriter) exactLabel(letters bdd.Node) string {
	label, ok := h.labels[letters]
	if ok || h.Err() != nil {
		return label
	}
	label, ok = h.label(h.Manager, letters)
	if !ok {
		label = h.alias(letters)
	}
	if len(h.labels) < mostCachedLabels {
		h.labels[letters] = label
	}
	return label
}

// alias names a guard that has no short formula, with one header line for each node.
func (h *hoaWriter) alias(f bdd.Node) string {
	name, ok := h.aliased[f]
	if !ok {
		stack.Descend()
		low, high := h.Branches(f)
		without, with, atom := h.alias(low), h.alias(high), h.atomAt(h.Level(f))
		name = "@n" + strconv.Itoa(len(h.aliased))
		h.aliased[f] = name
		fmt.Fprintf(&h.header, "Alias: %s (%d&%s) | (!%d&%s)\n", name, atom, with, atom, without)
	}
	return name
}
