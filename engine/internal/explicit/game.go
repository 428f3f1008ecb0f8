package explicit

import (
	"math/big"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// This file makes a Product a [game.Solved], whose comments say what each method gives.

var _ game.Solved = (*Product)(nil)

func (p *Product) Machine() *machine.Machine         { return p.Plant.Machine }
func (p *Product) State(x int32) model.Vector        { return p.Plant.Vector(p.Pairs[x].Plant) }
func (p *Product) Parts(x int32) (plant, goal int32) { return p.Pairs[x].Plant, p.Pairs[x].Goal }
func (p *Product) Accepting(x int32) bool            { return p.Goal.Accepts(p.Pairs[x].Goal) }
func (p *Product) Rejecting(x int32) bool            { return p.Goal.Rejects(p.Pairs[x].Goal) }
func (p *Product) Unsafe(x int32) bool               { return p.Plant.Unsafe[p.Pairs[x].Plant] }
func (p *Product) Forbidden(x int32) bool            { return p.Plant.Forbidden[p.Pairs[x].Plant] }
func (p *Product) Remaining(x int32) string          { return p.Goal.Remaining(p.Pairs[x].Goal) }

func (p *Product) Sizes() game.Sizes {
	return game.Sizes{
		Plant:      game.SizeOf(p.Plant.States(), len(p.Plant.To)),
		Product:    game.SizeOf(p.States(), len(p.To)),
		GoalStates: big.NewInt(int64(p.Goal.Size())),
		Alpha:      big.NewInt(int64(p.Alpha)),
		Winning:    big.NewInt(int64(p.Winning)),
	}
}

func (p *Product) Survey() game.Survey {
	return game.Survey{Possible: p.Plant.Possible(), Holds: p.Letters.Ever, Overflows: p.Plant.Overflows()}
}

func (p *Product) WithControllable(m work.Meter, events []int32) (game.Moves, error) {
	q := *p
	q.Plant = p.Plant.WithControllable(events)
	return &q, q.rank(m)
}

func (p *Product) WithGoals(m work.Meter, s *model.Scenario) (game.Moves, error) {
	// Fewer goals can still need a larger automaton, when they contradict each other.
	m = m.ForVariant(p.States())
	if _, endless := s.Endless(); endless {
		return solveOngoingOn(m, s, p.Plant)
	}
	return solveOn(m, s, p.Plant)
}

func (p *Product) Effort() int { return p.States() + len(p.To) + 16*p.Goal.Size() }
