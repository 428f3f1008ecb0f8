package service

import (
	"context"
	"maps"
	"time"

	"github.com/leash-des/leash/engine"
)

// A Call is one request being answered. It is also the context of that work.
type Call struct {
	context.Context
	// Text is the scenario that the request is about.
	Text string

	server           *Server
	request          Request
	paused, reported time.Time
	// numbering is that of the supervisor which the answer comes from.
	numbering uint32
}

// Err is polled by every long stage, which makes it the place to pause.
func (c *Call) Err() error {
	if time.Since(c.paused) >= pauseEvery {
		c.server.pause()
		c.server.active = c
		c.paused = time.Now()
	}
	return c.Context.Err()
}

// Options carries the request's limits, and sends progress back.
func (c *Call) Options() engine.Options {
	return engine.Options{MaxStates: c.request.MaxStates, MaxPairs: c.request.MaxPairs, Engine: c.request.Engine, Progress: c.server.progress}
}

// Scenario parses the request's text.
func (c *Call) Scenario() (*engine.Scenario, error) {
	parsed := c.parse()
	return parsed.scenario, parsed.err
}

// A parsedText is all that reading a text gives.
type parsedText struct {
	text     string
	set      map[string]int64
	outline  Outline
	scenario *engine.Scenario
	hasGoal  bool
	err      error
}

// parse reads the request's text, unless the last request had the same.
func (c *Call) parse() *parsedText {
	s := c.server
	set := c.request.Set
	if s.parsed != nil && s.parsed.text == c.Text && maps.Equal(s.parsed.set, set) {
		return s.parsed
	}
	p := &parsedText{text: c.Text, set: set}
	if len(set) == 0 {
		p.outline.Outline, p.outline.Vocabulary, p.scenario, p.err = extras.Examine(c.Text)
	} else { // Only scripts set constants, and they need no outline.
		p.scenario, p.err = engine.Load([]engine.File{{Data: []byte(c.Text)}}, engine.Overrides{Set: set})
	}
	p.hasGoal = p.err == nil && len(p.scenario.Summary().Goals) > 0
	s.parsed = p
	return p
}
