package model

import (
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/source"
)

func parse(text string) (*Scenario, source.Diagnostics) {
	draft, errs := Read("", text)
	s, more := draft.Resolve()
	return s, append(errs, more...)
}

func mustParse(t *testing.T, text string) *Scenario {
	t.Helper()
	s, errs := parse(text)
	if len(errs) > 0 {
		t.Fatalf("%v\n%s", errs, text)
	}
	return s
}

func errorCases(tb testing.TB) []string {
	data, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		tb.Fatal(err)
	}
	return strings.Split(string(data), "---\n")
}

func TestErrors(t *testing.T) {
	for _, part := range errorCases(t) {
		lines := strings.Split(part, "\n")
		want := map[int]string{}
		for i, line := range lines {
			if text, note, found := strings.Cut(line, "### "); found && !strings.HasPrefix(line, "#") {
				lines[i], want[i+1] = text, note
			}
		}
		_, errs := parse(strings.Join(lines, "\n"))
		for _, e := range errs {
			column, words, _ := strings.Cut(want[e.Line], ": ")
			if column != strconv.Itoa(e.Column) || !strings.Contains(e.Message, words) {
				t.Errorf("%q: got %d: %s\nwant %q", lines[e.Line-1], e.Column, e.Message, want[e.Line])
			}
			delete(want, e.Line)
		}
		for line, note := range want {
			t.Errorf("%q: got no error, want %s", lines[line-1], note)
		}
	}
}

const clean = `# A café.
title Café #2
uncontrollable "drop cup"
plant Café {
  initial 7
  7 -> initial : go stay
  initial -> prêt : "drop cup"
  label prêt : servi
}
define ok = servi & !Café.7
goal !Café."initial" U ok
permissiveness linear a=-0.5 b=30
`

func TestTextAsPeoplePasteIt(t *testing.T) {
	want := mustParse(t, clean)
	if want.Title != "Café #2" || want.Description != "A café." || len(want.Components[0].Transitions) != 3 {
		t.Fatalf("got %+v", want)
	}
	for name, change := range map[string][]string{
		"CRLF":               {"\n", "\r\n"},
		"CR":                 {"\n", "\r"},
		"tabs":               {" ", "\t"},
		"no-break spaces":    {" ", "\u00a0"},
		"zero-width spaces":  {" ", " \u200b", "go ", "g\u200bo ", "a=-", "a=\u200b-"},
		"curly quotes":       {`"drop cup"`, "“drop cup”", `"initial"`, "„initial“"},
		"arrows":             {"->", "→", "=-", "=−"},
		"dashes":             {"->", "–>", "=-", "=–"},
		"decomposed accents": {"plant Café", "plant Cafe\u0301", "> prêt", "> pre\u0302t"},
		"capitals":           {"plant", "PLANT", "goal", "Goal", "label", "LABEL", "linear a", "Linear A"},
		"commas":             {"go stay", "go,stay,", " b=", ", b="},
		"comments":           {"stay\n", "stay # \"why\n", "#2\n", "#2 # note\n", "ok\n", "ok#x\n", "30\n", "30 # y\n"},
		"no spaces":          {" -> ", "->", " : ", ":", " = ", "=", " {", "{"},
	} {
		got := mustParse(t, strings.NewReplacer(change...).Replace(clean))
		if !got.SameGame(want) || got.Title != want.Title || got.Schedule.Text != want.Schedule.Text {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestMarkedNone(t *testing.T) {
	for text, want := range map[string]bool{"initial a\nmarked none": false, "initial none\nmarked none": true, "initial none\nmarked None": false, "initial a": true} {
		s := mustParse(t, "plant P {\n"+text+"\n}")
		again := mustParse(t, s.String())
		if s.Components[0].States[0].Marked != want || !again.SameGame(s) {
			t.Errorf("%q: want marked %v, also in\n%s", text, want, s)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(clean)
	f.Add(everything)
	f.Add(base + "define d = a + n\ngoal F[0:{N}](d > 1 & light == lamp) U any(i in 1..2: X n == i)")
	for _, part := range errorCases(f) {
		f.Add(part)
	}
	f.Fuzz(checkAnyText)
}

// The fuzzer changes bytes. This changes words, which more often leaves a text that opens.
func TestTextsWithWordsChanged(t *testing.T) {
	const goals = "define d = a + n\ndefine c = a ? light : lamp\nfor i in 0..1 {\n uncontrollable go\n goal F[0:{N}] ( d > i & c == lamp ) U any( j in 1..2 : X n == j )\n}\n"
	word := regexp.MustCompile(`\w+|\s+|->|\.\.|:=|==|.`)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 400 {
		words := word.FindAllString([]string{everything, base + goals}[i%2], -1)
		for range 1 + random.IntN(2) {
			words[random.IntN(len(words))] = words[random.IntN(len(words))]
		}
		text := strings.Join(words, "")
		checkAnyText(t, text)
		if t.Failed() {
			t.Fatal(text)
		}
	}
}

func checkAnyText(t *testing.T, text string) {
	s, errs := parse(text)
	for _, e := range errs {
		if e.Line < 1 || e.Column < 1 || e.Line > len(source.Lines(text)) {
			t.Errorf("%+v has no place in the text", e)
		}
	}
	if len(errs) > 0 {
		return
	}
	if expanded := Expanded(text); mustParse(t, expanded).String() != s.String() {
		t.Errorf("writing it out changed the scenario:\n%s", expanded)
	}
	again := mustParse(t, s.String())
	if again.Title != s.Title || len(again.Goals) != len(s.Goals) || len(again.Events()) != len(s.Events()) {
		t.Errorf("printing changed the scenario:\n%s", s)
	}
}
