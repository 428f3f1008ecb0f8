package format

import (
	"cmp"
	"slices"
	"strings"
)

// The propositions to which Supremica gives a meaning.
const (
	wmodMarked    = ":accepting"
	wmodForbidden = ":forbidden"
)

// A module is a Supremica module, as its file has it.
type module struct {
	*xmlReader
	constants []alias
	events    []eventDecl
	// claims and propositions hold the events that have simple names.
	claims       map[string]Claim
	propositions map[string]bool
	parts        []part
	drawings     []*drawing
	// structured is set when the module has more than plain automata.
	structured bool
}

// An alias gives a name to an expression: a constant, or an instance's parameter.
type alias struct {
	name  word
	value *term
}

type eventDecl struct {
	name  *term
	claim Claim
}

// A part is a *drawing, a *variableDecl, a *foreach or an *instance.
type part any

type variableDecl struct {
	name, values, initial *term
	markings              []alias
}

type foreach struct {
	index word
	// filter is nil when every value counts.
	values, filter *term
	body           []part
}

type instance struct {
	name     *term
	module   word
	bindings []alias
}

// readModule reads a module. One of plain automata gives those, and any other is kept for translation.
func (x *xmlReader) readModule(root element) {
	m := &module{xmlReader: x, claims: map[string]Claim{}, propositions: map[string]bool{wmodMarked: true, wmodForbidden: true}}
	x.file.Title = root.get("Name")
	x.children(func(e element) {
		switch e.name {
		case "Comment":
			x.file.Description = Clean(x.characters())
		case "ConstantAliasList":
			x.each("ConstantAlias", m.readConstant)
		case "EventDeclList":
			m.list("EventDecl", m.refuseElement, m.readEvent)
		case "ComponentList":
			m.parts = append(m.parts, m.readParts()...)
		case "EventAliasList":
			x.children(m.refuseElement)
		default:
			m.refuseElement(e)
		}
	})
	x.module = m
	kept := x.kept()
	for _, d := range m.drawings {
		d.leftOut = d.stored != "" && len(kept) < len(m.drawings)
		m.structured = m.structured || !d.leftOut && !d.isPlain()
	}
	if !m.structured {
		for _, d := range m.drawings {
			d.addTransitions()
		}
	}
}

// list reads the children that have the given name, and hands any other to refuse.
func (x *xmlReader) list(name string, refuse, read func(element)) {
	x.children(func(e element) {
		if e.name == name {
			read(e)
		} else {
			refuse(e)
		}
	})
}

func isLayout(e element) bool {
	return strings.HasSuffix(e.name, "Geometry") || e.name == "AttributeMap" || e.name == "Comment"
}

// unsupported says why an element cannot be read.
func unsupported(e element) string {
	named := ""
	if name := e.get("Name") + e.get("FunctionName"); name != "" {
		named = " " + show(name)
	}
	what := "the element <" + show(e.name) + ">"
	switch {
	case strings.HasPrefix(e.name, "Conditional"):
		what = "this conditional block"
	case strings.HasPrefix(e.name, "Foreach"):
		what = "among events, the foreach over" + named
	case strings.HasPrefix(e.name, "FunctionCall"):
		what = "the call of the function" + named
	case e.name == "RangeList":
		what = "this array of events"
	case e.name == "GroupNode":
		what = "the group of states" + named
	case e.name == "EventAlias":
		what = "the event alias" + named
	}
	return what + " cannot be read: write the module without it, or have Supremica compile it to plain automata"
}

func (m *module) refuseElement(e element) {
	if !isLayout(e) && (m.first(e.name) || len(m.errors) == 0) {
		m.refuse(e.at, "%s", unsupported(e))
	}
}

// readNamed reads an element whose name is an attribute, or else a child. It
// hands the other children to read.
func (m *module) readNamed(open element, read func(element)) *term {
	name := &term{op: termName, name: open.get("Name"), at: open.at}
	m.children(func(e element) {
		if isIdentifier(e) {
			name = m.readTerm(e)
		} else {
			read(e)
		}
	})
	return name
}

func (m *module) readConstant(open element) {
	value := refusedTerm(open.at, "this constant has no value")
	name := m.readNamed(open, func(e element) {
		if e.name == "ConstantAliasExpression" {
			value = m.readOneTerm(e)
		}
	})
	m.constants = append(m.constants, alias{word{name.String(), open.at}, value})
}

func (m *module) readEvent(e element) {
	identifier := m.readNamed(e, m.refuseElement)
	name, kind := identifier.String(), e.get("Kind")
	if _, known := m.claims[name]; known || m.propositions[name] && kind != "PROPOSITION" {
		m.refuse(e.at, "the event %s is declared twice", show(name))
	}
	switch kind {
	case "PROPOSITION":
		m.propositions[name] = true
	case "CONTROLLABLE", "UNCONTROLLABLE":
		claim := Claim{At: m.span(e.at), Uncontrollable: kind == "UNCONTROLLABLE", Stated: true, Unobservable: !m.flag(e, "Observable", true)}
		m.events = append(m.events, eventDecl{identifier, claim})
		if identifier.isSimpleName() {
			m.claims[name] = claim
		}
	default:
		m.refuse(e.at, "expected CONTROLLABLE, UNCONTROLLABLE or PROPOSITION as the kind of %s, found %s", show(name), show(kind))
	}
}

func (m *module) readParts() []part {
	var parts []part
	m.children(func(e element) {
		switch e.name {
		case "SimpleComponent":
			parts = append(parts, m.readDrawing(e))
		case "VariableComponent":
			parts = append(parts, m.readVariable(e))
		case "ForeachComponent", "Foreach":
			parts = append(parts, m.readForeach(e))
		case "Instance":
			parts = append(parts, m.readInstance(e))
		default:
			m.refuseElement(e)
		}
	})
	return parts
}

func (m *module) readVariable(open element) *variableDecl {
	m.structured = true
	v := &variableDecl{}
	v.name = m.readNamed(open, func(e element) {
		switch e.name {
		case "VariableRange":
			v.values = m.readOneTerm(e)
		case "VariableInitial":
			v.initial = m.readOneTerm(e)
		case "VariableMarking":
			terms := m.readTerms()
			if len(terms) != 2 || !terms[0].isSimpleName() {
				m.refuse(e.at, "expected a proposition and then a condition in <VariableMarking>")
				return
			}
			v.markings = append(v.markings, alias{word{terms[0].name, terms[0].at}, terms[1]})
		default:
			m.refuseElement(e)
		}
	})
	if v.values == nil || v.initial == nil {
		m.refuse(open.at, "the variable %s needs a range and an initial value", show(v.name.String()))
	}
	return v
}

func (m *module) readForeach(open element) *foreach {
	m.structured = true
	loop := &foreach{index: open.word("Name")}
	var terms []*term
	m.children(func(e element) {
		switch {
		case e.name == "ComponentList":
			loop.body = append(loop.body, m.readParts()...)
		case isTerm(e):
			terms = append(terms, m.readTerm(e))
		default:
			m.refuseElement(e)
		}
	})
	if len(terms) == 0 || len(terms) > 2 {
		m.refuse(open.at, "the foreach over %s needs a range, and may have one condition", show(loop.index.text))
		return loop
	}
	loop.values = terms[0]
	if len(terms) == 2 {
		loop.filter = terms[1]
	}
	return loop
}

func (m *module) readInstance(open element) *instance {
	m.structured = true
	m.instantiates = true
	in := &instance{module: open.word("ModuleName")}
	in.name = m.readNamed(open, func(e element) {
		if e.name == "ParameterBinding" {
			in.bindings = append(in.bindings, alias{e.word("Name"), m.readOneTerm(e)})
		} else {
			m.refuseElement(e)
		}
	})
	in.name.name = cmp.Or(in.name.name, in.module.text)
	return in
}

// declares reports whether the module has a constant or an event that an instance may bind.
func (m *module) declares(name string) bool {
	_, event := m.claims[name]
	return event || m.propositions[name] || slices.ContainsFunc(m.constants, func(a alias) bool { return a.name.text == name })
}
