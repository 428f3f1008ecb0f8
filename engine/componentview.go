package engine

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
)

// ComponentGraph draws the component with an index in [Summary.Components].
// It panics if there is none. The other arguments are as in [View].
func (s *Scenario) ComponentGraph(index, around, maxNodes int) Graph {
	c := s.core.Components[index]
	leaving := make([][]model.Transition, len(c.States))
	for _, t := range c.Transitions {
		leaving[t.From] = append(leaving[t.From], t)
	}
	showMarking := hasMarking(c)
	return drawing{
		name: c.Name, total: len(c.States),
		node: func(id int) Node {
			state := c.States[id]
			return Node{
				ID: id, Label: state.Name, Note: strings.Join(state.Labels, ", "), Rank: -1,
				Initial: id == c.Initial, Marked: showMarking && state.Marked, Forbidden: state.Forbidden,
			}
		},
		targets: func(id int) (targets []int32) {
			for _, t := range leaving[id] {
				targets = append(targets, int32(t.To))
			}
			return targets
		},
		edges: func(id int) (edges []Edge) {
			for _, t := range leaving[id] {
				event := c.Events[t.Event]
				edges = append(edges, Edge{From: id, To: t.To, Events: []string{event}, Uncontrollable: s.core.Uncontrollable[event]})
			}
			return edges
		},
	}.draw(around, maxNodes)
}

func hasMarking(c *model.Component) bool {
	return slices.ContainsFunc(c.States, func(s model.State) bool { return !s.Marked })
}
