package format

import (
	"math"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
)

// A table is an automaton whose file refers to states and events by ids, as the XML formats do.
type table struct {
	*builder
	states, events map[string]int
	// arcs wait until every id is known.
	arcs []arc
}

type arc struct {
	at              place
	from, event, to string
}

func (r *reader) table(name string, at place) *table {
	return &table{builder: r.automaton(name, at), states: map[string]int{}, events: map[string]int{}}
}

func (t *table) declare(id word, name string) int {
	if _, known := t.states[id.text]; known {
		t.faultf(id.at, "the state %s is listed twice in %s", show(id.text), show(t.Name))
	}
	t.states[id.text] = t.addState(name)
	return t.states[id.text]
}

func (t *table) declareEvent(id word, name string, claim Claim) {
	if _, known := t.events[id.text]; known {
		t.faultf(id.at, "two events have the id %s in %s", show(id.text), show(t.Name))
	}
	t.events[id.text] = t.claim(word{name, id.at}, claim)
}

func (t *table) find(id word) (state int, ok bool) {
	if state, ok = t.states[id.text]; !ok {
		t.faultf(id.at, "there is no state %s in %s", show(id.text), show(t.Name))
	}
	return state, ok
}

func (t *table) arc(at place, from, event, to string) {
	t.arcs = append(t.arcs, arc{at, from, event, to})
}

// link makes transitions of the arcs, once the automaton has been read.
func (t *table) link() {
	for _, a := range t.arcs {
		from, hasSource := t.find(word{a.from, a.at})
		to, hasTarget := t.find(word{a.to, a.at})
		if event, known := t.events[a.event]; !known {
			t.faultf(a.at, "no event has the id %s in %s", show(a.event), show(t.Name))
		} else if hasSource && hasTarget {
			t.transition(from, event, to)
		}
	}
	t.nameStatesApart()
}

// position reads where a state is drawn. Layout never stops a file from
// opening, so it is nil for anything but two numbers of a sensible size.
func position(x, y string) *model.Point {
	const farthest = 1e6
	var point [2]int
	for i, text := range []string{x, y} {
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil || math.IsNaN(value) || math.Abs(value) > farthest {
			return nil
		}
		point[i] = int(math.Round(value))
	}
	return &model.Point{X: point[0], Y: point[1]}
}
