package format

import (
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/syntax"
)

func (g *genReader) readStates(open token) {
	g.section(open, func(t token) {
		switch {
		case t.kind == opening && t.text == "Consecutive":
			g.readRange(t, func(index int) { g.declare(t.at, index, "") })
		case t.kind == opening && t.text == "State":
			g.readStateElement(t)
		case t.kind == opening || t.isFlags():
			g.dropAttribute(t)
		case t.isIndex():
			g.declare(t.at, g.index(t.word), "")
		case t.text == "":
			g.fail(t.at, "a state has no name")
		default:
			name, index := t.text, g.listed+1
			if i := strings.LastIndexByte(name, '#'); i > 0 && syntax.IsNumber(name[i+1:]) {
				name, index = name[:i], g.index(word{name[i+1:], t.at})
			}
			g.declare(t.at, index, name)
		}
	})
}

// index reads a state's number, which libFAUDES holds in 32 bits.
func (g *genReader) index(w word) int {
	index := g.number(w, "a state's number")
	if index>>32 > 0 {
		g.fail(w.at, "the state's number %s is too large", show(w.text))
	}
	return index
}

func (g *genReader) readStateElement(open token) {
	state := g.declare(open.at, g.index(open.attribute("id").word), open.attributes["name"])
	g.section(open, func(t token) {
		if t.kind != opening || t.text != "Initial" && t.text != "Marked" {
			g.dropAttribute(t)
			return
		}
		if value := t.attribute("value"); value.text == "" || g.truth(value.word) {
			if t.text == "Initial" {
				g.b.initial(state)
			} else {
				g.b.States[state].Marked = true
			}
		}
		g.skip(t)
	})
}

// readRange visits the numbers of <Consecutive>, once it is known that they are not too many.
func (g *genReader) readRange(open token, visit func(index int)) {
	var ends []word
	if len(open.attributes) > 0 {
		ends = []word{open.attribute("from").word, open.attribute("to").word}
	}
	const expected = "expected two numbers in <Consecutive>, the first state and the last"
	g.section(open, func(t token) {
		if ends = append(ends, t.word); len(ends) > 2 {
			g.fail(t.at, expected)
		}
	})
	if len(ends) != 2 {
		g.fail(open.at, expected)
		return
	}
	first, last := g.number(ends[0], "a state's number"), g.number(ends[1], "a state's number")
	if last < first {
		g.fail(ends[1].at, "this range runs backwards")
	}
	// A state may be in a range twice: as declared, and as marked.
	if !g.claimStates(ends[1].at, last-first) || !g.claimStates(ends[1].at, (*g.ranged+last-first+2)/2) {
		return
	}
	*g.ranged += last - first + 1
	for index := first; index <= g.index(ends[1]) && !g.stopped; index++ {
		visit(index)
	}
}

func (g *genReader) declare(at place, index int, name string) int {
	if _, known := g.byName[name]; known {
		g.fail(at, "the state %s is listed twice", show(name))
	} else if _, known := g.byIndex[index]; known && name == "" {
		g.fail(at, "the state numbered %d is listed twice", index)
	} else if known {
		g.fail(at, "the state %s takes the number %d from its place in the list, but another state has that number", show(name), index)
	}
	g.listed++
	state := g.b.addState(name)
	g.byIndex[index] = state
	if name != "" {
		g.byName[name] = state
	}
	return state
}

// state looks a state up by its name or its number. Like libFAUDES, it lets a
// transition bring in a state that was not listed.
func (g *genReader) state(t token, add bool) (state int, ok bool) {
	if !t.isName() || t.text == "" {
		g.fail(t.at, "expected a state, found %v", t)
	}
	if g.stopped {
		return 0, false
	}
	numbered := t.isIndex()
	if numbered {
		state, ok = g.byIndex[g.index(t.word)]
	} else {
		state, ok = g.byName[t.text]
	}
	switch {
	case ok:
		return state, true
	case !add:
		g.fail(t.at, "there is no state %v%s", t, g.b.suggestState(t.text))
	case g.undeclared[!numbered]:
		g.fail(t.at, "the state %v is not listed, and unlisted states are given both by name and by number; list them in <States>", t)
	case g.listed > 0:
		g.warn(t.at, "the state %v is not listed in <States>; it is added, like any other such", t)
	}
	g.undeclared[numbered] = true
	if numbered {
		state = g.b.addState("")
		g.byIndex[g.index(t.word)] = state
	} else {
		state = g.b.addState(t.text)
		g.byName[t.text] = state
	}
	return state, !g.stopped
}

// readStateSet visits the initial or the marked states.
func (g *genReader) readStateSet(open token, visit func(state int)) {
	refer := func(t token) {
		// A generator with one state and no transition may have nowhere else to bring it in.
		if state, ok := g.state(t, len(g.b.States) == 0); ok {
			visit(state)
		}
	}
	g.section(open, func(t token) {
		switch {
		case t.kind == opening && t.text == "Consecutive":
			g.readRange(t, func(index int) { refer(token{word: word{strconv.Itoa(index), t.at}, kind: bare}) })
		case t.kind == opening && t.text == "State":
			refer(t.attribute("id"))
			g.skip(t)
		default:
			refer(t)
		}
	})
}

// nameStates names each nameless state by its number: 3, or #3 when another state is called "3".
func (g *genReader) nameStates() {
	for index, state := range g.byIndex {
		if name := &g.b.States[state].Name; *name == "" {
			for *name = strconv.Itoa(index); ; *name = "#" + *name {
				if _, taken := g.byName[*name]; !taken {
					break
				}
			}
		}
	}
}
