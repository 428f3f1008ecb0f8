package symbolic

import (
	"math/big"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Game is a [game.Solved] on diagrams; that type's comments say what each method gives.
type Game struct {
	*Positions
	*arena
	// plant and goalStates number the two parts of the positions.
	plant      *Positions
	goalStates *goalStates

	scenario *model.Scenario
	machine  *machine.Machine
	ranking
	sizes  game.Sizes
	survey game.Survey
	losing int
}

// goalStates numbers the combinations of the automata's states.
type goalStates struct {
	table *graph.Table
	// witnesses holds a position for each, or Before.
	witnesses []int32
}

// An arena is the reachable part of a product, before it is ranked.
type arena struct {
	p         *product
	reachable Set
	// nearest is made when Precedes first needs it.
	nearest *graph.Table
}

var _ game.Solved = (*Game)(nil)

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

// refuseFaultIn stops the work if one of some expressions has a fault in a reachable state.
func (s *Space) refuseFaultIn(exprs []*model.Expr) {
	faulty := mdd.Empty
	for _, e := range exprs {
		faulty = s.Or(faulty, s.shared(e).faulty)
	}
	s.refuseFault(faulty, func(state model.Vector) *machine.Fault {
		program, frame := machine.Compile(s.Machine.Model, exprs...), machine.NewFrame(state)
		for i := range exprs {
			program.Eval(frame, i)
		}
		return frame.Fault
	})
}

// measure makes the counts and the survey.
func (g *Game) measure() {
	p := g.p
	g.sizes.Product = p.size(g.reachable, mdd.All)
	p.measured(Counted{p.goal.burden(g.sizes.Product), true})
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

// whole returns the game as the type that has all the methods that its goal calls for.
func (g *Game) whole() game.Solved {
	if g.p.goal.endless {
		return endless{g}
	}
	return g
}

// Of returns the Game behind a solved one, or nil if that is another engine's.
func Of(solved game.Solved) *Game {
	if e, isEndless := solved.(endless); isEndless {
		return e.Game
	}
	g, _ := solved.(*Game)
	return g
}

// Plant returns the plant's own graph, which Parts numbers the states of.
func (g *Game) Plant() *Positions { return g.plant }

// Automaton returns the goal's minimal automaton, or nil if the goal is kept in parts.
func (g *Game) Automaton() *dfa.DFA {
	if goal := g.p.goal; len(goal.Watchers) == 1 && !goal.endless {
		return goal.Watchers[0].Steps
	}
	return nil
}

// Minimal reports whether the sizes are known to be those with the goal's minimal automaton.
func (g *Game) Minimal() bool { return g.p.goal.minimal }

func (g *Game) Machine() *machine.Machine { return g.machine }
func (g *Game) Sizes() game.Sizes         { return g.sizes }
func (g *Game) Survey() game.Survey       { return g.survey }
func (g *Game) Losing() int               { return g.losing }
func (g *Game) HighestRank() int          { return len(g.layers) - 1 }
func (g *Game) Accepting(x int32) bool    { return g.in(g.accepting, x) }
func (g *Game) Rejecting(x int32) bool    { return g.in(g.p.failed, x) }
func (g *Game) Unsafe(x int32) bool       { return g.in(g.unsafe, x) }
func (g *Game) Forbidden(x int32) bool    { return g.in(g.space.Forbidden, x) }

func (g *Game) Rank(x int32) int {
	if rank := g.distance(g.layers, x); rank != game.Never {
		return int(rank)
	}
	return g.losing
}

func (g *Game) Parts(x int32) (plant, goal int32) {
	defer g.lock()()
	v := g.space.NewVector()
	copy(v, g.vector(x))
	for slot := g.space.slots; slot < len(g.space.fields); slot++ {
		g.space.put(v, slot, 0)
	}
	return g.plant.table.Add(v), g.goalState(x)
}

// goalState numbers the automata's states at x.
func (g *Game) goalState(x int32) int32 {
	var key []uint64
	for slot := g.space.slots; slot < len(g.space.fields); slot++ {
		key = append(key, uint64(g.space.value(g.vector(x), slot)))
	}
	if g.Automaton() != nil {
		return int32(key[0])
	}
	q := g.goalStates.table.Add(key)
	if int(q) == len(g.goalStates.witnesses) {
		g.goalStates.witnesses = append(g.goalStates.witnesses, x)
	}
	return q
}

// progress returns the automata's states at x.
func (g *Game) progress(x int32) ongoing.State {
	defer g.lock()()
	p, v := g.p, g.vector(x)
	q := p.goal.Before()
	q.Failed = p.Contains(p.failed, v)
	q.Ended = p.Contains(p.ended, v)
	for i := 0; i < len(q.Parts) && !q.Failed; i++ {
		q.Parts[i] = int32(p.value(v, p.slots+i))
	}
	return q
}

func (g *Game) Remaining(x int32) string {
	if a := g.Automaton(); a != nil {
		_, q := g.Parts(x)
		return a.Remaining(q)
	}
	return g.p.goal.Remaining(g.progress(x))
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
	other, err := newGame(m, s, goal, g.machine, g.beside())
	if err != nil {
		return nil, err
	}
	return other.whole(), other.space.Do(m, rankStage, func() {
		other.setAlpha()
		other.space.doWithin(g.workForExplaining(), other.rank)
	})
}

// beside returns the options for a game with diagrams of its own, which must share the memory with these.
func (g *Game) beside() Options {
	defer g.lock()()
	return Options{Bytes: max(MaxBytes()/2-g.space.Bytes(), MaxBytes()/16)}
}

func (g *Game) Effort() int { return 1 + int(g.effort/2) }

// Burden returns about the size of what the explicit engine would have to build.
func (g *Game) Burden() game.Size { return g.p.goal.burden(g.sizes.Product) }
