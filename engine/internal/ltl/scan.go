package ltl

import (
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/normal"
)

// spellings holds the operators and constants that are not words. Where one
// spelling starts another, the longer comes first.
var spellings = []struct {
	op    Op
	texts []string
}{
	{OpAnd, []string{"&&", "&", `/\`, "∧", "∩", "⋀", "*"}},
	{OpOr, []string{"||", "|", `\/`, "∨", "∪", "⋁", "+"}},
	{OpNot, []string{"!", "~", "¬", "∼", "￢"}},
	{OpImplies, []string{"->", "-->", "=>", "==>", "→", "⟶", "⇒", "⟹", "-→", "=⇒"}},
	{OpIff, []string{"<->", "<-->", "<=>", "<==>", "↔", "⟷", "⇔", "⟺", "←→", "⇐⇒"}},
	{OpXor, []string{"^", "⊕", "⊻"}},
	{OpNext, []string{"()", "○", "◯", "◦", "⃝", "Ⓧ"}},
	{OpEventually, []string{"<>", "◇", "⋄", "◊", "♢", "♦"}},
	{OpAlways, []string{"[]", "[ ]", "□", "◻", "⬜", "☐"}},
	{OpTrue, []string{"⊤"}},
	{OpFalse, []string{"⊥"}},
}

// keyword returns the operator or constant that a word spells.
func keyword(word string) (Op, bool) {
	if op, ok := letters[word]; ok {
		return op, true
	}
	op, ok := words[strings.ToLower(word)]
	return op, ok
}

var letters = map[string]Op{
	"X": OpNext, "F": OpEventually, "G": OpAlways,
	"U": OpUntil, "M": OpStrongRelease, "R": OpRelease, "V": OpRelease, "W": OpWeakUntil,
}

var words = map[string]Op{
	"true": OpTrue, "1": OpTrue, "false": OpFalse, "0": OpFalse,
	"not": OpNot, "and": OpAnd, "or": OpOr, "xor": OpXor,
}

// A scanner walks the text of a formula.
type scanner struct {
	text    []rune  // without its invisible characters
	columns []int32 // of each character, counted from the start of the text
	origin  source.Span
	next    int
	// place, if it is set, gives the places of columns, and origin does not.
	place     func(start, end int) source.Span
	extension Extension
}

func newScanner(text string, origin source.Span) scanner {
	s := scanner{text: make([]rune, 0, len(text)), columns: make([]int32, 0, len(text)+1), origin: origin}
	for column, r := range []rune(strings.TrimRightFunc(text, source.IsSpace)) {
		if !source.IsInvisible(r) {
			s.text, s.columns = append(s.text, r), append(s.columns, int32(column))
		}
	}
	end := int32(0)
	if n := len(s.columns); n > 0 {
		end = s.columns[n-1] + 1
	}
	s.columns = append(s.columns, end)
	return s
}

// dropSemicolons takes off the end of a statement, as other tools write it.
func (s *scanner) dropSemicolons() {
	end := len(s.text)
	for end > 0 && (plain(s.text[end-1]) == ';' || source.IsSpace(s.text[end-1])) {
		end--
	}
	s.text = s.text[:end]
}

// span is the place of text[start:end].
func (s *scanner) span(start, end int) source.Span {
	if s.place != nil {
		return s.place(int(s.columns[start]), int(s.columns[max(start, end-1)])+1)
	}
	at := s.origin
	at.End = at.Column + int(s.columns[max(start, end-1)]) + 1
	at.Column += int(s.columns[start])
	return at
}

// peek returns the plain form of the character so far ahead, or -1 past the end.
func (s *scanner) peek(ahead int) rune {
	if s.next+ahead >= len(s.text) {
		return -1
	}
	return plain(s.text[s.next+ahead])
}

// plain undoes typesetting: it gives the ASCII for a dash, a mathematical
// letter such as 𝐹, or a full-width form.
func plain(r rune) rune {
	switch {
	case r <= unicode.MaxASCII:
		return r
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	case '！' <= r && r <= '～' && r != '＂':
		return r - '！' + '!'
	case '𝐀' <= r && r <= '𝚣', strings.ContainsRune("ℎℱℳℛ", r):
		if ascii := normal.Plain(string(r)); len(ascii) == 1 {
			return rune(ascii[0])
		}
	}
	return r
}

// skipSpace also passes the selectors that make a symbol look like an emoji.
func (s *scanner) skipSpace() {
	for r := s.peek(0); source.IsSpace(r) || r == '\ufe0e' || r == '\ufe0f'; r = s.peek(0) {
		s.next++
	}
}

// accept passes the first of the texts that comes next.
func (s *scanner) accept(texts ...string) bool {
next:
	for _, text := range texts {
		length := 0
		for _, r := range text {
			if s.peek(length) != r {
				continue next
			}
			length++
		}
		s.next += length
		return true
	}
	return false
}

// symbol passes an operator or a constant that is not a word.
func (s *scanner) symbol() (Op, bool) {
	for _, spelling := range spellings {
		if s.accept(spelling.texts...) {
			return spelling.op, true
		}
	}
	return 0, false
}

// bareName passes a name with no quotes, and returns it as typed.
func (s *scanner) bareName() string {
	start := s.next
	for source.IsNameRune(s.peek(0)) {
		s.next++
	}
	return string(s.text[start:s.next])
}

func startsName(r rune) bool {
	return source.IsNameRune(r) && !unicode.IsMark(r) || source.IsQuote(r)
}

// longestShown keeps a message readable when a word runs on.
const longestShown = 60

// typed returns text[start:end] for a message.
func (s *scanner) typed(start, end int) string {
	if end-start > longestShown {
		return string(s.text[start:start+longestShown]) + "..."
	}
	return string(s.text[start:end])
}

// found passes whatever stands at start, and describes it for a message.
func (s *scanner) found(start int) (string, source.Span) {
	s.next = start
	if start == len(s.text) {
		return "the end of the formula", s.span(start, start)
	}
	if source.IsQuote(s.peek(0)) {
		_, s.next, _ = source.Unquote(s.text, start)
		return s.typed(start, s.next), s.span(start, s.next)
	}
	if _, ok := s.symbol(); !ok && s.bareName() == "" {
		s.next++
	}
	return `"` + s.typed(start, s.next) + `"`, s.span(start, s.next)
}
