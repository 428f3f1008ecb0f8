package ongoing

import (
	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/ltl"
)

// Remaining returns what the steps to come must satisfy, as a formula.
func (m *Monitor) Remaining(q State) string {
	if q.Failed {
		return "false"
	}
	c := m.owed(q)
	for i, w := range m.Watchers {
		switch w.Kind {
		case Rule:
			if breach := w.Steps.Rest(q.Parts[i]); breach == nil {
				c.add(nil)
			} else if breach.Op != ltl.OpFalse {
				c.add(negation(breach))
			}
		case Duty:
			_, carried := w.tracker.Copies(q.Parts[i])
			c.addCopies(w.tracker.Body, carried)
			c.add(w.Formula)
		}
	}
	return c.String()
}

// Owed returns what it takes to meet the tasks, or to end this round, as a formula.
func (m *Monitor) Owed(q State) string {
	if q.Failed {
		return "false"
	}
	return m.owed(q).String()
}

func (m *Monitor) owed(q State) *conjunction {
	c := &conjunction{seen: map[string]bool{"true": true}}
	for i, w := range m.Watchers {
		switch w.Kind {
		case Task:
			c.add(w.Steps.Rest(q.Parts[i]))
		case Duty:
			owed, _ := w.tracker.Copies(q.Parts[i])
			c.addCopies(w.tracker.Body, owed)
		}
	}
	return c
}

// A conjunction gathers formulas, each once.
type conjunction struct {
	parts   []*ltl.Formula
	seen    map[string]bool
	tooLong bool
}

// add takes nil for a formula that is too long to read.
func (c *conjunction) add(f *ltl.Formula) {
	switch {
	case f == nil:
		c.tooLong = true
	case f.Op == ltl.OpAnd:
		for _, arg := range f.Args {
			c.add(arg)
		}
	case !c.seen[f.String()]:
		c.seen[f.String()] = true
		c.parts = append(c.parts, f)
	}
}

func (c *conjunction) addCopies(body *dfa.DFA, states []int32) {
	for _, q := range states {
		c.add(body.Rest(q))
	}
}

func (c *conjunction) String() string {
	if c.tooLong {
		return dfa.TooLong
	}
	return ltl.And(c.parts...).String()
}
