// Package guide is the in-page guide to the method and the language.
package guide

import (
	"github.com/vugu/vugu"

	"github.com/leash-des/leash/ui/internal/session"
)

// Guide is the content of the Guide dialog.
type Guide struct {
	Session *session.Session
	topic   string
}

const (
	method   = "Method"
	language = "Language"
	goals    = "Goals"
	keyboard = "Keyboard"
)

var topics = []string{method, language, goals, keyboard}

// New returns the guide, open at its first topic.
func New(s *session.Session) vugu.Builder { return &Guide{Session: s, topic: method} }
