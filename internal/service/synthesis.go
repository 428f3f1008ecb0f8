package service

import (
	"math/rand/v2"
	"reflect"

	"github.com/leash-des/leash/engine"
)

// A problem is what a synthesis answers.
type problem struct {
	Text     string
	Settings Settings
}

// A synthesis is a text's supervisor: the on-line one if it has a goal, and else the classical one.
type synthesis struct {
	solution  *engine.Solution
	classical *engine.Classical
	// numbering is as in Reply.
	numbering uint32
}

// newNumbering is random, so that it also differs from those of a thread that has died.
func newNumbering() uint32 { return rand.Uint32() | 1 }

// renumbered returns the same supervisor without the handles that it has given out.
func (s synthesis) renumbered() synthesis {
	switch {
	case s.numbering == 0:
		return s
	case s.classical != nil:
		return synthesis{classical: extras.RenumberedClassical(s.classical), numbering: newNumbering()}
	}
	return synthesis{solution: extras.Renumbered(s.solution), numbering: newNumbering()}
}

// Solution solves the request's text. It fails if that has no goal.
func (c *Call) Solution() (*engine.Solution, error) {
	s := c.server
	if s.synthesis.solution == nil || !s.hasSolved(problem{c.Text, c.request.Settings}) {
		if parsed := c.parse(); parsed.err == nil && !parsed.hasGoal {
			return parsed.scenario.Solve(c, c.Options()) // which says so
		}
	}
	found, err := c.synthesis()
	return found.solution, err
}

// synthesis returns the supervisor of the request's text, which the server keeps.
func (c *Call) synthesis() (synthesis, error) {
	s := c.server
	asked := problem{c.Text, c.request.Settings}
	if !s.hasSolved(asked) {
		if err := c.synthesise(asked); err != nil {
			return synthesis{}, err
		}
	}
	c.numbering = s.synthesis.numbering
	return s.synthesis, nil
}

func (c *Call) synthesise(asked problem) error {
	s := c.server
	parsed := c.parse()
	if parsed.err != nil {
		return parsed.err
	}
	// One solve at a time: a request that waited here usually finds it done.
	s.solving.Lock()
	defer s.solving.Unlock()
	s.active = c
	if s.hasSolved(asked) {
		return nil
	}
	if err := c.Context.Err(); err != nil {
		return err
	}

	var found synthesis
	var err error
	options := c.Options()
	if parsed.hasGoal {
		options.Previous = s.synthesis.solution
		found.solution, err = parsed.scenario.Solve(c, options)
	} else {
		found.classical, err = parsed.scenario.SupconMarked(c, options)
	}
	if err != nil {
		return err
	}
	if found.engine() == engine.Symbolic {
		found.numbering = newNumbering()
	}
	s.solved = asked
	s.synthesis = found
	s.trail = trail{}
	return nil
}

func (s synthesis) engine() string {
	if s.classical != nil {
		return s.classical.Report().Engine
	}
	return extras.Engine(s.solution)
}

// isEndless reports whether control goes on for ever.
func (s synthesis) isEndless() bool { return s.classical != nil || s.solution.Report().Ongoing != "" }

func (s *Server) hasSolved(p problem) bool {
	return s.synthesis != synthesis{} && reflect.DeepEqual(s.solved, p)
}
