// Package ongoing takes a goal that need not end, splits it into tasks, rules
// and duties, and gives the deterministic monitor that both engines play against.
package ongoing

import (
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// A Kind says what a part of a goal asks for.
type Kind string

// The kinds. A part is the first that fits.
const (
	// A Task is co-safe: it is met after finitely many steps.
	Task Kind = "task"
	// A Rule is the negation of a task: if it is broken, that is after finitely many steps.
	Rule Kind = "rule"
	// A Duty is G of a task, its body.
	Duty Kind = "duty"
)

// A Part is one conjunct of a goal.
type Part struct {
	Kind    Kind
	Formula *ltl.Formula
}

// Split pushes negations inward, and cuts a goal at each "and", under G too.
// It refuses each part that is of no kind.
func Split(goal *ltl.Formula) ([]Part, source.Diagnostics) {
	var s splitter
	s.split(goal, scope{at: goal.At})
	return s.parts, s.errs
}

// Check refuses the parts of a goal that are of no kind.
func Check(goal *ltl.Formula) source.Diagnostics {
	if IsTask(goal) {
		return nil
	}
	_, errs := Split(goal)
	return errs
}

// IsTask reports whether a formula is co-safe.
func IsTask(f *ltl.Formula) bool { return ltl.CheckCoSafe(f) == nil }

type splitter struct {
	parts []Part
	errs  source.Diagnostics
}

// A scope is what stands around a subformula.
type scope struct {
	negated bool
	// always is set under G[from:].
	always bool
	from   int
	// at is the place of the conjunct that the subformula is all of.
	at source.Span
}

func (s *splitter) split(f *ltl.Formula, in scope) {
	stack.Descend()
	and, always := ltl.OpAnd, ltl.OpAlways
	if in.negated {
		and, always = ltl.OpOr, ltl.OpEventually
	}
	switch {
	case f.Op == ltl.OpNot:
		in.negated = !in.negated
		s.split(f.Args[0], in)
	case f.Op == and:
		for _, arg := range f.Args {
			s.split(arg, in.conjunct(arg, in.negated))
		}
	case f.Op == ltl.OpImplies && in.negated:
		s.split(f.Args[0], in.conjunct(f.Args[0], false))
		s.split(f.Args[1], in.conjunct(f.Args[1], true))
	case f.Op == always && f.To == ltl.Unbounded && in.from+f.From <= ltl.MaxBound:
		in.always = true
		in.from += f.From
		s.split(f.Args[0], in)
	default:
		s.classify(f, in)
	}
}

func (in scope) conjunct(f *ltl.Formula, negated bool) scope {
	in.negated = negated
	in.at = f.At
	return in
}

func (s *splitter) classify(f *ltl.Formula, in scope) {
	if in.negated {
		f = negation(f)
	}
	whole := f
	if in.always {
		whole = &ltl.Formula{Op: ltl.OpAlways, From: in.from, To: ltl.Unbounded, Args: []*ltl.Formula{f}, At: in.at}
	}
	switch {
	case IsTask(whole):
		s.parts = append(s.parts, Part{Task, whole})
	case IsTask(negation(whole)):
		s.parts = append(s.parts, Part{Rule, whole})
	case in.always && IsTask(f):
		s.parts = append(s.parts, Part{Duty, whole})
	default:
		s.errs.Addf(in.at, "%s is not supported: each part of a goal must be a task (co-safe, as F done), "+
			"a rule (the negation of a task, as G !fire) or a duty (G of a task, as G(call -> F open))", whole)
	}
}

func negation(f *ltl.Formula) *ltl.Formula {
	if f.Op == ltl.OpNot {
		return f.Args[0]
	}
	return &ltl.Formula{Op: ltl.OpNot, Args: []*ltl.Formula{f}, At: f.At}
}

// body returns what a duty asks at every step.
func (p Part) body() *ltl.Formula {
	f := p.Formula
	if f.From == 0 {
		placed := *f.Args[0]
		placed.At = f.At
		return &placed
	}
	return &ltl.Formula{Op: ltl.OpNext, From: f.From, To: f.From, Args: f.Args, At: f.At}
}

// String names the part, as in "the rule G !fire".
func (p Part) String() string { return "the " + string(p.Kind) + " " + p.Formula.String() }
