package format

import (
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/source"
)

// Clean undoes what editors, slides and PDF viewers do to another tool's file.
// It keeps tabs, and the number of lines.
func Clean(text string) string {
	if isClean(text) {
		return text
	}
	var clean strings.Builder
	clean.Grow(len(text))
	for rest := source.Newlines(text); rest != ""; {
		end := strings.IndexAny(rest, "\t\n")
		if end < 0 {
			end = len(rest)
		}
		next := min(end+1, len(rest))
		clean.WriteString(cleanName(rest[:end]))
		clean.WriteString(rest[end:next])
		rest = rest[next:]
	}
	return clean.String()
}

func isClean(text string) bool {
	for _, c := range []byte(text) {
		if c > '~' || c < ' ' && c != '\t' && c != '\n' {
			return false
		}
	}
	return true
}

func cleanName(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r > '~' }) {
		return name
	}
	return source.Normal(strings.Map(func(r rune) rune {
		switch {
		case source.IsDash(r):
			return '-'
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, name))
}
