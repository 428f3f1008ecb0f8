package session

import (
	"strings"
	"unicode"
)

const quotes = `"“”„`

// parseSequence splits a list of event names. Spaces, commas, semicolons,
// arrows and brackets separate, so a trace from a slide or the JSON list of
// `leash run` works; a name with any of those in it goes in double quotes.
func parseSequence(text string) []string {
	var events []string
	var name strings.Builder
	var quote rune // the one that opened this name, or 0
	end := func() {
		if name.Len() > 0 {
			events = append(events, name.String())
			name.Reset()
		}
	}
	runes := []rune(text)
	for i := 0; i < len(runes); i++ {
		r, next := runes[i], rune(0)
		if i+1 < len(runes) {
			next = runes[i+1]
		}
		switch {
		case quote != 0 && r == '\\' && (next == '"' || next == '\\'):
			name.WriteRune(next)
			i++
		case quote != 0 && (r == '"' || quote != '"' && strings.ContainsRune(quotes, r)):
			end()
			quote = 0
		case quote != 0:
			name.WriteRune(r)
		case strings.ContainsRune(quotes, r):
			end()
			quote = r
		case r == '-' && next == '>':
			end()
			i++
		case unicode.IsSpace(r) || strings.ContainsRune(",;→[]\u200b\ufeff", r):
			end()
		default:
			name.WriteRune(r)
		}
	}
	end()
	return events
}

// Sequence spells the run so far in the form that Replay reads.
func (s *Session) Sequence() string {
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	names := s.Document().Run
	for i, name := range names {
		if parts := parseSequence(name); len(parts) != 1 || parts[0] != name {
			names[i] = `"` + escaper.Replace(name) + `"`
		}
	}
	return strings.Join(names, " ")
}
