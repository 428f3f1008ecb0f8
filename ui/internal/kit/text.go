package kit

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Capital starts a message with a capital. It may begin with a name in any script.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if first == utf8.RuneError {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Sentence makes a sentence of a message, with a capital and one full stop.
func Sentence(text string) string { return Capital(strings.TrimSuffix(text, ".")) + "." }
