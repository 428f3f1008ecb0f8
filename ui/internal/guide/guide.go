// Package guide is the in-page guide to the method and the language.
package guide

import (
	_ "embed" // for the topics

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/ui/internal/session"
)

// The topics are plain HTML, since a template would compile each of their tags to code.
var (
	//go:embed method.html
	method vugu.HTML
	//go:embed language.html
	language vugu.HTML
	//go:embed variables.html
	variables vugu.HTML
	//go:embed maps.html
	maps vugu.HTML
	//go:embed goals.html
	goals vugu.HTML
	//go:embed keyboard.html
	keyboard vugu.HTML
)

type topic struct {
	name string
	text vugu.HTML
}

var topics = []topic{{"Method", method}, {"Language", language}, {"Variables", variables}, {"Maps", maps}, {"Goals", goals}, {"Keyboard", keyboard}}

// Guide is the content of the Guide dialog.
type Guide struct {
	Session *session.Session
	topic   topic
}

// New returns the guide, open at its first topic.
func New(s *session.Session) vugu.Builder { return &Guide{Session: s, topic: topics[0]} }
