package format

import (
	"maps"
	"slices"
	"strconv"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
)

// Expressions are written with only the operators that real modules use. The
// rest become arithmetic on truth values: c ? a : b is c * a + !c * b.

// maxMarkup bounds the bytes of all expressions in a file, which then still opens
// at the default limit. Defines are written out at each use, so they can be exponential.
const maxMarkup = 32 << 20

// maxTermDepth leaves room, within maxDepth, for the elements around an expression.
const maxTermDepth = maxDepth - 20

// markup is the XML of an expression.
type markup struct {
	xml   string
	depth int
}

// A termWriter writes the expressions of one model.
type termWriter struct {
	model *model.Model
	// slots holds the name of each component and variable, and states those of each component's states.
	slots    []string
	states   [][]string
	literals map[string]string
	// numeric holds the variables whose named values have to be written as numbers.
	numeric map[int]bool
	// left counts down the bytes that may still be made. Below 0, the output is void.
	left int
	// eager is set within the values of a ? :, which are now both worked out.
	eager bool
}

func intConstant(n int64) markup {
	return markup{xml: `<IntConstant Value="` + strconv.FormatInt(n, 10) + `"/>`}
}

func identifier(name string) markup {
	return markup{xml: "<SimpleIdentifier Name=" + quote(name) + "/>"}
}

func (w *termWriter) operation(operator string, operands ...markup) markup {
	tag := []string{1: "UnaryExpression", 2: "BinaryExpression"}[len(operands)]
	result := markup{xml: "<" + tag + " Operator=" + quote(operator) + ">"}
	w.left -= len(result.xml)
	for _, operand := range operands {
		result.depth = max(result.depth, operand.depth+1)
		if result.depth > maxTermDepth || len(operand.xml) > w.left {
			w.left = -1
			return markup{}
		}
		result.xml += operand.xml
	}
	result.xml += "</" + tag + ">"
	return result
}

// balanced joins operands by an associative operator, in a tree that is no deeper than it must be.
func (w *termWriter) balanced(operator string, empty int64, operands []markup) markup {
	switch len(operands) {
	case 0:
		return intConstant(empty)
	case 1:
		return operands[0]
	}
	half := (len(operands) + 1) / 2
	return w.operation(operator, w.balanced(operator, empty, operands[:half]), w.balanced(operator, empty, operands[half:]))
}

var wmodOperators = map[model.Op]string{
	model.OpNot: "!", model.OpNegate: "-", model.OpAnd: "&", model.OpOr: "|", model.OpXor: "!=", model.OpIff: "==",
	model.OpAdd: "+", model.OpSubtract: "-", model.OpMultiply: "*", model.OpDivide: "/", model.OpRemainder: "%",
	model.OpEqual: "==", model.OpNotEqual: "!=", model.OpLess: "<", model.OpLessOrEqual: "<=", model.OpGreater: ">", model.OpGreaterOrEqual: ">=",
}

func (w *termWriter) term(e *model.Expr) markup {
	stack.Descend()
	if w.left < 0 {
		return markup{}
	}
	switch e = unnamed(e); e.Op {
	case model.OpNumber:
		return intConstant(e.Value)
	case model.OpRead:
		if w.hasNames(e) {
			w.numeric[e.Index] = true
		}
		return w.variable(e.Index)
	case model.OpIn:
		return w.in(e.Index, e.States)
	case model.OpTable:
		return w.table(e)
	case model.OpIf:
		condition := w.term(e.Args[0])
		eager := w.eager
		w.eager = true
		defer func() { w.eager = eager }()
		return w.choice(condition, w.term(e.Args[1]), w.term(e.Args[2]))
	case model.OpEqual, model.OpNotEqual:
		for side, arg := range e.Args {
			if read := unnamed(arg); w.hasNames(read) {
				if other, ok := w.namedValue(read.Index, e.Args[1-side]); ok {
					return w.operation(wmodOperators[e.Op], w.variable(read.Index), other)
				}
			}
		}
	}
	operands := make([]markup, len(e.Args))
	for i, arg := range e.Args {
		operands[i] = w.term(arg)
	}
	return w.combine(e, operands)
}

func (w *termWriter) combine(e *model.Expr, operands []markup) markup {
	zero := intConstant(0)
	switch e.Op {
	case model.OpAnd, model.OpMultiply:
		return w.balanced(wmodOperators[e.Op], 1, operands)
	case model.OpOr, model.OpXor, model.OpAdd:
		return w.balanced(wmodOperators[e.Op], 0, operands)
	case model.OpImplies:
		return w.operation("|", w.operation("!", operands[0]), operands[1])
	case model.OpAbs:
		return w.choice(w.operation("<", operands[0], zero), w.operation("-", operands[0]), operands[0])
	case model.OpMin, model.OpMax:
		better := map[model.Op]string{model.OpMin: "<", model.OpMax: ">"}[e.Op]
		best := operands[0]
		for _, next := range operands[1:] {
			best = w.choice(w.operation(better, next, best), next, best)
		}
		return best
	case model.OpDivide, model.OpRemainder:
		// The value that is not picked must not divide by zero.
		if divisor := unnamed(e.Args[1]); w.eager && (divisor.Op != model.OpNumber || divisor.Value == 0) {
			operands[1] = w.operation("+", operands[1], w.operation("==", operands[1], zero))
		}
	}
	return w.operation(wmodOperators[e.Op], operands...)
}

func (w *termWriter) choice(condition, then, otherwise markup) markup {
	return w.operation("+", w.operation("*", condition, then), w.operation("*", w.operation("!", condition), otherwise))
}

func unnamed(e *model.Expr) *model.Expr {
	for e.Op == model.OpNamed {
		e = e.Args[0]
	}
	return e
}

func (w *termWriter) variable(index int) markup {
	return identifier(w.slots[w.model.VariableSlot(index)])
}

// isEnumeration reports whether a variable is written with its named values.
func (w *termWriter) isEnumeration(index int) bool {
	v := w.model.Variables[index]
	return v.Names != nil && !v.Truth && !w.numeric[index]
}

func (w *termWriter) hasNames(e *model.Expr) bool {
	return e.Op == model.OpRead && w.isEnumeration(e.Index)
}

// namedValue writes what an enumeration is compared with or given: one of its
// values, or a variable with the same list. Anything else needs numbers.
func (w *termWriter) namedValue(index int, e *model.Expr) (markup, bool) {
	names := w.model.Variables[index].Names
	switch e = unnamed(e); {
	case e.Op == model.OpNumber && e.Value >= 0 && e.Value < int64(len(names)):
		return identifier(w.literals[names[e.Value]]), true
	case w.hasNames(e) && slices.Equal(w.model.Variables[e.Index].Names, names):
		return w.variable(e.Index), true
	}
	return markup{}, false
}

// relate writes `variable = value` or `variable == value`.
func (w *termWriter) relate(index int, operator string, e *model.Expr) markup {
	if w.isEnumeration(index) {
		if named, ok := w.namedValue(index, e); ok {
			return w.operation(operator, w.variable(index), named)
		}
		w.numeric[index] = true
	}
	return w.operation(operator, w.variable(index), w.term(e))
}

func (w *termWriter) in(component int, states []int) markup {
	var tests []markup
	for _, state := range states {
		tests = append(tests, w.operation("==", identifier(w.slots[component]), identifier(w.states[component][state])))
	}
	return w.balanced("|", 0, tests)
}

// table writes a number that depends on a component's state, such as its column on a map.
func (w *termWriter) table(e *model.Expr) markup {
	states := map[int64][]int{}
	for state, value := range e.Values {
		if value != 0 {
			states[value] = append(states[value], state)
		}
	}
	var terms []markup
	for _, value := range slices.Sorted(maps.Keys(states)) {
		terms = append(terms, w.operation("*", intConstant(value), w.in(e.Index, states[value])))
	}
	return w.balanced("+", 0, terms)
}

// spend returns XML that goes into the file, and counts it.
func (w *termWriter) spend(xml string) string {
	w.left -= len(xml)
	if w.left < 0 {
		return ""
	}
	return xml
}

// guardActionBlock writes a line's guard and updates.
func (w *termWriter) guardActionBlock(l *model.Line) string {
	guards, actions := "", ""
	if l.Guard.Expr != nil {
		guards = "<Guards>" + w.term(l.Guard.Expr).xml + "</Guards>"
	}
	for _, u := range l.Updates {
		actions += w.relate(u.Variable, "=", u.Value).xml
	}
	if actions != "" {
		actions = "<Actions>" + actions + "</Actions>"
	}
	return "<GuardActionBlock>" + guards + actions + "</GuardActionBlock>"
}
