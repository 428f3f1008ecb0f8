// Package cif takes models in ESCET's language CIF, and gives a syntax tree that
// means what they mean to ESCET's data-based synthesis.
//
// The stages are:
//
//	lex.go, parse*.go           text to a tree of CIF
//	load.go, scope.go           imports merged, names declared and definitions instantiated
//	evaluate.go, constant.go    expressions to terms (term.go), with types checked
//	system.go                   automata, events and invariants
//	branch.go, rules.go         what Leash says otherwise: choices, channels, plant invariants, overflow
//	start.go, setup.go          the initial states, and a set-up phase if there are several
//	write.go                    the Leash tree
//
// What that synthesis refuses is refused here, by name.
package cif

import (
	"strconv"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A File is CIF text with plain line ends.
type File struct {
	Name, Text string
	// Spec makes a requirement of every automaton that the file declares, and Plant a plant.
	Spec, Plant bool
}

// Options say how files are read.
type Options struct {
	// Find returns the file that the file from imports by a relative path. It gives one
	// file the same name each time. The error is fs.ErrNotExist if there is none. Find may be nil.
	Find func(from, path string) (name, text string, err error)
	// Set replaces whole-number constants, each named by its path.
	Set map[string]int64
}

// A Result is what some files mean.
type Result struct {
	Tree     *syntax.File
	Warnings source.Diagnostics
	// Fixed names the constants that Options.Set replaced. The tree has only their values.
	Fixed []string
}

// A reader holds one model while it is read.
type reader struct {
	*terms
	options Options
	result  Result
	files   map[string]File
	// imported holds the names of the files that some file imports.
	imported map[string]bool
	top      *scope
	// depth counts the expressions and declarations that wait for the one in hand.
	depth        int
	enumerations map[string]*typ
	// received stands for "?", while an edge that receives a value is read.
	received *slot

	system
	names namer
}

// Read reads files, and all that they import, as one model. They share one scope,
// and each counts once. The error is a source.Diagnostics.
func Read(files []File, o Options) (*Result, error) {
	r := &reader{
		terms:        newTerms(&log{}),
		options:      o,
		files:        map[string]File{},
		imported:     map[string]bool{},
		top:          &scope{names: map[string]*entity{}},
		enumerations: map[string]*typ{},
	}
	start := source.Span{File: files[0].Name, Line: 1, Column: 1, End: 2}
	var loaded []*unit
	stages := []func(){
		func() { loaded = r.load(files) },
		func() { r.merge(loaded) },
		func() { r.elaborate(start) },
		r.translate,
		func() { r.result.Tree = r.write(start, r.title(files)) },
	}
	for _, stage := range stages {
		if f := catch(stage); f != nil {
			r.errs = append(r.errs, f.Diagnostic)
		}
		if len(r.errs) > 0 {
			r.errs.Sort()
			return nil, r.errs
		}
	}
	result := r.result
	result.Warnings = r.warnings
	return &result, nil
}

// placeFrom describes a place, for a message at another.
func placeFrom(here, there source.Span) string {
	place := "on line " + strconv.Itoa(there.Line)
	if there.File != here.File {
		place += " of " + there.File
	}
	return place
}
