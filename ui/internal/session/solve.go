package session

import (
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/thread"
)

const (
	// Debounce is how long typing must pause before the text is solved.
	Debounce = 150 * time.Millisecond
	// AskAbove is how many states the page builds before it asks.
	AskAbove = task.MostStates
	// maxPairs bounds an exact analysis to seconds. Past it, the page samples.
	maxPairs = 50_000_000
)

// A Cause is a kind of Trouble.
type Cause int

// The causes.
const (
	Broken      Cause = iota // the text has errors
	Large                    // it has more than AskAbove states, and the user may go on
	Cancelled                // the user stopped the solver
	Died                     // the solver thread ended
	Entangled                // the decision diagrams are past their limit, and the user may try state by state
	Interrupted              // an earlier visit never finished solving it
)

// Trouble is the reason why the text has no verdict.
type Trouble struct {
	Cause   Cause
	Message string
}

// Stale reports whether the verdict is that of an earlier text.
func (s *Session) Stale() bool { return s.Verdict != nil && s.shownText != s.Text }

// Solvable reports whether the verdict, stale or not, has a supervisor.
func (s *Session) Solvable() bool { return s.Verdict != nil && s.Verdict.Result.Solvable }

// Unsolvable reports whether the verdict, stale or not, is that there is none.
func (s *Session) Unsolvable() bool { return s.HasGoal() && !s.Verdict.Result.Solvable }

// HasGoal reports whether there is a verdict, stale or not, and it is about a goal.
func (s *Session) HasGoal() bool { return s.Verdict != nil && s.Verdict.Classical == nil }

// LacksGoal reports whether the verdict, stale or not, is the classical supervisor of a text with no goal.
func (s *Session) LacksGoal() bool { return s.Verdict != nil && s.Verdict.Classical != nil }

// Supervised reports whether runs are under a supervisor, on-line or classical.
func (s *Session) Supervised() bool {
	return s.Solvable() || s.LacksGoal() && s.Verdict.Classical.Explanation == nil
}

// IsOngoing reports whether the verdict's goal has a rule or a duty.
func (s *Session) IsOngoing() bool { return s.Verdict != nil && s.Verdict.Report.Ongoing != "" }

// HasRounds reports whether the verdict's goal has a duty.
func (s *Session) HasRounds() bool {
	return s.Verdict != nil && s.Verdict.Report.Ongoing == engine.OngoingDuties
}

// HasRanks reports whether there is a supervisor whose ranks and level matter. Under rules alone they do not.
func (s *Session) HasRanks() bool {
	return s.Solvable() && (s.Verdict.Result.Rank > 0 || !s.IsOngoing())
}

// Edit replaces the text and solves it at once. The run is kept as far as it holds.
func (s *Session) Edit(text string) {
	if text != s.Text {
		s.Text = text
		s.Solve()
		s.emit(Edited)
	}
}

// Type is Edit for a keystroke: it stops the old work now, and solves when typing pauses.
func (s *Session) Type(text string) {
	if text == s.Text {
		return
	}
	s.Text = text
	s.stopSolving()
	edit := s.edits
	s.after(Debounce, func() {
		if edit == s.edits {
			s.Solve()
		}
	})
	s.emit(Edited)
}

// SetSchedule rewrites the permissiveness line.
func (s *Session) SetSchedule(schedule string) { s.Edit(engine.WithSchedule(s.Text, schedule)) }

// SetConstant rewrites a const line. The outline has the value at once, so that quick steps add up.
func (s *Session) SetConstant(name string, value int64) {
	for i, k := range s.Outline.Constants {
		if k.Name == name {
			s.Outline.Constants[i].Value = value
		}
	}
	s.Edit(service.WithConstant(s.Text, name, value))
}

// Repair makes one of the explanation's repairs, which fit only the text that was solved.
func (s *Session) Repair(repair engine.Repair) {
	if s.Stale() {
		return
	}
	text := s.Text
	Ask(s, service.OpRepair, repair, func(repaired string, err error) {
		if err != nil {
			s.Notify(Notice{Text: err.Error(), Problem: true})
		} else if s.Text == text {
			s.Edit(repaired)
		}
	})
}

// SolveLarge goes on past AskAbove states, for as long as this document is open.
func (s *Session) SolveLarge() {
	s.maxStates = engine.DefaultMaxStates
	if s.Trouble != nil && s.Trouble.Cause == Entangled {
		s.entangled = s.Text
	}
	s.Solve()
}

func (s *Session) stopSolving() {
	s.edits++
	s.client.Cancel(s.reading)
	s.client.Cancel(s.solving)
	s.reading, s.solving = nil, nil
}

// Solve solves the text, in place of any solving under way.
func (s *Session) Solve() {
	s.stopSolving()
	text := s.Text
	// Whoever empties the editor is starting afresh, and should see the new model take shape.
	if strings.TrimSpace(text) == "" {
		s.forgetResult()
	}
	if s.Trouble != nil && (s.Trouble.Cause != Broken || s.Diagnostics == nil) {
		s.Trouble = nil
	}
	s.read()
	s.solving = send(s, text, service.OpSolve, nil, func(verdict *service.Verdict, err error) {
		s.solving = nil
		s.Revision++
		if err != nil {
			s.fail(err)
			return
		}
		s.Verdict, s.Components, s.shownText = verdict, verdict.Components, text
		s.Diagnostics, s.Trouble = nil, nil
		s.dropQueries(func(q *query) bool { return q.job != nil || q.err != nil })
		s.replayWanted()
		s.emit(Solved)
	})
}

// read asks for what can be told of the text without solving it.
func (s *Session) read() {
	text := s.Text
	s.reading = send(s, text, service.OpRead, nil, func(reading service.Reading, err error) {
		if err != nil {
			return // solving fails in the same way, and says so
		}
		s.Outline = reading.Outline
		s.Revision++
		if s.Verdict == nil && reading.Components != nil {
			s.shownText, s.Components = text, reading.Components
		}
	})
}

func (s *Session) fail(err error) {
	s.Diagnostics, s.Trouble = nil, &Trouble{Cause: Died, Message: err.Error()}
	var failure *service.Failure
	switch {
	case !errors.As(err, &failure):
	case service.Limit(err) == "states" && s.maxStates < engine.DefaultMaxStates:
		s.Trouble.Cause = Large
	case service.Limit(err) == "diagrams" && s.maxStates < engine.DefaultMaxStates:
		s.Trouble.Cause = Entangled
	default:
		s.Trouble.Cause, s.Diagnostics = Broken, failure.Diagnostics
	}
	s.emit(Failed)
}

// send starts a request, and decodes its answer for done.
func send[R any](s *Session, text, op string, args any, done func(R, error)) *thread.Job {
	result := new(R)
	return s.sendFor(result, text, op, args, func(err error) { done(*result, err) })
}

// sendFor is the part of send that is the same for every type of result.
func (s *Session) sendFor(result any, text, op string, args any, done func(error)) *thread.Job {
	settings := service.Settings{Engine: engine.Auto, MaxStates: s.maxStates, MaxPairs: maxPairs}
	if text == s.entangled {
		settings.Engine = engine.Explicit
	}
	job := &thread.Job{Op: op, Text: text, Settings: settings, Args: args}
	job.Moved = s.Refresh
	job.Done = func(raw json.RawMessage, err error) {
		if err == nil {
			err = json.Unmarshal(raw, result)
		}
		done(err)
		s.checkNumbering(job)
		s.Refresh()
	}
	s.client.Send(job)
	return job
}

// Ask makes one request about the current text, and calls done with its answer.
func Ask[R any](s *Session, op string, args any, done func(R, error)) Request {
	return Request{send(s, s.Text, op, args, done), s.client}
}

// A Request is what Ask started. Its zero value is no request.
type Request struct {
	Job    *thread.Job
	client *thread.Client
}

// Cancel stops the work if it is not over, and its answer never comes.
func (r Request) Cancel() {
	if r.Job != nil {
		r.client.Cancel(r.Job)
	}
}
