package format

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/formats"
)

// A language is a kind of text that Leash does not read, with the signs that give it away.
type language struct {
	what string
	// A sign is how a line starts. Each * in it stands for any text, and a $ for the line's end.
	signs []string
}

// languages is in order: one whose signs others share comes after those.
var languages = []language{
	{"a HOA automaton", []string{"HOA:", "--BODY--"}},
	{"a Graphviz DOT graph", []string{"digraph$", "digraph{", "digraph *{", "strict digraph", "graph {", "graph *{$"}},
	{"a PlantUML diagram", []string{"@startuml"}},
	{"a Mermaid diagram", []string{"stateDiagram", "flowchart ", "graph TD", "graph LR"}},
	{"LaTeX source", []string{`\documentclass`, `\begin{`, `\node`}},
	{"a TLA+ module", []string{"----*MODULE"}},
	{"a NuSMV model", []string{"MODULE ", "ASSIGN$", "LTLSPEC", "CTLSPEC"}},
	{"a PRISM model", []string{"endmodule", "dtmc$", "mdp$", "ctmc$", "pta$", "smg$", "pomdp$", "[*]*->*'*=*;"}},
	{"a Promela model, for Spin", []string{"proctype ", "active*proctype ", "never {", "never{", "init {", "init{", "mtype*{", "chan *] of"}},
	{"an UPPAAL model", []string{"process *(*)*{", "system *;$", "clock *;$"}},
	{"an UPPAAL query", []string{"A[]", "E<>", "A<>", "E[]", "control:"}},
	{"an mCRL2 model", []string{"proc *=*;", "act *;$"}},
	{"a TLSF specification", []string{"INFO {", "GUARANTEES {"}},
	{"a Slugs specification", []string{"[INPUT]$", "[SYS_TRANS]$"}},
	{"a PDDL file, for planning", []string{"(define"}},
	{"an Aldebaran .aut file", []string{"des (", "des("}},
	{"a Grail automaton", []string{"(START) |-"}},
	{"a Petri net for Tina", []string{"tr *->", "pl *(*)"}},
	{"a Nadzoru 1 file", []string{`*["states"]*=*{`}},
	{"a Python program", []string{"def *(*:$", "from * import ", "import numpy", "import DESops"}},
	{"a C or C++ program", []string{"#include <", `#include "`}},
	{"an FSP model, for LTSA or MTSA", []string{"||*=*(", "*=*(*->*)*.$", "*=*(*->*)*,$", "*=*(*->*$"}},
}

// xmlRoots names the XML of other tools, by its root in lower case.
var xmlRoots = map[string]string{
	"nta": "an UPPAAL model", "pnml": "a Petri net in PNML", "scxml": "an SCXML state chart",
	"graphml": "a GraphML graph", "gexf": "a GEXF graph", "mxfile": "a draw.io diagram", "mxgraphmodel": "a draw.io diagram",
	"xmi": "an XMI model", "definitions": "a BPMN process", "workspaceelements": "a CPN Tools net",
	"svg": "an SVG picture", "html": "a web page", "automaton": "an UltraDES automaton",
	"project": "a project file", "fsmxml": "a Vaucanson automaton",
}

// Foreign names what a text that has been refused seems to be, in one error that
// stands for all the others. It returns nil for what may be a faulty scenario.
func Foreign(name, text string) source.Diagnostics {
	// The signs come early, and a look at each line of a huge file would take long.
	const head = 1 << 16
	text = Clean(text[:min(len(text), head)])
	var lines []word
	r := newReader(name, text)
	next := r.lines("")
	for line, more := next(); more; line, more = next() {
		lines = append(lines, line)
	}
	if len(lines) == 0 || slices.ContainsFunc(lines, opensComponent) {
		return nil
	}
	what := guess(text, lines)
	if format := Detect("", text); what == "" && format != Leash && len(lines) > 1 {
		r.fail(lines[0].at, "this seems to be a %s file, not scenario text: open it as a file", formats.Named(string(format)).Tool)
	} else if what != "" {
		r.refuseForeign(lines[0].at, what)
	}
	return r.errors
}

func (r *reader) refuseForeign(at place, what string) {
	r.fail(at, "this seems to be %s, which Leash does not read; it reads the files of %s", what, formats.Tools())
}

// opensComponent knows a scenario, however faulty the rest of it is.
func opensComponent(line word) bool {
	text, _, _ := strings.Cut(strings.ToLower(line.text), "#")
	return shows(text, "plant *{") || shows(text, "spec *{") || shows(text, "initial ") && !strings.ContainsAny(text, ";=:")
}

func guess(text string, lines []word) string {
	if root, _ := nextTag(text, 0); strings.HasPrefix(lines[0].text, "<") {
		if Detect("", text) != XML || root == "Automata" || root == "SupremicaProject" {
			return ""
		}
		return xmlRoots[strings.ToLower(root)]
	}
	if isJSON(text) {
		return "JSON"
	}
	// A scenario's defines and goals may look like FSP.
	lines = slices.DeleteFunc(slices.Clone(lines), func(line word) bool { return shows(line.text, "define ") || shows(line.text, "goal ") })
	for _, l := range languages {
		for _, sign := range l.signs {
			if slices.ContainsFunc(lines, func(line word) bool { return shows(line.text, sign) }) {
				return l.what
			}
		}
	}
	if isTable(lines) {
		return "a CSV table"
	}
	return ""
}

// shows reports whether a line starts with a sign.
func shows(line, sign string) bool {
	line = strings.ReplaceAll(line, "$", "") + "$"
	for i, part := range strings.Split(sign, "*") {
		before, after, found := strings.Cut(line, part)
		if !found || i == 0 && before != "" {
			return false
		}
		line = after
	}
	return true
}

func isJSON(text string) bool {
	text = strings.TrimSpace(text)
	inner := strings.TrimLeft(text, "{[ \t\n")
	return inner != text && (strings.HasPrefix(inner, `"`) || text[0] == '[' && strings.HasSuffix(text, "]") && strings.Contains(text, ",") && !strings.Contains(text, "->"))
}

// isTable reports whether the first lines all have the same number of one separator.
func isTable(lines []word) bool {
	const enough = 10
	lines = lines[:min(len(lines), enough)]
	return len(lines) > 1 && slices.ContainsFunc([]string{",", ";", "\t"}, func(separator string) bool {
		count := func(line word) int {
			n := 0
			for i, unquoted := range strings.Split(strings.TrimSuffix(line.text, ";"), `"`) {
				n += strings.Count(unquoted, separator) * (1 - i%2)
			}
			return n
		}
		return count(lines[0]) > 0 && !slices.ContainsFunc(lines, func(line word) bool {
			first, _ := line.cut(" ")
			return count(line) != count(lines[0]) || strings.Contains(line.text, "->") || syntax.IsKeyword(first.text)
		})
	})
}
