package cif

import (
	"cmp"
)

// A unit is one parsed file.
type unit struct {
	body      *body
	imports   []word
	namespace word
	// output is the first declaration that only draws or prints, if there is one.
	output word
}

// A parser reads by recursive descent, and stops at the first error. It takes
// all of CIF: what synthesis refuses is refused later, and only if it is used.
type parser struct {
	lexer
	// current is the next token to take, and following the one after it.
	previous, current, following token
	depth                        int
	unit                         unit
	// ownWord is set after one of ownWords, and unmistakable once a declaration has ended after that.
	ownWord, unmistakable bool
}

func parse(file, text string) *unit {
	p := &parser{lexer: newLexer(file, text)}
	p.readWhile(func() bool { return true })
	return &p.unit
}

// Recognise reports whether a text opens as only CIF does. It reads no further than it must.
func Recognise(text string) bool {
	p := &parser{lexer: newLexer("", text)}
	_ = catch(func() { p.readWhile(func() bool { return !p.unmistakable }) })
	return p.unmistakable
}

// ownWords open the declarations that no other format has, nor scenario text with a slip in it.
var ownWords = wordSet("alg disc edge enum group import input location namespace requirement")

func (p *parser) topLevel() {
	p.skipAnnotations()
	switch {
	case p.current.kind == endToken:
	case p.accept("import"):
		p.each(func() { p.unit.imports = append(p.unit.imports, p.quoted()) })
		p.finish()
	case p.unit.namespace.text == "" && p.accept("namespace"):
		p.unit.namespace = p.path("a name for the namespace")
		p.finish()
	default:
		p.groupMember(p.unit.body)
	}
}

func (p *parser) quoted() word {
	if p.current.kind != stringToken {
		p.unexpected("the name of a file, in quotes")
	}
	return p.take()
}

func (p *parser) groupMember(b *body) {
	switch {
	case p.current.isIdentifier() && p.following.is(":"):
		b.declarations = append(b.declarations, p.instance())
	case p.sees("func"):
		b.declarations = append(b.declarations, p.function())
	case p.sees("import", "namespace"):
		failf(p.current.at, "expected %s outside all groups, and at most one namespace in a file", p.current.text)
	case p.sees("disc"):
		failf(p.current.at, "expected a discrete variable inside the automaton that writes it")
	case p.opensComponent():
		b.declarations = append(b.declarations, p.component())
	default:
		p.declaration(b)
	}
}

// opensComponent tells `plant A: location ...` from the named invariant `plant A: x > 0;`.
func (p *parser) opensComponent() bool {
	if !p.sees(classes...) {
		return p.sees("group", "automaton")
	}
	if !p.following.isIdentifier() {
		return p.following.is("automaton") || p.following.is("def")
	}
	ahead := p.lexer
	return ahead.next().is(":") && !opensExpression(ahead.next())
}

var classes = []string{"plant", "requirement", "supervisor"}

func (p *parser) instance() *declaration {
	d := &declaration{kind: instanceDeclaration, name: p.take()}
	p.expect(":")
	d.of = p.path("the name of a definition")
	p.expect("(")
	d.values = p.expressionsUpTo(")")
	p.finish()
	return d
}

// function keeps only the name, since no call is ever worked out.
func (p *parser) function() *declaration {
	p.take()
	p.each(func() { p.typ() })
	d := &declaration{kind: functionDeclaration, name: p.identifier("a name for the function")}
	p.skipNested(")", "(")
	if p.following.kind == stringToken {
		p.expect(":")
		p.take()
		p.finish()
	} else {
		p.skipNested("end", "if", "switch", "while")
	}
	return d
}

func (p *parser) component() *declaration {
	p.enter()
	defer p.leave()
	d := &declaration{kind: automatonDeclaration, class: p.take(), body: &body{}}
	if d.class.text == "group" {
		d.kind = groupDeclaration
	} else if d.class.text != "automaton" {
		p.accept("automaton")
	}
	if p.accept("def") {
		d.kind = definitionDeclaration
	}
	d.name = p.identifier("a name for the " + d.class.text)
	if d.kind == definitionDeclaration {
		d.parameters = p.parameters()
	}
	p.expect(":")

	for p.skipAnnotations(); !p.accept("end"); p.skipAnnotations() {
		switch {
		case p.current.kind == endToken:
			failf(d.name.at, `%s is never closed: expected "end"`, d.name.text)
		case d.class.text == "group":
			p.groupMember(d.body)
		default:
			p.automatonMember(d)
		}
	}
	if d.class.text != "group" && len(d.body.locations) == 0 {
		failf(d.name.at, "expected at least one location in the automaton %s", d.name.text)
	}
	return d
}

func (p *parser) parameters() []*declaration {
	var parameters []*declaration
	p.expect("(")
	for more := !p.sees(")"); more; more = p.accept(";") {
		p.skipAnnotations()
		var shared declaration
		switch {
		case p.sees("event", "controllable", "uncontrollable"):
			shared = p.eventHead()
		case p.accept("alg"):
			shared = declaration{kind: algDeclaration, typ: p.typ()}
		case p.accept("location"):
			shared.kind = locationDeclaration
		default:
			shared = declaration{kind: instanceDeclaration, of: p.path("event, alg, location or the name of a definition")}
		}
		p.each(func() {
			parameter := shared
			parameter.name = p.identifier("a name for the parameter")
			// These flags only limit how the body may use a channel.
			for p.sees("!", "?", "~") {
				p.take()
			}
			parameters = append(parameters, &parameter)
		})
	}
	p.expect(")")
	return parameters
}

// eventHead reads what comes before the names of events.
func (p *parser) eventHead() declaration {
	d := declaration{kind: eventDeclaration}
	if !p.sees("event") {
		d.class = p.take()
	}
	p.accept("event")
	if p.sees(typeKeywords...) || p.current.kind == nameToken && p.following.kind == nameToken && p.current.at.Line == p.following.at.Line {
		d.typ = p.typ()
	}
	return d
}

// declaration reads what may stand in groups and in automata alike.
func (p *parser) declaration(b *body) {
	switch {
	case p.sees("event", "controllable", "uncontrollable"):
		p.names(b, p.eventHead())
	case p.accept("const"):
		p.names(b, declaration{kind: constDeclaration, typ: p.typ()})
	case p.accept("alg"):
		p.names(b, declaration{kind: algDeclaration, typ: p.typ()})
	case p.accept("disc"):
		p.names(b, declaration{kind: discDeclaration, typ: p.typ()})
	case p.accept("input"):
		p.names(b, declaration{kind: inputDeclaration, typ: p.typ()})
	case p.accept("cont"):
		p.names(b, declaration{kind: contDeclaration})
	case p.accept("type"):
		p.names(b, declaration{kind: typeDeclaration})
	case p.accept("enum"):
		p.names(b, declaration{kind: enumDeclaration})
	case p.sees("print", "printfile", "svgfile", "svgcopy", "svgmove", "svgout", "svgin"):
		p.unit.output = cmp.Or(p.unit.output, word{p.current.text, p.current.at})
		p.skipNested(";")
	case !p.condition(&b.conditions):
		p.unexpected(`a declaration, such as plant, requirement, controllable or location, or "end"`)
	}
}

// names reads a list of names that are declared alike, each with what follows it.
func (p *parser) names(b *body, shared declaration) {
	p.each(func() {
		d := shared
		d.name = p.identifier("a name for " + nouns[d.kind])
		p.initialiser(&d)
		b.declarations = append(b.declarations, &d)
	})
	p.finish()
}

func (p *parser) initialiser(d *declaration) {
	switch {
	case d.kind == eventDeclaration || d.kind == inputDeclaration:
	case d.kind == typeDeclaration:
		p.expect("=")
		d.typ = p.typ()
	case d.kind == enumDeclaration:
		p.expect("=")
		p.each(func() {
			p.skipAnnotations()
			d.literals = append(d.literals, p.identifier("a name for a value"))
		})
	case d.kind == discDeclaration && p.accept("in"):
		d.anyValue = p.accept("any")
		if !d.anyValue {
			p.expect("{")
			d.values = p.expressions()
			p.expect("}")
		}
	case d.kind == constDeclaration || p.sees("="):
		p.expect("=")
		d.values = []*expr{p.expression()}
	}
	if d.kind == contDeclaration && p.accept("der") {
		p.expression()
	}
}

// condition reads an initial or marked predicate, equations or invariants, if one comes next.
func (p *parser) condition(c *conditions) bool {
	switch {
	case p.sees("initial"):
		c.initial = append(c.initial, p.predicates()...)
	case p.sees("marked"):
		c.marked = append(c.marked, p.predicates()...)
	case p.accept("equation"):
		p.each(func() { c.equations = append(c.equations, p.equation()) })
	case p.sees(classes...) || p.sees("invariant"):
		class := p.take()
		p.accept("invariant")
		p.each(func() { c.invariants = append(c.invariants, p.invariant(class)) })
	default:
		return false
	}
	p.finish()
	return true
}

// predicates reads a keyword and its list. No list stands for true.
func (p *parser) predicates() []*expr {
	keyword := p.take()
	if !opensExpression(p.current) {
		return []*expr{{op: "true", at: keyword.at}}
	}
	return p.expressions()
}

func (p *parser) equation() assignment {
	a := assignment{name: p.identifier("the name of a variable")}
	p.accept("'")
	p.expect("=")
	a.value = p.expression()
	return a
}

func (p *parser) invariant(class word) *invariantSyntax {
	if p.current.isIdentifier() && p.following.is(":") {
		p.take()
		p.take()
	}
	inv := &invariantSyntax{class: class, condition: p.expression()}
	switch {
	case p.accept("needs"):
		inv.events = eventNames(inv.condition)
		inv.condition = p.expression()
	case p.accept("disables"):
		inv.events = eventNames(p.factor())
		inv.condition = &expr{op: "not", at: inv.condition.at, args: []*expr{inv.condition}}
	}
	return inv
}

// eventNames takes an expression as an event, or a set of them.
func eventNames(e *expr) []word {
	members := []*expr{e}
	if e.op == "set" && len(e.args) > 0 {
		members = e.args
	}
	names := make([]word, len(members))
	for i, member := range members {
		if member.op != opName {
			failf(member.at, "expected an event, or a set of them such as {a, b}")
		}
		names[i] = word{member.text, member.at}
	}
	return names
}
