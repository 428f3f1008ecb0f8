// Package cif takes models in ESCET's language CIF, and gives a syntax tree that
// means what they mean to ESCET's data-based synthesis.
//
// The stages are:
//
//	lex.go, parse*.go           text to a tree of CIF
//	scope.go                    names, imports merged and definitions instantiated
//	evaluate.go, constant.go    expressions to terms (term.go), with types checked
//	system.go                   automata, events and invariants
//	branch.go, rules.go         what Leash says otherwise: choices, channels, plant invariants, overflow
//	start.go, setup.go          the initial states, and a set-up phase if there are several
//	write.go                    the Leash tree
//
// What that synthesis refuses is refused here, by name.
package cif

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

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

// load parses the files and their imports. Each comes after those that it imports, cycles aside.
func (r *reader) load(files []File) []*unit {
	for _, f := range files {
		r.files[f.Name] = f
	}
	var loaded []*unit
	seen := map[string]bool{}

	var visit func(f File)
	visit = func(f File) {
		if seen[f.Name] {
			return
		}
		seen[f.Name] = true
		r.try(source.Span{}, func() {
			u := parse(f.Name, f.Text)
			for _, name := range u.imports {
				r.try(name.at, func() {
					next := r.findImport(name, len(seen))
					r.imported[next.Name] = true
					visit(next)
				})
			}
			loaded = append(loaded, u)
		})
	}
	for _, f := range files {
		visit(f)
	}
	return loaded
}

func (r *reader) findImport(name word, filesSoFar int) File {
	relative := strings.ReplaceAll(name.text, `\`, "/")
	quoted := source.Quote(name.text)
	if path.IsAbs(relative) || strings.Contains(relative, ":") || !strings.EqualFold(path.Ext(relative), ".cif") {
		failf(name.at, "cannot import %s: expected a relative path to a .cif file", quoted)
	}
	if filesSoFar > maxFiles {
		pastLimit(name.at, "imports", "this import is past the limit of %d files", maxFiles)
	}

	var f File
	err := fs.ErrNotExist
	if r.options.Find != nil {
		f.Name, f.Text, err = r.options.Find(name.at.File, relative)
	}
	if errors.Is(err, fs.ErrNotExist) {
		failf(name.at, "the imported file %s is missing: expected it in its place beside this file, or opened together with it", quoted)
	}
	if faults, isText := errors.AsType[source.Diagnostics](err); isText {
		panic(&failure{Diagnostic: faults[0]})
	}
	if err != nil {
		failf(name.at, "cannot import %s: %v", quoted, err)
	}
	return f
}

// merge declares what all the files hold, in one scope.
func (r *reader) merge(loaded []*unit) {
	for _, u := range loaded {
		if u.output.text != "" {
			r.warnf(u.output.at, "%s, and any other declaration that only draws or prints, is left out", u.output.text)
		}
		b := u.body
		if namespace := u.namespace; namespace.text != "" {
			parts := strings.Split(strings.TrimLeft(namespace.text, ".^"), ".")
			checkDepth(namespace.at, len(parts))
			for i := len(parts) - 1; i >= 0; i-- {
				group := &declaration{kind: groupDeclaration, name: word{parts[i], namespace.at}, class: word{text: "group"}, body: b}
				b = &body{declarations: []*declaration{group}}
			}
		}
		r.fill(r.top, b)
	}
}

// title names the model after a file that no other imports, or else the first.
func (r *reader) title(files []File) string {
	main := max(slices.IndexFunc(files, func(f File) bool { return !r.imported[f.Name] }), 0)
	stem, isFile := strings.CutSuffix(path.Base(strings.ReplaceAll(files[main].Name, `\`, "/")), ".cif")
	if !isFile {
		return ""
	}
	return stem
}

// placeFrom describes a place, for a message at another.
func placeFrom(here, there source.Span) string {
	place := "on line " + strconv.Itoa(there.Line)
	if there.File != here.File {
		place += " of " + there.File
	}
	return place
}
