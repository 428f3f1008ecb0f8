package cif

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// A typ is a type of CIF.
type typ struct {
	// kind is the type's keyword: bool, int, enum, real, list and so on.
	kind string
	// interval holds the values of a bool, an int or an enum, as numbers.
	interval
	literals []string
	parts    []*typ
	fields   []string
}

// The types with no parts. CIF's whole numbers have 32 bits.
var (
	boolType   = &typ{kind: "bool", interval: interval{0, 1}}
	intType    = &typ{kind: "int", interval: interval{math.MinInt32, math.MaxInt32}}
	realType   = &typ{kind: "real"}
	stringType = &typ{kind: "string"}
)

// unbounded returns the type less any range. For the types that terms have, == compares the results.
func (t *typ) unbounded() *typ {
	if t.kind == "int" {
		return intType
	}
	return t
}

// isScalar reports whether terms can have the type.
func (t *typ) isScalar() bool { return t.kind == "bool" || t.kind == "int" || t.kind == "enum" }

// String describes a value of the type.
func (t *typ) String() string {
	switch t.kind {
	case "bool":
		return "a truth value"
	case "int":
		return "a whole number"
	case "enum":
		return "one of " + source.Listed(t.literals)
	case "real":
		return "a real number"
	case "dict":
		return "a dictionary"
	case "func":
		return "a function"
	case "dist":
		return "a distribution"
	}
	return "a " + t.kind
}

func (r *reader) typeOf(s *scope, t *typeSyntax) *typ {
	switch {
	case t.named:
		return r.namedType(s, t.word)
	case t.text == "bool":
		return boolType
	case t.text == "int" && t.low == nil:
		return intType
	case t.text == "int":
		bounds := interval{r.wholeConstant(s, t.low), r.wholeConstant(s, t.high)}
		if bounds.low > bounds.high {
			failf(t.at, "the range %d..%d is empty: expected the lower bound first", bounds.low, bounds.high)
		}
		return &typ{kind: "int", interval: bounds}
	}
	made := &typ{kind: t.text, fields: t.fields}
	for _, part := range t.parts {
		made.parts = append(made.parts, r.typeOf(s, part))
	}
	return made
}

func (r *reader) namedType(s *scope, name word) *typ {
	e := r.lookup(s, name)
	if e.kind != typeDeclaration && e.kind != enumDeclaration {
		failf(name.at, "expected a type, but %s is %s", name.text, nouns[e.kind])
	}
	r.settle(e, func() {
		if e.kind == enumDeclaration {
			e.valueTyp = r.enumeration(e.literals)
		} else {
			e.valueTyp = r.typeOf(e.scope, e.typ)
		}
	})
	return e.valueTyp
}

// enumeration returns one type for all enumerations with the same values, which CIF lets meet.
func (r *reader) enumeration(literals []word) *typ {
	r.spend(len(literals) / 16)
	names := make([]string, len(literals))
	for i, literal := range literals {
		names[i] = literal.text
	}
	key := strings.Join(names, " ")
	if r.enumerations[key] == nil {
		for i, name := range names {
			// Leash keeps these two for truth values, in any case.
			if strings.EqualFold(name, "true") || strings.EqualFold(name, "false") {
				for slices.Contains(names, name) {
					name += "_"
				}
				names[i] = name
			}
		}
		r.enumerations[key] = &typ{kind: "enum", interval: interval{0, int64(len(names) - 1)}, literals: names}
	}
	return r.enumerations[key]
}

// stateType returns the type of a variable, which must have few enough values to be state.
func (r *reader) stateType(e *entity) *typ {
	const advice = "expected bool, an enum, or a range such as int[0..3]"
	t := r.typeOf(e.scope, e.typ)
	switch {
	case t == intType:
		refuse(e.typ.at, "a variable of type int with no range", advice)
	case t.kind == "int" && t.low < 0:
		refuse(e.typ.at, "a variable with negative values", "expected a range from 0 or more")
	case !t.isScalar():
		refuse(e.typ.at, "a variable of type "+t.kind, advice)
	}
	return t
}

func (t *typ) spell(number int64) string {
	switch t.kind {
	case "bool":
		return strconv.FormatBool(number != 0)
	case "enum":
		return t.literals[number]
	}
	return strconv.FormatInt(number, 10)
}
