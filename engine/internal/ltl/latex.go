package ltl

import (
	"slices"
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/source"
)

// texSymbols holds what each LaTeX command typesets.
var texSymbols = table(map[string]string{
	"¬": "neg lnot sim", "∧": "wedge land &", "∨": "vee lor", "∩": "cap", "∪": "cup", "⊕": "oplus veebar",
	"→": "to rightarrow Rightarrow longrightarrow Longrightarrow implies",
	"↔": "leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow iff equiv",
	"○": "bigcirc circ ocircle Circle medcirc fullmoon varbigcirc LTLcircle LTLnext",
	"◇": "Diamond diamond lozenge diamondsuit Diamondshape LTLdiamond LTLeventually LTLfinally",
	"□": "Box square LTLsquare LTLalways LTLglobally",
	"⊖": "ominus", "■": "blacksquare boxminus", "⧫": "blacklozenge",
	" U ": "LTLuntil", "⊤": "top", "⊥": "bot perp", "∞": "infty", "…": "dots ldots", "_": "_",
	"≤": "le leq leqslant", "≥": "ge geq geqslant", "≠": "ne neq", "<": "lt", ">": "gt", "(": "{", ")": "}",
	" ": `, ; : ! \ ( ) [ ] quad qquad enspace thinspace displaystyle textstyle ` +
		"left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr " +
		"sf bf rm it tt cal",
	"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon varepsilon", "ζ": "zeta", "η": "eta",
	"θ": "theta vartheta", "ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi",
	"ρ": "rho", "σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "phi varphi", "χ": "chi", "ψ": "psi", "ω": "omega",
	"Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega",
})

// texFonts holds the commands that change only how their argument looks.
var texFonts = strings.Fields("mathsf mathbf mathrm mathit mathtt mathcal mathscr mathbb mathfrak boldsymbol bm " +
	"text textsf textbf textrm textit texttt textsc emph mbox operatorname mathop mathbin mathrel ensuremath")

// table turns lists of words, by what they mean, into the meaning of each word.
func table[T comparable](lists map[T]string) map[string]T {
	meanings := map[string]T{}
	for meaning, list := range lists {
		for word := range strings.FieldsSeq(list) {
			meanings[word] = meaning
		}
	}
	return meanings
}

// A typesetter rewrites LaTeX source as the characters that it would show, each
// with the column that it came from. So `\neg a \mathsf{U} b` becomes "¬ a U b",
// and the parser knows nothing of LaTeX.
type typesetter struct {
	*parser
	shown   []rune
	origins []int32
	// closers holds what each open group ends with: ")" or, if it only changed the font, nothing.
	closers []string
	// apart says that a group has just begun or ended, which also ends a word.
	apart bool
}

// typeset rewrites the text if it is LaTeX. Every mark of LaTeX is an error
// in any other formula, so no other formula is touched.
func (p *parser) typeset() {
	if !p.isLaTeX() {
		return
	}
	t := typesetter{parser: p}
	for p.next < len(p.text) && !p.failed {
		t.piece()
	}
	// A displayed formula ends with the punctuation of its sentence.
	end := len(t.shown)
	for end > 0 && strings.ContainsRune(" .,", t.shown[end-1]) {
		end--
	}
	after := p.columns[len(p.text)]
	p.text = t.shown[:end]
	p.columns = append(t.origins[:end], after)
	p.next = 0
}

func (s *scanner) isLaTeX() bool {
	defer func() { s.next = 0 }()
	dollars := 0
	for s.next < len(s.text) {
		switch {
		case source.IsQuote(s.peek(0)):
			_, s.next, _ = source.Unquote(s.text, s.next)
		case s.accept(`/\`, `\/`):
		case s.accept(`\`, "_{", "^{"):
			return true
		case s.accept("$"):
			dollars++
		default:
			s.next++
		}
	}
	// F[2:$] has a dollar of its own, but no formula starts with one.
	s.next = 0
	s.skipSpace()
	return dollars > 1 && s.peek(0) == '$'
}

func (t *typesetter) show(text string, start int) {
	for _, r := range text {
		if t.apart && r != '_' && source.IsNameRune(r) && len(t.shown) > 0 && source.IsNameRune(t.shown[len(t.shown)-1]) {
			t.shown = append(t.shown, ' ')
			t.origins = append(t.origins, t.columns[start])
		}
		t.apart = false
		t.shown = append(t.shown, r)
		t.origins = append(t.origins, t.columns[start])
	}
}

// keep shows the text from start to here as it stands.
func (t *typesetter) keep(start int) {
	for i := start; i < t.next; i++ {
		t.show(string(t.text[i]), i)
	}
}

func (t *typesetter) piece() {
	start := t.next
	switch {
	case source.IsQuote(t.peek(0)):
		_, t.next, _ = source.Unquote(t.text, start)
		t.keep(start)
	case t.accept(`/\`, `\/`):
		t.keep(start)
	case t.accept(`\`):
		t.command(start)
	case t.accept("$"):
		t.show(" ", start)
	case t.accept("~"):
		if (start == 0 || strings.ContainsRune(" ($", t.text[start-1])) && startsName(t.peek(0)) {
			t.warn(t.span(start, t.next), `in LaTeX, ~ is a space; for "not", write \neg`)
		}
		t.show(" ", start)
	case t.accept("_{", "^{"):
		t.script(start)
	case t.accept("{"):
		t.group(start)
	case t.accept("}"):
		t.close(start)
	case t.peek(0) == '[' && !t.atBounds() && t.peek(1) != ']':
		t.next++
		t.open("(", ")", start)
	case t.peek(0) == ']' && t.endsGroup():
		t.next++
		t.close(start)
	default:
		t.next++
		t.keep(start)
	}
}

// endsGroup reports whether a square bracket closes a group, and not bounds or [].
func (t *typesetter) endsGroup() bool {
	for _, r := range slices.Backward(t.shown) {
		if !unicode.IsDigit(r) && !strings.ContainsRune(" ,:.…∞≤<=", r) {
			return r != '['
		}
	}
	return false
}

func (t *typesetter) command(start int) {
	for r := t.peek(0); r <= unicode.MaxASCII && unicode.IsLetter(r); r = t.peek(0) {
		t.next++
	}
	if t.next == start+1 && t.next < len(t.text) {
		t.next++
	}
	name := string(t.text[start+1 : t.next])
	symbol, isSymbol := texSymbols[name]
	_, isKeyword := keyword(name)
	_, isEnglish := english[strings.ToLower(name)]
	switch {
	case isSymbol:
		t.show(symbol, start)
	case name == " ":
		t.show(name, start)
	case slices.Contains(texFonts, name):
		t.apart = true
		t.skipSpace()
		if t.accept("{") {
			t.open("", "", start)
		}
	case name == "overline" || name == "bar":
		t.show("¬", start)
	case isKeyword || isEnglish:
		// Authors define such commands as \U and \always for themselves.
		t.show(" "+name+" ", start)
	default:
		t.fail(t.span(start, t.next), `unknown LaTeX command \%s; write what it stands for`, name)
	}
}

// script reads the opening of a subscript or superscript. It holds bounds in F_{\le 5}, and more of a name in p_{1}.
func (t *typesetter) script(start int) {
	t.skipSpace()
	t.closers = append(t.closers, "")
	if !startsName(t.peek(0)) {
		t.show(" ", start)
		return
	}
	t.show(string(t.text[start]), start)
}

// group reads the opening of braces. They are brackets, unless they hold one word, as {\sf U} does.
func (t *typesetter) group(start int) {
	inside := t.next
	t.skipSpace()
	if t.accept(`\`) {
		t.bareName()
		t.skipSpace()
	}
	t.bareName()
	t.skipSpace()
	oneWord := t.peek(0) == '}'
	t.next = inside
	if oneWord {
		t.open("", "", start)
	} else {
		t.open("(", ")", start)
	}
}

func (t *typesetter) open(opener, closer string, start int) {
	t.show(opener, start)
	t.closers = append(t.closers, closer)
	t.apart = true
}

func (t *typesetter) close(start int) {
	last := len(t.closers) - 1
	if last < 0 {
		t.keep(start)
		return
	}
	t.show(t.closers[last], start)
	t.closers = t.closers[:last]
	t.apart = true
}
