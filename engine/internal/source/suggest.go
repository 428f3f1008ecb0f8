package source

import (
	"slices"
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
	best := ""
	least := allowedEdits(length) + 1
	for _, name := range names {
		if gap := utf8.RuneCountInString(name) - length; gap >= least || -gap >= least {
			continue
		}
		if d := edits(lower, strings.ToLower(name)); d < least {
			best, least = name, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// allowedEdits says how far a slip can take a word of this length. Any lone letter is one edit from any other.
func allowedEdits(length int) int {
	switch {
	case length <= 1:
		return 0
	case length <= 4:
		return 1
	}
	return max(2, length/3)
}

// edits is the Levenshtein distance, but for two neighbours that changed places, which are one slip.
func edits(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d != 2 {
		return d
	}
	letters := []rune(a)
	for i := 1; i < len(letters); i++ {
		slices.Reverse(letters[i-1 : i+1])
		if string(letters) == b {
			return 1
		}
		slices.Reverse(letters[i-1 : i+1])
	}
	return d
}
