package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
)

// temptBudget bounds the steps of the goal automaton that the search for tempting letters takes.
const temptBudget = 1 << 20

// barredWay returns the shortest way to a state whose labels would advance the
// goal, were it not violated by then, up to where that way fails. The path is
// empty if there is no such way.
func (o *Opponent) barredWay() graph.Path {
	tempting := o.temptingLetters()
	may := func(x, event, _ int32) bool {
		if o.Rejecting(x) || o.Unsafe(x) {
			return true
		}
		reply := o.Reply(x)
		return reply < 0 || reply == event
	}
	path, found := o.ShortestPath(0, may, func(x int32) bool { return tempting[o.Letters.Of[o.Pairs[x].Plant]] && o.Rejecting(x) })
	if !found {
		return path
	}
	end := slices.IndexFunc(path.States, func(x int32) bool { return Failure(o.Product, x) != Undecided })
	path.States, path.Events = path.States[:end+1], path.Events[:end]
	return path
}

// temptingLetters marks the plant's letters that would take the goal automaton
// from a state that some play reaches to one that none does.
func (o *Opponent) temptingLetters() []bool {
	reached := make([]bool, o.Goal.Size())
	for _, pair := range o.Pairs {
		reached[pair.Goal] = true
	}
	tempting := make([]bool, o.Letters.Len())
	for q, spent := int32(len(reached)-1), 0; q >= 0 && spent < temptBudget; q-- {
		for letter := 0; reached[q] && letter < len(tempting); letter++ {
			next := o.Goal.Step(q, o.Letters.Bits(int32(letter)))
			tempting[letter] = tempting[letter] || !reached[next] && next != o.Goal.Rejecting
			spent++
		}
	}
	return tempting
}
