package source

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// longestCompared keeps the quadratic distance off names that nobody typed.
const longestCompared = 200

// Suggest returns "; did you mean NAME?" for the name nearest to word, or ""
// when none is near enough to be a slip.
func Suggest(word string, names []string) string {
	length := utf8.RuneCountInString(word)
	if length > longestCompared {
		return ""
	}
	lower := strings.ToLower(word)
	best, least := "", max(2, length/2)+1
	for _, name := range names {
		if gap := utf8.RuneCountInString(name) - length; gap >= least || -gap >= least {
			continue
		}
		if d := levenshtein.ComputeDistance(lower, strings.ToLower(name)); d < least && (d < length || length == 1) {
			best, least = name, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}
