package expand

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

const (
	// MaxSize bounds all that loops and ranges write out, in units of about 80
	// bytes. A refusal then comes within 200 MB.
	MaxSize = 1_000_000
	// MaxSteps bounds the values of indices and the operators that are worked out
	// for them. A refusal then comes within a second.
	MaxSteps = 10_000_000

	// What other things cost, by their size in memory.
	statementCost = 4
	constantCost  = 6
	nameCost      = 2
	operatorCost  = 3
	bytesPerUnit  = 64

	// indexSteps is what one value of an index costs, beside an operator's 1.
	indexSteps = 3
)

// FormulaCost returns what one copy of a formula of so many characters costs.
func FormulaCost(length int) int { return 12 + length/2 }

var (
	pastSize  = fmt.Sprintf("about %d names and operators", MaxSize/nameCost)
	pastSteps = fmt.Sprintf("%d steps", MaxSteps)
)

// A budget counts what has been spent. A text with no loop and no range spends nothing.
type budget struct {
	size, steps int
	exhausted   bool
	// active holds the ranges that are being gone through.
	active []activeRange
}

type activeRange struct {
	*syntax.Range
	count uint64
}

// Exhausted reports whether a limit was passed. Nothing more is written out then.
func (b *budget) Exhausted() bool { return b.exhausted }

func (x *Expander) spend(units int) {
	if len(x.active) == 0 {
		return
	}
	x.size += units
	if x.size > MaxSize {
		x.runaway(pastSize)
	}
}

// Spend charges for what another stage writes out for the thing at a place. It reports whether that may be done.
func (x *Expander) Spend(units int, at source.Span) bool {
	x.size += units
	if x.size > MaxSize && len(x.active) > 0 {
		x.runaway(pastSize)
	} else if x.size > MaxSize && !x.exhausted {
		x.exhausted = true
		x.Refusef("expansion", at, "written out, this takes the text past the expansion limit of %s", pastSize)
	}
	return !x.exhausted
}

func (x *Expander) step(steps int) {
	if len(x.active) == 0 {
		return
	}
	x.steps += steps
	if x.steps > MaxSteps {
		x.runaway(pastSteps)
	}
}

// runaway refuses the text. It blames the longest range that is being gone through.
func (x *Expander) runaway(limit string) {
	if x.exhausted {
		return
	}
	x.exhausted = true
	longest := x.active[0]
	for _, r := range x.active {
		if r.count > longest.count {
			longest = r
		}
	}
	at := longest.Low.At
	if longest.High.At.Line == at.Line {
		at.End = longest.High.At.End
	}
	where := ""
	if values := x.constantsIn(nil, longest.Low, longest.High); len(values) > 0 {
		where = ", where " + strings.Join(values, " and ") + ","
	}
	bounds := syntax.Range{Low: longest.Low, High: longest.High}
	x.Refusef("expansion", at, "writing out %s%s takes the text past the expansion limit of %s; use a smaller range, or a variable", &bounds, where, limit)
}

// constantsIn appends "N is 3" for each constant in some expressions.
func (x *Expander) constantsIn(values []string, exprs ...*syntax.Expr) []string {
	stack.Descend()
	for _, e := range exprs {
		if e.Op == syntax.OpName {
			name := e.Path[0].Text
			value, isConstant := x.Constant(name)
			if words := fmt.Sprintf("%s is %d", source.Name(name), value); isConstant && !slices.Contains(values, words) {
				values = append(values, words)
			}
		}
		values = x.constantsIn(values, e.Args...)
	}
	return values
}

// values yields each value of a range, and stops when the budget is spent.
func (x *Expander) values(r *syntax.Range, with *syntax.Index) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		stack.Descend()
		low, lowOK := x.Value(r.Low, with)
		high, highOK := x.Value(r.High, with)
		if !lowOK || !highOK || high < low {
			return
		}
		// This is the count less one, which fits even for the widest range.
		last := uint64(high) - uint64(low)
		x.active = append(x.active, activeRange{r, last})
		defer func() { x.active = x.active[:len(x.active)-1] }()
		if last >= MaxSteps/indexSteps {
			x.runaway(pastSteps)
		}
		for i := uint64(0); i <= last && !x.exhausted; i++ {
			x.step(indexSteps)
			if !yield(low + int64(i)) {
				return
			}
		}
	}
}

// Each yields each value of a loop's index that passes its filter.
func (x *Expander) Each(r *syntax.Range, with *syntax.Index) iter.Seq[*syntax.Index] {
	return func(yield func(*syntax.Index) bool) {
		name := r.Index.Text
		_, isIndex := with.Lookup(name)
		_, isConstant := x.Constant(name)
		if isIndex || isConstant {
			x.Errorf(r.Index.At, nil, "%s is a constant or an index already: expected a new name", source.Name(name))
			return
		}
		faults := x.faults
		for value := range x.values(r, with) {
			index := &syntax.Index{Name: name, Value: value, Outer: with}
			passes := r.Filter == nil || x.holds(r.Filter, index)
			// After an error, further values would only repeat it.
			if x.faults > faults || passes && !yield(index) {
				return
			}
		}
	}
}
