package explicit

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// An Ongoing product is that of a plant and the monitor of a goal with rules or
// duties. It is a [game.Ongoing], whose comments say what its methods give.
type Ongoing struct {
	*Product
	numbered *ongoing.Numbered
	at       source.Span
	// layers holds, if there are rounds, the pass in which each losing state was found to lose.
	layers          []int32
	startPeak, peak int
}

var _ game.Ongoing = (*Ongoing)(nil)

// SolveOngoing is [Solve] for a goal with rules or duties, on a plant that is fully observed.
func SolveOngoing(m work.Meter, s *model.Scenario, x *machine.Machine) (*Ongoing, error) {
	g, err := plant.Compose(m, x, plant.Whole)
	if err != nil {
		return nil, err
	}
	return solveOngoingOn(m, s, g)
}

func solveOngoingOn(m work.Meter, s *model.Scenario, g *plant.Plant) (*Ongoing, error) {
	monitor, err := ongoing.Build(m, s.Formulas())
	if err != nil {
		return nil, err
	}
	letters, err := g.Letters(s, monitor.Atoms)
	if err != nil {
		return nil, err
	}
	o, err := multiplyOngoing(m, g, monitor, letters, s.Goals[0].At)
	if err != nil {
		return nil, err
	}
	return o, o.rank(m)
}

func multiplyOngoing(m work.Meter, g *plant.Plant, monitor *ongoing.Monitor, letters *plant.Letters, at source.Span) (*Ongoing, error) {
	numbered := monitor.Number()
	// How many states the monitor will have is not known, so the first ones get arrays.
	b := newBuilder(g, numbered, letters, max(denseCells/g.States(), denseGoal))
	b.check = func() error { return m.CheckMemory("goal's monitor", at, numbered.Bytes()) }
	p, err := b.build(m, at)
	return &Ongoing{Product: p, numbered: numbered, at: at}, err
}

func (o *Ongoing) Monitor() *ongoing.Monitor      { return o.numbered.Monitor() }
func (o *Ongoing) Progress(x int32) ongoing.State { return o.numbered.State(o.Pairs[x].Goal) }
func (o *Ongoing) Peaks() (start, all int)        { return o.startPeak, o.peak }
func (o *Ongoing) Accepting(x int32) bool         { return o.Ranks[x] == 0 }

func (o *Ongoing) WithControllable(m work.Meter, events []int32) (game.Moves, error) {
	p := *o.Product
	p.Plant = p.Plant.WithControllable(events)
	other := &Ongoing{Product: &p, numbered: o.numbered, at: o.at}
	return other, other.rank(m)
}

func (o *Ongoing) isBad(x int32) bool { return o.Unsafe(x) || o.Rejecting(x) }

func (o *Ongoing) rank(m work.Meter) error {
	o.Alpha = o.Plant.States()*o.Goal.Size() + 1
	rank := o.rankWithRules
	if o.Monitor().Rounds {
		rank = o.rankRounds
	}
	if err := rank(m); err != nil {
		return err
	}
	o.findPeaks()
	return nil
}

// rankWithRules solves a safety game, and then the usual reachability game
// within what is safe. The unsafe states are the plant's attractor to the bad
// ones, where the supervisor may escape by stopping only if the plant is at rest.
func (o *Ongoing) rankWithRules(m work.Meter) error {
	// atRest holds 1 for no and 2 for yes, by monitor state and letter.
	atRest := newGrid(denseCells/o.Letters.Len(), o.Letters.Len())
	isAtRest := func(x int32) bool {
		letter := o.Letters.Of[o.Pairs[x].Plant]
		known := atRest.cell(o.Pairs[x].Goal, letter)
		if *known == 0 {
			*known = 1
			if o.Monitor().Restless(o.Progress(x), o.Letters.Bits(letter)) == nil {
				*known = 2
			}
		}
		return *known == 2
	}

	unsafe := newAttractor(o.States(), game.Never)
	for x := range int32(o.States()) {
		switch {
		case o.isBad(x):
			unsafe.settle(x, 0)
		case o.uncontrollableEdges(x) > 0:
			unsafe.wait(x, graph.UncontrollableEdges, 1)
		case isAtRest(x):
		case len(o.Targets(x)) == 0:
			unsafe.settle(x, 0)
		default:
			unsafe.wait(x, graph.AllEdges, int32(len(o.Targets(x))))
		}
	}
	if err := unsafe.spread(m, "rules", o.Product); err != nil {
		return err
	}
	return o.rankAmong(m, func(x int32) bool { return unsafe.distance[x] == game.Never })
}

// findPeaks searches the winning states, breadth first.
func (o *Ongoing) findPeaks() {
	if !o.Wins(0) {
		return
	}
	o.startPeak = o.Rank(0)
	seen := make([]bool, o.States())
	seen[0] = true
	queue := append(make([]int32, 0, o.Winning), 0)
	for head := 0; head < len(queue); head++ {
		x := queue[head]
		o.peak = max(o.peak, o.Rank(x))
		if o.Progress(x).Ended {
			o.startPeak = max(o.startPeak, o.Rank(x))
		}
		for _, y := range o.Targets(x) {
			if !seen[y] && o.Wins(y) {
				seen[y] = true
				queue = append(queue, y)
			}
		}
	}
}
