// Package filename makes names for files that are safe on any system.
package filename

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// mostRunes keeps a name of four-byte letters, with its ending, under the usual 255 bytes.
const mostRunes = 50

// devices are the names that Windows keeps, with or without a number after them.
var devices = []string{"con", "prn", "aux", "nul", "com", "lpt"}

// Stem returns a name without its ending, as close to name as is safe: "Tank 2/b" gives "Tank_2_b".
func Stem(name string) string {
	stem := strings.Join(words(fmt.Sprintf("%.*s", mostRunes, name), "_-"), "_")
	stem = cmp.Or(strings.TrimLeft(stem, "-"), "model")
	if slices.Contains(devices, strings.TrimRight(strings.ToLower(stem), "0123456789")) {
		stem += "_"
	}
	return stem
}

// Slug is Stem in the style of a download: "Tank 2/b" gives "tank-2-b".
func Slug(title string) string {
	return Stem(cmp.Or(strings.Join(words(strings.ToLower(title), ""), "-"), "scenario"))
}

// words splits text at all but letters, their accents, digits and the characters of also.
func words(text, also string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) && !strings.ContainsRune(also, r)
	})
}
