package kit

import "testing"

func TestCapitalKeepsEveryScriptWhole(t *testing.T) {
	for text, want := range map[string]string{"no goal": "No goal", "état is unknown": "État is unknown", "状态 is unknown": "状态 is unknown", "": ""} {
		if got := Capital(text); got != want {
			t.Errorf("Capital(%q) = %q, want %q", text, got, want)
		}
	}
}
