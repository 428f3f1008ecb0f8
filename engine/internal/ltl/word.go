package ltl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
)

// UnknownProposition opens the error for a name that is not in the vocabulary.
const UnknownProposition = "unknown proposition"

// A Vocabulary says which propositions exist.
type Vocabulary interface {
	Has(Atom) bool
	// Names lists the propositions as they are typed, for suggestions.
	Names() []string
	// Hint returns "; " and advice for an atom that names something else, or "".
	Hint(Atom) string
}

// mostSuggestions bounds the search for near names in a text full of unknown ones.
const mostSuggestions = 50

// A word is a name, or Component.state, that may still hold leading operators.
type word struct {
	head   string // as typed, if it is bare
	quoted bool   // whether head was
	state  string
	dotted bool
}

func (w word) atom() Atom {
	if w.dotted {
		return Atom{Component: source.Normal(w.head), Name: source.Normal(w.state)}
	}
	return Atom{Name: source.Normal(w.head)}
}

func (w word) isBare() bool { return !w.quoted && !w.dotted }

func (w word) after(operators int) word {
	w.head = w.head[operators:]
	return w
}

// isBar reports whether r is a line over a letter, which negates it.
func isBar(r rune) bool { return r == '\u0305' || r == '\u0304' }

// withoutBar returns the word under an overline. A macron is an accent, unless it is on a lone letter.
func (w word) withoutBar() (word, bool) {
	if w.quoted {
		return w, false
	}
	under := w
	under.head, under.state = strings.ReplaceAll(w.head, "\u0305", ""), strings.ReplaceAll(w.state, "\u0305", "")
	if !w.dotted && len(w.head) > 1 && w.head[1:] == "\u0304" {
		under.head = w.head[:1]
	}
	return under, under != w
}

// leadingOperators counts the F, G and X that open a word and that Spot reads as operators.
func leadingOperators(text string) int {
	rest := strings.TrimLeft(text, "FGX")
	count := len(text) - len(rest)
	if r, _ := utf8.DecodeRuneInString(rest); count > 0 && (unicode.IsDigit(r) || unicode.IsMark(r) || r == '.') {
		count--
	}
	return count
}

// isVariable reports whether a name is one letter and an index, like the p0 of Fp0, and so not the rest of a word.
func isVariable(name string) bool {
	first, size := utf8.DecodeRuneInString(name)
	return unicode.IsLetter(first) && !strings.ContainsFunc(name[size:], unicode.IsLetter)
}

// readWord passes the word that comes next.
func (p *parser) readWord() word {
	w := word{quoted: source.IsQuote(p.peek(0))}
	w.head = p.readName()
	var rest []string
	for p.peek(0) == '.' && startsName(p.peek(1)) && !p.failed {
		p.next++
		rest = append(rest, p.readName())
	}
	w.state, w.dotted = strings.Join(rest, "."), len(rest) > 0
	return w
}

func (p *parser) readName() string {
	if !source.IsQuote(p.peek(0)) {
		return p.bareName()
	}
	start := p.next
	name, end, closed := source.Unquote(p.text, start)
	p.next = end
	switch {
	case !closed:
		p.fail(p.span(start, end), "this quoted name is not closed; expected a closing quote")
	case name == "":
		p.fail(p.span(start, end), "expected a name between the quotes")
	}
	return name
}

// operandWord reads a word where an operand is due, and reports whether it held one.
func (p *parser) operandWord() bool {
	start := p.next
	w := p.readWord()
	if p.failed {
		return false
	}
	if w.isBare() {
		bare := strings.Map(plain, w.head)
		if p.refuseForeign(bare, start) || p.operatorWord(bare, start) {
			return false
		}
	}
	// A name that was declared in such letters stays as it is.
	if !w.quoted && (p.known == nil || !p.known.Has(w.atom())) {
		w.head = strings.Map(plain, w.head)
	}
	operators := 0
	if !w.quoted {
		operators = leadingOperators(w.head)
		if w.dotted {
			operators = min(operators, len(w.head)-1)
		}
	}
	// The fewest operators that leave something with a meaning. Each try reads the whole word.
	for count := 0; count <= min(operators, MaxNesting); count++ {
		if 0 < count && count < operators && len(w.head)+len(w.state) > 2*MaxNesting {
			continue
		}
		rest := w.after(count)
		op, reserved := keyword(rest.head)
		reserved = reserved && rest.isBare()
		_, letter := letters[rest.head]
		atom, negated, known := p.lookUp(rest, count == operators && !reserved)
		known = known && (!reserved || !letter)
		if !known && !reserved {
			continue
		}
		for i := range count {
			f := p.pushPrefix(letters[w.head[i:i+1]], start+i, start+i+1)
			if known && p.known == nil {
				f.word = w.head[i:]
			}
		}
		if known && p.known == nil && count > 0 && !isVariable(rest.head) {
			p.warn(p.span(start, p.next), splitAdvice(w.head))
		}
		if !known {
			return p.operandSymbol(op, start+count)
		}
		p.pushAtom(atom, negated, start+count)
		return true
	}
	if operators > MaxNesting {
		p.tooDeep(start)
		return false
	}
	p.unknown(w, operators, start)
	p.pushAtom(w.atom(), false, start)
	return true
}

// lookUp finds the proposition that a word names. With no vocabulary, every free word names one.
func (p *parser) lookUp(w word, free bool) (atom Atom, negated, ok bool) {
	under, barred := w.withoutBar()
	switch {
	case p.known == nil:
		return under.atom(), barred, free
	case p.known.Has(w.atom()):
		return w.atom(), false, true
	}
	return under.atom(), true, barred && p.known.Has(under.atom())
}

func (p *parser) unknown(w word, operators, start int) {
	if p.reported[w] || p.extension != nil && p.extension.Unknown(w.atom(), p.span(start, p.next)) {
		return
	}
	if p.reported == nil {
		p.reported, p.names = map[word]bool{}, p.known.Names()
	}
	p.reported[w] = true
	if w.isBare() && english[strings.ToLower(w.head)].isInfix() && p.atOperand() {
		p.missingOperand(start)
		return
	}
	hint := ""
	if len(p.reported) <= mostSuggestions {
		if hint = p.known.Hint(w.atom()); hint == "" {
			hint = source.Suggest(w.atom().String(), p.names)
		}
		if hint == "" && operators > 0 {
			hint = source.Suggest(w.after(operators).atom().String(), p.names)
		}
		if hint == "" {
			hint = "; expected a label, a define, Component.state or marked"
		}
	}
	p.errors.Addf(p.span(start, p.next), UnknownProposition+" %s%s", p.typed(start, p.next), hint)
}
