package explicit

import "github.com/leash-des/leash/engine/internal/ongoing"

// Chart returns the whole of the monitor that the plant reaches.
func (o *Ongoing) Chart() ongoing.Chart {
	chart := ongoing.Chart{Moves: make([][]ongoing.Move, o.numbered.Size())}
	for q := range int32(o.numbered.Size()) {
		chart.States = append(chart.States, o.numbered.State(q))
	}
	seen := newGrid(denseCells/o.Letters.Len(), o.Letters.Len())
	add := func(q, y int32) {
		letter := o.Letters.Of[o.Pairs[y].Plant]
		if known := seen.cell(q, letter); *known == 0 {
			*known = 1
			chart.Add(q, o.Pairs[y].Goal, o.Letters.Bits(letter))
		}
	}
	add(0, 0)
	for x, pair := range o.Pairs {
		for _, y := range o.Targets(int32(x)) {
			add(pair.Goal, y)
		}
	}
	return chart
}
