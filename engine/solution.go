package engine

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Solution is a scenario with every state of its product ranked.
type Solution struct {
	scenario *Scenario
	options  Options
	*ranked
	rule supervisor.Rule
}

// A ranked is a solved game. Solutions that differ only in their schedules share one.
type ranked struct {
	game game.Solved

	// These are made when first needed.
	byRank       func() []int32
	defines      func() goalDefines
	judge        func() *analysis.Judge // of a game with rules or duties
	members      func() *ranked         // of a game of estimates
	opponentLock sync.Mutex
	madeOpponent *analysis.Opponent
	// enumerated is the same game on the explicit engine, if this one is on diagrams.
	enumerated atomic.Pointer[ranked]
}

// product returns the game if it is the explicit engine's, and else nil.
func (r *ranked) product() *explicit.Product {
	if o, isOngoing := r.game.(*explicit.Ongoing); isOngoing {
		return o.Product
	}
	p, _ := r.game.(*explicit.Product)
	return p
}

// opponent returns the plant's winning strategy.
func (s *Solution) opponent(ctx context.Context) (*analysis.Opponent, error) {
	s.opponentLock.Lock()
	made := s.madeOpponent
	s.opponentLock.Unlock()
	if made != nil {
		return made, nil
	}

	// The lock is not held meanwhile, since in a browser this work pauses for other requests.
	made, err := analysis.NewOpponent(s.options.meter(ctx), s.game)
	if err != nil {
		return nil, s.scenario.texts.public(err)
	}
	s.opponentLock.Lock()
	defer s.opponentLock.Unlock()
	s.madeOpponent = made
	return made, nil
}

// Size is the size of an automaton.
type Size struct {
	States      int `json:"states"`
	Transitions int `json:"transitions"`
}

// A Result is the verdict, with the sizes behind it. A count that is too large
// for an int is math.MaxInt here, and exact in a [Report].
type Result struct {
	Plant Size `json:"plant"`
	DFA   struct {
		States int `json:"states"`
	} `json:"dfa"`
	Product Size `json:"product"`
	// Alpha is the rank of a state from which the goal cannot be forced.
	Alpha int `json:"alpha"`
	// Rank is the initial state's: the fewest steps in which the goal can be forced.
	Rank int `json:"rank"`
	// Winning counts the product states, or the estimates, of rank below Alpha.
	Winning  int  `json:"winning"`
	Solvable bool `json:"solvable"`
}

// A Schedule describes how the permissiveness level falls.
type Schedule struct {
	// Kind is "linear", "deadline", "table" or "none".
	Kind string `json:"kind"`
	// Text is the schedule in the scenario language.
	Text string `json:"text"`
	// Slope and Start are a and b of a line, and -1 and N of a deadline.
	Slope float64 `json:"slope"`
	Start float64 `json:"start"`
	// End is the first step at which the level is 0: for a deadline, the deadline.
	End int `json:"end"`
	// Default is set when the scenario names no schedule.
	Default bool `json:"default"`
	// Horizon is a length that no run, or with a duty no round, exceeds. It costs
	// nothing, but unlike [Steps.Max] it may be more than any run reaches.
	Horizon int `json:"horizon"`
}

// Solve composes the plant, translates the goal, and ranks their product. A
// scenario with no supervisor is no error: see [Result.Solvable].
func (s *Scenario) Solve(ctx context.Context, o Options) (*Solution, error) {
	if err := s.needGoal(); err != nil {
		return nil, err
	}
	previous := o.Previous
	o.Previous = nil
	if previous != nil && previous.options.Engine == o.Engine &&
		previous.options.meter(ctx).MaxStates <= o.meter(ctx).MaxStates && s.core.SameGame(previous.scenario.core) {
		return s.solution(previous.ranked, o), nil
	}

	x := machine.New(&s.core.Model)
	if err := s.refuseEndlessUnseen(x); err != nil {
		return nil, err
	}
	g, err := s.solveGame(ctx, o, x)
	if err != nil {
		return nil, err
	}
	solution := s.solution(newRanked(s.core, g), o)
	if !solution.rule.Wins(0) {
		// The losing play holds state numbers.
		return extras{}.Numbered(ctx, solution)
	}
	return solution, nil
}

func (s *Scenario) solveExplicit(m work.Meter, x *machine.Machine) (game.Solved, error) {
	if _, endless := s.core.Endless(); endless {
		return explicit.SolveOngoing(m, s.core, x)
	}
	if !x.Determined() {
		return estimate.Solve(m, s.core, x)
	}
	return explicit.Solve(m, s.core, x)
}

func newRanked(s *model.Scenario, g game.Solved) *ranked {
	r := &ranked{game: g}
	r.byRank = sync.OnceValue(func() []int32 { return g.(game.Enumerated).Enumerate().ByRank() })
	r.members = sync.OnceValue(func() *ranked { return newRanked(s, r.estimates().Product) })
	r.defines = sync.OnceValue(func() goalDefines { return newGoalDefines(s) })
	r.judge = sync.OnceValue(func() *analysis.Judge { return analysis.NewJudge(s, g.(game.Ongoing)) })
	return r
}

func (s *Scenario) solution(r *ranked, o Options) *Solution {
	return &Solution{scenario: s, options: o, ranked: r, rule: supervisor.New(r.game, s.core.Schedule)}
}

// Result returns the verdict.
func (s *Solution) Result() Result {
	exact := s.Report()
	r := Result{
		Plant: exact.Plant.clamp(), Product: exact.Product.clamp(),
		Alpha: game.Clamp(exact.Alpha), Rank: game.Clamp(exact.Rank), Winning: game.Clamp(exact.Winning), Solvable: exact.Solvable,
	}
	r.DFA.States = game.Clamp(exact.DFA.States)
	return r
}

// Warnings returns the scenario's warnings, and those that solving brought up.
func (s *Solution) Warnings() []Diagnostic {
	core := s.scenario.core
	return s.scenario.texts.diagnostics(slices.Concat(core.Warnings, analysis.Warnings(core, s.game)))
}

// Schedule returns the schedule in force.
func (s *Solution) Schedule() Schedule {
	c := s.rule.Schedule
	out := Schedule{Kind: c.Kind, Text: c.Text, Slope: c.Slope(), Start: c.Level(0), End: c.End, Default: s.scenario.core.Schedule == nil}
	if s.rule.Wins(0) {
		out.Horizon = s.rule.Horizon()
	}
	return out
}

// Level returns the permissiveness level (the paper's eta) after a number of steps.
// With a duty they are counted from the start of the round.
func (s *Solution) Level(step int) float64 { return s.rule.Level(max(step, 0)) }

func (s *Solution) eventNames(events []int32) []string { return eventNames(s.game.Machine(), events) }
