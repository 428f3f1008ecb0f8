package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// maxWidth bounds High - Low, so that the count of a variable's values is a whole number too.
const maxWidth = 1 << 62

// declareVariables reads a `var` line.
func (r *reader) declareVariables(s *syntax.Statement) {
	faults := r.Faults()
	kind := r.variableKind(s)
	if r.Faults() == faults && s.Value != nil {
		kind.Initial = r.initialValue(&kind, s)
	}
	for _, name := range s.Names {
		v := kind
		v.Name = name.Text
		v.At = name.At
		switch earlier := r.variables[name.Text]; {
		case r.Faults() > faults:
			r.Doubtful[name.Text] = true
			for _, value := range s.States {
				r.Doubtful[value.Text] = true
			}
		case syntax.IsNumber(name.Text):
			r.Errorf(name.At, s.With, "expected a name for the variable, found the number %s", name.Text)
		case earlier == nil:
			r.variables[name.Text] = &v
			r.draft.Variables = append(r.draft.Variables, &v)
		case earlier.At.File == name.At.File:
			r.Errorf(name.At, s.With, "line %d has a variable named %s already: expected another name", earlier.At.Line, name)
		case !same(earlier, &v):
			r.Errorf(name.At, s.With, "%s has other values or another start in %s: expected the same, since files that are joined share their variables", name, earlier.At.File)
		}
	}
}

// variableKind returns a variable with the values that a line gives, at the first of them.
func (r *reader) variableKind(s *syntax.Statement) Variable {
	switch {
	case s.Range != nil:
		low, lowOK := r.Value(s.Range.Low, s.With)
		high, highOK := r.Value(s.Range.High, s.With)
		switch {
		case !lowOK || !highOK:
		case high < low:
			r.Errorf(s.Range.Low.At, s.With, "the range %d..%d is empty: expected the lowest value first", low, high)
		case uint64(high)-uint64(low) > maxWidth:
			r.Errorf(s.Range.Low.At, s.With, "the range %d..%d is too wide: expected at most 2^62 values", low, high)
		}
		return Variable{Low: low, High: high, Initial: low}
	case s.States == nil:
		return Variable{High: 1, Names: []string{"false", "true"}, Truth: true}
	}
	r.checkValueNames(s)
	return Variable{High: int64(len(s.States) - 1), Names: texts(s.States)}
}

// typeWords are what other languages call their whole numbers.
var typeWords = []string{"int", "integer", "nat", "number", "real", "float"}

func (r *reader) checkValueNames(s *syntax.Statement) {
	seen := map[string]bool{}
	for _, value := range s.States {
		if word := value.Keyword(); word == "true" || word == "false" {
			r.Errorf(value.At, s.With, "%s is a truth value: expected bool in place of the list", word)
			return
		}
		if seen[value.Text] {
			r.Errorf(value.At, s.With, "%s is in the list twice: expected each value once", value)
		}
		seen[value.Text] = true
	}
	switch {
	case len(s.States) == 0:
		r.Errorf(s.At, s.With, "the list of values is empty: expected at least one")
	case !slices.ContainsFunc(s.States, func(n syntax.Name) bool { return !syntax.IsNumber(n.Keyword()) }),
		len(s.States) == 1 && slices.Contains(typeWords, s.States[0].Keyword()):
		r.Errorf(s.States[0].At, s.With, "a number needs its range: expected the lowest and highest values, as in 0..3")
	case len(s.States) == 1 && !r.imported && !s.States[0].Quoted:
		r.Warnf(s.States[0].At, s.With, "this variable has the one value %s; for a number, write a range such as 0..%[1]s", s.States[0])
	}
}

func (r *reader) initialValue(v *Variable, s *syntax.Statement) int64 {
	if v.Names != nil && !v.Truth {
		name, _ := literal(s.Value)
		i := slices.Index(v.Names, name)
		if i < 0 {
			r.Errorf(s.Value.At, s.With, "%s is not one of the values: expected %s%s", s.Value, someOf(v.Names), source.Suggest(name, source.Names(v.Names)))
		}
		return int64(i)
	}
	value, ok := r.Value(s.Value, s.With)
	switch {
	case !ok || v.Low <= value && value <= v.High:
	case v.Truth:
		r.Errorf(s.Value.At, s.With, "expected true or false, found the number %d", value)
	default:
		r.Errorf(s.Value.At, s.With, "the value %d is outside the range %d..%d", value, v.Low, v.High)
	}
	return value
}
