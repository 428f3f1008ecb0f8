package draw

import "testing"

func TestRankZeroSpreadsOutOnlyWhereControlGoesOn(t *testing.T) {
	for class, spread := range map[string]bool{"legal": true, "": false} {
		places := ByRank(Graph{
			Nodes: []Node{{ID: 0, Rank: 1, Initial: true}, {ID: 1}, {ID: 2}, {ID: 3}},
			Edges: []Edge{{From: 0, To: 1, Class: "legal"}, {From: 1, To: 2, Class: class}, {From: 2, To: 3, Class: class}},
		})
		if places[0].X >= places[1].X || (places[1].X < places[2].X) != spread || (places[2].X < places[3].X) != spread {
			t.Errorf("with class %q they stand at %v", class, places)
		}
	}
}
