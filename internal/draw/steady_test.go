package draw

import (
	"math"
	"strconv"
	"testing"
)

func TestANeighbourhoodKeepsItsPlacesAndStaysSmall(t *testing.T) {
	// Each state leads to the next three, and back to state 0.
	var chain Graph
	for id := range 60 {
		chain.Nodes = append(chain.Nodes, Node{ID: id, Label: "state " + strconv.Itoa(100+id), Rank: -1})
		for _, to := range []int{(id + 1) % 60, (id + 2) % 60, (id + 3) % 60, 0} {
			chain.Edges = append(chain.Edges, Edge{From: id, To: to, Label: "go"})
		}
	}
	var steady Steady
	var before map[int]Place
	for around := 0; around < 50; around += 2 {
		part := Nearby(chain, around, 9)
		places := steady.Place(part, around)
		taken := map[Place]bool{}
		for _, n := range part.Nodes {
			at := places[n.ID]
			if old, stayed := before[n.ID]; stayed && n.ID >= around && old != at {
				t.Errorf("around %d: state %d moved from %v to %v", around, n.ID, old, at)
			}
			if taken[at] || math.Abs(at.X-places[around].X) > 6*steady.width {
				t.Errorf("around %d: state %d is at %v, on another or far away", around, n.ID, at)
			}
			taken[at] = true
		}
		before = places
	}
}

func TestARankMapGivesEachNearRankItsColumn(t *testing.T) {
	g := Graph{Nodes: []Node{{ID: 0, Rank: 6}}}
	for i, rank := range []int{3, 5, 4, 7, 5} {
		g.Nodes = append(g.Nodes, Node{ID: i + 1, Rank: rank})
		g.Edges = append(g.Edges, Edge{From: 0, To: i + 1})
	}
	var steady Steady
	places := steady.Place(g, 0)
	for _, n := range g.Nodes {
		if want := float64(6-n.Rank) * steady.width; places[n.ID].X != want {
			t.Errorf("rank %d is at %v, not %v", n.Rank, places[n.ID].X, want)
		}
	}
}

func TestStatesOfRankZeroSpreadByTheirDistance(t *testing.T) {
	g := Graph{Nodes: []Node{{ID: 0}, {ID: 1}, {ID: 2}}, Edges: []Edge{{From: 0, To: 1}, {From: 1, To: 2}}}
	places := new(Steady).Place(g, 0)
	if places[0].X >= places[1].X || places[1].X >= places[2].X {
		t.Errorf("they stand at %v", places)
	}
}
