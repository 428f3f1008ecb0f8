package engine_test

import (
	"slices"
	"testing"

	"github.com/leash-des/leash/engine"
)

func transitions(g engine.Graph) (n int) {
	for _, e := range g.Edges {
		n += len(e.Events)
	}
	return n
}

func TestGraphsHoldWhatIsCounted(t *testing.T) {
	s := solved(t, caseText("surveillance"))
	for view, want := range map[engine.View]engine.Size{
		{Kind: "plant"}:                 {States: 18, Transitions: 40},
		{Kind: "goal"}:                  {States: 6},
		{Kind: "product", Unfold: true}: {States: 79, Transitions: 182},
	} {
		if g := s.Graph(view); len(g.Nodes) != want.States || transitions(g) != want.Transitions || g.Partial {
			t.Errorf("%+v: got %d nodes and %d transitions", view, len(g.Nodes), transitions(g))
		}
	}
	task := must(engine.Parse(caseText("surveillance"))).ComponentGraph(1, 0, 10)
	if len(task.Edges) != 5 || task.Edges[0].Label != "go0, go1, go2, go3, go4, go5" || !task.Edges[3].Uncontrollable || task.Nodes[2].Note != "qs" {
		t.Errorf("got %+v", task)
	}
}

func TestProductIsFoldedAndClassed(t *testing.T) {
	s := solved(t, caseText("surveillance"))
	g := s.Graph(engine.View{Kind: "product", MaxNodes: 60})
	if g.Partial || len(g.Nodes) >= 60 || g.Total != 79 {
		t.Fatalf("got %d nodes of %d", len(g.Nodes), g.Total)
	}
	for _, e := range g.Edges {
		from, to, want := s.State(e.From), s.State(e.To), "neutral"
		if !to.Winning {
			want = "illegal"
		} else if to.Rank < from.Rank {
			want = "legal"
		}
		if e.Class != want || from.Accepting || from.Remaining == "false" {
			t.Errorf("%+v leads from %+v to %+v", e, from, to)
		}
	}
}

func TestLargeGraphIsANeighbourhood(t *testing.T) {
	g := solved(t, caseText("surveillance")).Graph(engine.View{Kind: "product", Around: 30, MaxNodes: 7})
	if !g.Partial || len(g.Nodes) != 7 || !slices.ContainsFunc(g.Nodes, func(n engine.Node) bool { return n.ID == 30 }) ||
		!slices.ContainsFunc(g.Nodes, func(n engine.Node) bool { return n.Cut }) {
		t.Errorf("got %+v", g)
	}
}

func TestStateSearch(t *testing.T) {
	s := solved(t, caseText("surveillance"))
	all, total := s.States("", 0, 100)
	if total != 79 || !slices.IsSortedFunc(all, func(a, b engine.State) int { return a.Rank - b.Rank }) {
		t.Fatalf("got %d states, or not by rank", total)
	}
	if page, _ := s.States("", 75, 10); len(page) != 4 || page[0].ID != all[75].ID {
		t.Errorf("got the last page %+v", page)
	}
	for query, matches := range map[string]func(engine.State) bool{
		"X4, y2":      func(x engine.State) bool { return x.Local[0] == "x4" && x.Local[1] == "y2" },
		"Task.y1 q1":  func(x engine.State) bool { return x.Local[1] == "y1" && x.Goal == 1 },
		"qs":          func(x engine.State) bool { return slices.Contains(x.Labels, "qs") },
		"rank 14":     func(x engine.State) bool { return x.Rank == 14 },
		"13":          func(x engine.State) bool { return x.Rank == 13 },
		"no-such-one": func(engine.State) bool { return false },
	} {
		want := slices.DeleteFunc(slices.Clone(all), func(x engine.State) bool { return !matches(x) })
		if got, _ := s.States(query, 0, 100); !slices.EqualFunc(got, want, func(a, b engine.State) bool { return a.ID == b.ID }) {
			t.Errorf("%q: got %d states, want %d", query, len(got), len(want))
		}
	}
}

func TestInspectReadsBrokenText(t *testing.T) {
	o := engine.Inspect("plant \"My robot\" {\n initial a\n a -> b : go\n label b : done\n oops\n}\ngoal done | X done & F done\ngoal F (")
	if !slices.Equal(o.Components, []string{`"My robot"`}) || !slices.Equal(o.Events, []string{"go"}) || !slices.Contains(o.Propositions, `"My robot".b`) ||
		!slices.Equal(o.Goals, []engine.Goal{{Line: 7, Formula: "done | ((X done) & (F done))"}}) {
		t.Errorf("got %+v", o)
	}
}
