package engine

import (
	"context"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
)

// A Classical is the supremal controllable nonblocking supervisor of Ramadge and Wonham.
type Classical struct {
	// Size is that of its reachable part, not minimised: 0 and 0 when it is empty.
	Size Size `json:"supervisor"`
	// Loop is a play that it allows and that puts the goal off for ever, if there is one.
	Loop *Play `json:"loop,omitempty"`

	found *analysis.Classical
	plant *plant.Plant
	names func(x int32) []string
}

// SupconMarked computes the classical supervisor for the plant's marked states,
// and ignores the goal.
func (s *Scenario) SupconMarked(ctx context.Context, o Options) (*Classical, error) {
	g, err := plant.Compose(o.meter(ctx), &s.core.Model, plant.UpToUnsafe)
	if err != nil {
		return nil, s.texts.public(err)
	}
	found, err := analysis.SupconMarked(o.meter(ctx), g)
	if err != nil {
		return nil, err
	}
	names := func(x int32) []string { return localNames(g, x) }
	return &Classical{Size: Size{found.States, found.Transitions}, found: found, plant: g, names: names}, nil
}

// Supcon computes the classical supervisor for the goal. It keeps the goal
// reachable but, unlike the on-line supervisor, need never get there.
func (s *Solution) Supcon(ctx context.Context) (*Classical, error) {
	p := s.rule.Product
	found, err := analysis.SupconGoal(s.options.meter(ctx), p)
	if err != nil {
		return nil, err
	}
	names := func(x int32) []string {
		return append(localNames(p.Plant, p.Pairs[x].Plant), goalName(p.Pairs[x].Goal))
	}
	c := &Classical{Size: Size{found.States, found.Transitions}, found: found, plant: p.Plant, names: names}
	if path, loops := found.Livelock(); loops {
		play := s.play(path)
		c.Loop = &play
	}
	return c, nil
}

// Scenario returns the supervisor as one automaton over all the plant's events,
// for export. It returns nil when the supervisor is empty.
func (c *Classical) Scenario() *Scenario {
	if c.Size.States == 0 {
		return nil
	}
	automaton := &model.Component{Name: "Supervisor", Events: c.plant.Events}
	index := make([]int, len(c.found.Kept))
	taken := map[string]bool{}
	for x, kept := range c.found.Kept {
		if !kept {
			continue
		}
		name := strings.Join(c.names(int32(x)), "_")
		for taken[name] {
			name += "_" + strconv.Itoa(x)
		}
		taken[name], index[x] = true, len(automaton.States)
		automaton.States = append(automaton.States, model.State{Name: name, Marked: c.found.Marked[x]})
	}
	for x, kept := range c.found.Kept {
		events, targets := c.found.Graph.Edges(int32(x))
		for i, y := range targets {
			if kept && c.found.Kept[y] {
				automaton.Transitions = append(automaton.Transitions, model.Transition{From: index[x], Event: int(events[i]), To: index[y]})
			}
		}
	}
	draft := model.Draft{Model: model.Model{Components: []*model.Component{automaton}, Uncontrollable: map[string]bool{}}}
	for e, name := range c.plant.Events {
		draft.Uncontrollable[name] = c.plant.Uncontrollable[e]
	}
	core, _ := draft.Resolve()
	return &Scenario{core: core}
}
