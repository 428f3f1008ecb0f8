package engine

import (
	"math/big"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/internal/plural"
)

// An ExactSize is a [Size] whose counts may be of any length.
type ExactSize struct {
	States      *big.Int `json:"states"`
	Transitions *big.Int `json:"transitions"`
}

// A Report is a [Result] with exact counts, and with all else that there is to
// say of a solution. As JSON it is what the command line and leash.js give.
type Report struct {
	// The fields from Plant to Solvable are as in a [Result].
	Plant ExactSize `json:"plant"`
	DFA   struct {
		States *big.Int `json:"states"`
	} `json:"dfa"`
	Product  ExactSize `json:"product"`
	Alpha    *big.Int  `json:"alpha"`
	Rank     *big.Int  `json:"rank"`
	Winning  *big.Int  `json:"winning"`
	Solvable bool      `json:"solvable"`
	// Ongoing is [OngoingDuties], [OngoingRules] or, for a co-safe goal, empty. With duties, Rank is about the first round.
	Ongoing string `json:"ongoing,omitempty"`
	// RoundBound is a length that no round exceeds under the schedule, if there are rounds and a supervisor.
	RoundBound int `json:"roundBound,omitempty"`
	// Estimates is the size of the observer, and zero if there are no hidden events or
	// choices. Otherwise the estimates have the ranks, and Rank counts observed events.
	Estimates Size `json:"estimates,omitzero"`
	// Explanation takes work, so [Solution.Report] leaves it nil. The command line sets it from [Solution.Explain].
	Explanation *Explanation `json:"explanation,omitempty"`
	// Engine is the one that was used: [Explicit] or [Symbolic].
	Engine string `json:"engine"`
	// Note says so when the sizes may not be those with the goal's minimal automaton.
	Note string `json:"note,omitempty"`
}

// The values of [Report.Ongoing].
const (
	OngoingDuties = "duties" // the goal has a duty
	OngoingRules  = "rules"  // it has rules, and no duty
)

const notMinimal = "The goal's parts are kept as separate automata, so the sizes and alpha may be larger than with its minimal automaton."

// Report returns the verdict, with exact counts.
func (s *Solution) Report() Report {
	sizes := s.game.Sizes()
	r := Report{
		Plant: exactSize(sizes.Plant), Product: exactSize(sizes.Product),
		Alpha: own(sizes.Alpha), Rank: extras{}.ExactRank(s, s.game.Rank(0)), Winning: own(sizes.Winning),
		Solvable: s.rule.Wins(0), Ongoing: ongoingKind(s.game), Engine: extras{}.Engine(s),
	}
	r.DFA.States = own(sizes.GoalStates)
	if g := s.estimates(); g != nil {
		r.Estimates = r.Product.clamp()
		r.Product = exactSize(g.Product.Sizes().Product)
	}
	if r.Solvable && game.HasRounds(s.game) {
		r.RoundBound = s.rule.Horizon()
	}
	if g := s.diagrams(); g != nil && r.Ongoing == "" && !g.Minimal() {
		r.Note = notMinimal
	}
	return r
}

// ExactRank returns a rank of this solution in full. That differs from the int
// only for alpha, when it is too large for one.
func (extras) ExactRank(s *Solution, rank int) *big.Int {
	if rank == s.game.Losing() {
		return own(s.game.Sizes().Alpha)
	}
	return big.NewInt(int64(rank))
}

// own returns a copy, which the caller may change.
func own(count *big.Int) *big.Int { return new(big.Int).Set(count) }

func exactSize(size game.Size) ExactSize { return ExactSize{own(size.States), own(size.Transitions)} }

func (e ExactSize) clamp() Size { return Size{game.Clamp(e.States), game.Clamp(e.Transitions)} }

// A ClassicalReport is a [Classical] with exact counts. As JSON it is what the
// command line and leash.js give.
type ClassicalReport struct {
	// The fields from Size to Estimates are as in a [Classical].
	Size        ExactSize    `json:"supervisor"`
	Setup       ExactSize    `json:"setup,omitzero"`
	Loop        *Play        `json:"loop,omitempty"`
	Explanation *Explanation `json:"explanation,omitempty"`
	Estimates   Size         `json:"estimates,omitzero"`
	// Engine is the one that was used: [Explicit] or [Symbolic].
	Engine string `json:"engine"`
}

// Report returns what there is to say of the supervisor, with exact counts.
func (c *Classical) Report() ClassicalReport {
	r := ClassicalReport{Loop: c.Loop, Explanation: c.Explanation, Estimates: c.Estimates, Engine: Explicit}
	size, setup := game.SizeOf(c.Size.States, c.Size.Transitions), game.SizeOf(c.Setup.States, c.Setup.Transitions)
	if c.onDiagrams != nil {
		r.Engine = Symbolic
		size, setup = c.onDiagrams.Size, c.onDiagrams.Setup
	}
	r.Size = exactSize(size)
	if c.Setup.States > 0 {
		r.Setup = exactSize(setup)
	}
	return r
}

// Verdict says in a sentence or two what a supervisor guarantees, or that there is none.
func (extras) Verdict(s *Solution) string {
	r := s.rule
	within := plural.Of(r.Rank(0), "step")
	_, isOngoing := s.game.(game.Ongoing)
	if slices.Contains(s.game.Machine().Unobservable, true) {
		within = plural.Of(r.Rank(0), "observed event")
	}
	switch {
	case !r.Wins(0):
		return "No supervisor exists."
	case game.HasRounds(s.game):
		return "A supervisor exists. It can keep this up for ever, with no round longer than " + plural.Of(r.Horizon(), "step") + "."
	case isOngoing && r.Rank(0) == 0:
		return "A supervisor exists. It can keep the rules for ever."
	case isOngoing:
		return "A supervisor exists. It can force the tasks within " + within + ", and keep the rules for ever."
	case r.Rank(0) == 0 && !s.game.Accepting(0):
		return "The plant is sure to meet the goal by itself, unseen: there is nothing to supervise."
	case r.Rank(0) == 0:
		return "The goal is met at the start: there is nothing to supervise."
	}
	return "A supervisor exists. It can force the goal within " + within + "."
}

// ongoingKind returns the value of [Report.Ongoing].
func ongoingKind(g game.Game) string {
	if game.HasRounds(g) {
		return OngoingDuties
	}
	if _, isOngoing := g.(game.Ongoing); isOngoing {
		return OngoingRules
	}
	return ""
}
