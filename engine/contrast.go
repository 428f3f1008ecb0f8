package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

const (
	// widestName is the most parts that a state's name can have and still be read in a diagram.
	widestName = 8
	// mostDifferences is how many of them name a state that has more.
	mostDifferences = 4
)

// contrast names the states of a wide model by how they differ from one of them.
func contrast(g *Graph, around int, m *machine.Machine, stateOf func(x int32) model.Vector) {
	if len(g.Nodes) == 0 || len(m.Parts(stateOf(0))) <= widestName {
		return
	}
	if !g.Partial || !slices.ContainsFunc(g.Nodes, func(n Node) bool { return n.ID == around }) {
		around = g.Nodes[0].ID
	}
	reference := slices.Clone(stateOf(int32(around)))
	for i, node := range g.Nodes {
		var parts []string
		for slot, value := range stateOf(int32(node.ID)) {
			joint := "."
			if slot >= len(m.Model.Components) {
				joint = "="
			}
			if value != reference[slot] {
				parts = append(parts, m.SlotName(slot)+joint+m.Spell(slot, value))
			}
		}
		if len(parts) > mostDifferences {
			parts = append(parts[:mostDifferences], "…")
		}
		g.Nodes[i].Label = cmp.Or(strings.Join(parts, ", "), "as the reference")
		if node.ID == around {
			g.Nodes[i].Label = "reference"
		}
	}
}
