package codegen

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// In this form a state is a row of digits, as in the symbolic engine. An event is
// a relation, which holds its guards and updates. One more relation lets the
// goal's automata read the new state, and a set for each rank gives the rank. All
// are copied node by node. Nodes 0 and 1 are the leaves in both kinds of diagram.

const leaves = 2

// Diagrams returns a supervisor on the symbolic engine as decision diagrams, with
// about how many numbers they take. The controller is nil if that is more than most.
func Diagrams(m work.Meter, rule supervisor.Rule, g *symbolic.Game, most int) (c *Controller, numbers int, err error) {
	c = &Controller{rule: rule, isDiagram: true, highest: rule.HighestRank()}
	if !c.hasRounds() {
		// No run rises above both its start and the first level.
		c.highest = min(c.highest, max(rule.Rank(0), rule.Bound(0)-1))
	}
	err = g.WithBlueprint(m, func(b symbolic.Blueprint) {
		roots := append([]mdd.Node{b.Ended}, b.Ranks[:c.highest+1]...)
		sets := setNodes(b.Forest, roots)
		for _, n := range sets {
			numbers += 1 + b.Size(b.Level(n))
		}
		if numbers <= most {
			c.addStart(b)
			c.addRelations(b)
			c.addSets(b.Forest, roots, sets)
			c.addSchedule()
			numbers = c.Numbers()
		}
	})
	if err != nil || numbers > most {
		return nil, numbers, err
	}
	return c, numbers, nil
}

// digitAt returns the place of a level's digit in a state.
func digitAt(l mdd.Level) int { return max(int(l)/2-1, 0) }

func (c *Controller) addStart(b symbolic.Blueprint) {
	// A model with a single state has no digit, and C has no empty array.
	start := make([]int, digitAt(b.Top())+1)
	for i := range int(b.Top()) / 2 {
		start[i] = b.Start.Digit(mdd.LevelAt(i))
	}
	c.digits = len(start)
	c.add("start", "The digits of the initial state.", start)
}

// setNodes returns the inner nodes of some sets, breadth first.
func setNodes(f *mdd.Forest, roots []mdd.Node) (nodes []mdd.Node) {
	// A node lies after its children, so none is past the last root.
	seen := make([]uint64, slices.Max(roots)/64+1)
	visit := func(n mdd.Node) {
		if n > mdd.All && seen[n/64]>>(n%64)&1 == 0 {
			seen[n/64] |= 1 << (n % 64)
			nodes = append(nodes, n)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	for i := 0; i < len(nodes); i++ {
		level := f.Level(nodes[i])
		for digit := range f.Size(level) {
			visit(f.Child(nodes[i], level, digit))
		}
	}
	return nodes
}

// addSets lays the nodes end to end, and names each by where it starts.
func (c *Controller) addSets(f *mdd.Forest, roots, nodes []mdd.Node) {
	places := map[mdd.Node]int{mdd.Empty: 0, mdd.All: 1}
	end := leaves
	for _, n := range nodes {
		places[n] = end
		end += 1 + f.Size(f.Level(n))
	}
	sets := make([]int, leaves, end)
	for _, n := range nodes {
		level := f.Level(n)
		sets = append(sets, digitAt(level))
		for digit := range f.Size(level) {
			sets = append(sets, places[f.Child(n, level, digit)])
		}
	}

	c.ended = places[roots[0]]
	var layers []int
	for _, root := range roots[1:] {
		layers = append(layers, places[root])
	}
	c.add("sets", "Sets of states. A node is the digit that it tests, and then where each value leads: to a node, to 0 (out) or to 1 (in).", sets)
	c.add("layers", "For each rank, the set of the states of that rank or less.", layers)
}

// relationNodes returns the leaves of some relations, then the nodes that fork,
// then the rest. A node forks if it has two arcs for one digit.
func relationNodes(f *mdd.Forest, roots []mdd.Relation) (nodes []mdd.Relation, forks int) {
	seen := map[mdd.Relation]bool{mdd.Never: true, mdd.Identity: true}
	var queue, straight []mdd.Relation
	visit := func(r mdd.Relation) {
		if !seen[r] {
			seen[r] = true
			queue = append(queue, r)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	nodes = []mdd.Relation{mdd.Never, mdd.Identity}
	for i := 0; i < len(queue); i++ {
		last := -1
		isFork := false
		f.EachArc(queue[i], func(from, _ int, below mdd.Relation) {
			isFork = isFork || from == last
			last = from
			visit(below)
		})
		if isFork {
			nodes = append(nodes, queue[i])
		} else {
			straight = append(straight, queue[i])
		}
	}
	return append(nodes, straight...), len(nodes)
}

func (c *Controller) addRelations(b symbolic.Blueprint) {
	nodes, forks := relationNodes(b.Forest, append([]mdd.Relation{b.Reading}, b.Events...))
	numbers := map[mdd.Relation]int{}
	for i, r := range nodes {
		numbers[r] = i
	}
	var events, tested, before, after, below []int
	for _, r := range b.Events {
		events = append(events, numbers[r])
	}
	first := []int{0}
	for _, r := range nodes {
		level := b.EachArc(r, func(from, to int, next mdd.Relation) {
			before = append(before, from)
			after = append(after, to)
			below = append(below, numbers[next])
		})
		tested = append(tested, digitAt(level))
		first = append(first, len(below))
	}

	c.forks = forks
	c.reading = numbers[b.Reading]
	c.add("relations", "For each event, the first node of its relation. Node 0 allows nothing, and node 1 changes nothing.", events)
	c.add("tested", "The digit that each node of a relation reads and writes.", tested)
	c.add("first", "Where the arcs of each node start in the next three lists.", first)
	c.add("before", "The value that each arc needs.", before)
	c.add("after", "The value that each arc leaves.", after)
	c.add("below", "The node that each arc leads to.", below)
}
