package panel

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
	"github.com/leash-des/leash/ui/internal/thread"
)

// Verdict is the answer in one sentence, with the sizes, the solver's progress,
// and whatever keeps it from answering.
type Verdict struct{ Session *session.Session }

// sentence is the verdict, or failing one the reason.
func sentence(s *session.Session) string {
	switch {
	case s.Verdict == nil && s.Trouble == nil:
		return "Solving…"
	case s.Verdict == nil:
		return "No verdict yet."
	case s.LacksGoal() && s.Verdict.Classical.Size.States.Sign() == 0:
		return "No goal yet. The classical supervisor is empty."
	case s.LacksGoal():
		return "No goal yet. The classical supervisor keeps the plant safe and nonblocking."
	case s.Solvable() && s.IsOngoing():
		return s.Verdict.Promise
	case !s.Solvable():
		return "No supervisor exists. The goal cannot be forced."
	case s.Verdict.Result.Rank == 0 && s.HasEstimates():
		return "A supervisor exists. The goal is met before any event is seen."
	case s.Verdict.Result.Rank == 0:
		return "A supervisor exists. The goal is met before any step."
	}
	return "A supervisor exists. It can force the goal within " + steps(s, s.Verdict.Result.Rank) + "."
}

// steps spells a number of steps. With hidden events or choices, those are the observed events.
func steps(s *session.Session, n int) string {
	if s.HasEstimates() {
		return counted(n, "observed event")
	}
	return counted(n, "step")
}

func (c *Verdict) mood() (class, icon string) {
	switch {
	case c.Session.Solvable():
		return "good", "check"
	case c.Session.Unsolvable():
		return "bad", "close"
	case c.Session.Supervised():
		return "none", "check"
	}
	return "none", "more"
}

func (c *Verdict) class() string {
	class, _ := c.mood()
	return "verdict " + class
}

func (c *Verdict) icon() string {
	_, icon := c.mood()
	return icon
}

func (c *Verdict) trouble() string {
	s := c.Session
	text := s.Trouble.Message
	switch s.Trouble.Cause {
	case session.Large:
		text = "This scenario has more than " + count(session.AskAbove) + " states. Going on may take a minute and gigabytes of memory."
		if isAboutEstimates(s.Trouble.Message) {
			text = "The supervisor of this scenario has very many estimates. Going on may take a minute and gigabytes of memory."
		}
	case session.Entangled:
		text = "This scenario is too entangled for decision diagrams within the page's limits, and has more than " + count(session.AskAbove) +
			" states. Building them one by one may take a minute and gigabytes of memory."
	case session.Cancelled:
		text = "Solving was cancelled."
	case session.Interrupted:
		text = "Solving this scenario did not finish last time. It may need more memory than this device has."
	case session.Broken:
		if len(s.Diagnostics) > 0 && s.Diagnostics[0].Limit == "states" && isAboutEstimates(text) {
			text = "The supervisor of this scenario has more estimates than the page builds. Make more events observable. The command line goes further with --max-states."
		} else if len(s.Diagnostics) > 0 && s.Diagnostics[0].Limit == "states" {
			text = "This scenario has more than " + count(engine.DefaultMaxStates) + " states, the most that the page builds. The command line goes further with --max-states."
		} else if len(s.Diagnostics) > 0 && s.Diagnostics[0].Line > 0 {
			text = "Line " + strconv.Itoa(s.Diagnostics[0].Line) + ": " + text
		}
	}
	return short(text)
}

// isAboutEstimates reports whether it was the observer that passed the limit on states.
func isAboutEstimates(message string) bool { return strings.Contains(message, "the observer") }

func (c *Verdict) troubleIs(causes ...session.Cause) bool {
	return c.Session.Trouble != nil && slices.Contains(causes, c.Session.Trouble.Cause)
}

var workNames = map[string]string{
	service.OpSolve:   "Solving",
	service.OpAnalyze: "Analysing the runs",
	service.OpSample:  "Sampling runs",
	service.OpSweep:   "Sweeping the schedule",
	service.OpExplain: "Looking for the cause and for repairs",
	service.OpCompare: "Computing the classical supervisor",
	service.OpVerify:  "Verifying",
	service.OpGuards:  "Simplifying the guards",
	service.OpExport:  "Exporting",
	service.OpStates:  "Searching the states",
}

// WorkText names a job, its stage and how far it has come.
func WorkText(job *thread.Job) string {
	name := cmp.Or(workNames[job.Op], "Working")
	if stage, inNodes := strings.CutSuffix(job.Progress.Stage, ", in diagram nodes"); inNodes {
		return name + ": " + stage + ", " + counted(job.Progress.States, "diagram node")
	}
	switch job.Progress.Stage {
	case "steps":
		return "Replaying the run: " + counted(job.Progress.States, "step")
	case "":
		return name + "…"
	case "runs":
		return name + ": " + counted(job.Progress.States, "run")
	case "observer":
		return name + ": " + counted(job.Progress.States, "estimate")
	case "analysis":
		return name + ": " + counted(job.Progress.States, "(state, step) pair")
	}
	return name + ": " + job.Progress.Stage + ", " + counted(job.Progress.States, "state")
}
