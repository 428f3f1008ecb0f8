package engine

import (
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
