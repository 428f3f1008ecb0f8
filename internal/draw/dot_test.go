package draw

import (
	"slices"
	"strings"
	"testing"
)

func TestDOTKeepsNamesAsText(t *testing.T) {
	g := Graph{Nodes: []Node{{Label: "\"] \\N &lt; \x01", Rank: -1}}}
	if want := `label="\"] \\N &amp;lt; ` + "\ufffd" + `"`; !strings.Contains(g.DOT(), want) {
		t.Errorf("no %s in\n%s", want, g.DOT())
	}
}

func TestWrapBreaksOutsideBrackets(t *testing.T) {
	for text, want := range map[string]string{
		"a, b":                             "a, b",
		"a long name with  spaces in it":   "a long name with  spaces in it",
		"go0, go1, go2, go3, go4, go5":     "go0, go1, go2, go3,\ngo4, go5",
		"(p & q & r) | (!p & !q & !r) | s": "(p & q & r) |\n(!p & !q & !r) | s",
	} {
		if got := wrap(text); got != want {
			t.Errorf("wrap(%q) = %q", text, got)
		}
	}
}

func TestDOTOfAGraphStaysAsReleased(t *testing.T) {
	g := Graph{
		Name: "G", Partial: true,
		Nodes: []Node{{ID: 0, Label: "a", Initial: true, Rank: 2}, {ID: 3, Losing: true, Marked: true, Cut: true}},
		Edges: []Edge{{From: 0, To: 3, Label: "go", Class: "illegal"}, {From: 3, To: 3, Uncontrollable: true}},
	}
	const want = `digraph "G" {
  graph [rankdir=LR nodesep=0.16 ranksep=0.24 pad=0.05]
  node [fontname=Helvetica fontsize=13 shape=box style="rounded,filled" fillcolor=white margin="0.09,0.04" width=0.3 height=0.3]
  edge [fontname=Helvetica fontsize=12 arrowsize=0.6]
  n0 [id=n0 label="a\nrank 2" fillcolor="#e0dbfb" class="heat5 noted0"]
  start [shape=point width=0.01 height=0.01 style=invis]
  start -> n0 [weight=8]
  n3 [id=n3 label="α" fillcolor="#fdebec" color="#b8262f" fontsize=11 margin=0.04 shape=circle fixedsize=true width=0.29 height=0.29 style="rounded,filled,dashed" peripheries=2 class="losing marked"]
  n0 -> n3 [id=e0 label="go" color="#b8262f" penwidth=0.8 arrowhead=tee class="illegal"]
  n3 -> n3 [id=e1 arrowsize=0.45 style=dashed]
}
`
	if got := g.DOT(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestNearbyKeepsWhatFollowsANode(t *testing.T) {
	var ring Graph
	for id := range 6 {
		ring.Nodes = append(ring.Nodes, Node{ID: id})
		ring.Edges = append(ring.Edges, Edge{From: id, To: (id + 1) % 6})
	}
	part := Nearby(ring, 5, 3)
	if want := []Node{{ID: 0}, {ID: 1, Cut: true}, {ID: 5}}; !slices.Equal(part.Nodes, want) || len(part.Edges) != 2 || !part.Partial {
		t.Errorf("got %+v", part)
	}
}

func TestAStatesLoopsShareOneArrow(t *testing.T) {
	got := JoinLoops(Graph{Edges: []Edge{
		{Events: []string{"up"}, Label: "up\n[n < 3]"},
		{Events: []string{"go"}, Label: "go", To: 1},
		{Events: []string{"slip"}, Label: "slip", Uncontrollable: true},
		{Events: []string{"down"}, Label: "down\n[n > 0]"},
		{Events: []string{"long"}, Label: strings.Repeat("x", mostShown)},
	}}).Edges
	if len(got) != 4 || got[0].Label != "up\n[n < 3]\ndown\n[n > 0]" || len(got[0].Events) != 2 {
		t.Errorf("got %+v", got)
	}
}
