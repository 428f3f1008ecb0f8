package model

import (
	"strconv"

	"github.com/leash-des/leash/engine/internal/source"
)

// A Variable is a part of the plant's state that transitions read and write.
type Variable struct {
	Name string
	At   source.Span
	// Low and High are both in the range.
	Low, High, Initial int64
	// Names holds the values' names, from 0: false and true for a truth value.
	// It is nil for a number.
	Names []string
	Truth bool
}

// Spell returns a value as the text would write it.
func (v *Variable) Spell(value int64) string {
	if value >= 0 && value < int64(len(v.Names)) {
		return v.Names[value]
	}
	return strconv.FormatInt(value, 10)
}

// SharesNames reports whether two variables have the very same list, as those of one line do.
func (v *Variable) SharesNames(o *Variable) bool {
	return len(v.Names) > 0 && len(o.Names) > 0 && &v.Names[0] == &o.Names[0]
}

// A Constant is a `const` line, with the value that it has in this scenario.
type Constant struct {
	Name  string
	Value int64
	At    source.Span
	// Derived is set unless the line gives the value as a number, outside loops.
	Derived bool
}

// An Update is `variable := value`.
type Update struct {
	Variable int
	Value    *Expr
	// Text is the whole update as it reads in the source.
	Text string
}
