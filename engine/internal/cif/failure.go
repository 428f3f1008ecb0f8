package cif

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
)

// The limits on expansion. ESCET's largest benchmarks stay well below each.
const (
	// maxDepth bounds nesting: of brackets, groups, instances and names that stand for others. Each is a recursion.
	maxDepth = 400
	// maxWork bounds the declarations, edges and operators that are made. A few
	// definitions that each use the next twice would otherwise fill any memory.
	maxWork = 1_000_000
	// maxBranches bounds the events into which one is split, since the choices of automata multiply.
	maxBranches = 1024
	// maxFiles bounds imports, which can go on for ever through a folder that links to itself.
	maxFiles = 1000
	// maxErrors is more than anyone reads.
	maxErrors = 20
)

// A failure gives up the declaration in hand. It travels as a panic, which catch ends.
type failure struct {
	source.Diagnostic
	// unsupported is set when the text is good CIF.
	unsupported bool
}

func failf(at source.Span, format string, args ...any) {
	panic(&failure{Diagnostic: source.Errorf(at, format, args...)})
}

// refuse fails on a part of CIF that synthesis does not take.
func refuse(at source.Span, what, advice string) {
	panic(&failure{Diagnostic: source.Errorf(at, "%s is not supported, here or in ESCET's synthesis: %s", what, advice), unsupported: true})
}

func pastLimit(at source.Span, limit, format string, args ...any) {
	panic(&failure{Diagnostic: source.Limitf(limit, at, format, args...)})
}

func checkDepth(at source.Span, depth int) {
	if depth > maxDepth {
		pastLimit(at, "nesting", "this is nested past the limit of %d levels", maxDepth)
	}
}

// catch runs a function, and returns its failure or nil.
func catch(run func()) (caught *failure) {
	defer func() {
		switch raised := recover().(type) {
		case nil:
		case *failure:
			caught = raised
		default:
			panic(raised)
		}
	}()
	run()
	return nil
}

// A log holds the messages of one reading, and what it has spent.
type log struct {
	errs, warnings source.Diagnostics
	// at is the place of the declaration in hand, at which a limit points.
	at   source.Span
	work int
}

// try runs the work on one declaration. If that fails, reading goes on with the next.
func (l *log) try(at source.Span, run func()) {
	l.at = at
	l.record(catch(run))
}

func (l *log) record(f *failure) {
	// A definition fails in the same way in each instance.
	if f == nil || slices.Contains(l.errs, f.Diagnostic) {
		return
	}
	if f.Limit != "" || len(l.errs) == maxErrors {
		panic(f)
	}
	l.errs = append(l.errs, f.Diagnostic)
}

func (l *log) warnf(at source.Span, format string, args ...any) {
	if d := source.Errorf(at, format, args...); len(l.warnings) < maxErrors && !slices.Contains(l.warnings, d) {
		l.warnings = append(l.warnings, d)
	}
}

func (l *log) spend(work int) {
	l.work += work
	if l.work > maxWork {
		pastLimit(l.at, "expansion", "written out, the model is past the limit of %d declarations, edges and operators", maxWork)
	}
}
