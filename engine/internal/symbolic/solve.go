package symbolic

import (
	"math/big"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// Solve is the paper's off-line computation, for a scenario that has a goal and
// a machine that is determined. It fails past the limits, or when cancelled.
func Solve(m work.Meter, s *model.Scenario, x *machine.Machine, o Options) (game.Solved, error) {
	goal, err := newGoal(m, s)
	if err != nil {
		return nil, err
	}
	g, err := newGame(m, s, goal, x, o)
	if err != nil {
		return nil, err
	}
	if err := g.space.Do(m, "product", func() { g.measure() }); err != nil {
		return nil, err
	}
	err = g.space.Do(m, rankStage, func() {
		g.rank()
		g.sizes.Winning = g.space.Count(g.winning())
	})
	if err != nil {
		return nil, err
	}
	g.space.options.Budget = nil
	return g.whole(), nil
}

// newGame makes all but the counts and the ranks.
func newGame(m work.Meter, s *model.Scenario, goal *goal, x *machine.Machine, o Options) (*Game, error) {
	o.watchers = goal.watchers(s.Meaning)
	var atoms []*model.Expr
	for _, use := range s.Goal().Atoms() {
		atoms = append(atoms, s.Meaning(use.Atom))
	}
	// An atom that no automaton needs, as in a | !a, still has its faults and its warning.
	o.atoms = atoms
	space, err := New(m, x, o)
	if err != nil {
		return nil, err
	}

	g := &Game{scenario: s, machine: x}
	err = space.Do(m, "plant", func() {
		g.sizes.Plant.States = space.States(space.Reachable())
		g.sizes.Plant.Transitions = space.Transitions(space.Reachable(), mdd.All)
		space.refuseFaultIn(atoms)
		space.measured(Counted{Size: goal.burden(g.sizes.Plant)})
	})
	if err != nil {
		return nil, err
	}
	return g, space.Do(m, "product", func() {
		p := newProduct(space, goal)
		g.arena = &arena{p: p, reachable: p.reach(p.Single(p.start()), mdd.All)}
		g.startNumbering()
	})
}

// measure makes the counts and the survey.
func (g *Game) measure() {
	p := g.p
	g.sizes.Product = p.size(g.reachable, mdd.All)
	p.measured(Counted{Size: p.goal.burden(g.sizes.Product), Whole: true})
	g.setAlpha()

	meets := func(set Set) bool { return p.Meets(set, p.Reachable()) }
	for e := range int32(len(p.events)) {
		g.survey.Possible = append(g.survey.Possible, meets(p.Enabled(e)) || g.machine.Uncontrollable[e] && meets(p.PlantsAgree(e)))
	}
	for _, use := range game.Propositions(g.scenario) {
		g.survey.Holds = append(g.survey.Holds, meets(p.Where(use)))
	}
	g.survey.Overflows = p.Overflows()
}

func (g *Game) setAlpha() {
	p, one := g.p, big.NewInt(1)
	states := p.goal.states
	if p.goal.endless {
		// Only the combinations that the plant leads to are counted, and the one before the start.
		states = p.Count(p.Exists(g.reachable, p.levelsOf(0, p.slots)))
		states.Add(states.Quo(states, p.States(mdd.All)), one)
	}
	g.sizes.GoalStates = states
	alpha := new(big.Int).Set(states)
	if p.goal.accepts {
		alpha.Sub(alpha, one)
	}
	g.sizes.Alpha = alpha.Add(alpha.Mul(alpha, g.sizes.Plant.States), one)
	g.losing = game.Clamp(alpha)
}

func (g *Game) WithControllable(m work.Meter, events []int32) (game.Moves, error) {
	changed := *g
	changed.machine = g.machine.WithControllable(events)
	return changed.whole(), g.space.Do(m, rankStage, func() { g.space.doWithin(g.workForExplaining(), changed.rank) })
}

func (g *Game) WithGoals(m work.Meter, s *model.Scenario) (game.Moves, error) {
	goal, err := newGoal(m, s)
	if err != nil {
		return nil, err
	}
	other, err := newGame(m, s, goal, g.machine, g.sharingMemory())
	if err != nil {
		return nil, err
	}
	return other.whole(), other.space.Do(m, rankStage, func() {
		other.setAlpha()
		other.space.doWithin(g.workForExplaining(), other.rank)
	})
}

// sharingMemory returns the options for a game with diagrams of its own, which must share the memory with these.
func (g *Game) sharingMemory() Options {
	defer g.lock()()
	return Options{Bytes: max(MaxBytes()/2-g.space.Bytes(), MaxBytes()/16)}
}
