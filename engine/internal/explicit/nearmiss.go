package explicit

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
)

// Take the goal `!mud U done`, in a plant whose only way to done is through the
// mud. No play meets the goal, but "out of reach" explains little. The play that
// does explain it heads for done, and stops in the mud. To find it, look for the
// letters that the goal is still waiting for, and for a state that has one of
// them but comes too late.

// letterBudget bounds the steps of the goal automaton that the search for awaited letters takes.
const letterBudget = 1 << 20

func (d *distances) NearMiss(reply func(x int32) int32) graph.Path {
	awaited := d.awaitedLetters()
	tooLate := func(x int32) bool { return d.Rejecting(x) && awaited[d.Letters.Of[d.Pairs[x].Plant]] }
	// Until the play is lost, the plant moves as it would in any other.
	may := func(x, event, _ int32) bool {
		if d.Rejecting(x) || d.Unsafe(x) {
			return true
		}
		forced := reply(x)
		return forced < 0 || forced == event
	}
	path, found := d.ShortestPath(0, may, tooLate)
	if !found {
		return path
	}

	end := slices.IndexFunc(path.States, func(x int32) bool { return game.Failure(d.Product, x) != game.Undecided })
	path.States = path.States[:end+1]
	path.Events = path.Events[:end]
	return path
}

// awaitedLetters marks the plant's letters that would take the goal automaton
// from a state that some play reaches to one that none does.
func (p *Product) awaitedLetters() []bool {
	reached := make([]bool, p.Goal.Size())
	for _, pair := range p.Pairs {
		reached[pair.Goal] = true
	}

	awaited := make([]bool, p.Letters.Len())
	spent := 0
	// Later states of the automaton are nearer the goal, so they go first.
	for q := int32(len(reached) - 1); q >= 0 && spent < letterBudget; q-- {
		if !reached[q] {
			continue
		}
		for letter := range awaited {
			next := p.Goal.Step(q, p.Letters.Bits(int32(letter)))
			if !reached[next] && !p.Goal.Rejects(next) {
				awaited[letter] = true
			}
		}
		spent += len(awaited)
	}
	return awaited
}

// NearMiss follows the shortest way to what is owed as if there were no rules,
// and stops where it breaks one.
func (d *ongoingDistances) NearMiss(reply func(x int32) int32) graph.Path {
	o := d.game
	free, err := multiplyOngoing(d.meter, o.Plant, o.Monitor().WithoutRules(), o.Letters, o.at)
	if err != nil {
		return graph.Path{}
	}
	// ruled holds, for each state that the search has come to, where the same events lead with the rules.
	ruled := make([]int32, free.States())
	may := func(from, event, to int32) bool {
		x := ruled[from]
		if forced := reply(x); to == 0 || !o.isBad(x) && forced >= 0 && forced != event {
			return false
		}
		ruled[to] = o.Next(x, event)
		return true
	}
	path, found := free.ShortestPath(0, may, free.owesNothing)
	if !found {
		return path
	}

	for i, x := range path.States {
		path.States[i] = ruled[x]
	}
	end := slices.IndexFunc(path.States, o.isBad)
	path.States = path.States[:end+1]
	path.Events = path.Events[:end]
	return path
}
