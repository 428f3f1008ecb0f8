package model

import (
	"cmp"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// action fills in the guard and the updates of a line.
func (r *resolver) action(a action) {
	if a.Value != nil {
		a.line.Guard, _ = r.condition(a.Value)
	}
	a.line.Updates = nil
	written := map[string]bool{}
	for _, u := range a.Updates {
		name := u.Variable
		e := r.Vocabulary.plain[name.Text]
		switch {
		case e == nil:
			r.Unknown(name.At, a.With, func() string { return r.unknownVariable(name) }, name.Text)
		case e.role != aVariable:
			r.Errorf(name.At, a.With, "%s is %s, and cannot be updated: expected a variable", name, e.role)
		case written[name.Text]:
			r.Errorf(name.At, a.With, "this line updates %s twice: expected one update, since all of them read the old state", name)
		default:
			written[name.Text] = true
			a.line.Updates = append(a.line.Updates, Update{Variable: e.Index, Value: r.newValue(e, u).Expr, Text: u.String()})
		}
	}
}

func (r *resolver) unknownVariable(name syntax.Name) string {
	var names []string
	for _, v := range r.Variables {
		names = append(names, source.Name(v.Name))
	}
	return "unknown variable " + name.String() + cmp.Or(source.Suggest(name.Text, names), "; expected one from a line such as var "+name.String()+" : 0..3")
}

func (r *resolver) newValue(variable *entry, u syntax.Update) operand {
	switch variable.kind {
	case truth:
		return r.truth(u.Value)
	case named:
		others := r.declaredValues(u.Value)
		r.warnIfApart(u.Value, variable.values, others)
		// A value that only the other variables have comes after its own, and so is out of range.
		return r.namedValue(u.Value, r.union(variable.values, others))
	}
	o := r.number(u.Value)
	if v := r.Variables[variable.Index]; o.fixed && (o.value < v.Low || o.value > v.High) {
		r.Warnf(u.Value.At, u.Value.With, "the value %d is outside the range %d..%d of %s, so this line is never enabled", o.value, v.Low, v.High, u.Variable)
	}
	return o
}
