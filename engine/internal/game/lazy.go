package game

// A Lazy game numbers its positions as they are visited. A long run must not
// make it number every move that the run passes by.
type Lazy interface {
	Game
	// Visited returns how many positions have numbers.
	Visited() int
	// Below appends the events of the moves from x after which the rank is
	// below a limit, and numbers none of their targets.
	Below(x int32, limit int, events []int32) []int32
	// Take returns the position after an event that can happen at x.
	Take(x, event int32) int32
	// Precedes reports whether a breadth-first search from the start meets y before z,
	// as y < z does where positions are listed. It is false if both are too far to tell.
	Precedes(y, z int32) bool
	// Scratch returns the same game with numbers of its own, for work that is thrown away.
	Scratch() Game
}

// MostLazySteps bounds a play in a Lazy game, where one
// could go on for ages before it repeats. A play that is cut is Undecided.
const MostLazySteps = 20_000
