package task

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
)

// MostRanked is the most states that a student is asked to rank.
const MostRanked = 30

// Losing is how an answer marks a state from which the goal cannot be forced.
const Losing = "α"

// lost stands for Losing among ranks.
const lost = math.MaxInt32

// A Key is the right answer to the task Ranks.
type Key struct {
	solution *engine.Solution
	// product is cut off where the goal is met or lost. Its nodes are in breadth-first order.
	product engine.Graph
}

// NewKey ranks a scenario that has a goal, unless it does not suit the task.
func NewKey(ctx context.Context, s *engine.Scenario, o engine.Options) (*Key, error) {
	if err := needCoSafe(ctx, s, o); err != nil {
		return nil, err
	}
	solution, err := s.Solve(ctx, Listing(o))
	if err != nil {
		return nil, err
	}
	if solution.Report().Estimates.States > 0 {
		return nil, unsuited("it has hidden events or choices of the plant, so its states have no ranks. The tasks patterns and blind work on its estimates")
	}
	product := solution.Graph(engine.View{Kind: "product", MaxNodes: MostRanked})
	switch {
	case product.Partial:
		return nil, unsuited(fmt.Sprintf("its product has more than %d states before the goal is met or lost, too many to rank by hand", MostRanked))
	case product.Nodes[0].Rank == 0:
		return nil, metAtStart
	case !slices.ContainsFunc(product.Nodes, func(n engine.Node) bool { return !n.Losing }):
		return nil, unsuited("no run of the plant meets its goal, so every state is losing")
	}
	return &Key{solution, product}, nil
}

func (k *Key) isViolated(n engine.Node) bool { return k.solution.State(n.ID).Remaining == "false" }

// blank returns the product with all that follows from the ranks taken out.
func (k *Key) blank() engine.Graph {
	g := engine.Graph{Name: k.product.Name, Edges: slices.Clone(k.product.Edges)}
	for _, n := range k.product.Nodes {
		// Once the goal is met, it no longer matters that a spec would refuse an event.
		shown := engine.Node{ID: n.ID, Label: n.Label, Initial: n.Initial, Marked: n.Marked, Forbidden: n.Forbidden && n.Losing, Rank: -1}
		if k.isViolated(n) {
			shown.Note = "goal violated"
		}
		g.Nodes = append(g.Nodes, shown)
	}
	for i := range g.Edges {
		g.Edges[i].Class = ""
	}
	return g
}

func (k *Key) hint() string {
	losing, highest := 0, 0
	for _, n := range k.product.Nodes {
		if n.Losing {
			losing++
		} else {
			highest = max(highest, n.Rank)
		}
	}
	return fmt.Sprintf("Start where the goal is met, and work backward. The highest rank is %d, and the product has %s.",
		highest, plural.Of(losing, "losing state"))
}

// A Marking says how many ranks are right and, unless all are, where the definition is broken.
type Marking struct {
	Correct, Total int
	// Text names the first state that breaks the definition, and the rule.
	Text string
	// Way is a shortest play to that state.
	Way engine.Play
}

// Mark marks an answer, which has a number or [Losing] for each state of the sheet. It fails if one has neither.
func (k *Key) Mark(answer []string) (Marking, error) {
	given, err := k.read(answer)
	if err != nil {
		return Marking{}, err
	}
	m := Marking{Total: len(k.product.Nodes)}
	for _, n := range k.product.Nodes {
		if given[n.ID] == rankOf(n) {
			m.Correct++
			continue
		}
		// A right rank may seem to break a rule because of a wrong one after it, so only wrong ones are
		// looked at. One of those does break it: the one whose given or true rank is the lowest.
		if due, rule := k.byDefinition(n, given); m.Text == "" && due != given[n.ID] {
			m.Text = fmt.Sprintf("You gave (%s) the rank %s. %s", n.Label, spell(given[n.ID]), rule)
			m.Way = k.wayTo(n.ID)
		}
	}
	return m, nil
}

// read returns the given ranks, by the states' ids.
func (k *Key) read(answer []string) (map[int]int, error) {
	given := map[int]int{}
	for i, n := range k.product.Nodes {
		typed := ""
		if i < len(answer) {
			typed = strings.ToLower(strings.TrimSpace(answer[i]))
		}
		rank, err := strconv.Atoi(typed)
		switch {
		case slices.Contains([]string{Losing, "alpha", "losing"}, typed), err == nil && rank == k.solution.Result().Alpha:
			rank = lost
		case err != nil || rank < 0 || rank >= lost-1:
			return nil, fmt.Errorf("give (%s) a rank, which is a whole number from 0, or mark it losing", n.Label)
		}
		given[n.ID] = rank
	}
	return given, nil
}

func rankOf(n engine.Node) int {
	if n.Losing {
		return lost
	}
	return n.Rank
}

func spell(rank int) string {
	if rank == lost {
		return Losing
	}
	return strconv.Itoa(rank)
}

// byDefinition returns the rank that a state must have, if those after it have the given ones, and the rule that says so.
func (k *Key) byDefinition(n engine.Node, given map[int]int) (rank int, rule string) {
	var controllable, uncontrollable []engine.Edge
	for _, e := range k.product.Edges {
		if e.From == n.ID && e.Uncontrollable {
			uncontrollable = append(uncontrollable, e)
		} else if e.From == n.ID {
			controllable = append(controllable, e)
		}
	}
	byRank := func(a, b engine.Edge) int { return given[a.To] - given[b.To] }

	var decisive engine.Edge
	switch {
	case n.Forbidden && n.Losing:
		return lost, "A forbidden or unsafe state is losing."
	case n.Marked:
		return 0, "A state in which the goal is met has rank 0."
	case k.isViolated(n):
		return lost, "A state in which the goal is violated is losing."
	case len(uncontrollable) > 0:
		decisive = slices.MaxFunc(uncontrollable, byRank)
		rule = "Where an event is uncontrollable, the rank is 1 more than the highest after such an event. In your answer the highest"
	case len(controllable) > 0:
		decisive = slices.MinFunc(controllable, byRank)
		rule = "Where all events are controllable, the rank is 1 more than the lowest after one. In your answer the lowest"
	default:
		return lost, "A dead end is losing, unless the goal is met there."
	}
	after := given[decisive.To]
	rule += fmt.Sprintf(" is %s, after %s.", spell(after), decisive.Events[0])
	return min(after, lost-1) + 1, rule
}

// wayTo returns a shortest play from the initial state, by the edges that are drawn.
func (k *Key) wayTo(id int) engine.Play {
	entry := map[int]engine.Edge{0: {}}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, e := range k.product.Edges {
			if _, seen := entry[e.To]; e.From == queue[0] && !seen {
				entry[e.To] = e
				queue = append(queue, e.To)
			}
		}
	}
	way := engine.Play{States: []int{id}, LoopFrom: -1}
	for ; id != 0; id = entry[id].From {
		way.States = append(way.States, entry[id].From)
		way.Events = append(way.Events, entry[id].Events[0])
	}
	slices.Reverse(way.States)
	slices.Reverse(way.Events)
	return way
}
