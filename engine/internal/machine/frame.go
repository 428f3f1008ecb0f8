package machine

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
)

// A Frame is a state, with the scratch space for working in it. It serves one
// Machine or one Program.
type Frame struct {
	State model.Vector
	// Fault is the first fault since the last Refresh, or nil.
	Fault *Fault

	// remembered holds the values of defines, each good while its era is the frame's.
	remembered []memory
	era        uint64
}

type memory struct {
	era   uint64
	value int64
}

// NewFrame returns a frame for a state, which it does not copy.
func NewFrame(state model.Vector) *Frame { return &Frame{State: state, era: 1} }

// Refresh must be called after State has changed.
func (f *Frame) Refresh() {
	f.era++
	f.Fault = nil
}

func (f *Frame) fail(fault *Fault) {
	if f.Fault == nil {
		f.Fault = fault
	}
}

// A Program is some expressions, compiled. It is safe for concurrent use.
type Program struct{ codes []code }

// Compile makes a program of expressions over a model.
func Compile(m *model.Model, exprs ...*model.Expr) *Program {
	c := newCompiler(m)
	p := &Program{}
	for _, e := range exprs {
		p.codes = append(p.codes, c.compile(e).code)
	}
	return p
}

// Eval returns the value of the expression with an index. After a fault it is arbitrary.
func (p *Program) Eval(f *Frame, index int) int64 { return p.codes[index](f) }

// Reads returns the slots that expressions depend on, in order.
func Reads(m *model.Model, exprs ...*model.Expr) []int {
	var slots []int
	seen := map[*model.Expr]bool{}
	var visit func(e *model.Expr)
	visit = func(e *model.Expr) {
		stack.Descend()
		switch e.Op {
		case model.OpRead:
			slots = append(slots, m.VariableSlot(e.Index))
		case model.OpIn, model.OpTable:
			slots = append(slots, e.Index)
		case model.OpNamed:
			if seen[e.Args[0]] {
				return
			}
			seen[e.Args[0]] = true
		}
		for _, arg := range e.Args {
			visit(arg)
		}
	}
	for _, e := range exprs {
		visit(e)
	}
	return slices.Clip(sortedSet(slots))
}
