// Package codegen takes the on-line supervisor, and gives it as a C header or a Python module.
//
// A [Controller] is some lists of numbers, in one of two forms: tables of states
// and moves, or decision diagrams. A template for each language holds the few
// functions that read them, so no code depends on the model.
//
// The schedule is worked out here, exactly. A move to rank r that brings the goal
// no nearer is enabled while the level is above r. The level never rises, so that
// is for the first few steps, and the controller holds their number for each rank.
package codegen

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

const (
	// MaxNumbers bounds a controller. So many make some 20 MB of text, which a C compiler still takes in seconds.
	MaxNumbers = 4_000_000
	// FewNumbers is up to where tables are written even if diagrams would be smaller: tables are quicker, and easier to check.
	FewNumbers = 100_000
)

// A Controller is a supervisor, ready to be written.
type Controller struct {
	// Title names the scenario.
	Title string

	rule      supervisor.Rule
	isDiagram bool
	lists     []list
	// states counts the states of tables, and tolerant is set if they have moves that are accepted though not enabled.
	states   int
	tolerant bool
	// For diagrams: the digits of a state, the relations' nodes that fork, and the roots of the reading and of the rounds' ends.
	digits, forks, reading, ended int
	// highest is the highest rank that it knows, and lastStep the step from which the schedule enables nothing.
	highest, lastStep int
}

// A list is a named list of numbers, none below 0.
type list struct {
	name, note string
	values     []int
}

func (c *Controller) add(name, note string, values []int) {
	c.lists = append(c.lists, list{name, note, values})
}

// largest returns the largest number of a list, or 0.
func (l list) largest() int {
	if len(l.values) == 0 {
		return 0
	}
	return slices.Max(l.values)
}

// Numbers returns the controller's size.
func (c *Controller) Numbers() (count int) {
	for _, l := range c.lists {
		count += len(l.values)
	}
	return count
}

// addSchedule ends the building of a controller whose highest rank is known.
func (c *Controller) addSchedule() {
	patience := make([]int, c.highest+1)
	// A move to rank 0 never needs the level.
	for rank := 1; rank <= c.highest; rank++ {
		patience[rank] = c.rule.Schedule.Until(rank) + 1
		c.lastStep = max(c.lastStep, patience[rank])
	}
	c.add("patience", "For each rank, the number of steps for which the schedule's level is above it.", patience)
}

func (c *Controller) events() []string { return c.rule.Machine().Events }

func (c *Controller) hasRounds() bool { return game.HasRounds(c.rule.Game) }

// goesOn reports whether control goes on at rank 0.
func (c *Controller) goesOn() bool {
	_, isOngoing := c.rule.Game.(game.Ongoing)
	return isOngoing
}
