//go:build !js

package engine_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"unicode"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/tikz"
	"github.com/leash-des/leash/internal/tikz/latextest"
	"github.com/leash-des/leash/internal/world"
)

func tikzOf(t *testing.T, text string) (string, []engine.Diagnostic) {
	t.Helper()
	files, warnings, err := must(engine.Parse(text)).Export("tikz")
	if err != nil || len(files) != 1 || !strings.HasSuffix(files[0].Name, ".tex") {
		t.Fatalf("got %d files: %v", len(files), err)
	}
	return string(files[0].Data), warnings
}

func TestTikZKeepsPlacesAndMarks(t *testing.T) {
	got, _ := tikzOf(t, "uncontrollable end\nunobservable slip\nvar n : 0..3\nplant M {\n initial a\n marked a\n forbidden c\n"+
		" a -> b : go [n < 3] / n := n + 1\n b -> a : end\n b -> c : slip\n on reset / n := 0\n at a : 0 0\n at b : 200 0\n at c : 200 100\n}\n")
	for _, want := range []string{
		"[state, initial, accepting, minimum size=0.7cm] (q0) at (0,0) {a}", "at (5.6,0) {b}", "at (5.6,-2.8) {c}", ", forbidden]",
		`{go\\{[}n \textless{} 3{]}\\/ n := n + 1}`, ", uncontrollable] node", "edge[unseen]", "{on reset / n := 0}",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}

func TestTikZCutsALargeComponentShort(t *testing.T) {
	got, warnings := tikzOf(t, "plant Long {\n initial s0\n for i in 0..299 {\n s{i} -> s{i+1} : go\n }\n}\n")
	if len(warnings) != 1 || !strings.Contains(warnings[0].Message, "301 states, and its picture shows the 200 nearest") || strings.Count(got, `\node[state`) != 200 {
		t.Errorf("got %v", warnings)
	}
}

func TestTikZCompiles(t *testing.T) {
	t.Parallel()
	names := []string{`\end{document}`, "50% & #1_^~", "{", "}", "$", "[x]", "*", `"'` + "`", "a,b=c;(d):", "<|>", "开关", "Жук", "שלום", "🚀", "ǅǻệąßıά"}
	var all strings.Builder
	for r := range rune(0x3000) {
		if unicode.IsPrint(r) && (r < 0x460 || r > 0x2000 && !strings.Contains(tikz.Text(string(r)), "leashchar")) {
			all.WriteString(tikz.Text(string(r)) + "\n")
		}
	}
	text := "plant " + source.Quote(`\}%开`) + " {\n initial s\n"
	for _, name := range source.Names(names) {
		text += fmt.Sprintf(" s -> %[1]s : %[1]s\n", name)
	}
	// These are far too far apart for TeX, and too close once that is mended.
	text += "}\nplant Far {\n initial a\n a -> b : go\n b -> a : go\n b -> c : on\n c -> b : on\n at a : 900000 -900000\n at b : 0 0\n at c : 1 0\n"
	named, _ := tikzOf(t, text+"}\n")
	latextest.Compile(t, named)

	// Several files go into one document, each within a group.
	document := `\documentclass{article}` + tikz.Automata + `\begin{document}` + "\n{" + named + all.String() + "}"
	for _, name := range []string{"surveillance", "rover"} {
		picture, _ := tikzOf(t, string(must(os.ReadFile("../examples/"+name+".leash"))))
		document += `\begin{center}` + picture + `\end{center}`
	}
	w := must(extras.World(t.Context(), solved(t, string(must(os.ReadFile("../examples/rover.leash")))), nil, world.View{}))
	latextest.Compile(t, document+tikz.World(w, nil)+`\end{document}`)
}

func TestAHugeMapIsDrawnCoarser(t *testing.T) {
	// Every other cell of every other row is a pillar, which makes 40,000 corners.
	rows := strings.Repeat(` "`+strings.Repeat(".", 200)+"\"\n \""+strings.Repeat(".#", 100)+"\"\n", 100)
	got, _ := tikzOf(t, "map Hall {\n"+rows+"}\nplant Robot in Hall {\n initial 0 0\n move right : east\n}\n")
	if corners := strings.Count(got, ") --"); corners == 0 || corners > 9000 {
		t.Errorf("the picture has %d corners", corners)
	}
}
