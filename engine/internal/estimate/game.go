// Package estimate takes a plant whose state the supervisor may not know, and
// gives the game on what it does know: its estimates.
package estimate

import (
	"math/big"
	"slices"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Game has the estimates for its positions, and the observable events for its
// moves. It is a [game.Solved], whose comments say what each method gives.
//
// Where a method asks about a fault, any member counts. Where it asks for one
// state, the first member answers.
type Game struct {
	game.Table
	*Observer
	// Product holds the members. It is ranked for a supervisor that knows the state.
	Product *explicit.Product

	conduct []conduct
	// hiddenOrder numbers the states so that a hidden edge leads to a lower one.
	// A state from which hidden events can go on for ever has -1.
	hiddenOrder []int32
}

var _ game.Solved = (*Game)(nil)

// Solve is the off-line computation for a co-safe goal, on a plant that is not
// Determined. It fails past the meter's limits, or when cancelled.
func Solve(m work.Meter, s *model.Scenario, x *machine.Machine) (*Game, error) {
	g, err := plant.Compose(m, x, plant.Whole)
	if err != nil {
		return nil, err
	}
	p, err := explicit.Multiply(m, s, g)
	if err != nil {
		return nil, err
	}
	return solveOn(m, p, s.Goals[0].At)
}

func solveOn(m work.Meter, p *explicit.Product, at source.Span) (*Game, error) {
	g := &Game{Product: p}
	finished := make([]bool, p.States())
	for x := range int32(p.States()) {
		finished[x] = p.Accepting(x) && !p.Forbidden(x)
	}
	g.classify(finished)
	if err := g.rankInformed(m, finished); err != nil {
		return nil, err
	}

	barred := p.Plant.Barred()
	var err error
	g.Observer, err = Observe(m, Watched{
		Graph: &p.Graph, Initials: p.Plant.Initials, Hidden: p.Plant.Unobservable, Finished: finished, At: at,
		Barred: func(x int32) []int32 { return barred(p.Pairs[x].Plant) },
		Final:  func(members []int32) bool { return g.fails(members) || g.finishes(members) },
	})
	if err != nil {
		return nil, err
	}
	g.Graph = g.Seen
	return g, g.rank(m)
}

// firstMember returns the member that speaks for an estimate. One with none takes the initial state.
func (g *Game) firstMember(b int32) int32 {
	if members := g.Members(b); len(members) > 0 {
		return members[0]
	}
	return 0
}

func (g *Game) some(b int32, is func(x int32) bool) bool {
	return slices.ContainsFunc(g.Members(b), is)
}

func (g *Game) Machine() *machine.Machine         { return g.Product.Machine() }
func (g *Game) State(b int32) model.Vector        { return g.Product.State(g.firstMember(b)) }
func (g *Game) Parts(b int32) (plant, goal int32) { return g.Product.Parts(g.firstMember(b)) }
func (g *Game) Accepting(b int32) bool            { return b == g.Met }
func (g *Game) Rejecting(b int32) bool            { return g.some(b, g.Product.Rejecting) }
func (g *Game) Unsafe(b int32) bool               { return g.some(b, g.Product.Unsafe) }
func (g *Game) Forbidden(b int32) bool            { return g.some(b, g.Product.Forbidden) }
func (g *Game) Survey() game.Survey               { return g.Product.Survey() }

// GoalStates returns the goal's states among the members of an estimate, in order.
func (g *Game) GoalStates(b int32) []int32 {
	var states []int32
	for _, x := range g.Members(b) {
		states = append(states, g.Product.Pairs[x].Goal)
	}
	slices.Sort(states)
	return slices.Compact(states)
}

// Remaining lists what may be left to do, since the supervisor need not know which.
func (g *Game) Remaining(b int32) string {
	const mostListed = 4
	text := "true"
	for i, q := range g.GoalStates(b) {
		switch i {
		case 0:
			text = g.Product.Goal.Remaining(q)
		case mostListed:
			return text + ", or else …"
		default:
			text += ", or else " + g.Product.Goal.Remaining(q)
		}
	}
	return text
}

// Sizes gives the observer's size for the product's, since that counts the positions.
func (g *Game) Sizes() game.Sizes {
	sizes := g.Product.Sizes()
	sizes.Product = game.SizeOf(g.States(), len(g.To))
	sizes.Alpha = big.NewInt(int64(g.Alpha))
	sizes.Winning = big.NewInt(int64(g.Winning))
	return sizes
}

func (g *Game) Effort() int {
	edgesPerState := len(g.Product.To)/g.Product.States() + 1
	return g.Product.Effort() + len(g.To) + g.Pairs()*edgesPerState
}

// HiddenEvents returns the unobservable events.
func (g *Game) HiddenEvents() (events []int32) {
	for e, hidden := range g.Watched.Hidden {
		if hidden {
			events = append(events, int32(e))
		}
	}
	return events
}

// WithControllable also makes the events observable.
func (g *Game) WithControllable(m work.Meter, events []int32) (game.Moves, error) {
	return g.solveWith(m, g.Product.Plant.WithControllable(events))
}

// WithObservable solves the game again with more events observable. They stay uncontrollable.
func (g *Game) WithObservable(m work.Meter, events []int32) (game.Moves, error) {
	watched := *g.Product.Plant
	watched.Machine = g.Machine().WithObservable(events)
	return g.solveWith(m, &watched)
}

func (g *Game) solveWith(m work.Meter, changed *plant.Plant) (*Game, error) {
	p := *g.Product
	p.Plant = changed
	return solveOn(g.forVariant(m), &p, g.Watched.At)
}

func (g *Game) WithGoals(m work.Meter, s *model.Scenario) (game.Moves, error) {
	p, err := explicit.Multiply(g.forVariant(m), s, g.Product.Plant)
	if err != nil {
		return nil, err
	}
	return solveOn(g.forVariant(m), p, g.Watched.At)
}

func (g *Game) forVariant(m work.Meter) work.Meter {
	return m.ForVariant(max(g.Product.States(), g.States()))
}
