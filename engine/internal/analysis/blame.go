package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/rank"
	"github.com/leash-des/leash/engine/internal/scenario"
	"github.com/leash-des/leash/engine/internal/work"
)

// ViolatedGoal returns the index of the first goal that the path violates on
// its own, or -1 if only the goals together can no longer be met.
func ViolatedGoal(m work.Meter, s *scenario.Scenario, p *rank.Product, path graph.Path) (int, error) {
	m.Progress = nil
	for i, goal := range s.Goals {
		a, err := dfa.Build(m, goal.Formula)
		if err != nil {
			// One goal alone may pass a limit that all together do not. That
			// takes seconds, so the search ends at the first.
			return -1, m.Context.Err()
		}
		var q int32
		for _, x := range path.States {
			q = a.Step(q, letterFor(a, p, x))
		}
		if q == a.Rejecting {
			return i, nil
		}
	}
	return -1, nil
}

// letterFor spells the letter of x in the atoms of another automaton.
func letterFor(a *dfa.DFA, p *rank.Product, x int32) []uint64 {
	letter := make([]uint64, len(a.Atoms)/64+1)
	for bit, atom := range a.Atoms {
		if p.Letters.Holds(p.Letters.Of[p.Pairs[x].Plant], slices.Index(p.Letters.Atoms, atom)) {
			letter[bit/64] |= 1 << (bit % 64)
		}
	}
	return letter
}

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
