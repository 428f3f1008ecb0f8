package sharing

import (
	"bytes"
	"strings"
	"time"

	"github.com/leash-des/leash/internal/filename"
	"github.com/leash-des/leash/internal/scorm"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/store/wire"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/embedded"
	"github.com/leash-des/leash/ui/internal/kit"
	"github.com/leash-des/leash/ui/internal/session"
)

// Setter is the part of the Share dialog in which a lecturer sets an exercise. It leaves the open scenario as it is.
type Setter struct {
	session *session.Session
	model   wire.Model
	// changed is called when there is a new lesson.
	changed func()

	task, question string
	// edits counts the changes to those two, and posing asks whether they suit the scenario.
	edits int
	// stale is set until the lesson is up to date with them.
	stale  bool
	posing session.Request
	// lesson is the last one that was posed. Either it has its link's data, or there is a reason why not.
	lesson       scorm.Lesson
	data, reason string

	packing bool
	packErr string
}

var tasks = []option{
	{task.Patterns, "Patterns", "Students are the supervisor: they see the ranks, and pick the control pattern at each step. A tight deadline keeps it short."},
	{task.Blind, "Blind", "Students pick the control pattern at each step, and work the ranks out for themselves. A tight deadline keeps it short."},
	{task.Ranks, "Ranks", "Students write the rank on each state of the product, or mark it losing."},
	{task.Goal, "Goal", "Students write the formula for your question, so it must say in words just what the goal asks. The goal is hidden."},
	{task.Supervisor, "Supervisor", "Students draw or type a supervisor. It is checked to be controllable, nonblocking, safe and maximal. The goal plays no part."},
}

func newSetter(s *session.Session, m wire.Model, changed func()) *Setter {
	c := &Setter{session: s, model: m, changed: changed, question: strings.Join(task.Question(s.Outline.Description), "\n\n")}
	first := task.Patterns
	if s.LacksGoal() {
		first = task.Supervisor
	}
	c.setTask(first)
	return c
}

func (c *Setter) setTask(name string) {
	c.task = name
	// The last task's snippet must not be copied for this one.
	c.data = ""
	c.reason = ""
	c.pose()
}

// typeQuestion poses the task when typing pauses, since the preview then starts again.
func (c *Setter) typeQuestion(question string) {
	c.question = question
	c.stop()
	edit := c.edits
	browser.Host{}.After(2*session.Debounce, func() {
		if edit == c.edits {
			c.pose()
		}
	})
}

// useGoalWords asks the goal itself, in plain English.
func (c *Setter) useGoalWords() {
	var words []string
	for _, goal := range c.session.Outline.Words {
		words = append(words, kit.Sentence(goal))
	}
	c.question = strings.Join(words, " ")
	c.pose()
}

func (c *Setter) stop() {
	c.edits++
	c.stale = true
	c.posing.Cancel()
}

func (c *Setter) pose() {
	c.stop()
	lesson := scorm.Lesson{Text: task.WithQuestion(c.model.Text, c.question), Task: c.task, Seed: c.model.Seed}
	args := service.TaskArgs{Task: c.task, Question: new(c.question)}
	c.posing = session.Ask(c.session, service.OpPose, args, func(_ task.Sheet, err error) {
		c.lesson = lesson
		c.stale = false
		c.data = ""
		c.reason = ""
		if err == nil {
			c.data, err = wire.EncodeLink(wire.Model{Name: c.model.Name, Text: lesson.Text, Seed: lesson.Seed})
		}
		if err != nil {
			c.reason = embedded.Refusal(err)
		}
		c.changed()
	})
}

func (c *Setter) packLabel() string {
	if c.packing {
		return "Packing…"
	}
	return "Download a SCORM package"
}

// pack downloads the lesson's package. That takes seconds, so it runs beside the page.
func (c *Setter) pack(theme string) {
	if c.packing || c.stale {
		return
	}
	c.packing = true
	c.packErr = ""
	lesson := c.lesson
	lesson.Theme = theme
	go func() {
		var out politeBuffer
		if err := scorm.Write(&out, lesson, siteFile); err != nil {
			c.packErr = kit.Sentence("the package could not be made: " + err.Error())
		} else {
			browser.Download(filename.Slug(c.model.Name)+"-"+lesson.Task+".zip", "application/zip", out.data.Bytes())
		}
		c.packing = false
		c.session.Refresh()
	}()
}

// siteFile downloads a file of this site. It waits, so no event handler may call it.
func siteFile(name string) ([]byte, error) {
	array, err := wait(browser.Sharing().Call("siteFile", name))
	return browser.Bytes(array), err
}

// A politeBuffer gives the browser a turn now and then, so that the page does not freeze while it is filled.
type politeBuffer struct {
	data   bytes.Buffer
	paused time.Time
}

func (b *politeBuffer) Write(p []byte) (int, error) {
	const turn = 30 * time.Millisecond
	if time.Since(b.paused) > turn {
		time.Sleep(time.Millisecond)
		b.paused = time.Now()
	}
	return b.data.Write(p)
}
