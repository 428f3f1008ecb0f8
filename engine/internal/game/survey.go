package game

import (
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
)

// A Survey holds what the warnings need to know of all reachable states.
type Survey struct {
	// Possible says, for each event, whether it happens in some state, or is
	// uncontrollable and only a spec refuses it.
	Possible []bool
	// Holds says, for each of the goal's [Propositions], whether it holds in some state.
	Holds []bool
	// Overflows has at most one entry for each event, in order of event.
	Overflows []Overflow
}

// MostOverflows is how many events a survey lists as overflowing: enough to warn of.
const MostOverflows = 10

// An Overflow is a reachable state in which a plant's range, or a clash between
// plants, is all that stops an uncontrollable event.
type Overflow struct {
	Event int32
	State model.Vector
	// Way holds the events that lead there. On decision diagrams it is left out if it takes long to find.
	Way []int32
}

// Propositions returns the first use of each proposition of the goal, and then
// of each name that those are Boolean combinations of. All are OpNamed.
func Propositions(s *model.Scenario) []*model.Expr {
	var uses []*model.Expr
	seen := map[string]bool{}
	add := func(use *model.Expr) {
		if !seen[use.Text] {
			seen[use.Text] = true
			uses = append(uses, use)
		}
	}
	for _, use := range s.Goal().Atoms() {
		// A comparison and a quoted label may be spelled alike, so none is left out.
		text := use.String()
		seen[text] = true
		uses = append(uses, &model.Expr{Op: model.OpNamed, Text: text, At: use.At, Args: []*model.Expr{s.Meaning(use.Atom)}})
	}

	var visit func(e *model.Expr)
	visit = func(e *model.Expr) {
		stack.Descend()
		if e.Op == model.OpNamed && e.Args[0].Op != model.OpNumber {
			add(e)
		}
		if IsConnective(e.Op) {
			for _, arg := range e.Args {
				visit(arg)
			}
		}
	}
	for i := 0; i < len(uses); i++ {
		visit(uses[i].Args[0])
	}
	return uses
}

// IsConnective reports whether an operator takes and gives truth values.
func IsConnective(op model.Op) bool {
	switch op {
	case model.OpNot, model.OpAnd, model.OpOr, model.OpXor, model.OpImplies, model.OpIff:
		return true
	}
	return false
}
