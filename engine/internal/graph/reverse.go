package graph

// A Reverse lists, for each state, the sources of the chosen edges into it.
type Reverse struct {
	start, from []int32
}

// Sources returns the source of each chosen edge into x.
func (r *Reverse) Sources(x int32) []int32 { return r.from[r.start[x]:r.start[x+1]] }

// Search goes backward from the queued states, breadth first. It tells enter of
// each edge from x to a state y that it has come to, and goes on from x if told to.
func (r *Reverse) Search(queue []int32, enter func(x, y int32) bool) {
	for head := 0; head < len(queue); head++ {
		y := queue[head]
		for _, x := range r.from[r.start[y]:r.start[y+1]] {
			if enter(x, y) {
				queue = append(queue, x)
			}
		}
	}
}

// A Choice says which edges of a state are reversed.
type Choice uint8

// The choices.
const (
	NoEdges Choice = iota
	AllEdges
	UncontrollableEdges
)

// ReverseAll turns round every edge.
func (g *Graph) ReverseAll() *Reverse { return g.Reverse(Filled(g.States(), AllEdges), nil) }

// Reverse turns round the edges that choice picks at each state.
func (g *Graph) Reverse(choice []Choice, uncontrollable []bool) *Reverse {
	start := make([]int32, g.States()+1)
	for x, c := range choice {
		if c != NoEdges {
			g.count(int32(x), c, uncontrollable, start)
		}
	}
	for x := 1; x < len(start); x++ {
		start[x] += start[x-1]
	}
	// Filling each range from its end leaves start[x] at its beginning.
	r := &Reverse{start, make([]int32, start[len(start)-1])}
	for x, c := range choice {
		if c != NoEdges {
			g.place(int32(x), c, uncontrollable, r)
		}
	}
	return r
}

// count and place are apart from their loops since browsers optimise a
// WebAssembly function only between its calls.
func (g *Graph) count(x int32, c Choice, uncontrollable []bool, start []int32) {
	events, targets := g.Edges(x)
	for i, y := range targets {
		if c == AllEdges || uncontrollable[events[i]] {
			start[y]++
		}
	}
}

func (g *Graph) place(x int32, c Choice, uncontrollable []bool, r *Reverse) {
	events, targets := g.Edges(x)
	for i, y := range targets {
		if c == AllEdges || uncontrollable[events[i]] {
			r.start[y]--
			r.from[r.start[y]] = x
		}
	}
}
