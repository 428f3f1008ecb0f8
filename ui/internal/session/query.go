package session

import (
	"errors"
	"maps"
	"slices"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/thread"
)

// ErrCancelled is the error of an answer that the user did not wait for.
var ErrCancelled = errors.New("cancelled")

// An Answer is what the solver has said so far to one question.
type Answer[R any] struct {
	// Value is nil until the first answer. While Loading it is the one before.
	Value   *R
	Loading bool
	Err     error
}

// A question is an operation with its arguments, which must be comparable.
type question struct {
	text, op string
	args     any
}

type query struct {
	asked question
	job   *thread.Job
	value any
	err   error
}

// Fetch is how a view gets what it shows: it is called at every render, and
// asks the solver only when the question or the shown text has changed. Each
// slot holds one question, so a late answer never replaces a newer one.
func Fetch[R any](s *Session, slot, op string, args any) Answer[R] {
	q := s.queries[slot]
	if q == nil {
		q = &query{}
		s.queries[slot] = q
	}
	if asked := (question{s.shownText, op, args}); asked != q.asked {
		s.client.Cancel(q.job)
		q.asked, q.err = asked, nil
		q.job = send(s, asked.text, op, args, func(value *R, err error) {
			q.job, q.value, q.err = nil, value, err
		})
		// The part of the page that shows the solver's work may be built already. It leaves the leash out.
		if slot != reachSlot {
			s.Refresh()
		}
	}
	value, _ := q.value.(*R)
	return Answer[R]{Value: value, Loading: q.job != nil, Err: q.err}
}

// Retry lets failed and cancelled questions be asked again.
func (s *Session) Retry() {
	s.dropQueries(func(q *query) bool { return q.err != nil })
}

// dropQueries stops and forgets the questions that match. Their last answers stay on show.
func (s *Session) dropQueries(match func(*query) bool) {
	for _, q := range s.queries {
		if match(q) {
			s.client.Cancel(q.job)
			q.asked, q.job, q.err = question{}, nil, nil
		}
	}
}

// Work returns the most important job that the solver is busy with, or nil.
func (s *Session) Work() *thread.Job {
	if s.solving != nil {
		return s.solving
	}
	for _, slot := range slices.Sorted(maps.Keys(s.queries)) {
		// The leash and the starter goals follow in their own time, and nothing waits for them.
		if job := s.queries[slot].job; job != nil && slot != reachSlot && job.Op != service.OpStarters {
			return job
		}
	}
	return s.moving
}

// Cancel stops all the solver's work. The text and the last result stay.
func (s *Session) Cancel() {
	if s.solving != nil || s.moving != nil {
		s.stopSolving()
		s.Diagnostics, s.Trouble = nil, &Trouble{Cause: Cancelled}
		s.Revision++
		s.emit(Failed)
	}
	for _, q := range s.queries {
		if q.job != nil {
			s.client.Cancel(q.job)
			q.job, q.value, q.err = nil, nil, ErrCancelled
		}
	}
	s.stopMoving()
	s.Refresh()
}
