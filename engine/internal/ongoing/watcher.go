package ongoing

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Watcher is the automaton of one part. It starts in state 0.
type Watcher struct {
	Part
	// Goal is the index of the goal that the part is of.
	Goal int
	// Steps has the transitions, over its own Atoms.
	Steps *dfa.DFA
	// Failed is the sink in which the part can no longer hold, or dfa.None.
	Failed int32

	tracker *dfa.Tracker // of a duty
	// bits holds the place of each of Steps.Atoms in the monitor's letter.
	bits []int
}

// Owes reports whether the part keeps a round from ending, or the tasks from being met, in state q.
func (w *Watcher) Owes(q int32) bool {
	switch w.Kind {
	case Task:
		return q != w.Steps.Accepting
	case Duty:
		return w.tracker.Restart[q] == dfa.None
	}
	return false
}

// Carries reports whether a duty has begun something in state q that the next round must finish.
func (w *Watcher) Carries(q int32) bool {
	_, carried := w.tracker.Copies(q)
	// A copy in the body's initial state asks no more than the next round does anyway.
	return slices.ContainsFunc(carried, func(state int32) bool { return state != 0 })
}

// Restart returns the state in which the next round begins, for a state that owes nothing.
func (w *Watcher) Restart(q int32) int32 {
	if w.Kind == Duty {
		return w.tracker.Restart[q]
	}
	return q
}

// step reads a letter of the monitor.
func (w *Watcher) step(q int32, letter []uint64) int32 {
	own := make([]uint64, len(w.bits)/64+1)
	for i, bit := range w.bits {
		if graph.Bit(letter, bit) {
			graph.SetBit(own, i)
		}
	}
	return w.Steps.Step(q, own)
}

func (w *Watcher) failsAtLast(q int32, letter []uint64) bool {
	for range w.Steps.Size() {
		next := w.step(q, letter)
		if next == q {
			break
		}
		q = next
	}
	return q == w.Failed
}

func watch(m work.Meter, part Part) (Watcher, error) {
	task := part.Formula
	switch part.Kind {
	case Rule:
		task = negation(task)
	case Duty:
		task = part.body()
	}
	a, err := dfa.Build(m, task)
	if err != nil {
		return Watcher{}, err
	}
	switch part.Kind {
	case Task:
		return Watcher{Part: part, Steps: a, Failed: a.Rejecting}, nil
	case Rule:
		return Watcher{Part: part, Steps: a, Failed: a.Accepting}, nil
	}
	t, err := dfa.Track(m, a)
	if err != nil {
		return Watcher{}, err
	}
	return Watcher{Part: part, Steps: t.Steps, Failed: t.Steps.Rejecting, tracker: t}, nil
}

// Limit names the limit on the automaton of a rule or a duty, which is the same on every engine.
const Limit = "monitor"

// blame words a passed limit for the rule or the duty whose automaton passed it.
func blame(part Part, err error) error {
	refusal, isRefusal := work.Refusal(err)
	if part.Kind == Task || !isRefusal {
		return err
	}
	passed, _, _ := strings.Cut(refusal.Message, ";")
	passed = strings.Replace(passed, "the goal's", "its", 1)
	return work.LimitError(Limit, refusal.Span, "%s is too large to watch: %s. It has to remember each step at which a wait began, "+
		"so a wait of exactly n steps, as in X[n], takes 2^n states; use a smaller bound, or a deadline such as F[0:n]", part, passed)
}
