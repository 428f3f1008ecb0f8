package symbolic

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/work"
)

// A monitor is charted whole up to these bounds, which are what a picture can show and about a second.
const (
	mostCharted   = 500
	mostChartWork = 3_000_000
)

// Chart returns the whole of a monitor, with the numbers of Parts. It reports false if that is too large.
func (g *Game) Chart(m work.Meter) (ongoing.Chart, bool) {
	size := game.Clamp(g.sizes.GoalStates)
	if !g.p.goal.endless || size > mostCharted {
		return ongoing.Chart{}, false
	}
	chart := ongoing.Chart{States: []ongoing.State{g.p.goal.Before()}, Moves: make([][]ongoing.Move, size)}
	whole := false
	err := g.space.Do(m, "goal automaton", func() {
		mark := g.p.Mark()
		whole = g.p.Try(mostChartWork, func() {
			letter, _ := g.letter(g.vector(0))
			chart.Add(0, g.goalState(0), letter)
			for q := int32(1); int(q) < g.goalStates.table.Len(); q++ {
				g.chartFrom(&chart, q)
			}
		})
		g.p.Tidy(mark)
	})
	if err != nil || !whole {
		return ongoing.Chart{}, false
	}
	for q := int32(1); int(q) < size; q++ {
		chart.States = append(chart.States, g.progress(g.Witness(q)))
	}
	return chart, true
}

// chartFrom adds the moves of one state of the monitor, and numbers their targets.
func (g *Game) chartFrom(chart *ongoing.Chart, q int32) {
	p := g.p
	for after := p.post(p.And(g.reachable, g.withGoal(int(q)))); after != mdd.Empty; {
		to := g.goalState(g.table.Add(p.Pick(after)))
		arrivals := p.And(after, g.withGoal(int(to)))
		after = p.Minus(after, arrivals)
		for n := 0; n < ongoing.MostLetters && arrivals != mdd.Empty; n++ {
			letter, alike := g.letter(p.Pick(arrivals))
			chart.Add(q, to, letter)
			arrivals = p.Minus(arrivals, alike)
		}
	}
}

// letter returns the goal's propositions that hold in a state, and all states in which just those do.
func (g *Game) letter(state mdd.Vector) ([]uint64, Set) {
	p := g.p
	letter := make([]uint64, len(p.options.atoms)/64+1)
	var alike []Set
	for i, atom := range p.options.atoms {
		if holds := p.Where(atom); p.Contains(holds, state) {
			graph.SetBit(letter, i)
			alike = append(alike, holds)
		} else {
			alike = append(alike, p.Not(holds))
		}
	}
	return letter, p.AndAll(alike)
}
