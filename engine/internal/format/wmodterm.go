package format

import (
	"strconv"
	"strings"
)

// The kinds of term that are no operator.
const (
	termNumber  = "number"
	termName    = "name" // with its indices as operands: C[i][j]
	termDot     = "dot"  // C[i].n
	termSet     = "set"
	termRefused = "refused"
)

// A term is an expression of a Supremica module, as its file has it.
type term struct {
	// op is one of the kinds above, or Supremica's operator.
	op string
	// name is an identifier or, in a refused term, why it is refused.
	name   string
	number int64
	args   []*term
	at     place
}

func (t *term) isSimpleName() bool { return t.op == termName && len(t.args) == 0 }

// String spells an identifier for a message.
func (t *term) String() string {
	switch t.op {
	case termNumber:
		return strconv.FormatInt(t.number, 10)
	case termDot:
		return t.args[0].String() + "." + t.args[1].String()
	case termName:
		text := t.name
		for _, index := range t.args {
			text += "[" + index.String() + "]"
		}
		return text
	}
	return "…"
}

func isIdentifier(e element) bool { return strings.HasSuffix(e.name, "Identifier") }

func isTerm(e element) bool {
	return isIdentifier(e) || e.name == "IntConstant" || strings.HasSuffix(e.name, "Expression")
}

// readTerm reads the tree of an expression, since its Text is often absent. What
// it cannot read is an error only where it is used, so not in a stored supervisor.
func (x *xmlReader) readTerm(e element) *term {
	t := &term{name: e.get("Name"), at: e.at}
	t.args = x.readTerms()
	operands := len(t.args)
	switch e.name {
	case "SimpleIdentifier", "IndexedIdentifier":
		t.op = termName
	case "EnumSetExpression":
		t.op = termSet
	case "QualifiedIdentifier":
		t.op, operands = termDot, 2
	case "BinaryExpression":
		t.op, operands = e.get("Operator"), 2
	case "UnaryExpression":
		t.op, operands = e.get("Operator"), 1
	case "IntConstant":
		number, err := strconv.ParseInt(strings.TrimSpace(e.get("Value")), 10, 64)
		if err != nil {
			return refusedTerm(e.at, "expected a whole number, found "+show(e.get("Value")))
		}
		t.op, t.number = termNumber, number
	default:
		return refusedTerm(e.at, unsupported(e))
	}
	if e.get("Operator") != "" && !strings.ContainsAny(t.op, "=<>&|+-*/%.!'") {
		return refusedTerm(e.at, "the operator "+show(t.op)+" cannot be read")
	}
	if len(t.args) != operands {
		return refusedTerm(e.at, "expected "+[]string{1: "one operand", 2: "two operands"}[operands]+" in <"+e.name+">")
	}
	return t
}

func refusedTerm(at place, why string) *term { return &term{op: termRefused, name: why, at: at} }

// readTerms reads the children of the element that was opened last.
func (x *xmlReader) readTerms() []*term {
	var terms []*term
	x.children(func(e element) {
		if !isLayout(e) {
			terms = append(terms, x.readTerm(e))
		}
	})
	return terms
}

// readOneTerm reads an element that wraps one expression.
func (x *xmlReader) readOneTerm(open element) *term {
	terms := x.readTerms()
	if len(terms) != 1 {
		return refusedTerm(open.at, "expected one expression in <"+show(open.name)+">")
	}
	return terms[0]
}
