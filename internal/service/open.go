package service

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
)

// OpOpen joins files into scenario text. It does not use the request's text.
const OpOpen = "open"

// OpenArgs are the files, each with a name of its own.
type OpenArgs struct {
	Files       []engine.File `json:"files"`
	BlockAbsent bool          `json:"blockAbsent"`
	// SeeAll drops that events are unobservable.
	SeeAll bool `json:"seeAll"`
}

// Opened is the scenario that some files make, or why they make none.
type Opened struct {
	// Text is empty when there are errors, unless the one file is scenario text, which the editor can mend.
	Text     string              `json:"text"`
	Files    []OpenedFile        `json:"files"`
	Errors   []engine.Diagnostic `json:"errors"`
	Warnings []engine.Diagnostic `json:"warnings"`
	Summary  engine.Summary      `json:"summary"`
	// Hides is set when another tool's file has unobservable events, whether or not they are kept.
	Hides bool `json:"hides"`
	// Starters is empty when the files have a goal.
	Starters []Starter `json:"starters"`
	// Goal is the starter to propose. It is empty where the classical supervisor is the better beginning.
	Goal string `json:"goal"`
}

// An OpenedFile is what one file holds by itself, with the kinds that it states.
type OpenedFile struct {
	Format     string             `json:"format"`
	Components []engine.Component `json:"components"`
	// Part is set when the file only serves another, as the module of an instance does.
	Part bool `json:"part"`
}

func init() { handle(OpOpen, open) }

func open(c *Call, args OpenArgs) (Opened, error) {
	var o Opened
	o.describe(args.Files)
	s, err := engine.Load(args.Files, engine.Overrides{BlockAbsent: args.BlockAbsent, KeepUnobservable: !args.SeeAll})
	if refused, ok := errors.AsType[*engine.Error](err); ok {
		o.Errors = refused.Diagnostics
		return o, nil
	}
	o.Text, o.Warnings, o.Summary = s.Text(), s.Warnings(), s.Summary()
	switch {
	case len(o.Summary.Goals) > 0:
	case slices.ContainsFunc(o.Files, func(f OpenedFile) bool { return f.Format == "cif" }):
		// Such a model is written for the classical supervisor, so nobody should wait here for goals to be tried.
		o.Starters = usualStarters
	default:
		var propose bool
		if o.Starters, propose = starters(c, o.Text); propose {
			o.Goal = o.Starters[0].Goal
		}
		if len(o.Starters) == 0 {
			o.Starters = usualStarters
		}
	}
	return o, c.Err()
}

// describe opens each file by itself, with the others at hand for it to refer to.
func (o *Opened) describe(files []engine.File) {
	o.Files = make([]OpenedFile, len(files))
	for i, f := range files {
		// A file that cannot be read is reported by the join.
		text, format, _ := f.Decode()
		o.Files[i].Format = format
		if len(files) == 1 && format == "leash" {
			o.Text = text
		}
		find := func(_, wanted string) (engine.File, error) {
			for j, other := range files {
				if j != i && strings.EqualFold(other.Name, path.Base(wanted)) {
					o.Files[j].Part = true
					return other, nil
				}
			}
			return engine.File{}, fs.ErrNotExist
		}
		alone, err := engine.Load([]engine.File{{Name: f.Name, Data: f.Data}}, engine.Overrides{Find: find})
		if err == nil {
			o.Files[i].Components = alone.Summary().Components
			o.Hides = o.Hides || slices.ContainsFunc(alone.Warnings(), func(d engine.Diagnostic) bool { return d.Option == "KeepUnobservable" })
		}
	}
}
