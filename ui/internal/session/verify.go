package session

import (
	"slices"
	"strings"
	"time"

	"github.com/leash-des/leash/internal/service"
)

// What the Verify view checks the model under.
const (
	UnderNothing   = ""
	UnderClassical = "classical"
	UnderOwn       = "own"
	// UnderTask checks nothing: an exercise gives the findings.
	UnderTask = "task"
)

// Verifying is the state of the Verify view. It lasts as long as the document is open.
type Verifying struct {
	Under string
	// Own is the text of the user's supervisor, and checked what that was when typing last paused.
	Own, checked string
	// Given holds an exercise's findings, or is nil.
	Given *service.Verified

	// property and run choose a counterexample, and left counts its events after the step shown.
	property  string
	run, left int
	// Replaying is set while it plays by itself.
	Replaying bool
	replays   int
}

// CanVerify reports whether there is a model to verify. It need not have a verdict.
func (s *Session) CanVerify() bool {
	tooHard := s.Trouble != nil && (s.Trouble.Cause != Broken || len(s.Diagnostics) > 0 && s.Diagnostics[0].Limit != "")
	return len(s.Components) > 0 && (s.Verdict != nil || tooHard || s.View.Tab == TabVerify)
}

// CanGuard is false if the model is known to have hidden events or choices: guards read the state.
func (s *Session) CanGuard() bool { return !s.HasEstimates() }

// Guards fetches the classical supervisor's guards.
func (s *Session) Guards() Answer[string] { return Fetch[string](s, "guards", service.OpGuards, nil) }

// Verification fetches the checks. It has no value, and is not loading, if there is no supervisor to check yet.
func (s *Session) Verification() Answer[service.Verified] {
	var args service.VerifyArgs
	switch s.Verifying.Under {
	case UnderTask:
		return Answer[service.Verified]{Value: s.Verifying.Given}
	case UnderOwn:
		args.Supervisor = s.Verifying.checked
		if strings.TrimSpace(args.Supervisor) == "" {
			return Answer[service.Verified]{}
		}
	case UnderClassical:
		guards := s.Guards()
		if guards.Value == nil || guards.Loading {
			return Answer[service.Verified]{Loading: guards.Loading}
		}
		args.Supervisor = *guards.Value
	}
	// Each kind has a slot of its own, so none ever shows another's answers.
	return Fetch[service.Verified](s, "verification"+s.Verifying.Under, service.OpVerify, args)
}

// VerifyUnder chooses what the model is checked under.
func (s *Session) VerifyUnder(under string) {
	s.dropQueries(func(q *query) bool {
		return q.job != nil && (q.job.Op == service.OpVerify || q.job.Op == service.OpGuards)
	})
	s.Verifying.Under = under
	s.ShowCounterexample("", 0)
}

// GiveFindings opens the Verify view on what an exercise has found, which may be nil.
func (s *Session) GiveFindings(found *service.Verified) {
	s.Verifying.Given = found
	s.VerifyUnder(UnderTask)
	view := s.View
	view.Tab = TabVerify
	s.SetView(view)
}

// DropFindings closes the view that GiveFindings opened, if it did.
func (s *Session) DropFindings() {
	if s.Verifying.Under != UnderTask {
		return
	}
	s.Verifying.Given = nil
	s.VerifyUnder(UnderNothing)
	view := s.View
	view.Tab = ""
	s.SetView(view)
}

// SetOwnSupervisor replaces the user's supervisor, and checks it at once.
func (s *Session) SetOwnSupervisor(text string) {
	s.Verifying.Own = text
	s.Verifying.checked = text
	s.VerifyUnder(UnderOwn)
}

// TypeOwnSupervisor is SetOwnSupervisor for a keystroke: it checks when typing pauses.
func (s *Session) TypeOwnSupervisor(text string) {
	s.Verifying.Own = text
	// An error in a half-typed line is no news, so this waits longer than the editor does.
	s.after(3*Debounce, func() {
		if v := &s.Verifying; v.Own == text && v.checked != text {
			v.checked = text
			s.ShowCounterexample(v.property, 0)
		}
	})
}

// A Showing is the counterexample on the diagrams.
type Showing struct {
	Finding *service.Finding
	// Run is its index among the finding's, and Step counts its events so far.
	Run, Step int
	service.Counterexample
}

// AtEnd reports whether all its events have happened.
func (w *Showing) AtEnd() bool { return w.Step == len(w.Events) }

// SoFar returns the walk up to the step shown.
func (w *Showing) SoFar() *service.Walk {
	return &service.Walk{Events: w.Events[:w.Step], States: w.States[:w.Step+1], LoopFrom: -1, Skipped: w.Skipped}
}

// Showing returns the chosen counterexample, or else the first. It is nil if the Verify view has none.
func (s *Session) Showing() *Showing {
	if s.Shown().Tab != TabVerify {
		return nil
	}
	answer := s.Verification()
	if answer.Value == nil {
		return nil
	}
	v, findings := s.Verifying, answer.Value.Findings
	i := slices.IndexFunc(findings, func(f service.Finding) bool { return f.Property == v.property && f.Runs != nil })
	if i < 0 {
		i = slices.IndexFunc(findings, func(f service.Finding) bool { return f.Runs != nil })
	}
	if i < 0 {
		return nil
	}
	w := &Showing{Finding: &findings[i], Run: min(v.run, len(findings[i].Runs)-1)}
	w.Counterexample = w.Finding.Runs[w.Run]
	w.Step = max(len(w.Events)-v.left, 0)
	return w
}

// ShowCounterexample shows the end of one of a property's runs.
func (s *Session) ShowCounterexample(property string, run int) {
	s.Verifying.property = property
	s.Verifying.run = run
	s.Verifying.left = 0
	s.stopReplaying()
}

// SeekCounterexample shows a step of the counterexample.
func (s *Session) SeekCounterexample(step int) {
	s.stopReplaying()
	if w := s.Showing(); w != nil {
		s.Verifying.left = max(len(w.Events)-max(step, 0), 0)
	}
}

func (s *Session) stopReplaying() {
	s.Verifying.Replaying = false
	s.Verifying.replays++
}

// ToggleReplaying plays the counterexample step by step, or pauses. From its end it starts over.
func (s *Session) ToggleReplaying() {
	w := s.Showing()
	if w == nil || s.Verifying.Replaying {
		s.stopReplaying()
		return
	}
	if w.AtEnd() {
		s.SeekCounterexample(0)
	} else {
		s.SeekCounterexample(w.Step)
	}
	s.Verifying.Replaying = true
	s.replayStep(s.Verifying.replays)
}

func (s *Session) replayStep(replay int) {
	s.after(time.Second/time.Duration(s.Speed), func() {
		v := &s.Verifying
		if !v.Replaying || v.replays != replay {
			return
		}
		v.left = max(v.left-1, 0)
		v.Replaying = v.left > 0 && s.Showing() != nil
		if v.Replaying {
			s.replayStep(replay)
		}
	})
}
