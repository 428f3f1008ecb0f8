package symbolic

import (
	"errors"
	"math/big"
	"runtime"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/work"
)

// Limit names the limits of this engine in a refusal.
const Limit = "diagrams"

// maxWork is a few minutes. Memory alone would not end a search that finds
// one new state a round, since its garbage is collected.
const maxWork = 4_000_000_000

// MaxBytes bounds the diagrams. With the tables that they have outgrown, and Go's
// own reserves, that fits in 3 GB of address space. A browser never gives memory back.
func MaxBytes() int {
	if runtime.GOARCH == "wasm" {
		return 512 << 20
	}
	return 768 << 20
}

// Counted is about the least that the explicit engine would have to build. Its
// counts are nil until the first graph has been counted.
type Counted struct {
	game.Size
	// Whole is set once that graph is the product.
	Whole bool
	// Ranked is about the share of its states that have a rank so far.
	Ranked float64
}

// Do runs work on the diagrams, as a stage of the meter. It fails past the
// limits, or when cancelled; the space then stays as good as it was.
func (s *Space) Do(m work.Meter, stage string, job func()) error {
	s.working.Lock()
	defer s.working.Unlock()
	s.reading.Lock()
	defer s.reading.Unlock()

	s.stage = stage
	s.Limits.Work = s.Work() + maxWork
	s.Limits.Poll = func() error {
		s.askBudget()
		s.reading.Unlock()
		defer s.reading.Lock()
		return m.Tick(s.stage+work.InNodes, s.Nodes())
	}
	mark := s.Mark()
	err := m.Context.Err()
	if err == nil {
		err = s.Forest.Do(job)
	}
	if errors.Is(err, mdd.ErrMemory) && s.options.Budget != nil && s.counted.States == nil && s.open != mdd.Empty {
		// The caller may try another engine, and had better know if that is hopeless.
		_ = s.options.Budget(0, Counted{Size: s.wander(m, s.open)})
	}
	if err != nil && s.options.Budget == nil {
		// A solved game outlives this job, whose garbage may fill the memory that the next one needs.
		s.Tidy(mark)
	}
	return s.explain(err)
}

// doWithin runs a job within Do, and stops all work if it takes more than some steps.
func (s *Space) doWithin(steps int64, job func()) {
	if !s.Try(steps, job) {
		s.Stop(mdd.ErrWork)
	}
}

func (s *Space) askBudget() {
	if s.options.Budget != nil {
		s.Stop(s.options.Budget(s.Work(), s.counted))
	}
}

// measured tells the budget the size of a graph that the explicit engine would have to build.
func (s *Space) measured(counted Counted) {
	s.counted = counted
	s.askBudget()
}

// explain words a passed limit for the user.
func (s *Space) explain(err error) error {
	advice := "they stay small when each component deals with only a few others, so make the model smaller or its parts less entangled"
	if s.stage == rankStage {
		advice = "each rank takes a diagram, so bring the goal nearer, or make the model smaller"
	}
	at := s.Machine.Model.Components[0].At
	switch {
	case errors.Is(err, mdd.ErrMemory):
		return work.LimitError(Limit, at, "the decision diagrams of the %s need more than %d MB, the limit: %s", s.stage, s.Limits.Bytes>>20, advice)
	case errors.Is(err, mdd.ErrWork):
		return work.LimitError(Limit, at, "the decision diagrams of the %s need more than %d steps of work, the limit: %s", s.stage, int64(maxWork), advice)
	}
	return err
}

// Weigh tells the budget that the explicit engine would list a set of states, or more.
func (s *Space) Weigh(set Set) {
	if s.options.Budget == nil {
		return
	}
	// Counting the transitions is not worth its time.
	const usualDegree = 6
	states := s.States(set)
	s.measured(Counted{Size: game.Size{States: states, Transitions: new(big.Int).Mul(states, big.NewInt(usualDegree))}})
}
