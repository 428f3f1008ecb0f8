package guard

import "fmt"

type operator string

const (
	and operator = " & "
	or  operator = " | "
)

// A formula is a text, or an operator with its operands. Equal ones are the same pointer.
type formula struct {
	id       int
	text     string
	operator operator
	operands []*formula
	// literals and length measure it with no defines, up to a bound.
	literals, length int
	// nameable is set on a node of a diagram, which may get a define.
	nameable bool
}

// formulas makes formulas.
type formulas struct {
	made          map[string]*formula
	always, never *formula
}

func newFormulas() formulas {
	f := formulas{made: map[string]*formula{}}
	f.always = f.leaf("true")
	f.never = f.leaf("false")
	return f
}

func (f formulas) intern(key string, fresh formula) *formula {
	if f.made[key] == nil {
		fresh.id = len(f.made)
		f.made[key] = &fresh
	}
	return f.made[key]
}

func (f formulas) leaf(text string) *formula {
	return f.intern(text, formula{text: text, literals: 1, length: len(text)})
}

// join returns the conjunction or the disjunction of some formulas.
func (f formulas) join(op operator, operands ...*formula) *formula {
	neutral, decisive := f.always, f.never
	if op == or {
		neutral, decisive = decisive, neutral
	}
	joined := formula{operator: op}
	key := []byte(op)
	for _, operand := range operands {
		if operand == decisive {
			return decisive
		}
		if operand != neutral {
			joined.operands = append(joined.operands, operand)
			joined.literals = min(joined.literals+operand.literals, mostBytes)
			joined.length = min(joined.length+operand.length+len(op), mostBytes)
			key = fmt.Append(key, operand.id, " ")
		}
	}
	switch len(joined.operands) {
	case 0:
		return neutral
	case 1:
		return joined.operands[0]
	}
	return f.intern(string(key), joined)
}
