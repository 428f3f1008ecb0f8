package format

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
)

// The propositions to which Supremica gives a meaning.
const (
	wmodMarked    = ":accepting"
	wmodForbidden = ":forbidden"
)

type wmodReader struct {
	*xmlReader
	events       map[string]Claim
	propositions map[string]bool
}

// readModule reads a module of plain automata. Every event declares whether it is controllable.
func (x *xmlReader) readModule(root element) {
	w := wmodReader{x, map[string]Claim{}, map[string]bool{wmodMarked: true, wmodForbidden: true}}
	x.file.Title = root.get("Name")
	x.children(func(e element) {
		switch e.name {
		case "Comment":
			x.content = &strings.Builder{}
			x.children(func(element) {})
			x.file.Description, x.content = Clean(strings.TrimSpace(x.content.String())), nil
		case "ConstantAliasList": // constants matter only where they are used, and that is refused
		case "EventDeclList":
			w.list("EventDecl", w.refuseElement, w.readEvent)
		case "ComponentList":
			w.list("SimpleComponent", w.refuseElement, w.readComponent)
		case "EventAliasList":
			x.children(w.refuseElement)
		default:
			w.refuseElement(e)
		}
	})
}

// list reads the children that have the given name, and hands any other to refuse.
func (w wmodReader) list(name string, refuse, read func(element)) {
	w.children(func(e element) {
		if e.name == name {
			read(e)
		} else {
			refuse(e)
		}
	})
}

// unsupported returns why an element cannot be read, or "" if it is only layout or a remark.
func unsupported(e element) string {
	named := ""
	if name := e.get("Name") + e.get("ModuleName"); name != "" {
		named = " " + show(name)
	}
	what := "the element <" + show(e.name) + ">"
	switch {
	case strings.HasSuffix(e.name, "Geometry") || e.name == "AttributeMap" || e.name == "Comment":
		return ""
	case e.name == "VariableComponent":
		what = "the variable" + named
	case e.name == "Guards" || e.name == "Actions" || e.name == "Conditional":
		what = "this guard or action"
	case strings.HasPrefix(e.name, "Foreach"):
		what = "the foreach over" + named
	case e.name == "Instance":
		what = "the instance of module" + named
	case e.name == "IndexedIdentifier" || e.name == "QualifiedIdentifier" || e.name == "RangeList":
		what = "the array or indexed name" + named
	case e.name == "GroupNode":
		what = "the group of states" + named
	case e.name == "EventAlias":
		what = "the event alias" + named
	}
	return what + " cannot be read: unfold the module into plain automata first"
}

func (w wmodReader) refuseElement(e element) {
	if why := unsupported(e); why != "" && (w.first(e.name) || len(w.errors) == 0) {
		w.refuse(e.at, "%s", why)
	}
}

func (w wmodReader) readEvent(e element) {
	name, kind := e.get("Name"), e.get("Kind")
	if _, known := w.events[name]; known || w.propositions[name] && kind != "PROPOSITION" {
		w.refuse(e.at, "the event %s is declared twice", show(name))
	}
	switch kind {
	case "PROPOSITION":
		w.propositions[name] = true
	case "CONTROLLABLE", "UNCONTROLLABLE":
		w.events[name] = Claim{At: w.span(e.at), Uncontrollable: kind == "UNCONTROLLABLE", Stated: true, unobservable: !w.flag(e, "Observable", true)}
	default:
		w.refuse(e.at, "expected CONTROLLABLE, UNCONTROLLABLE or PROPOSITION as the kind of %s, found %s", show(name), show(kind))
	}
	w.children(func(child element) {
		if child.name != "SimpleIdentifier" {
			w.refuseElement(child)
		}
	})
}

// A wmodComponent reads one automaton of a module.
type wmodComponent struct {
	wmodReader
	a stateIndex
}

func (w wmodReader) readComponent(open element) {
	c := wmodComponent{w, stateIndex{w.automaton(open.get("Name"), open.at), map[string]int{}}}
	c.a.setKind(open.word("Kind"))
	w.children(func(e element) {
		switch {
		case e.name == "Graph":
			w.children(c.readGraphPart)
		case e.name == "SimpleIdentifier" && strings.TrimSpace(e.get("Name")) != "":
			c.a.Name = e.get("Name")
		default:
			c.fault(e)
		}
	})
	c.a.nameStatesApart()
}

func (c wmodComponent) fault(e element) {
	if why := unsupported(e); why != "" {
		c.a.fault("unsupported", e.at, func() string { return "in " + show(c.a.Name) + ", " + why })
	}
}

func (c wmodComponent) readGraphPart(e element) {
	switch e.name {
	case "LabelBlock": // blocked events
		c.list("SimpleIdentifier", c.fault, func(id element) {
			if name := id.get("Name"); c.propositions[name] {
				c.a.markedNowhere = c.a.markedNowhere || name == wmodMarked
			} else {
				c.event(id)
			}
		})
	case "NodeList":
		c.list("SimpleNode", c.fault, c.readNode)
	case "EdgeList":
		c.list("Edge", c.fault, c.readEdge)
	default:
		c.fault(e)
	}
}

func (c wmodComponent) event(id element) (event int, ok bool) {
	claim, declared := c.events[id.get("Name")]
	if !declared {
		c.a.faultf(id.at, "%s uses %s, which the module does not declare as an event", show(c.a.Name), show(id.get("Name")))
		return 0, false
	}
	return c.a.event(id.word("Name"), claim), true
}

func (c wmodComponent) readNode(node element) {
	index := c.a.declare(node.word("Name"), node.get("Name"))
	if c.flag(node, "Initial", false) {
		c.a.initial(node.at, index)
	}
	state := &c.a.States[index]
	c.list("EventList", c.fault, func(element) {
		c.list("SimpleIdentifier", c.fault, func(id element) {
			switch name := id.get("Name"); {
			case name == wmodMarked:
				state.Marked = true
			case name == wmodForbidden:
				state.Forbidden = true
			case name == model.Marked:
				c.a.faultf(id.at, "%s has a proposition called %s, which means %s in Leash; rename it", show(c.a.Name), name, wmodMarked)
			case c.propositions[name] && name != "":
				state.Labels = append(state.Labels, name)
			default:
				c.a.faultf(id.at, "%s uses %s, which the module does not declare as a proposition", show(c.a.Name), show(name))
			}
		})
	})
	slices.Sort(state.Labels)
	state.Labels = slices.Compact(state.Labels)
}

func (c wmodComponent) readEdge(edge element) {
	from, hasSource := c.a.find(edge.word("Source"))
	to, hasTarget := c.a.find(edge.word("Target"))
	labelled := false
	c.children(func(e element) {
		switch e.name {
		case "LabelBlock":
			c.list("SimpleIdentifier", c.fault, func(id element) {
				labelled = true
				if event, ok := c.event(id); ok && hasSource && hasTarget {
					c.a.transition(id.at, from, event, to)
				}
			})
		case "GuardActionBlock": // the editor leaves empty ones behind
			c.children(func(part element) { c.children(func(element) { c.fault(part) }) })
		default:
			c.fault(e)
		}
	})
	if !labelled {
		c.warn(edge.at, "this edge has no event; it is dropped, like any other such")
	}
}
