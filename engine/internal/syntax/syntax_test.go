package syntax

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/source"
)

// tidy holds every kind of statement, as the printer lays it out.
const tidy = `# A description.
title Café #2
const N = 3  # machines
var parts : 0..N * 2 = 1
var open : bool
var light : red "not red" = red
uncontrollable finish{1..N} "drop cup"
unobservable "a-"{N}_{N + 1}

map Floor {
  "H.#"
  zone H : home
}
for i in 1..N - 1 if i != 2 {
  plant M{i} {
    initial idle busy
    states far
    events never
    marked idle
    forbidden far
    label busy far : working
    idle -> busy far : start{i} [parts < N & !(light == red)] / parts := parts + 1, open := true
    at idle : -3 4
  }
}
spec Robot in Floor {
  move up left : go [Robot.x > 0]
  on take / parts := open ? min(parts, 2) : -parts % 2
}
define ok = working & !M1.far
forbidden sum(i in 1..N: M{i}.busy) > 2
marked (open -> "1") <-> any(j in 1..2 if j > 1: M{j}.{j})
goal F ok
permissiveness deadline {N}
`

// copied returns statements that have forgotten how they were typed.
func copied(statements []*Statement) []*Statement {
	var copies []*Statement
	for _, s := range statements {
		c := s.Copy()
		c.Body = copied(s.Body)
		copies = append(copies, c)
	}
	return copies
}

func TestEveryStatementPrintsFromItsFields(t *testing.T) {
	f := Parse("", tidy)
	if got := Print(copied(f.Statements)); len(f.Errors) > 0 || got != tidy {
		t.Errorf("got %v and\n%s", f.Errors, got)
	}
}

func checkTree(t *testing.T, text string) {
	t.Helper()
	f := Parse("", text)
	if got := f.String(); got != text {
		t.Fatalf("%q prints as %q", text, got)
	}
	for _, e := range f.Errors {
		if e.Line < 1 || e.Column < 1 || e.End <= e.Column || e.Line > len(source.Lines(text)) {
			t.Fatalf("%+v has no place in %q", e, text)
		}
	}
	for s := range Walk(f.Statements) {
		if !strings.HasPrefix(text[s.offset:], s.typed) {
			t.Fatalf("%q is not at %d in %q", s.typed, s.offset, text)
		}
	}
	if len(f.Errors) > 0 {
		return
	}
	once := Print(copied(f.Statements))
	again := Parse("", once)
	if len(again.Errors) > 0 {
		t.Fatalf("%q is tidied to %q: %v", text, once, again.Errors)
	}
}

func TestPrintingGivesBackAnyText(t *testing.T) {
	pieces := []string{"\n", "\r\n", "\r", "\u2028", "{", "}", "\n}\n", "(", ")", "[", `"`, "#", "//", ";", ",", " ", "&\n", "\xff", "->", "for", "\nplant P {\n"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		text := tidy
		for range 1 + random.IntN(4) {
			start := random.IntN(len(text) + 1)
			end := min(start+random.IntN(12), len(text))
			text = text[:start] + pieces[random.IntN(len(pieces))] + text[end:]
		}
		checkTree(t, text)
	}
	checkTree(t, strings.Repeat("for i in 1..2 {\n", 100))
	checkTree(t, strings.Repeat("what\n", 100))
	checkTree(t, "forbidden "+strings.Repeat("(", 5000))
}

func TestColourCodesAreOneError(t *testing.T) {
	errs := Parse("", strings.Repeat("\x1b[32mplant P {\x1b[0m\n", 3)).Errors
	if len(errs) != 1 || !strings.Contains(errs[0].Message, "colour codes") {
		t.Errorf("got %v", errs)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(tidy)
	f.Add("plant P\n{\n a --go--> b;\n}\ngoal F a & // why\n  F b")
	f.Fuzz(checkTree)
}

func TestPrecedence(t *testing.T) {
	var bracket func(e *Expr) *Expr
	bracket = func(e *Expr) *Expr {
		for i, arg := range e.Args {
			if len(arg.Args) > 0 {
				e.Args[i] = Apply(OpGroup, bracket(arg))
			}
		}
		return e
	}
	for text, want := range map[string]string{
		"!n == 1":                 "!(n == 1)",
		"a ? b : c ? d : e":       "a ? b : (c ? d : e)",
		"a => b ⇔ c or d":         "a -> (b <-> (c | d))",
		"a ∨ b ^ c AND not d":     "a | (b xor (c & (!d)))",
		"a - b - c * -d % 2 ≥ 1":  "((a - b) - ((c * (-d)) % 2)) >= 1",
		"a = 1 && b<-1 || ⊤":      "((a == 1) & (b < (-1))) | true",
		"min + not.x + true{1}.y": "min + not.x + true{1}.y",
	} {
		f := Parse("", "marked "+text)
		if len(f.Errors) > 0 {
			t.Fatalf("%s: %v", text, f.Errors)
		}
		if got := bracket(f.Statements[0].Value).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestBuiltTreePointsIntoTheOtherFile(t *testing.T) {
	there := source.Span{File: "x.wmod", Line: 70, Column: 3, End: 9}
	var b Builder
	b.Comment("Two\n\nlines")
	b.Gap()
	b.Gap()
	b.Open(Statement{Kind: For, Range: Loop("i", Number(-1), Ref("N"))})
	b.Open(Statement{Kind: Plant, Name: Plain("a\nb").Indexed(Ref("i"), "")})
	b.Add(Statement{Kind: Events})
	b.Add(Statement{Kind: On, At: there, Names: List("go"), Value: Apply(OpMultiply, Apply(OpAdd, Ref("or"), Number(1)), Ref("P", "s"))})
	b.Close()
	b.Close()
	f := b.File("x.wmod")
	const want = "# Two\n#\n# lines\n\nfor i in -1..N {\n  plant \"a b\"{i} {\n    on go [(\"or\" + 1) * P.s]\n  }\n}\n"
	if f.String() != want || len(f.Errors) > 0 || f.Description() != "Two\n\nlines" {
		t.Errorf("got %v and\n%s", f.Errors, f)
	}
	if got := f.All(On)[0].Value.Args[1].At; got != there {
		t.Errorf("the guard is at %v", got)
	}
}

func TestEditsLeaveTheRest(t *testing.T) {
	e := Edit("plant é { # one\r\n\ta -> b : x, y, z # two\r\n\tmarked a\r\n}\r\ngoal F a &\r\n  F b # three\r\ngoal c")
	plant := e.Tree.Statements[0]
	transition, around := e.Tree.Find(source.Span{Line: 2})
	goal, _ := e.Tree.Find(source.Span{Line: 6})
	e.ReplaceKeyword(plant, "spec")
	e.Replace(plant.Name.At, "Q")
	e.RemoveNames(transition.Names, func(n Name) bool { return n.Text != "y" })
	e.AddName(transition.States[0], Plain("c d"))
	e.InsertBefore(transition, "initial a")
	e.Delete(plant.Body[1])
	e.Append(around[0], "at a : 1 2")
	e.InsertAfter(plant, "const N = 1")
	e.ReplaceRest(goal, goal.Text.At, "true")
	e.CommentOut(e.Tree.Statements[2])
	e.Append(nil, "goal d")
	const want = "spec Q { # one\r\n\tinitial a\r\n\ta -> b \"c d\" : y # two\r\n\tat a : 1 2\r\n}\r\nconst N = 1\r\ngoal true # three\r\n# goal c\r\ngoal d\r\n"
	if got := e.String(); got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
