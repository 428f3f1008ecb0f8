package engine

import "github.com/leash-des/leash/engine/internal/work"

const (
	// DefaultMaxStates is the limit where [Options.MaxStates] is 0.
	DefaultMaxStates = work.DefaultMaxStates
	// DefaultSeed is the seed of the command line and the playground, where none is given.
	DefaultSeed = 1
)
