package backstage

import "github.com/leash-des/leash/internal/world"

// These interfaces give names to what the extras return. Package engine imports
// this one, so its types of the same names stand here as type parameters.

// A Checklist follows one run, and says which parts of the goal it has met.
type Checklist[Solution any] interface {
	After(s *Solution, id int) Checklist[Solution]
	Items(s *Solution, id int) []Item
}

// A ClassicalRun follows the plant under the classical supervisor.
type ClassicalRun[Classical, State, Choice, Move any] interface {
	After(event string) (ClassicalRun[Classical, State, Choice, Move], error)
	Observer() ClassicalRun[Classical, State, Choice, Move]
	In(c *Classical) ClassicalRun[Classical, State, Choice, Move]

	Pick(seed uint64) string
	Steps() int
	State() State
	Choices() []Choice
	InSetup() bool
	Estimate() (Estimate, bool)
	Moves() []Move
	World(v world.View) (world.Picture, error)
}
