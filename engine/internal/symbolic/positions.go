package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// Positions numbers the states of a product as they are visited, from the
// initial one. It is safe for concurrent use.
type Positions struct {
	space   *Space
	product *product
	table   *graph.Table
	// moves holds the moves of the positions that were asked for.
	moves map[int32]moves
	// lastDistance is where the next search of layers starts: runs and views ask about neighbours.
	lastDistance int
}

type moves struct{ events, targets []int32 }

// mostRemembered is more positions than any one view shows.
const mostRemembered = 4096

func newPositions(p *product) *Positions {
	start := p.start()
	positions := &Positions{space: p.Space, product: p, table: graph.NewTable(len(start)), moves: map[int32]moves{}}
	positions.table.Add(start)
	return positions
}

// lock keeps the diagrams still until the function that it returns is called.
func (p *Positions) lock() (unlock func()) {
	p.space.reading.Lock()
	return p.space.reading.Unlock
}

func (p *Positions) vector(x int32) mdd.Vector {
	if int(x) >= p.table.Len() {
		panic("symbolic: no position has this number")
	}
	return p.table.Key(x)
}

// Visited returns how many positions have numbers.
func (p *Positions) Visited() int {
	defer p.lock()()
	return p.table.Len()
}

// Edges returns the event and the target of each move from x, in order of event.
func (p *Positions) Edges(x int32) (events, targets []int32) {
	defer p.lock()()
	return p.edges(x)
}

func (p *Positions) edges(x int32) (events, targets []int32) {
	known, found := p.moves[x]
	if !found {
		from, to := p.vector(x), p.space.NewVector()
		for e := range int32(len(p.space.events)) {
			if p.product.successor(from, e, to) {
				known.events = append(known.events, e)
				known.targets = append(known.targets, p.table.Add(to))
			}
		}
		if len(p.moves) == mostRemembered {
			clear(p.moves)
		}
		p.moves[x] = known
	}
	return slices.Clip(known.events), slices.Clip(known.targets)
}

// State returns the plant's state at x.
func (p *Positions) State(x int32) model.Vector {
	defer p.lock()()
	return p.space.State(p.vector(x))
}

// in reports whether a position is in a set.
func (p *Positions) in(set Set, x int32) bool {
	defer p.lock()()
	return p.space.Contains(set, p.vector(x))
}

// distance returns the first of some layers that has a position, or game.Never.
func (p *Positions) distance(layers Layers, x int32) int32 {
	defer p.lock()()
	v := p.vector(x)
	first := firstWhere(len(layers), p.lastDistance, func(i int) bool { return p.space.Contains(layers[i], v) })
	if first == len(layers) {
		return game.Never
	}
	p.lastDistance = first
	return int32(first)
}

// Unsafe reports whether the plant's state at x is unsafe.
func (p *Positions) Unsafe(x int32) bool {
	_, unsafe := p.space.Machine.Hazard(p.State(x))
	return unsafe
}

// Adopt returns the number of a position that has the number x in another numbering of the same product.
func (p *Positions) Adopt(other *Positions, x int32) int32 {
	defer p.lock()()
	return p.table.Add(other.vector(x))
}
