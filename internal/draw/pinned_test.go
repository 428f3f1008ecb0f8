package draw

import (
	"fmt"
	"strings"
	"testing"
)

func TestEdgesBetweenPlacedStatesKeepApart(t *testing.T) {
	g := Graph{Nodes: []Node{{ID: 0, Label: "a"}, {ID: 1, Label: "b"}, {ID: 2, Label: "c"}, {ID: 3, Label: "d"}}}
	for _, ends := range [][2]int{{0, 1}, {1, 0}, {1, 2}, {0, 2}, {1, 1}, {2, 3}} {
		g.Edges = append(g.Edges, Edge{From: ends[0], To: ends[1], Label: "e"})
	}
	p := Picture{Graph: g, Places: Pinned(g, [][2]int{{0, 0}, {100, 0}, {200, 0}, {200, 0}}), ByHand: true}
	r := p.newRouter()
	var heights []float64
	for _, e := range g.Edges {
		var x, y float64
		if _, err := fmt.Sscanf(r.route(e)[1], `lp="%f,%f"`, &x, &y); err != nil {
			t.Fatal(err)
		}
		heights = append(heights, y)
	}
	there, back, alone, over, loop := heights[0], heights[1], heights[2], heights[3], heights[4]
	if there <= alone || back != -there || over < there+circleWidth/2 || loop < circleWidth {
		t.Errorf("the labels are at the heights %v", heights)
	}
	if dot := p.DOT(); strings.Contains(dot, "NaN") || strings.Contains(dot, "Inf") {
		t.Errorf("two states in one place:\n%s", dot)
	}
}
