package service

import (
	"context"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/world"
)

// The operations behind the World view. The tokens come with each Position and Walk.
const (
	// OpFloor takes a component's index, and answers with its map and the tokens at their starts.
	OpFloor = "floor"
	// OpReach answers with the shading and the leash, or with null where there are none.
	OpReach = "reach"
	// OpPaint takes a world.Stroke, and answers with the changed text.
	OpPaint = "paint"
)

// ReachArgs names a component and a run.
type ReachArgs struct {
	Component int `json:"component"`
	// Run is the text of some Events, which unlike them can be compared.
	Run string `json:"run"`
	// Blind is as in PositionArgs.
	Blind bool `json:"blind,omitempty"`
}

func init() {
	handle(OpFloor, func(c *Call, component int) (world.Picture, error) {
		scenario, err := c.Scenario()
		if err != nil {
			return world.Picture{}, err
		}
		return extras.StartWorld(scenario, world.View{Component: component})
	})
	handle(OpReach, func(c *Call, args ReachArgs) (*world.Reach, error) {
		found, err := c.synthesis()
		if err != nil || found.isDuel() {
			return nil, err
		}
		var events Events
		if err := events.UnmarshalText([]byte(args.Run)); err != nil {
			return nil, err
		}
		from := afterStretches(events)
		start, err := c.playerAfter(found, events[:from], args.Blind)
		if err != nil {
			return nil, err
		}
		picture, err := start.world(c, world.View{Component: args.Component, Events: events[from:], Observed: args.Blind, NoFloor: true})
		return picture.Reach, err
	})
	handle(OpPaint, func(c *Call, stroke world.Stroke) (string, error) {
		scenario, err := c.Scenario()
		if err != nil {
			return "", err
		}
		return extras.Painted(scenario, stroke)
	})
}

// tokens returns the part of a World that follows each step, or nil if the scenario has no map.
func tokens(solution *engine.Solution, view world.View) *world.Picture {
	view.NoFloor = true
	view.NoReach = true
	picture, err := extras.World(context.Background(), solution, nil, view)
	if err != nil {
		return nil
	}
	return &picture
}
