package symbolic

import (
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Blueprint is all that it takes to follow a game's state and to know its rank.
type Blueprint struct {
	*mdd.Forest
	Start mdd.Vector
	// A step is its event's relation, and then Reading, in which the goal's automata read the new state.
	Events  []mdd.Relation
	Reading mdd.Relation
	// Ranks[r] holds the states of rank r or less, and Ended those in which a round has just ended.
	Ranks Layers
	Ended Set
}

// WithBlueprint lends the game's diagrams to a reader, and keeps them still meanwhile.
func (g *Game) WithBlueprint(m work.Meter, read func(Blueprint)) error {
	p := g.p
	return p.Do(m, "controller", func() {
		b := Blueprint{Forest: p.Forest, Start: p.start(), Reading: p.reading, Ranks: g.layers, Ended: p.ended}
		for _, e := range p.events {
			b.Events = append(b.Events, e.relation)
		}
		read(b)
	})
}
