package source

import (
	"strings"
	"unicode"
)

// IsNameRune reports whether r may stand in a name without quotes.
func IsNameRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// Name spells a name for scenario text: bare where it can be, else quoted.
func Name(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !IsNameRune(r) }) {
		return Quote(name)
	}
	return name
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "“", `\“`, "”", `\”`, "„", `\„`)

// Quote puts a name in double quotes.
func Quote(name string) string {
	return `"` + escaper.Replace(name) + `"`
}

// IsQuote reports whether r opens a quoted name. Word processors curl quotes.
func IsQuote(r rune) bool {
	return r == '"' || r == '“' || r == '”' || r == '„'
}

// Unquote reads the quoted name that opens at line[start], and returns it with
// the index after its closing quote. A straight quote closes only on a straight
// one, so curly ones may stand inside. It reports false if the name is not closed.
func Unquote(line []rune, start int) (name string, end int, closed bool) {
	var b strings.Builder
	for i := start + 1; i < len(line); i++ {
		r := line[i]
		switch {
		case r == '\\' && i+1 < len(line) && (line[i+1] == '\\' || IsQuote(line[i+1])):
			i++
			b.WriteRune(line[i])
		case r == '"' || line[start] != '"' && IsQuote(r):
			return Normal(b.String()), i + 1, true
		default:
			b.WriteRune(r)
		}
	}
	return Normal(b.String()), len(line), false
}

// Names is Name for a list.
func Names(names []string) []string {
	typed := make([]string, len(names))
	for i, name := range names {
		typed[i] = Name(name)
	}
	return typed
}

// SetOf returns some names as a set.
func SetOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}
