package reach

import (
	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
)

// unseen stands for all hidden events.
const unseen = -1

// A locator says which states a component may be in. A list is good until the next call.
type locator struct {
	at func(x int32) []int
	// finishing gives the states in which an event from x meets the goal. It is
	// set only for estimates, whose members leave those out.
	finishing func(x, event int32) []int
}

func newLocator(g game.Game, slot int) locator {
	var list []int
	value := func(x int32) int64 { return g.State(x)[slot] }
	switch g := g.(type) {
	case *estimate.Game:
		return estimateLocator(g, slot)
	case *explicit.Product:
		value = valueIn(g, slot)
	case *explicit.Ongoing:
		value = valueIn(g.Product, slot)
	}
	return locator{at: func(x int32) []int {
		list = append(list[:0], int(value(x)))
		return list
	}}
}

// valueIn reads one slot, which spares unpacking the whole state.
func valueIn(p *explicit.Product, slot int) func(x int32) int64 {
	return func(x int32) int64 { return p.Plant.Value(p.Pairs[x].Plant, slot) }
}

func estimateLocator(g *estimate.Game, slot int) locator {
	var list []int
	value := valueIn(g.Product, slot)
	at := func(b int32) []int {
		list = list[:0]
		for _, x := range g.Members(b) {
			list = append(list, int(value(x)))
		}
		return list
	}
	finishing := func(b, event int32) []int {
		list = list[:0]
		for _, x := range g.Members(b) {
			events, targets := g.Product.Edges(x)
			for i, e := range events {
				if g.Watched.Finished[targets[i]] && (e == event || event == unseen && g.Watched.Hidden[e]) {
					list = append(list, int(value(targets[i])))
				}
			}
		}
		return list
	}
	return locator{at, finishing}
}
