package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
)

// The functions here change names and guards inside a statement, which may go on over several lines.

// commentsIn returns the comments of some lines, each on a line of its own.
func commentsIn(text string) string {
	var b strings.Builder
	for _, content := range source.EachLine(text) {
		line := []rune(content)
		end := 0
		if tokens := tokensOf(content); len(tokens) > 0 {
			end = tokens[len(tokens)-1].end
		}
		if comment := strings.TrimFunc(string(line[end:]), source.IsSpace); comment != "" {
			b.WriteString(comment + "\n")
		}
	}
	return b.String()
}

// cut removes some bytes of the statement at a place. Comments among them go above it.
func (e *Editor) cut(at source.Span, start, end int) { e.swap(at, start, end, "") }

// swap is cut with text to put in. A space keeps that from running into a word beside it.
func (e *Editor) swap(at source.Span, start, end int, text string) {
	if comments := commentsIn(e.text[start:end]); comments != "" {
		s, _ := e.Tree.Find(at)
		e.InsertBefore(s, comments)
	}
	if runTogether(text, e.text[end:]) {
		text += " "
	}
	if runTogether(e.text[:start], text+e.text[end:min(end+utf8.UTFMax, len(e.text))]) {
		text = " " + text
	}
	e.splices = append(e.splices, splice{start, end, text})
}

func runTogether(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	return source.IsNameRune(last) && source.IsNameRune(first)
}

// Rename puts a name, as it must be typed, at a place in a statement.
func (e *Editor) Rename(s *Statement, at source.Span, spelled string) {
	// On a further line of the statement, a keyword could open a new one.
	word := strings.ToLower(spelled)
	if at.Line > s.At.Line && (IsKeyword(word) || kindOf(word, componentKinds) != Invalid || slices.Contains(scheduleWords, word) || word == "zone") {
		spelled = source.Quote(spelled)
	}
	e.swap(at, e.offset(at.Line, at.Column), e.offset(at.Line, at.End), spelled)
}

// A word is a token with its place in the text.
type word struct {
	token
	at source.Span
}

// words returns the tokens of a statement, less its body.
func (s *Statement) words() []word {
	var words []word
	for i, content := range source.Lines(s.typed) {
		for _, t := range tokensOf(content) {
			words = append(words, word{t, source.Span{File: s.At.File, Line: s.At.Line + i, Column: t.start + 1, End: t.end + 1}})
		}
	}
	return words
}

func precedes(a, b source.Span) bool {
	return a.Line < b.Line || a.Line == b.Line && a.Column < b.Column
}

// SetGuard gives a transition that has no error another guard or, given "", none.
func (e *Editor) SetGuard(s *Statement, guard string) {
	last := s.Names[len(s.Names)-1].At
	if target := s.States[len(s.States)-1].At; precedes(last, target) {
		last = target
	}
	afterNames := e.offset(last.Line, last.End)
	if s.Value == nil {
		if guard != "" {
			e.swap(s.At, afterNames, afterNames, " ["+guard+"]")
		}
		return
	}
	// An expression holds no square brackets.
	words := s.words()
	words = words[slices.IndexFunc(words, func(w word) bool { return w.is("[") && precedes(last, w.at) }):]
	open := words[0].at
	closer := words[slices.IndexFunc(words, func(w word) bool { return w.is("]") })].at
	if guard == "" {
		e.cut(s.At, afterNames, e.offset(closer.Line, closer.End))
	} else {
		e.swap(s.At, e.offset(open.Line, open.End), e.offset(closer.Line, closer.Column), guard)
	}
}

// SetPosition changes the numbers of an `at` line that has no error.
func (e *Editor) SetPosition(s *Statement, x, y int) {
	words := s.words()
	first := s.Range.Low.At
	last := words[len(words)-1].at
	e.swap(s.At, e.offset(first.Line, first.Column), e.offset(last.Line, last.End), strconv.Itoa(x)+" "+strconv.Itoa(y))
}

// Operands returns the names in a statement's formula, guard or updates, each as
// one part or as the parts of Component.state. It works on tokens, so it finds them
// on a line with an error too. A part that has braces is left empty.
func (s *Statement) Operands() (paths [][]Name) {
	words := s.words()
	start := 1
	switch s.Kind {
	case Goal, ForbiddenIf, MarkedIf, Invalid:
	case Define:
		start = 2
	case Transition, On, Move:
		start = slices.IndexFunc(words, func(w word) bool { return w.is("/") || w.is("[") && follows(w, s.States) })
	default:
		return nil
	}
	touches := func(i int) bool {
		return 0 < i && i < len(words) && words[i-1].at.Line == words[i].at.Line && words[i-1].end == words[i].start
	}
	for i := start; 0 <= i && i < len(words); i++ {
		if !words[i].isName() {
			continue
		}
		name := Name{Text: words[i].text, At: words[i].at, Quoted: words[i].kind == quotedName}
		if touches(i) && words[i-1].is("}") || touches(i+1) && words[i+1].is("{") {
			name.Text = ""
		}
		switch {
		case !touches(i) || !words[i-1].is("."):
			paths = append(paths, []Name{name})
		case touches(i-1) && words[i-2].isName() && len(paths) > 0:
			paths[len(paths)-1] = append(paths[len(paths)-1], name)
		default:
			paths = append(paths, []Name{{}, name})
		}
	}
	return paths
}

// follows reports whether a word comes after all of some names.
func follows(w word, names []Name) bool {
	return len(names) == 0 || precedes(names[len(names)-1].At, w.at)
}
