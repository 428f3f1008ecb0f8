package format

import (
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/source"
)

// Clean undoes what editors, terminals, slides and PDF viewers do to another tool's file.
// It keeps tabs, and the number of lines.
func Clean(text string) string {
	if isClean(text) {
		return text
	}
	var clean strings.Builder
	clean.Grow(len(text))
	for rest := source.Newlines(withoutColours(text)); rest != ""; {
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

// withoutColours drops the codes such as ESC[1;31m, which would otherwise be read as part of a name.
func withoutColours(text string) string {
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "\x1b[")
		if !found {
			return plain.String() + text
		}
		plain.WriteString(before)
		code := strings.TrimLeft(after, "0123456789;")
		if strings.HasPrefix(code, "m") || strings.HasPrefix(code, "K") {
			text = code[1:]
			continue
		}
		plain.WriteString("\x1b[")
		text = after
	}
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
