package panel

import (
	"errors"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/kit"
	"github.com/leash-des/leash/ui/internal/session"
)

// Supervision chooses the supervisor that the Verify view checks, and shows its text.
type Supervision struct {
	Session *session.Session

	guards session.Answer[string]
	// copied is the text that was last copied, and copyFailed says that it could not be.
	copied     *string
	copyFailed bool
}

const ownExample = `spec Mine {
  on EVENT [GUARD]
}
# Guards read the model's states and variables.
# An automaton will do too.`

// mostSupervisorBytes is about what a text box can hold and stay usable.
const mostSupervisorBytes = 5 << 20

type supervisorChoice struct{ under, label string }

// Compute runs before each render.
func (c *Supervision) Compute() {
	c.guards = session.Answer[string]{}
	if c.under() == session.UnderClassical {
		c.guards = c.Session.Guards()
	}
}

func (c *Supervision) under() string { return c.Session.Verifying.Under }

func (c *Supervision) choices() []supervisorChoice {
	choices := []supervisorChoice{{session.UnderNothing, "None"}}
	if c.Session.CanGuard() || c.under() == session.UnderClassical {
		choices = append(choices, supervisorChoice{session.UnderClassical, "Classical"})
	}
	return append(choices, supervisorChoice{session.UnderOwn, "Your own"})
}

// refusal says why there are no guards, if trying again would not help.
func (c *Supervision) refusal() string {
	failure, refused := errors.AsType[*service.Failure](c.guards.Err)
	if !refused || len(failure.Diagnostics) == 0 {
		return ""
	}
	return short(kit.Sentence(failure.Message))
}

// supervisorErrors returns the errors in the supervisor's text, if those are why a check failed.
func supervisorErrors(err error) []engine.Diagnostic {
	if failure, ok := errors.AsType[*service.Failure](err); ok && len(failure.Diagnostics) > 0 && failure.Diagnostics[0].File == service.SupervisorFile {
		return failure.Diagnostics
	}
	return nil
}

type remark struct{ class, text string }

// remarks holds the first error in the user's supervisor, or else the first warning.
func (c *Supervision) remarks() []remark {
	answer := c.Session.Verification()
	class, list := "error", supervisorErrors(answer.Err)
	if answer.Value != nil {
		class, list = "warning", answer.Value.Warnings
	}
	switch {
	case len(list) == 0:
		return nil
	case list[0].Line == 0:
		return []remark{{class, short(list[0].Message)}}
	}
	return []remark{{class, short("Line " + count(list[0].Line) + ": " + list[0].Message)}}
}

func (c *Supervision) copy() {
	text := c.guards.Value
	browser.Await(browser.Copy(browser.Find("#guards"), *text), func(_ js.Value, err error) {
		c.copied = text
		c.copyFailed = err != nil
	})
}

func (c *Supervision) copyLabel() string {
	switch {
	case c.copied != c.guards.Value:
		return "Copy"
	case c.copyFailed:
		return "Press Ctrl+C"
	}
	return "Copied"
}

// adopt replaces the user's supervisor, and offers the old one back.
func (c *Supervision) adopt(text string) {
	s := c.Session
	// A text box has no other line ends.
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	if old := s.Verifying.Own; strings.TrimSpace(old) != "" && old != text {
		s.Notify(session.Notice{Text: "Your supervisor was replaced.", Action: "Undo", Do: func() { s.SetOwnSupervisor(old) }})
	}
	s.SetOwnSupervisor(text)
}

func (c *Supervision) open(event vugu.DOMEvent) {
	input := event.JSEventTarget()
	file := input.Get("files").Index(0)
	if !file.Truthy() {
		return
	}
	// The same file can then be chosen again.
	defer input.Set("value", "")
	complain := func(text string) { c.Session.Notify(session.Notice{Text: short(text), Problem: true}) }
	if file.Get("size").Float() > mostSupervisorBytes {
		complain("The page checks a supervisor of up to " + count(mostSupervisorBytes>>20) + " MB. The command leash verify takes larger ones.")
		return
	}
	browser.Await(file.Call("arrayBuffer"), func(buffer js.Value, err error) {
		if err != nil {
			complain("The browser could not read that file.")
			return
		}
		read := engine.File{Name: file.Get("name").String(), Data: browser.Bytes(buffer)}
		text, _, err := read.Decode()
		if err != nil {
			complain(err.Error())
			return
		}
		c.adopt(text)
	})
}
