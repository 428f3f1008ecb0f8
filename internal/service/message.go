// Package service is the far side of the solver thread: it takes requests as
// JSON, answers them with package engine, and sends back only what was asked for.
package service

import (
	"encoding/json"
	"errors"

	"github.com/leash-des/leash/engine"
)

// OpCancel stops the running request that has the same ID.
const OpCancel = "cancel"

// A Request asks for one operation on one scenario.
type Request struct {
	ID int    `json:"id"`
	Op string `json:"op"`
	// Text is the scenario. Nil means the text of the request before.
	Text *string `json:"text,omitempty"`
	Settings
	Args json.RawMessage `json:"args,omitempty"`
}

// Settings are all that a solution depends on, besides the text. The server
// compares them whole, so a new field needs no more than its use in Call.Options.
type Settings struct {
	// Set gives constants other values, as in engine.Overrides.
	Set map[string]int64 `json:"set,omitempty"`
	// The limits are those of engine.Options.
	MaxStates int `json:"maxStates,omitempty"`
	MaxPairs  int `json:"maxPairs,omitempty"`
	// Engine is that of engine.Options too.
	Engine string `json:"engine,omitempty"`
}

// A Reply holds one of progress, a result and an error. Every request ends
// with a result or an error, even a cancelled one.
type Reply struct {
	ID       int             `json:"id"`
	Progress *Progress       `json:"progress,omitempty"`
	Result   json.RawMessage `json:"result,omitempty"`
	Error    *Failure        `json:"error,omitempty"`
	// Numbering is set if the result's state numbers are handles. They mean the same only in replies that have the same.
	Numbering uint32 `json:"numbering,omitempty"`
}

// Progress says how far a long request has come.
type Progress struct {
	Stage  string `json:"stage"`
	States int    `json:"states"`
}

// A Failure is an error that can cross between threads.
type Failure struct {
	Message     string              `json:"message"`
	Diagnostics []engine.Diagnostic `json:"diagnostics,omitempty"`
}

func (f *Failure) Error() string { return f.Message }

// Limit names the limit that a request ran into. It is empty for any other error.
func Limit(err error) string {
	var f *Failure
	if !errors.As(err, &f) {
		return ""
	}
	for _, d := range f.Diagnostics {
		if d.Limit != "" {
			return d.Limit
		}
	}
	return ""
}

func failure(err error) *Failure {
	var located *engine.Error
	if errors.As(err, &located) && len(located.Diagnostics) > 0 {
		return &Failure{Message: located.Diagnostics[0].Message, Diagnostics: located.Diagnostics}
	}
	return &Failure{Message: err.Error()}
}
