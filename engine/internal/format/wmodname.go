package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A name is a Supremica name with its instance's prefix, such as R[i].x, and
// the way to spell it in Leash: R{i}_x.
type name struct {
	// key is the name as Supremica writes it. Where loops are kept, its numbers
	// are left out, as in R[].x, so that it stands for the whole family.
	key    string
	pieces []piece
	// compound is set once the name has a prefix or an index.
	compound bool
}

// A piece of a name is text, or an index that is not a fixed number.
type piece struct {
	text  string
	index *syntax.Expr
}

func simpleName(text string) name { return name{key: text, pieces: []piece{{text: text}}} }

func (n name) with(key string, more ...piece) name {
	return name{key: n.key + key, pieces: slices.Concat(n.pieces, more), compound: true}
}

// dot returns the name of something in the instance n. The zero name is the top module.
func (n name) dot(inner string) name {
	if n.pieces == nil {
		return simpleName(inner)
	}
	return n.with("."+inner, piece{text: "_" + inner})
}

// numbered adds a numeric index. An underscore keeps a[1][11] apart from a[11][1].
func (n name) numbered(key string, index piece) name {
	last := n.pieces[len(n.pieces)-1]
	end, _ := utf8.DecodeLastRuneInString(last.text)
	if last.index != nil || unicode.IsDigit(end) {
		return n.with(key, piece{text: "_"}, index)
	}
	return n.with(key, index)
}

// natural spells the name. A simple one stays as it is, to match other files.
// A compound one is made bare, since braces do not work in quotes.
func (n name) natural() syntax.Name {
	if !n.compound {
		return syntax.Plain(n.pieces[0].text)
	}
	texts := []string{""}
	var indices []*syntax.Expr
	for _, p := range n.pieces {
		if p.index != nil {
			indices = append(indices, p.index)
			texts = append(texts, "")
		}
		texts[len(texts)-1] += bareName(p.text)
	}
	spelled := syntax.Plain(texts[0])
	for i, index := range indices {
		spelled = spelled.Indexed(index, texts[i+1])
	}
	return spelled
}

func bareName(text string) string {
	return strings.Map(func(r rune) rune {
		if source.IsNameRune(r) {
			return r
		}
		return '_'
	}, text)
}

// A namespace holds names that must stay apart once they are spelled.
type namespace struct {
	spelling map[string]string
	taken    map[string]bool
}

func newNamespace(reserved ...string) *namespace {
	space := &namespace{spelling: map[string]string{}, taken: map[string]bool{}}
	for _, word := range reserved {
		space.taken[word] = true
	}
	return space
}

// spell returns a name as the text has it. Where two names would be spelled
// alike, the later one gets a number, and no loop can stand for it.
func (t *translation) spell(space *namespace, n name) syntax.Name {
	if t.keepLoops {
		return n.natural()
	}
	text, known := space.spelling[n.key]
	if !known {
		natural := n.natural().Text
		text = natural
		for count := 2; space.taken[text] && t.spend(1); count++ {
			text = fmt.Sprintf("%s_%d", natural, count)
			t.irregular = true
		}
		space.spelling[n.key], space.taken[text] = text, true
	}
	return syntax.Plain(text)
}

// literal spells a named value. These belong to no instance.
func (t *translation) literal(word string) syntax.Name {
	n := simpleName(word)
	if strings.EqualFold(word, "true") || strings.EqualFold(word, "false") { // These are truth values in Leash.
		n = simpleName("is_" + word)
	}
	n.key = "{}" + word // No other name has braces.
	return t.spell(t.values, n)
}

// name returns what an identifier is called, within the given prefix.
func (t *translation) name(s *scope, prefix name, id *term) name {
	switch id.op {
	case termDot:
		return t.name(s, t.name(s, prefix, id.args[0]), id.args[1])
	case termName:
		n := prefix.dot(id.name)
		for _, index := range id.args {
			n = t.indexed(s, n, index)
		}
		t.spend(len(n.pieces) + len(n.key)/bytesPerStep)
		return n
	case termRefused:
		t.fail(s, id.at, "%s", id.name)
	default:
		t.fail(s, id.at, "expected a name here")
	}
	return simpleName("")
}

func (t *translation) indexed(s *scope, n name, index *term) name {
	v := t.eval(s, index)
	if v.kind == reference && t.entities[v.name.key] == nil && v.word != "" {
		return n.with("["+v.word+"]", piece{text: "_" + v.word})
	}
	v = t.number(s, index.at, v)
	key := "[]"
	if t.keepLoops && !v.isLiteral() {
		return n.numbered(key, piece{index: v.expr})
	}
	digits := strconv.FormatInt(t.fix(s, index.at, v), 10)
	if !t.keepLoops {
		key = "[" + digits + "]"
	}
	// Braces hold no negative number.
	t.irregular = t.irregular || v.number < 0
	return n.numbered(key, piece{text: strings.Replace(digits, "-", "m", 1)})
}
