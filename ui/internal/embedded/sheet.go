package embedded

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/exercise"
	"github.com/leash-des/leash/ui/internal/kit"
	"github.com/leash-des/leash/ui/internal/session"
)

// Sheet is an exercise with one answer: ranks, a goal or a supervisor.
type Sheet struct {
	session *session.Session
	task    string
	posed   task.Sheet
	notes   notebook
	attempt exercise.Attempt

	// hint is "" until it has been asked for, and has come.
	hint    string
	hinting session.Request
	marking session.Request
	// score is that of the answer as it stands. It is nil until that is checked.
	score *exercise.Score
	// remark says why the answer could not be marked, or warns of something in it.
	remark      string
	diagnostics []engine.Diagnostic
	// unkept is set if the answer is too long for the course system to keep.
	unkept bool

	// chosen is the index of the state that is being ranked, or -1.
	chosen int
}

// emptySupervisor is where the learner starts.
const emptySupervisor = "spec Supervisor {\n}\n"

// mostWords bounds the propositions that are offered as buttons.
const mostWords = 40

func newSheet(s *session.Session, name string, posed task.Sheet, notes notebook) *Sheet {
	c := &Sheet{session: s, task: name, posed: posed, notes: notes, chosen: -1}
	kept := notes.read()
	if name == task.Supervisor {
		c.attempt.Answer = emptySupervisor
	}
	if kept != nil && kept.Answer != "" {
		c.attempt.Answer = kept.Answer
	}
	if kept != nil && kept.Hinted {
		c.attempt.Hinted = true
		c.takeHint()
	}
	s.GiveFindings(nil)
	return c
}

// stop drops the answers that are on their way.
func (c *Sheet) stop() {
	c.hinting.Cancel()
	c.marking.Cancel()
}

func (c *Sheet) answer() string { return c.attempt.Answer }

// setAnswer leaves the feedback on show, since the learner is acting on it.
func (c *Sheet) setAnswer(answer string) {
	if answer == c.attempt.Answer {
		return
	}
	c.attempt.Answer = answer
	c.marking.Cancel()
	c.marking = session.Request{}
	c.score = nil
	c.remark = ""
	c.diagnostics = nil
	c.keep()
}

func (c *Sheet) keep() {
	c.unkept = !c.notes.write(exercise.Progress{Answer: c.attempt.Answer, Hinted: c.attempt.Hinted})
}

func (c *Sheet) checking() bool { return c.marking.Job != nil }

func (c *Sheet) check() {
	if c.checking() {
		return
	}
	args := service.TaskArgs{Task: c.task, Answer: c.attempt.Answer}
	c.marking = session.Ask(c.session, service.OpMark, args, func(marks service.Marks, err error) {
		c.marking = session.Request{}
		if err != nil {
			c.refuse(err)
			return
		}
		if len(marks.Warnings) > 0 {
			c.remark = c.placed(marks.Warnings[0])
		}
		c.chosen = -1
		c.session.GiveFindings(&marks.Verified)
		// Some properties hold with no supervisor at all, and those are not earned by one click.
		if c.task == task.Supervisor && task.NamesNoEvent(args.Answer) {
			c.remark = "Your supervisor names no event, so it has no score. The feedback shows what goes wrong without one."
			return
		}
		c.score = new(c.attempt.Score(marks.Correct, marks.Total))
		tell("finished", finish{Events: []string{}, Task: c.task, Score: c.score})
	})
}

// refuse says why an answer cannot be marked. That costs nothing.
func (c *Sheet) refuse(err error) {
	c.session.GiveFindings(nil)
	c.remark = kit.Sentence(err.Error())
	if failure, ok := errors.AsType[*service.Failure](err); ok && len(failure.Diagnostics) > 0 {
		c.remark = c.placed(failure.Diagnostics[0])
		c.diagnostics = slices.DeleteFunc(failure.Diagnostics, func(d engine.Diagnostic) bool { return d.File != service.SupervisorFile })
	}
}

// placed words a diagnostic, with its place if that is in the answer.
func (c *Sheet) placed(d engine.Diagnostic) string {
	switch {
	case d.Limit != "":
		return "This answer is too large to check."
	case d.Line > 0 && d.File == service.SupervisorFile:
		return fmt.Sprintf("Line %d: %s.", d.Line, d.Message)
	case d.Line > 0 && c.task == task.Goal:
		return fmt.Sprintf("Column %d: %s.", d.Column, d.Message)
	}
	return kit.Sentence(d.Message)
}

func (c *Sheet) takeHint() {
	c.hinting.Cancel()
	c.hinting = session.Ask(c.session, service.OpHint, service.TaskArgs{Task: c.task}, func(hint string, err error) {
		if err != nil {
			c.remark = kit.Sentence(err.Error())
			return
		}
		c.hint = hint
		c.attempt.Hinted = true
		c.keep()
	})
}

func (c *Sheet) isRight() bool { return c.score != nil && c.score.Mistakes == 0 }

func (c *Sheet) outcome() string {
	var said string
	switch s := c.score; {
	case c.isRight():
		said = "Right."
	case c.task == task.Ranks:
		said = fmt.Sprintf("%d of %d states are right.", s.Correct, s.Total)
	case c.task == task.Supervisor:
		said = fmt.Sprintf("%d of %d properties hold%s.", s.Correct, s.Total, c.shortfall())
	default:
		said = "Not yet."
	}
	return fmt.Sprintf("%s Your score: %.0f%%%s.", said, 100*c.score.Share, afterHints(c.score.Hints))
}

// shortfall names the properties that fail, since the feedback may be scrolled out of sight.
func (c *Sheet) shortfall() string {
	var failed []string
	if found := c.session.Verifying.Given; found != nil {
		for _, f := range found.Findings {
			if !f.Holds {
				failed = append(failed, f.Property)
			}
		}
	}
	if len(failed) == 0 {
		return ""
	}
	return ": yours is not " + plural.Either(failed)
}

func (c *Sheet) outcomeClass() string {
	if c.isRight() {
		return "note good"
	}
	return "note"
}

// orders gives the task in bold, and then how to go about it.
func (c *Sheet) orders() [2]string {
	switch c.task {
	case task.Ranks:
		return [2]string{"Rank each state.", "Its rank is the fewest steps within which a supervisor can force the goal from there. If none can, mark it losing: α."}
	case task.Goal:
		return [2]string{"Write the goal as a formula.", "It must be co-safe. It is right if, in every run, it is met at the same step as the goal."}
	}
	how := "It must be controllable, nonblocking and safe, and refuse no more than it has to. The model's specs stay in force beside it."
	if c.posed.Unsure {
		how += " It sees only the observable events, so it must treat runs that look the same in the same way."
	}
	return [2]string{"Draw or type a supervisor.", how}
}

// ranks returns what is typed for each state.
func (c *Sheet) ranks() []string {
	ranks := make([]string, len(c.posed.Product.Nodes))
	copy(ranks, strings.Split(c.attempt.Answer, "\n"))
	return ranks
}

func (c *Sheet) setRank(index int, typed string) {
	ranks := c.ranks()
	ranks[index] = typed
	c.setAnswer(strings.Join(ranks, "\n"))
}

func (c *Sheet) toggleLosing(index int) {
	typed := task.Losing
	if c.ranks()[index] == typed {
		typed = ""
	}
	c.chosen = index
	c.setRank(index, typed)
}

// ranked returns the product with the learner's ranks written on it.
func (c *Sheet) ranked() engine.Graph {
	g := c.posed.Product
	g.Nodes = slices.Clone(g.Nodes)
	for i, typed := range c.ranks() {
		typed = cmp.Or(strings.TrimSpace(typed), "?")
		g.Nodes[i].Note = strings.TrimPrefix(fmt.Sprintf("%s, rank %.6s", g.Nodes[i].Note, typed), ", ")
	}
	return g
}

func (c *Sheet) choose(index int) {
	c.chosen = index
	if index >= 0 {
		browser.Focus("#rank" + strconv.Itoa(index))
	}
}

// isAtFault reports whether the feedback is about a state.
func (c *Sheet) isAtFault(n engine.Node) bool {
	w := c.session.Showing()
	return w != nil && c.score != nil && w.States[len(w.States)-1].ID == n.ID
}

// words holds what a formula can be made of.
func (c *Sheet) words() []string {
	known := slices.Concat(c.session.Outline.Propositions, c.session.Outline.Numbers)
	if !strings.Contains(c.posed.Model, "marked ") {
		known = slices.DeleteFunc(known, func(word string) bool { return word == "marked" })
	}
	return slices.Concat([]string{"F", "X", "U", "!", "&", "|", "(", ")"}, known[:min(len(known), mostWords)])
}

// insert types a word at the formula's caret.
func (c *Sheet) insert(word string) {
	field := browser.Find("#formula")
	field.Call("setRangeText", word+" ", field.Get("selectionStart"), field.Get("selectionEnd"), "end")
	c.setAnswer(field.Get("value").String())
	browser.Focus("#formula")
}

func (c *Sheet) checkOnEnter(event vugu.DOMEvent) {
	if event.PropString("key") == "Enter" && !event.PropBool("isComposing") {
		c.check()
	}
}

func (c *Sheet) attachEditor(editor js.Value) {
	editor.Set("text", c.attempt.Answer)
	browser.SetJSON(editor, "diagnostics", c.diagnostics)
	browser.SetJSON(editor, "names", c.session.Outline)
}
