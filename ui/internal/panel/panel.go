// Package panel holds the parts of the playground. Each shows one side of a
// session, and can stand alone in an embed.
package panel

import (
	"errors"
	"strconv"
	"strings"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/filename"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

func showTab(s *session.Session, tab string) {
	view := s.View
	view.Tab = tab
	s.SetView(view)
}

// About tells what the scenario is about, to those who cannot see its text.
type About struct{ Session *session.Session }

// story is the description without its "Try:", which speaks of the text.
func (c *About) story() string {
	story, _, _ := strings.Cut(c.Session.Outline.Description, "Try:")
	return short(strings.TrimSpace(story))
}

// Pending stands in for an answer that is on its way, or that failed.
type Pending struct {
	Session *session.Session
	Err     error
}

func (c *Pending) cancelled() bool { return errors.Is(c.Err, session.ErrCancelled) }

// count spells a number with its thousands apart.
func count(n int) string { return grouped(strconv.Itoa(n)) }

func grouped(digits string) string {
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// counted spells "1 state" or "2 states".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return count(n) + " " + noun + "s"
}

// short cuts users' text down to what a few lines on screen can take.
func short(text string) string {
	const limit = 600
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "…"
}

// current is the value of aria-current, which is left out when nil.
func current(is bool) any {
	if is {
		return "true"
	}
	return nil
}

// fileName names an export after the scenario and the thing shown.
func fileName(s *session.Session, what string) string {
	return filename.Slug(s.Outline.Title) + "-" + filename.Slug(what)
}

// reportFailure tells the user if an export's promise is broken.
func reportFailure(s *session.Session, export js.Value) {
	browser.Await(js.Global().Get("Promise").Call("resolve", export), func(_ js.Value, err error) {
		if err != nil {
			s.Notify(session.Notice{Text: "The picture could not be saved. " + err.Error(), Problem: true})
		}
	})
}
