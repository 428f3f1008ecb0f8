package source

import (
	"iter"
	"strings"
	"unicode"

	"github.com/leash-des/leash/internal/normal"
)

// IsInvisible reports whether r takes no room, like a zero-width space or a
// soft hyphen. Text pasted from slides holds them, and they mean nothing.
func IsInvisible(r rune) bool {
	return r >= 0x80 && unicode.Is(unicode.Cf, r)
}

// IsSpace reports whether r is passed over between words.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || IsInvisible(r)
}

// Normal returns the form in which names are compared: NFC, with nothing
// invisible, and with every kind of space as the plain one.
func Normal(name string) string {
	if isPrintableASCII(name) {
		return name
	}
	return normal.Composed(strings.Map(func(r rune) rune {
		switch {
		case IsInvisible(r):
			return -1
		case unicode.IsSpace(r):
			return ' '
		}
		return r
	}, name))
}

func isPrintableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n", "\u0085", "\n")

// Newlines turns every kind of line end into "\n".
func Newlines(text string) string {
	// Each of the others opens with one of these bytes, and looking for a byte is fast.
	if !strings.Contains(text, "\r") && !strings.Contains(text, "\xc2") && !strings.Contains(text, "\xe2") {
		return text
	}
	return lineEnds.Replace(text)
}

// EachLine yields each line with its number, without holding them all.
func EachLine(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.SplitSeq(Newlines(text), "\n") {
			if number++; !yield(number, line) {
				return
			}
		}
	}
}

// Lines splits text at every kind of line end.
func Lines(text string) []string {
	return strings.Split(Newlines(text), "\n")
}

// IsDash reports whether r is the hyphen, or a dash or minus sign that a word
// processor put in its place.
func IsDash(r rune) bool {
	return r == '-' || r == '−' || r >= '‐' && r <= '―'
}
