package cif

import "slices"

var typeKeywords = []string{"bool", "int", "real", "string", "list", "set", "dict", "tuple", "func", "dist", "void"}

func (p *parser) typ() *typeSyntax {
	p.enter()
	defer p.leave()
	if !p.sees(typeKeywords...) {
		return &typeSyntax{word: p.path("a type, such as bool or int[0..3]"), named: true}
	}
	t := &typeSyntax{word: p.take()}
	part := func() { t.parts = append(t.parts, p.typ()) }
	if (t.text == "int" || t.text == "list") && p.accept("[") {
		t.low = p.expression()
		if t.text == "int" || p.sees("..") {
			p.expect("..")
			t.high = p.expression()
		}
		p.expect("]")
	}
	if slices.Contains([]string{"list", "set", "dist", "func"}, t.text) {
		part()
	}
	switch t.text {
	case "func":
		p.skipNested(")", "(")
	case "dict":
		p.expect("(")
		part()
		p.expect(":")
		part()
		p.expect(")")
	case "tuple":
		p.fields(t)
	}
	return t
}

func (p *parser) fields(tuple *typeSyntax) {
	p.expect("(")
	for more := true; more; more = p.accept(";") {
		shared := p.typ()
		for _, field := range p.paths("a name for the field") {
			tuple.parts = append(tuple.parts, shared)
			tuple.fields = append(tuple.fields, field.text)
		}
	}
	p.expect(")")
}
