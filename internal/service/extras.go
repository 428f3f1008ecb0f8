package service

import (
	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
)

// extras has what package engine does for the page, beyond its Go API.
var extras = backstage.Open[engine.Scenario]()

// An Outline is all that the editor knows of a text.
type Outline struct {
	engine.Outline
	backstage.Vocabulary
}

// inspect outlines as much of a text as can be understood, errors or not.
func inspect(text string) Outline {
	outline, vocabulary, _, _ := extras.Examine(text)
	return Outline{outline, vocabulary}
}

// WithConstant returns text with another value on the `const` line of a name, if it has one.
func WithConstant(text, name string, value int64) string {
	return extras.WithConstant(text, name, value)
}
