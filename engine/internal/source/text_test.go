package source

import (
	"slices"
	"testing"
)

func TestANameReadsBackAsItIsSpelled(t *testing.T) {
	for name, want := range map[string]string{
		"idle": "idle", "état_2": "état_2", "状态": "状态", "": `""`, "a b": `"a b"`, "a-b": `"a-b"`,
		`say "hi"`: `"say \"hi\""`, `back\`: `"back\\"`, "“curled”": `"\“curled\”"`,
	} {
		if got := Name(name); got != want {
			t.Errorf("%q is spelled %s, want %s", name, got, want)
		}
		line := []rune("> " + Quote(name) + ` "next"`)
		if got, end, closed := Unquote(line, 2); got != name || !closed || string(line[end:]) != ` "next"` {
			t.Errorf("%q is read back as %q, up to %d", name, got, end)
		}
	}
}

func TestQuotesAsWordProcessorsSetThem(t *testing.T) {
	for text, want := range map[string]string{"“a b”": "a b", "„a b“": "a b", `“a b"`: "a b", `"a “b”"`: "a “b”", `"a\b"`: `a\b`} {
		if got, _, closed := Unquote([]rune(text), 0); got != want || !closed {
			t.Errorf("%s is read as %q", text, got)
		}
	}
	if _, _, closed := Unquote([]rune(`"a\"`), 0); closed {
		t.Error("an escaped quote closed the name")
	}
}

func TestNamesThatLookAlikeAreOne(t *testing.T) {
	for _, name := range []string{"café noir", "cafe\u0301 noir", "café\u00a0noir", "ca\u00adfé\tno\u200bir"} {
		if got := Normal(name); got != "café noir" {
			t.Errorf("%+q becomes %+q", name, got)
		}
	}
}

func TestEveryKindOfLineEnd(t *testing.T) {
	got := Lines("a\nb\r\nc\rd\u2028e\u2029f\u0085\r\r\n")
	if want := []string{"a", "b", "c", "d", "e", "f", "", "", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestOnlySlipsAreSuggested(t *testing.T) {
	names := []string{"a", "idle", "busy", "finish1", "uncontrollable"}
	for word, want := range map[string]string{
		"idel": "idle", "IDLE": "idle", "bus": "busy", "finish": "finish1", "uncontrolabel": "uncontrollable",
		"b": "", "side": "", "start": "", "": "",
	} {
		if want != "" {
			want = "; did you mean " + want + "?"
		}
		if got := Suggest(word, names); got != want {
			t.Errorf("%q gives %q, want %q", word, got, want)
		}
	}
}
