package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
)

type tokenKind uint8

const (
	endOfLine tokenKind = iota
	bareName
	quotedName
	unclosedName
	symbol
)

// A token is a name or a symbol. A symbol's text is its plain spelling: "->" for every arrow.
type token struct {
	kind       tokenKind
	text       string
	start, end int
}

func (t token) isName() bool { return t.kind == bareName || t.kind == quotedName }

func (t token) is(text string) bool { return t.kind == symbol && t.text == text }

// keyword returns the token as a keyword would be spelled, if it could be one.
func (t token) keyword() string {
	if t.kind != bareName {
		return ""
	}
	return strings.ToLower(t.text)
}

// String describes the token for an error message.
func (t token) String() string {
	switch t.kind {
	case endOfLine:
		return "the end of the line"
	case unclosedName:
		return "a quote that is never closed"
	case bareName, quotedName:
		return source.Name(t.text)
	}
	return fmt.Sprintf("%q", t.text)
}

// tokensOf returns the tokens of one line.
func tokensOf(line string) []token {
	tokens, _ := lex(nil, []rune(line), 0, line)
	return tokens
}

// lex appends the tokens of line from a position on. It returns where the
// comment starts, after its # or //, or else the length of the line.
//
// If text is the same line as a string of ASCII, names are cut from it, and cost no memory.
func lex(tokens []token, line []rune, position int, text string) ([]token, int) {
	ascii := len(text) == len(line)
	for position < len(line) {
		r := line[position]
		t := token{start: position}
		switch {
		case ascii && isASCIIName(r):
			t.kind = bareName
			t.end = position + 1
			for t.end < len(line) && isASCIIName(line[t.end]) {
				t.end++
			}
			t.text = text[position:t.end]
		case r == ' ' || source.IsSpace(r):
			position++
			continue
		case r == '#':
			return tokens, position + 1
		case r == '/' && position+1 < len(line) && line[position+1] == '/':
			return tokens, position + 2
		case source.IsQuote(r):
			var closed bool
			t.text, t.end, closed = source.Unquote(line, position)
			t.kind = unclosedName
			if closed {
				t.kind = quotedName
			}
		case source.IsNameRune(r):
			t.kind = bareName
			t.text, t.end = lexName(line, position)
		default:
			text, length := lexSymbol(line[position:])
			t = token{symbol, text, position, position + length}
		}
		tokens = append(tokens, t)
		position = t.end
	}
	return tokens, position
}

func isASCIIName(r rune) bool {
	return 'a' <= r && r <= 'z' || '0' <= r && r <= '9' || 'A' <= r && r <= 'Z' || r == '_'
}

func lexName(line []rune, start int) (name string, end int) {
	end = start
	for end < len(line) && (source.IsNameRune(line[end]) || source.IsInvisible(line[end])) {
		end++
	}
	return source.Normal(string(line[start:end])), end
}

// arrowheads are arrows by themselves. Word writes its arrows in a private font, as U+F0E0 and U+F0E8.
const arrowheads = "→⟶➔➙➛➜➝➞➡⇨⇾↦⟼⭢⮕🠂🠆🡒🡢🡪￫\uf0e0\uf0e8\uf0ae\uf0de"

// longestShaft bounds the dashes of an arrow, so that a line of dashes is read in linear time.
const longestShaft = 8

// pairs holds the symbols of two characters that formulas do not have.
var pairs = []string{":=", "!=", "+=", "-=", "..", "<>"}

// synonyms holds the plain spellings of typeset symbols.
var synonyms = map[rune]string{'≠': "!=", '≤': "<=", '≥': ">=", '⩽': "<=", '⩾': ">=", '≔': ":=", '…': "..", '×': "*", '·': "*", '÷': "/", '、': ",", '∶': ":"}

// lexSymbol returns the plain spelling and the length of the symbol that opens text.
func lexSymbol(text []rune) (string, int) {
	// Long guards are mostly these, which need no search among the spellings.
	if len(text) > 1 && text[1] == ' ' && (text[0] == '&' || text[0] == '|') {
		return string(text[0]), 1
	}
	// The two symbols of a transition come first, for speed.
	if length := arrowLength(text); length > 0 {
		return "->", length
	}
	if text[0] == ':' && len(text) > 1 && text[1] == ' ' {
		return ":", 1
	}
	first := plain(text[0])
	two := ""
	if len(text) > 1 && text[1] != ' ' {
		two = string([]rune{first, plain(text[1])})
	}
	for _, pair := range pairs {
		if two == pair {
			return pair, 2
		}
	}
	if !strings.ContainsRune(":,{}[]()+*", first) {
		if spelling, length := ltl.Connective(text); length > 0 {
			return spelling, length
		}
	}
	if two == "==" || two == "<=" || two == ">=" {
		return two, 2
	}
	if spelling, ok := synonyms[first]; ok {
		return spelling, 1
	}
	return string(first), 1
}

// arrowLength returns the length of the arrow that opens text, or 0.
func arrowLength(text []rune) int {
	shaft := 0
	for shaft < len(text) && shaft < longestShaft && (plain(text[shaft]) == '-' || source.IsInvisible(text[shaft])) {
		shaft++
	}
	if shaft == len(text) {
		return 0
	}
	head := plain(text[shaft])
	if (head != '>' || shaft == 0) && (head < utf8.RuneSelf || !strings.ContainsRune(arrowheads, head)) {
		return 0
	}
	// A selector after an arrow only makes it look like an emoji.
	if shaft+1 < len(text) && (text[shaft+1] == '\ufe0e' || text[shaft+1] == '\ufe0f') {
		return shaft + 2
	}
	return shaft + 1
}

// plain gives the ASCII for a dash, and for the full-width punctuation of East Asian keyboards.
func plain(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case source.IsDash(r):
		return '-'
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	}
	return r
}

// readTitle returns the rest of a title line as prose, in which quotes need not
// pair up and only a # between spaces opens a comment, so that "Cell #2" is whole.
func readTitle(rest string) (title, comment string) {
	line := []rune(strings.TrimLeftFunc(rest, source.IsSpace))
	if len(line) > 0 && source.IsQuote(line[0]) {
		name, end, closed := source.Unquote(line, 0)
		after := strings.TrimLeftFunc(string(line[end:]), source.IsSpace)
		if closed && (after == "" || after[0] == '#') {
			return name, strings.TrimSpace(strings.TrimPrefix(after, "#"))
		}
	}
	title, comment, _ = strings.Cut(source.Normal(rest)+" ", " # ")
	return strings.TrimSpace(title), strings.TrimSpace(comment)
}
