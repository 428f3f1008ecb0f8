package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/cif"
	"github.com/leash-des/leash/engine/internal/format"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A reading is what came of reading one file.
type reading struct {
	input
	warnings source.Diagnostics
	err      error
	// cif is set on a file in CIF, which waits to be read with the others.
	cif bool
}

// read reads the files, and keeps those that are models of their own.
func (l *loader) read(files []File, o Overrides) {
	files = namedApart(files)
	others := &finder{given: files, find: o.Find, megabytes: cmp.Or(max(o.MaxFileSize, 0), MaxFileSize), texts: l.texts, uses: map[[2]int]bool{}}
	readings := make([]reading, len(files))
	for i, f := range files {
		readings[i] = l.readFile(f, others.megabytes, format.Options{KeepUnobservable: o.KeepUnobservable, Set: o.constants(), Find: others.from(i)})
	}
	if first := slices.IndexFunc(readings, func(r reading) bool { return r.cif }); first >= 0 {
		readings[first] = l.readCIF(readings, format.Options{Set: o.constants(), Find: others.from(first)})
	}
	for i, r := range readings {
		if r.cif || others.isPart(i) {
			continue
		}
		l.warnings = append(l.warnings, r.warnings...)
		if errs, refused := errors.AsType[source.Diagnostics](r.err); refused {
			l.errs = append(l.errs, errs...)
			l.unread = true
		} else {
			l.inputs = append(l.inputs, r.input)
		}
	}
	l.warnings = append(l.warnings, others.warnings...)
	l.furnishMaps()
}

// namedApart gives each file a name of its own, for messages.
func namedApart(files []File) []File {
	files = slices.Clone(files)
	taken := map[string]bool{}
	for i, f := range files {
		for n := 2; taken[files[i].Name]; n++ {
			files[i].Name = fmt.Sprintf("%s (%d)", f.Name, n)
		}
		taken[files[i].Name] = true
	}
	return files
}

func (l *loader) readFile(f File, megabytes int, o format.Options) reading {
	r := reading{input: input{File: f}}
	var text string
	text, r.warnings, r.err = source.Decode(f.Name, f.Data, megabytes)
	l.texts[f.Name] = text
	if r.err != nil {
		return r
	}
	clean := format.Clean(text)
	kind := format.Detect(f.Name, clean)
	if kind == format.Leash {
		r.tree, r.text = syntax.Parse(f.Name, text), text
		return r
	}
	l.texts[f.Name] = clean
	r.cif = kind == format.CIF
	if !r.cif {
		r.take(format.Read(kind, f.Name, clean, o))
	}
	return r
}

// readCIF makes one reading of all the files in CIF.
func (l *loader) readCIF(readings []reading, o format.Options) reading {
	var joint reading
	var files []cif.File
	for _, r := range readings {
		if r.cif {
			files = append(files, cif.File{Name: r.Name, Text: l.texts[r.Name], Spec: r.Spec, Plant: r.Plant})
			joint.warnings = append(joint.warnings, r.warnings...)
		}
	}
	joint.Name = files[0].Name
	joint.take(format.ReadCIF(files, o))
	return joint
}

// take keeps what came of reading another tool's file.
func (r *reading) take(file *format.File, err error) {
	r.foreign = file
	r.err = err
	if err == nil {
		r.warnings = append(r.warnings, file.Warnings...)
		r.setTree(file.Tree)
	}
}

func (in *input) setTree(tree *syntax.File) {
	if tree != nil {
		in.tree, in.text = tree, tree.String()
	}
}

// furnishMaps gives each map file its tree. The first gets a robot and a goal,
// unless the other files bring their own.
func (l *loader) furnishMaps() {
	robot, goal := true, true
	for _, in := range l.inputs {
		if in.tree == nil {
			continue
		}
		for s := range syntax.Walk(in.tree.Statements) {
			robot = robot && s.Kind != syntax.Plant && (s.Kind != syntax.Spec || len(s.Names) == 0)
			goal = goal && s.Kind != syntax.Goal
		}
	}
	for i, in := range l.inputs {
		if in.foreign != nil && in.foreign.Grid != nil {
			l.inputs[i].setTree(in.foreign.Grid.Tree(robot, goal))
			robot = false
		}
	}
}

// foreignTexts returns one error for each file that failed as scenario text and seems to be something else.
func (l *loader) foreignTexts() (errs source.Diagnostics) {
	for _, in := range l.inputs {
		if in.foreign == nil && len(in.tree.Errors) > 0 {
			errs = append(errs, format.Foreign(in.Name, in.text)...)
		}
	}
	return errs
}

// withoutFixed returns a copy of Set, less the constants that a reader has applied for good, and that no text declares.
func (l *loader) withoutFixed(set map[string]int64) map[string]int64 {
	left := map[string]int64{}
	for name, value := range set {
		fixed, declared := false, false
		for _, in := range l.inputs {
			fixed = fixed || in.foreign != nil && slices.Contains(in.foreign.Fixed, name)
			declared = declared || in.tree != nil && slices.ContainsFunc(in.tree.All(syntax.Const), func(s *syntax.Statement) bool { return s.Name.Text == name })
		}
		if declared || !fixed {
			left[name] = value
		}
	}
	return left
}
