package format

import (
	"slices"
	"testing"

	"github.com/leash-des/leash/internal/formats"
)

func TestForeignTextIsNamed(t *testing.T) {
	for _, c := range [][2]string{
		{"<?xml version=\"1.0\"?>\n<!DOCTYPE nta PUBLIC 'a' 'b'>\n<nta><declaration/></nta>", "an UPPAAL model"},
		{"clock x;\nprocess P() {\n  state a, b;\n  init a;\n}\nsystem P;", "an UPPAAL model"},
		{"// deadlock\nA[] not deadlock", "an UPPAAL query"},
		{"// A die\nconst int N = 3;\nmodule die\n  s : [0..7] init 0;\n  [] s=0 -> (s'=1);\nendmodule", "a PRISM model"},
		{"mdp\n\nmodule M", "a PRISM model"},
		{"#define N 2\nbool turn;\nactive [2] proctype user() {\n  turn = 1\n}", "a Promela model"},
		{"never { /* F a */\nT0_init:\n  do\n  :: (a) -> goto accept\n  od\n}", "a Promela model"},
		{"-- a counter\nMODULE main\nVAR\n  x : boolean;\nSPEC AG x", "a NuSMV model"},
		{"digraph G {\n  a -> b [label=\"go\"];\n}", "a Graphviz DOT graph"},
		{"digraph{a->b}", "a Graphviz DOT graph"},
		{"HOA: v1\nStates: 2\n--BODY--", "a HOA automaton"},
		{"const N = 2\nSWITCH = (on -> off -> SWITCH).", "an FSP model"},
		{"P = (a -> P\n    |b -> STOP).\n||S = (P || Q).", "an FSP model"},
		{"{\n  \"states\": [\"a\", \"b\"]\n}", "JSON"},
		{"[[0, 1], [1, 0]]", "JSON"},
		{"source,event,target\nidle,start,\"busy, very\"\n", "a CSV table"},
		{"from;event;to\n0;a;1\n", "a CSV table"},
		{"<pnml>\n<net id=\"n\"/></pnml>", "a Petri net in PNML"},
		{"<scxml initial=\"a\"/>", "an SCXML state chart"},
		{"des (0, 1, 2)\n(0, \"a\", 1)", "an Aldebaran .aut file"},
		{"@startuml\n[*] --> A\n@enduml", "a PlantUML diagram"},
		{"---- MODULE Clock ----\nVARIABLE hr", "a TLA+ module"},
		{"2\n\nidle 1 0\n\nbusy 0 0", "a UMDES file, not scenario text"},
	} {
		wantMessages(t, Foreign("", c[0]), "this seems to be "+c[1])
	}
}

func TestFaultyScenarioIsNotForeign(t *testing.T) {
	for _, text := range []string{
		"", "plnat A {\n", "goal F a, b\ngoal F c, d", "a -> b : x, y\nb -> a : z, w", "uncontrollable a, b\nuncontrollable c, d", "3",
		"plant A {\n  init {\n}", "plnat A {\n  initial a\n  system a;\n}", "goal F a;\ngoal F b;", "{", "define d = (a -> b",
	} {
		wantMessages(t, Foreign("", text))
	}
}

func TestEachListedToolHasItsReader(t *testing.T) {
	for _, f := range formats.All {
		// Scenario text needs no reader, and CIF files are read together, by ReadCIF.
		name := Format(f.Name)
		if (f.Tool != "") != (readers[name] != nil || name == Leash || name == CIF) {
			t.Errorf("the list of formats and the readers differ on %s", f.Name)
		}
	}
	for format := range readers {
		if !slices.ContainsFunc(formats.All, func(f formats.Format) bool { return f.Name == string(format) }) {
			t.Errorf("%s is not in the list of formats", format)
		}
	}
}
