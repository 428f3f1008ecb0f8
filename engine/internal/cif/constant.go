package cif

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// A datum is a real number, a string, or a collection of constants. Synthesis
// takes these only on the way to a constant truth value, number or named value.
type datum struct {
	typ  *typ
	real float64
	text string
	// items holds the members, or a dictionary's keys. Its values are then in entries.
	items, entries []value
}

// whole returns a whole number, which must have no more than 32 bits.
func (r *reader) whole(at source.Span, number float64) value {
	if !(number >= math.MinInt32 && number <= math.MaxInt32) {
		failf(at, "expected a whole number between %d and %d", math.MinInt32, math.MaxInt32)
	}
	return value{term: r.integer(int64(number)), at: at}
}

func realValue(at source.Span, number float64) value {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		failf(at, "this has no finite value")
	}
	return value{datum: &datum{typ: realType, real: number}, at: at}
}

// number returns a constant number. Every whole number of CIF is exact as a float64.
func (v value) number() float64 {
	if v.typ().kind == "real" {
		return v.datum.real
	}
	return float64(v.of(intType).number)
}

// numeric returns a number that is whole if all the operands are.
func (r *reader) numeric(at source.Span, number float64, operands ...value) value {
	if slices.ContainsFunc(operands, func(v value) bool { return v.term == nil }) {
		return realValue(at, number)
	}
	return r.whole(at, number)
}

// collection returns the datum of a value of one of some kinds.
func (v value) collection(kinds ...string) *datum {
	if !slices.Contains(kinds, v.typ().kind) {
		failf(v.at, "expected a %s, found %s", strings.Join(kinds, " or "), v.typ())
	}
	return v.datum
}

// conform checks a value against its declared type, from which a tuple gets the names of its fields.
func (r *reader) conform(v value, declared *typ) value {
	r.spend(1)
	switch {
	case declared.kind == "real" && v.isConstant():
		return realValue(v.at, v.number())
	case v.term != nil && declared.kind == "real":
		refuse(v.at, "a real number that depends on the state", "expected a constant")
	case v.term != nil:
		if t := v.of(declared); t.isConstant() && (t.number < declared.low || t.number > declared.high) {
			failf(v.at, "expected a value in %d..%d, found %d", declared.low, declared.high, t.number)
		}
		return v
	case v.typ().kind != declared.kind || declared.kind == "tuple" && len(v.datum.items) != len(declared.parts):
		failf(v.at, "expected %s, found %s", declared, v.typ())
	}

	typed := &datum{typ: declared, text: v.datum.text}
	for i, item := range v.datum.items {
		part := declared.parts[0]
		if declared.kind == "tuple" {
			part = declared.parts[i]
		}
		typed.items = append(typed.items, r.conform(item, part))
	}
	for _, entry := range v.datum.entries {
		typed.entries = append(typed.entries, r.conform(entry, declared.parts[1]))
	}
	return value{datum: typed, at: v.at}
}

func (r *reader) equal(a, b value) bool {
	r.spend(1)
	if a.term != nil {
		return a.term == b.of(a.typ())
	}
	x := a.datum
	y := b.collection(x.typ.kind)
	if x.typ.kind != "set" && x.typ.kind != "dict" {
		return x.real == y.real && x.text == y.text && slices.EqualFunc(x.items, y.items, r.equal)
	}
	for i, item := range x.items {
		j := r.indexIn(y, item)
		if j < 0 || x.entries != nil && !r.equal(x.entries[i], y.entries[j]) {
			return false
		}
	}
	return len(x.items) == len(y.items)
}

func (r *reader) indexIn(d *datum, v value) int {
	return slices.IndexFunc(d.items, func(item value) bool { return r.equal(item, v) })
}

func (r *reader) operateOnConstants(e *expr, operands []value) value {
	result := operands[0]
	if len(operands) == 1 {
		return r.binaryOnConstants(e, r.whole(e.at, 0), result)
	}
	for _, operand := range operands[1:] {
		result = r.binaryOnConstants(e, result, operand)
	}
	return result
}

func (r *reader) binaryOnConstants(e *expr, a, b value) value {
	kind := a.typ().kind
	switch {
	case e.op == "=" || e.op == "!=":
		return value{term: r.truth(r.equal(a, b) == (e.op == "="))}
	case e.op == "in":
		return value{term: r.truth(r.indexIn(b.collection("list", "set", "dict"), a) >= 0)}
	case e.op == "sub":
		outside := func(item value) bool { return r.indexIn(b.collection("set"), item) < 0 }
		return value{term: r.truth(!slices.ContainsFunc(a.collection("set").items, outside))}
	case e.op == "+" && (kind == "list" || kind == "string"):
		second := b.collection(kind)
		r.spend(len(a.datum.items) + len(a.datum.text) + len(second.items) + len(second.text))
		return value{datum: &datum{typ: a.typ(), text: a.datum.text + second.text, items: slices.Concat(a.datum.items, second.items)}, at: e.at}
	}

	x, y := a.number(), b.number()
	if y == 0 && levels[e.op] == levelMultiply && e.op != "*" {
		failf(e.at, "this divides by zero")
	}
	switch e.op {
	case "+":
		return r.numeric(e.at, x+y, a, b)
	case "-":
		return r.numeric(e.at, x-y, a, b)
	case "*":
		return r.numeric(e.at, x*y, a, b)
	case "/":
		return realValue(e.at, x/y)
	case "div":
		return r.whole(e.at, float64(a.of(intType).number/b.of(intType).number))
	case "mod":
		return r.whole(e.at, float64(a.of(intType).number%b.of(intType).number))
	}
	return value{term: r.truth(x < y && e.op[0] == '<' || x > y && e.op[0] == '>' || x == y && len(e.op) == 2)}
}

// constantForm works out the forms that may hold no variable.
func (r *reader) constantForm(s *scope, e *expr) value {
	switch e.op {
	case "real":
		number, _ := strconv.ParseFloat(e.text, 64)
		return realValue(e.at, number)
	case "string":
		return value{datum: &datum{typ: stringType, text: e.text}}
	case opCall:
		return r.call(s, e)
	case opCast:
		return r.conform(r.constants(s, "a cast", e.args)[0], r.typeOf(s, e.typ))
	case opProjection:
		return r.project(s, e)
	case opSlice:
		return r.slice(s, e)
	}

	d := &datum{typ: &typ{kind: e.op}}
	for i, item := range r.constants(s, d.typ.String(), e.args) {
		switch {
		case e.op == "dict" && i%2 == 1:
			d.entries = append(d.entries, item)
		case e.op != "set" || r.indexIn(d, item) < 0:
			d.items = append(d.items, item)
		}
	}
	return value{datum: d}
}

// constants works out the operands of a form, which what names.
func (r *reader) constants(s *scope, what string, list []*expr) []value {
	values := make([]value, len(list))
	for i, e := range list {
		values[i] = r.evaluate(s, e)
		if !values[i].isConstant() {
			refuse(e.at, what+" that depends on the state", "expected a constant")
		}
	}
	return values
}

func (r *reader) project(s *scope, e *expr) value {
	d := r.evaluate(s, e.args[0]).collection("list", "tuple", "dict")
	if field := slices.Index(d.typ.fields, e.args[1].text); field >= 0 && e.args[1].op == opName {
		return d.items[field]
	}
	key := r.constants(s, "an index into "+d.typ.String(), e.args[1:])[0]
	items := d.items
	var index int
	if d.typ.kind == "dict" {
		items = d.entries
		index = r.indexIn(d, key)
	} else {
		index = fromEitherEnd(key, len(items))
	}
	if index < 0 || index >= len(items) {
		failf(key.at, "the %s has no such entry", d.typ.kind)
	}
	return items[index]
}

// fromEitherEnd returns an index, which counts from the end if it is negative.
func fromEitherEnd(index value, length int) int {
	i := int(index.of(intType).number)
	if i < 0 {
		return length + i
	}
	return i
}

func (r *reader) slice(s *scope, e *expr) value {
	d := r.evaluate(s, e.args[0]).collection("list")
	bounds := []int{0, len(d.items)}
	for i, bound := range e.args[1:] {
		if bound != nil {
			index := r.constants(s, "a slice of a list", []*expr{bound})[0]
			bounds[i] = min(max(fromEitherEnd(index, len(d.items)), 0), len(d.items))
		}
	}
	return value{datum: &datum{typ: d.typ, items: d.items[bounds[0]:max(bounds[0], bounds[1])]}}
}

// The functions of CIF's library on one number, by the type of their result.
var (
	realFunctions = map[string]func(float64) float64{
		"sqrt": math.Sqrt, "cbrt": math.Cbrt, "exp": math.Exp, "ln": math.Log, "log": math.Log10,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
	}
	wholeFunctions = map[string]func(float64) float64{
		"floor": math.Floor, "ceil": math.Ceil,
		"round": func(x float64) float64 { return math.Floor(x + 0.5) },
		"sign":  func(x float64) float64 { return max(-1, min(1, math.Copysign(math.Ceil(math.Abs(x)), x))) },
	}
	pairFunctions = map[string]func(float64, float64) float64{"min": math.Min, "max": math.Max, "pow": math.Pow}
)

func (r *reader) call(s *scope, e *expr) value {
	name := e.args[0].text
	args := r.constants(s, "a call of the function "+name, e.args[1:])
	switch {
	case len(args) == 2 && pairFunctions[name] != nil:
		result := pairFunctions[name](args[0].number(), args[1].number())
		if result != math.Trunc(result) {
			return realValue(e.at, result)
		}
		return r.numeric(e.at, result, args...)
	case len(args) != 1:
	case realFunctions[name] != nil:
		return realValue(e.at, realFunctions[name](args[0].number()))
	case wholeFunctions[name] != nil:
		return r.whole(e.at, wholeFunctions[name](args[0].number()))
	case name == "abs":
		return r.numeric(e.at, math.Abs(args[0].number()), args[0])
	case name == "size":
		d := args[0].collection("list", "set", "dict", "string")
		return r.whole(e.at, float64(len(d.items)+len(d.text)))
	case name == "empty":
		return value{term: r.truth(len(args[0].collection("list", "set", "dict").items) == 0)}
	}
	panic(&failure{Diagnostic: source.Errorf(e.at, "this call of the function %s is not supported: write its result as an expression", name), unsupported: true})
}
