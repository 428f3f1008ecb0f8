package service

import (
	"errors"

	"github.com/leash-des/leash/engine"
)

type convertArgs struct {
	Files []struct {
		Name string `json:"name"`
		Text string `json:"text"`
	} `json:"files"`
	KeepUnobservable bool `json:"keepUnobservable"`
}

type converted struct {
	Text     string              `json:"text"`
	Warnings []engine.Diagnostic `json:"warnings"`
}

func init() { handle("script.convert", scriptConvert) }

// scriptConvert is convert of leash.js. It joins files as the command line does.
func scriptConvert(c *Call, args convertArgs) (converted, error) {
	if len(args.Files) == 0 {
		return converted{}, errors.New("expected at least one file")
	}
	files := make([]engine.File, len(args.Files))
	for i, f := range args.Files {
		files[i] = engine.File{Name: f.Name, Data: []byte(f.Text)}
	}
	s, err := engine.Load(files, engine.Overrides{Set: c.request.Set, KeepUnobservable: args.KeepUnobservable})
	if err != nil {
		return converted{}, err
	}
	return converted{s.Text(), append([]engine.Diagnostic{}, s.Warnings()...)}, nil
}
