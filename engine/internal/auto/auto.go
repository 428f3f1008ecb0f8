// Package auto picks the engine for a model.
//
// Nothing in a model's text tells how large its diagrams will be, so the symbolic
// engine is tried, under watch. It counts the states early, which tells what the
// explicit engine would cost; once it has spent a share of that, the explicit one
// takes over, unless the ranks are nearly done. If even counting is slow, the explicit engine gets short tries in
// between. Work is counted in steps and not in seconds, so the choice is the same
// on every machine.
package auto

import (
	"errors"
	"runtime"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Job is one piece of work, as each engine would do it.
type Job[T any] struct {
	Model *model.Model
	// Tasks counts the conjuncts of the goal, if there is one.
	Tasks    int
	Explicit func(work.Meter) (T, error)
	Symbolic func(work.Meter, symbolic.Options) (T, error)
}

const (
	// small is a size that the explicit engine is done with in a few milliseconds,
	// and then every state is at hand. It counts states and transitions together.
	small = 100_000
	// fewCopies is how many times its largest component a plant may be, and still be
	// little more than a list. Diagrams then have nothing to share.
	fewCopies = 8
	// manyTasks is from where the goal's automaton alone may be too much to build.
	manyTasks = 10
	// edgesPerStep is about how many states and transitions take the explicit
	// engine as long as one step takes the symbolic.
	edgesPerStep = 5
	// The symbolic engine may spend one part in share of the other's cost, and grace steps more.
	share = 3
	grace = 30_000
	// firstTry is the work after which the explicit engine is first tried.
	firstTry = 1 << 17
	// mostTried bounds the transitions of a try, which shares the memory with the diagrams.
	mostTried = 16_000_000
)

// errSwitch ends the symbolic engine's work in favour of the other's.
var errSwitch = errors.New("the explicit engine is better")

// Do does a job on the engine that suits it.
func Do[T any](m work.Meter, job Job[T]) (T, error) {
	if job.looksSmall() {
		result, err := job.Explicit(m)
		if !otherMayDo(err) {
			return result, err
		}
		return job.Symbolic(m, symbolic.Options{})
	}

	w := &watch[T]{Job: job, meter: m, nextTry: firstTry}
	result, err := job.Symbolic(m, symbolic.Options{Budget: w.budget})
	switch {
	case w.finished:
		return w.result, w.err
	case otherMayDo(err) && !w.tooLarge:
		// The diagrams are garbage now, and their memory is needed.
		runtime.GC()
		if result, explicitErr := job.Explicit(m); !IsLimit(explicitErr) {
			return result, explicitErr
		}
	}
	return result, err
}

// looksSmall reports whether the sizes of the slots alone speak for the explicit engine.
func (job Job[T]) looksSmall() bool {
	states, largest := 1.0, 0
	for _, c := range job.Model.Components {
		states *= float64(len(c.States))
		largest = max(largest, len(c.States))
	}
	for _, v := range job.Model.Variables {
		states *= float64(v.High) - float64(v.Low) + 1
	}
	return job.Tasks < manyTasks && states <= float64(max(small/10, fewCopies*largest))
}

// A watch follows the symbolic engine's work.
type watch[T any] struct {
	Job[T]
	meter   work.Meter
	nextTry int64
	// tooLarge is set once the model is known to be past the explicit engine's limits.
	tooLarge bool
	// finished is set when a try of the explicit engine gave the answer.
	finished bool
	result   T
	err      error
}

func (w *watch[T]) budget(steps int64, counted symbolic.Counted) error {
	if counted.States != nil && !Fits(w.meter, counted.Size) {
		w.tooLarge = true
	}
	switch {
	case w.tooLarge:
		return nil
	case counted.Whole:
		edges := game.Clamp(counted.States) + game.Clamp(counted.Transitions)
		if edges <= small || !goesOn(steps, int64(edges/edgesPerStep), counted.Ranked) {
			err := w.try(w.meter)
			w.tooLarge = true
			return err
		}
	case steps >= w.nextTry:
		// Each try gets about a third of the time so far. A state costs about a step, and more if there are many slots.
		w.nextTry *= 4
		states := int(min(steps/share/int64(1+w.Model.Slots()/16), int64(mostTried/max(len(w.Model.Events()), 1))))
		if counted.States == nil || game.Clamp(counted.States) <= states {
			return w.tryBriefly(states)
		}
	}
	return nil
}

// goesOn reports whether the symbolic engine may go on after some steps, where the explicit one would cost
// others. Past its share it still may, if at this pace it will have ranked every state for less than that.
func goesOn(steps, others int64, ranked float64) bool {
	return steps <= grace+others/share || float64(steps) < ranked*float64(others)
}

// try runs the explicit engine. Unless that passes a limit, it ends the other's work.
func (w *watch[T]) try(m work.Meter) error {
	w.result, w.err = w.Explicit(m)
	if IsLimit(w.err) || m.Context.Err() != nil {
		return w.meter.Context.Err()
	}
	w.finished = true
	return errSwitch
}

func (w *watch[T]) tryBriefly(states int) error {
	// The limit on states does not bound the goal's automaton, but this does.
	m, cancel := w.meter.Impatient(8 * (1 + states/work.Interval))
	defer cancel()
	m.MaxStates = min(states, m.MaxStates)
	return w.try(m)
}

// Fits reports whether a graph is within the explicit engine's limits.
func Fits(m work.Meter, size game.Size) bool {
	return m.Check("", source.Span{}, game.Clamp(size.States), game.Clamp(size.Transitions)) == nil
}

// otherMayDo reports whether an error is the refusal for a limit that the other engine does not share.
func otherMayDo(err error) bool {
	refusal, isRefusal := work.Refusal(err)
	return isRefusal && refusal.Limit != ongoing.Limit
}

// IsLimit reports whether an error is the refusal for passing a limit.
func IsLimit(err error) bool {
	_, isRefusal := work.Refusal(err)
	return isRefusal
}
