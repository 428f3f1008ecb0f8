// Package plural words a count or a choice, for the command line and the page.
package plural

import (
	"math/big"
	"strconv"
	"strings"
)

// Of spells "1 state" or "2 states".
func Of(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// OfMany is Of for a count of any length.
func OfMany(n *big.Int, noun string) string {
	if n.IsInt64() {
		return Of(int(n.Int64()), noun)
	}
	return n.String() + " " + noun + "s"
}

// Either spells a choice among some words: "a, b or c".
func Either(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
