package tikz

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/leash-des/leash/internal/normal"
)

// characterMacros set a character that pdflatex has no way to write. Its number is
// decimal, since some languages of babel take the quote that starts a hexadecimal one.
const characterMacros = `% XeLaTeX and LuaLaTeX set a character if the font has it. Otherwise it is spelt out, or shown as its code.
\providecommand\leashchar[2]{\ifnum\ifdefined\Umathchar\iffontchar\font#1 1\else0\fi\else0\fi=1 \char#1 \else#2\fi}%
\providecommand\leashcode[2]{{\tiny\fboxsep=.4pt\,\fbox{\vbox{\baselineskip=4pt\lineskip=.5pt\hbox{#1}\hbox{#2}}}}}%
`

// commands holds the characters that LaTeX has a command for, with no package.
var commands = func() map[rune]string {
	table := map[rune]string{
		'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`, '"': `\texttt{\char34}`,
		// After a line break these would be read as its arguments.
		'[': "{[}", ']': "{]}", '*': "{*}",
	}
	const text = `\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar …dots –textendash —textemdash ¡textexclamdown ¿textquestiondown
		‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi`
	for _, entry := range strings.Fields(text) {
		letters := []rune(entry)
		table[letters[0]] = `\` + string(letters[1:]) + "{}"
	}
	const math = `αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau
		υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
		·cdot ×times ±pm ¬neg ∧wedge ∨vee →rightarrow ←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ≤leq ≥geq ≠neq ∞infty ∅emptyset ∈in ◇diamond ⊤top ⊥bot`
	for _, entry := range strings.Fields(math) {
		letters := []rune(entry)
		table[letters[0]] = `$\` + string(letters[1:]) + "$"
	}
	// These Greek letters look like Latin ones.
	for i, letter := range []rune("ΑΒΕΖΗΙΚΜΝΟΡΤΧο") {
		table[letter] = "ABEZHIKMNOPTXo"[i : i+1]
	}
	return table
}()

// accents holds the command for each combining mark that LaTeX's default fonts have.
var accents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x327: "c",
}

// cyrillic spells the letters from а to я in Latin ones.
var cyrillic = strings.Fields("a b v g d e zh z i j k l m n o p r s t u f kh ts ch sh shch '' y ' e ju ja")

// Text escapes a text, so that LaTeX sets it as it is. It cannot make pdflatex fail.
func Text(text string) string {
	var b strings.Builder
	var last rune
	for _, r := range normal.Composed(text) {
		// Pairs such as -- and ?` would be joined into one sign.
		if strings.ContainsRune("-'`,", r) && strings.ContainsRune("-'`,!?", last) {
			b.WriteString("{}")
		}
		b.WriteString(character(r))
		last = r
	}
	return b.String()
}

func character(r rune) string {
	switch command, known := commands[r]; {
	case known:
		return command
	case unicode.IsSpace(r):
		return " "
	case r >= ' ' && r <= '~':
		return string(r)
	}
	if letter, ok := accented(r); ok {
		return letter
	}

	code := fmt.Sprintf("%04X", r)
	spelt := fmt.Sprintf(`\leashcode{%s}{%s}`, code[:len(code)/2], code[len(code)/2:])
	if lower := unicode.ToLower(r); lower >= 'а' && lower <= 'я' {
		spelt = cyrillic[lower-'а']
		if lower != r {
			spelt = strings.ToUpper(spelt[:1]) + spelt[1:]
		}
	}
	return fmt.Sprintf(`\leashchar{%d}{%s}`, r, spelt)
}

// accented spells a Latin or Greek letter that has accents. Only a Latin one keeps them.
func accented(r rune) (spelt string, ok bool) {
	parts := []rune(normal.Decomposed(string(r)))
	base := parts[0]
	switch {
	case len(parts) == 1 || !unicode.In(base, unicode.Latin, unicode.Greek):
		return "", false
	case base > unicode.MaxASCII || len(parts) > 2 || accents[parts[1]] == "":
		return fmt.Sprintf(`\leashchar{%d}{%s}`, r, character(base)), true
	}
	return `\` + accents[parts[1]] + "{" + string(base) + "}", true
}

// lines sets some texts one below the other, in a node that has an alignment.
func lines(texts []string) string {
	escaped := make([]string, len(texts))
	for i, text := range texts {
		escaped[i] = Text(text)
	}
	return strings.Join(escaped, `\\`)
}
