package ongoing

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Monitor reads a run, and says whether a part has failed, whether the tasks
// are met, and when a round ends.
//
// It is a product of one small automaton for each part, which is never built
// whole: an engine steps the parts side by side, as far as the plant leads. They
// meet in one place only. When the tasks are met and no duty owes anything, the
// round ends, and every duty restarts. A Monitor is safe for concurrent use.
type Monitor struct {
	// Atoms says what each bit of a letter stands for.
	Atoms    []ltl.Atom
	Watchers []Watcher
	// Rounds is set if there is a duty.
	Rounds bool
}

// Build makes the monitor of goals that passed [Check].
func Build(m work.Meter, goals []*ltl.Formula) (*Monitor, error) {
	monitor := &Monitor{}
	bits := map[ltl.Atom]int{}
	for bit, use := range ltl.And(goals...).Atoms() {
		bits[use.Atom] = bit
		monitor.Atoms = append(monitor.Atoms, use.Atom)
	}
	for i, goal := range goals {
		parts, _ := Split(goal)
		for _, part := range parts {
			w, err := watch(m, part)
			if err != nil {
				return nil, blame(part, err)
			}
			w.Goal = i
			for _, atom := range w.Steps.Atoms {
				w.bits = append(w.bits, bits[atom])
			}
			monitor.Watchers = append(monitor.Watchers, w)
			monitor.Rounds = monitor.Rounds || part.Kind == Duty
		}
	}
	return monitor, nil
}

// WithoutRules returns the monitor of the tasks and duties alone, on the same letters.
func (m *Monitor) WithoutRules() *Monitor {
	rest := *m
	rest.Watchers = slices.DeleteFunc(slices.Clone(m.Watchers), func(w Watcher) bool { return w.Kind == Rule })
	return &rest
}

// A State is where the monitor stands after a letter.
type State struct {
	// Parts holds the state of each watcher. All are 0 once Failed is set, so that there is one such state.
	Parts []int32
	// Failed is set once a rule is broken, or a task or a duty can no longer be met.
	Failed bool
	// Ended is set when the letter ended a round. The duties have then restarted.
	Ended bool
}

// Before returns the state before the first letter.
func (m *Monitor) Before() State { return State{Parts: make([]int32, len(m.Watchers))} }

// Start returns the state after the plant's initial letter. It is never Ended:
// a round that the initial state ends by itself has no steps, and is not counted.
func (m *Monitor) Start(letter []uint64) State {
	q := m.Step(m.Before(), letter)
	q.Ended = false
	return q
}

// Step returns the state after a letter whose bit i is the value of Atoms[i].
func (m *Monitor) Step(q State, letter []uint64) State {
	if q.Failed {
		return q
	}
	next := m.Before()
	for i := range m.Watchers {
		w := &m.Watchers[i]
		next.Parts[i] = w.step(q.Parts[i], letter)
		if next.Parts[i] == w.Failed {
			clear(next.Parts)
			next.Failed = true
			return next
		}
	}
	next.Ended = m.Rounds && len(m.Owing(next)) == 0
	for i := 0; next.Ended && i < len(m.Watchers); i++ {
		next.Parts[i] = m.Watchers[i].Restart(next.Parts[i])
	}
	return next
}

// Fails returns the first part that fails on a letter, or nil.
func (m *Monitor) Fails(q State, letter []uint64) *Watcher {
	for i := range m.Watchers {
		if w := &m.Watchers[i]; !q.Failed && w.step(q.Parts[i], letter) == w.Failed {
			return w
		}
	}
	return nil
}

// Owing returns the tasks that are not met, and the duties that this round still waits for.
func (m *Monitor) Owing(q State) (owing []*Watcher) {
	for i := range m.Watchers {
		if w := &m.Watchers[i]; w.Owes(q.Parts[i]) {
			owing = append(owing, w)
		}
	}
	return owing
}

// Done reports whether the tasks are met in a goal that has no duty.
func (m *Monitor) Done(q State) bool { return !m.Rounds && !q.Failed && len(m.Owing(q)) == 0 }

// Restless returns the first rule that repeating a letter for ever would break.
// If there is none, the plant is at rest.
func (m *Monitor) Restless(q State, letter []uint64) *Watcher {
	for i := range m.Watchers {
		if w := &m.Watchers[i]; w.Kind == Rule && w.failsAtLast(q.Parts[i], letter) {
			return w
		}
	}
	return nil
}
