// Package plural words a count, for the command line and the page.
package plural

import "strconv"

// Of spells "1 state" or "2 states".
func Of(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
