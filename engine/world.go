package engine

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/reach"
	"github.com/leash-des/leash/engine/internal/rewrite"
	"github.com/leash-des/leash/internal/world"
)

// A search for the leash follows so many positions of a table, or tries so many events on
// decision diagrams, before it starts to pick among them. Either takes about a second in a browser.
const tableBudget, diagramBudget = 2_000_000, 250_000

// StartWorld returns a map with each component at its start. It solves nothing, and
// reads only the view's Component and NoFloor.
func (extras) StartWorld(s *Scenario, v world.View) (world.Picture, error) {
	m := &s.core.Model
	if len(m.Maps) == 0 {
		return world.Picture{}, errors.New("the scenario has no map")
	}
	w := world.Picture{Component: -1, Tokens: []world.Token{}}
	shown := m.Maps[0]
	for i, c := range m.Components {
		if c.Map == nil {
			continue
		}
		if w.Component < 0 || i == v.Component {
			w.Component = i
			shown = c.Map
		}
		token := world.Token{Component: i, Name: c.Name, Map: c.Map.Name, At: world.Point(c.Cells[c.Initial])}
		token.Opponent = len(c.Events) > 0 && !slices.ContainsFunc(c.Events, func(e string) bool { return !m.Uncontrollable[e] })
		if len(c.OtherInitials) > 0 {
			token.Unknown = true
			token.Maybe = cellsOf(c, c.Initials())
		}
		w.Tokens = append(w.Tokens, token)
	}
	if !v.NoFloor {
		w.Floor = floorOf(shown)
	}
	return w, nil
}

// World returns a map with the tokens after the view's Events, taken from where this run stands. It has no Reach.
func (r *classicalRun) World(v world.View) (world.Picture, error) {
	c := r.supervisor
	w, err := extras{}.StartWorld(&Scenario{core: &model.Scenario{Model: *c.machine.Model}}, v)
	if err != nil {
		return w, err
	}
	run := &retraced{machine: c.machine, plant: c.loop, now: r.state, ids: []int{int(r.state)}}
	if c.normal != nil {
		run, err = r.retraceNormal(v.Events)
	} else {
		err = run.follow(v.Events)
	}
	if err != nil {
		return world.Picture{}, err
	}
	run.show(&w)
	return w, nil
}

// World returns a map after a run that starts where a supervisor stands, or with nil at the start.
// It fails if the plant cannot make that run, and panics if the view names a state that there is not.
func (extras) World(ctx context.Context, s *Solution, from *Supervisor, v world.View) (world.Picture, error) {
	w, err := extras{}.StartWorld(s.scenario, v)
	if err != nil {
		return w, err
	}
	run, err := s.retrace(from, v)
	if err != nil {
		return world.Picture{}, err
	}
	run.show(&w)
	if v.NoReach || len(v.States) > 0 || w.Component < 0 || !s.rule.Wins(0) || !run.rule.Wins(run.now) {
		return w, nil
	}

	search := reach.Search{Rule: run.rule, Slot: w.Component, Budget: diagramBudget / max(len(s.game.Machine().Events), 1)}
	if _, isTable := s.game.(game.Enumerated); isTable {
		search.Budget = tableBudget
	}
	found, err := search.From(s.options.meter(ctx), run.now, run.clock.InRound())
	if err != nil {
		return world.Picture{}, s.scenario.texts.public(err)
	}
	w.Reach = reachOf(s.scenario.core.Components[w.Component], found)
	// In a browser this also lets a waiting step go first.
	return w, ctx.Err()
}

// Painted returns the scenario's text with a stroke made, and the rest as it was
// typed. It fails if that would leave the text with an error.
func (extras) Painted(s *Scenario, stroke world.Stroke) (string, error) {
	text, err := rewrite.Paint(s.Text(), &s.core.Model, stroke)
	if err != nil {
		return "", err
	}
	var broken *Error
	if _, err := Parse(text); errors.As(err, &broken) {
		return "", errors.New("that would break the scenario: " + broken.Diagnostics[0].Message)
	}
	return text, nil
}

func cellsOf(c *model.Component, states []int) []world.Point {
	cells := make([]world.Point, len(states))
	for i, state := range states {
		cells[i] = world.Point(c.Cells[state])
	}
	return cells
}

func wallsOf(m *model.Map) world.Region {
	return world.NewRegion(m.Width, m.Height, func(cell int) bool { return m.Cells[cell] == model.Wall })
}

func floorOf(m *model.Map) *world.Floor {
	floor := &world.Floor{Name: m.Name, Width: m.Width, Height: m.Height, Walls: wallsOf(m).Outline(), Zones: []world.Zone{}}
	for row := range slices.Chunk(m.Cells, m.Width) {
		floor.Rows = append(floor.Rows, string(row))
	}
	for _, name := range m.ZoneNames() {
		characters := m.Characters(name)
		cells := world.NewRegion(m.Width, m.Height, func(cell int) bool { return slices.Contains(characters, m.Cells[cell]) })
		floor.Zones = append(floor.Zones, world.Zone{Name: name, Characters: string(characters), Outline: cells.Outline(), Labels: cells.Middles()})
	}
	return floor
}

// reachOf lays what was found of a component's states out on its map.
func reachOf(c *model.Component, found reach.Result) *world.Reach {
	m := c.Map
	r := &world.Reach{Ranks: slices.Repeat(world.Ranks{world.Unreached}, len(m.Cells)), Lowest: math.MaxInt, Bounded: found.Bounded}
	leash := world.Region{Width: m.Width, Height: m.Height, In: make([]bool, len(m.Cells))}
	for state, p := range c.Cells {
		cell := p.Y*m.Width + p.X
		if rank := found.Ranks[state]; rank != reach.Unreached {
			r.Ranks[cell] = rank
			r.Lowest = min(r.Lowest, rank)
			r.Highest = max(r.Highest, rank)
		}
		if found.Leash[state] {
			leash.In[cell] = true
			r.Cells++
		}
	}
	// An estimate in which the goal is met has no cell at all.
	r.Lowest = min(r.Lowest, r.Highest)
	r.Leash = leash.WithPillars(wallsOf(m)).Outline()
	return r
}
