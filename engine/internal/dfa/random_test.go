package dfa

import (
	"flag"
	"fmt"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/leash-des/leash/engine/internal/lasso"
	"github.com/leash-des/leash/engine/internal/ltl"
)

// TestMain fixes the seed. A flag on the command line still overrides it.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "2020", "rapid.checks": "400", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// A polarity says which unbounded operators keep a formula co-safe.
type polarity int

const (
	negative polarity = iota - 1
	both
	positive
)

func randomFormula(t *rapid.T, depth int, p polarity) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"a", "b", "c", "d", "!a", "!b", "!c", "a", "b", "true", "false"}).Draw(t, "leaf")
	}
	sub := func(p polarity) string {
		return "(" + randomFormula(t, max(depth-1-rapid.IntRange(0, 3).Draw(t, "shorter")/2, 0), p) + ")"
	}
	var shapes []string
	switch p {
	case positive:
		shapes = []string{"U", "F", "M", "U", "F[n:]", "U[n:]"}
	case negative:
		shapes = []string{"R", "G", "W", "G[n:]"}
	}
	shapes = append(shapes, "&", "|", "X", "!", "&", "|", "->", "<->", "xor", "F[n:m]", "G[n:m]", "X[n]", "list", "U[n:m]", "U[n:m]")
	small := func() int { return rapid.IntRange(0, 2).Draw(t, "bound") }
	switch shape := rapid.SampledFrom(shapes).Draw(t, "shape"); shape {
	case "X", "F", "G":
		return shape + sub(p)
	case "!":
		return shape + sub(-p)
	case "->":
		return sub(-p) + shape + sub(p)
	case "<->", "xor":
		return sub(both) + shape + sub(both)
	case "list":
		return sub(p) + " & " + sub(p) + " & " + sub(p)
	case "X[n]":
		return fmt.Sprintf("X[%d]%s", small(), sub(p))
	case "F[n:]", "G[n:]":
		return fmt.Sprintf("%c[%d:]%s", shape[0], small(), sub(p))
	case "U[n:]":
		return fmt.Sprintf("%s U[%d:] %s", sub(p), small(), sub(p))
	case "U[n:m]":
		from := small()
		return fmt.Sprintf("%s U[%d:%d] %s", sub(p), from, from+small(), sub(p))
	case "F[n:m]", "G[n:m]":
		from := small()
		return fmt.Sprintf("%c[%d:%d]%s", shape[0], from, from+small(), sub(p))
	default:
		return sub(p) + shape + sub(p)
	}
}

func randomGoal(t *rapid.T) string {
	return randomFormula(t, 5-rapid.IntRange(1, 4).Draw(t, "shallower"), positive)
}

func isAccepted(d *DFA, w lasso.Word, letters []uint64) bool {
	q := int32(0)
	for step, i := 0, 0; step < d.Size()*w.Length && q != d.Accepting; step, i = step+1, w.After(i) {
		q = d.Step(q, letters[i:i+1])
	}
	return q == d.Accepting
}

func (d *DFA) holds(letter uint64) func(ltl.Atom) bool {
	return func(a ltl.Atom) bool { return letter>>d.index[a]&1 == 1 }
}
