package cif

import "github.com/leash-des/leash/engine/internal/source"

// The types here hold CIF as it was typed. No name has a meaning yet.

// A word is a name or a keyword, with its place. One that was left out has no text.
type word struct {
	text string
	at   source.Span
}

// A body is what a file, a group or an automaton holds.
type body struct {
	declarations []*declaration
	conditions
	// alphabet is nil when the edges decide it, and monitor when there is none.
	alphabet, monitor *eventList
	locations         []*locationSyntax
}

// conditions may stand in a body and in a location.
type conditions struct {
	initial, marked []*expr
	invariants      []*invariantSyntax
	equations       []assignment
}

type eventList struct{ events []word }

type declarationKind uint8

const (
	eventDeclaration declarationKind = iota
	constDeclaration
	algDeclaration
	discDeclaration
	inputDeclaration
	contDeclaration
	typeDeclaration
	enumDeclaration
	literalDeclaration
	functionDeclaration
	locationDeclaration
	groupDeclaration
	automatonDeclaration
	instanceDeclaration
	definitionDeclaration
)

// nouns holds what messages call each kind.
var nouns = [...]string{
	"an event", "a constant", "an algebraic variable", "a discrete variable", "an input variable", "a continuous variable",
	"a type", "an enumeration", "a value of an enumeration", "a function", "a location", "a group", "an automaton", "an instance", "a definition",
}

// A declaration gives one name a meaning. So does a parameter, which is an
// event, an alg, a location or an instance.
type declaration struct {
	kind declarationKind
	name word
	// class is controllable or uncontrollable for an event. For an automaton, or its
	// definition, it is plant, requirement, supervisor or automaton; else group.
	class word
	// typ is the type of a value, or what a channel carries.
	typ *typeSyntax
	// values holds a value, the initial values of a variable, or an instance's arguments.
	values []*expr
	// anyValue is set by `in any`.
	anyValue bool
	literals []word
	// of is the definition of an instance.
	of         word
	parameters []*declaration
	body       *body
}

type locationSyntax struct {
	name word
	conditions
	edges []*edgeSyntax
}

type edgeSyntax struct {
	at      source.Span
	events  []edgeEvent
	guards  []*expr
	updates []assignment
	target  word
}

// A role is how an automaton takes part in an event.
type role uint8

const (
	synchronises role = iota
	sends
	receives
)

type edgeEvent struct {
	name word
	role role
	sent *expr
}

// An assignment is an update or an equation.
type assignment struct {
	name  word
	value *expr
	// unsupported names its form, if that is not NAME := VALUE.
	unsupported string
}

// An invariantSyntax is about states or, if it has events, what they need.
type invariantSyntax struct {
	class     word
	events    []word
	condition *expr
}

// A typeSyntax is a keyword with its parts, or else a name.
type typeSyntax struct {
	word
	named     bool
	low, high *expr
	parts     []*typeSyntax
	// fields holds the name of each part of a tuple.
	fields []string
}

// An expr is an operator with its operands. Beside CIF's own operators and
// keywords there are those below. Those of `if` are conditions and values in turn,
// and then the last value; `switch` is alike, with its subject first.
type expr struct {
	op   string
	at   source.Span
	text string
	args []*expr
	typ  *typeSyntax
}

const (
	opName       = "name"
	opInteger    = "integer"
	opCall       = "call"
	opProjection = "projection"
	// The bounds of a slice may be nil.
	opSlice = "slice"
	opCast  = "cast"
)
