package estimate

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

type distances struct{ toGoal, toFailure *game.Table }

func (d distances) ToGoal(b int32) int32                { return d.toGoal.Ranks[b] }
func (d distances) ToFailure(b int32) int32             { return d.toFailure.Ranks[b] }
func (distances) NearMiss(func(int32) int32) graph.Path { return graph.Path{} }

// Distances are two more attractors. Towards the goal any edge will do. Towards
// failure the plant needs one uncontrollable edge, or else all that lose: a
// stranded member has no others.
func (g *Game) Distances(m work.Meter) (game.Distances, error) {
	var met, failed []int32
	losingEdges := make([]int32, g.States())
	for b := range int32(g.States()) {
		if g.Rank(b) == 0 {
			met = append(met, b)
		} else if len(g.Targets(b)) == 0 {
			failed = append(failed, b)
		}
		for _, after := range g.Targets(b) {
			if !g.Wins(after) {
				losingEdges[b]++
			}
		}
	}

	d := distances{&game.Table{Graph: g.Graph}, &game.Table{Graph: g.Graph}}
	if err := attract(m, d.toGoal, met, func(arrow) bool { return true }); err != nil {
		return nil, err
	}
	return d, attract(m, d.toFailure, failed, func(a arrow) bool {
		losingEdges[a.from]--
		forced := g.Machine().Uncontrollable[g.Event[g.Start[a.from]+a.edge]]
		return !g.Wins(a.from) && (forced || losingEdges[a.from] == 0)
	})
}
