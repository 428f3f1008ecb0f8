package tikz

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/draw"
)

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		`a_1 & 50% #{x}$`: `a\_1 \& 50\% \#\{x\}\$`,
		`\end{x}^~`:       `\textbackslash{}end\{x\}\textasciicircum{}\textasciitilde{}`,
		"[n < 2] *":       `{[}n \textless{} 2{]} {*}`,
		"a--b?`":          "a-{}-b?{}`",
		"Größe ç":         `Gr\"{o}\ss{}e \c{c}`,
		"α→Ω":             `$\alpha$$\rightarrow$$\Omega$`,
		"Жук":             `\leashchar{1046}{Zh}\leashchar{1091}{u}\leashchar{1082}{k}`,
		"開\n":             `\leashchar{38283}{\leashcode{95}{8B}} `,
		"ą":               `\leashchar{261}{a}`,
	} {
		if got := Text(text); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func graphOf(states int, edges ...[2]int) draw.Graph {
	var g draw.Graph
	for id := range states {
		g.Nodes = append(g.Nodes, draw.Node{ID: id, Label: strings.Repeat("s", 1+id%7), Initial: id == 0})
	}
	for _, e := range edges {
		g.Edges = append(g.Edges, draw.Edge{From: e[0], To: e[1], Label: "go", Events: []string{"go"}})
	}
	return g
}

func TestArrangedStatesNeverOverlap(t *testing.T) {
	var ring, star, all [][2]int
	for i := range 9 {
		ring = append(ring, [2]int{i, (i + 1) % 9})
		star = append(star, [2]int{0, i})
		for j := range 9 {
			all = append(all, [2]int{i, j})
		}
	}
	for name, edges := range map[string][][2]int{"ring": ring, "star": star, "complete": all, "apart": nil} {
		for _, places := range []map[int]Point{nil, {2: {0, 0}, 5: {1, 0}, 7: {1, 0}}} {
			a := Arrange(graphOf(9, edges...), places, nil)
			for i, s := range a.States {
				for _, o := range a.States[:i] {
					if shared := (box{s.Point, s.Width, s.Height}).overlap(box{o.Point, o.Width, o.Height}); shared != 0 {
						t.Errorf("%s: %v and %v overlap", name, s, o)
					}
				}
			}
			if width := a.States[5].minus(a.States[2].Point); places != nil && (width.Y != 0 || width.X <= 0) {
				t.Errorf("%s: the placed states are %v apart", name, width)
			}
		}
	}
}

func TestAChainRunsFromLeftToRight(t *testing.T) {
	a := Arrange(graphOf(4, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}), nil, nil)
	for i, s := range a.States[1:] {
		if step := s.minus(a.States[i].Point); step.X < 50 || step.Y != 0 {
			t.Errorf("state %d is %v from the one before", i+1, step)
		}
	}
}

func TestEdgesBendRoundEachOtherAndStates(t *testing.T) {
	g := graphOf(3, [2]int{0, 1}, [2]int{1, 0}, [2]int{1, 2}, [2]int{0, 2}, [2]int{2, 2})
	picture := Arrange(g, map[int]Point{0: {0, 50}, 1: {100, 50}, 2: {200, 50}}, nil).Picture()
	for _, want := range []string{
		"(q1) at (2.8,0) {ss}", "(q0) edge[bend left=15]", "(q1) edge[bend left=15]", "(q1) edge node", "(q0) edge[bend left=35]", "(q2) edge[loop ",
	} {
		if !strings.Contains(picture, want) {
			t.Errorf("no %s in\n%s", want, picture)
		}
	}
}
