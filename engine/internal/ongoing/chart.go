package ongoing

// A Chart is the part of a monitor that a plant reaches. State 0 is before the first letter.
type Chart struct {
	States []State
	// Moves holds, for each state, those that the plant makes it take.
	Moves [][]Move
}

// A Move is where some of the plant's letters take the monitor.
type Move struct {
	To int32
	// Letters holds at most MostLetters of them.
	Letters [][]uint64
}

// MostLetters is far more than a picture has room for.
const MostLetters = 64

// Add notes that a letter leads from one state to another.
func (c *Chart) Add(from, to int32, letter []uint64) {
	for i, move := range c.Moves[from] {
		if move.To != to {
			continue
		}
		if len(move.Letters) < MostLetters {
			c.Moves[from][i].Letters = append(move.Letters, letter)
		}
		return
	}
	c.Moves[from] = append(c.Moves[from], Move{to, [][]uint64{letter}})
}
