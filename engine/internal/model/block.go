package model

import (
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
)

// A builder gathers the statements between a component's braces.
type builder struct {
	Component
	states, events map[string]int
	moves          map[[2]int]move
	// uses are statements about states, which a later line may declare.
	uses        []stateUse
	initialLine int
	hasMarking  bool
	braced      bool
	// faulty is set after an error, which would otherwise echo as unknown states.
	faulty bool
}

type move struct{ to, line int }

type stateUse struct {
	states   []token
	optional bool
	labels   []token
	apply    func(*State)
}

func newBuilder(name string, spec bool, at source.Span) *builder {
	return &builder{
		Component: Component{Name: name, Spec: spec, At: at},
		states:    map[string]int{},
		events:    map[string]int{},
		moves:     map[[2]int]move{},
	}
}

func (b *builder) String() string { return b.Kind() + " " + source.Name(b.Name) }

func (b *builder) state(name string) int {
	i, ok := b.states[name]
	if !ok {
		i = len(b.States)
		b.states[name], b.States = i, append(b.States, State{Name: name})
	}
	return i
}

func (b *builder) event(name token) int {
	i, ok := b.events[name.text]
	if !ok {
		i = len(b.Events)
		b.events[name.text], b.Events, b.eventsAt = i, append(b.Events, name.text), append(b.eventsAt, name.at)
	}
	return i
}

func (r *reader) transition(first token) {
	b := r.open
	if !first.isName() {
		r.unexpected(first, "a state")
		return
	}
	from := b.state(first.text)
	r.next()
	target, ok := r.name("the state that the transition leads to")
	if !ok {
		return
	}
	to := b.state(target.text)
	if t := r.next(); !t.is(":") {
		r.unexpected(t, `":" and the events of the transition`)
		return
	}
	for _, event := range r.list("an event", "") {
		e := b.event(event)
		switch earlier, seen := b.moves[[2]int{from, e}]; {
		case !seen:
			b.moves[[2]int{from, e}] = move{to, first.at.Line}
			b.Transitions = append(b.Transitions, Transition{From: from, Event: e, To: to})
		case earlier.to != to:
			r.errs.Addf(event.at, "%s already leads from %s to %s on line %d: expected one target for a state and an event, since components are deterministic",
				event, first, source.Name(b.States[earlier.to].Name), earlier.line)
		}
	}
}

func (r *reader) inComponent(first token) {
	b := r.open
	switch first.keyword() {
	case "initial":
		r.initial(first)
	case "states":
		for _, s := range r.list("a state", "") {
			b.state(s.text)
		}
	case "events":
		for _, e := range r.list("an event", "") {
			b.event(e)
		}
	case "marked":
		b.hasMarking = true
		r.marked()
	case "forbidden":
		b.uses = append(b.uses, stateUse{states: r.list("a state", ""), apply: func(s *State) { s.Forbidden = true }})
	case "label":
		r.label()
	default:
		r.punctuation(first)
	}
}

func (r *reader) punctuation(first token) {
	switch b := r.open; {
	case first.is("}"):
		r.endOfStatement()
		r.close()
	case first.is("{") && !b.braced:
		// The header's error has said where this belongs.
	default:
		b.faulty = true
		if hint := suggestKeyword(first, componentKeywords); hint != "" || !first.isName() || r.peek().kind != symbol {
			r.errs.Addf(first.at, "expected a transition (STATE -> STATE : EVENT), %s, found %s%s",
				either(append(slices.Clone(componentKeywords), "}")), first, hint)
		} else {
			r.unexpected(r.next(), `"->" after the state `+first.String())
		}
	}
}

func (r *reader) initial(keyword token) {
	b := r.open
	states := r.list("the initial state", "")
	switch {
	case b.initialLine != 0:
		r.errs.Addf(keyword.at, "expected exactly one initial state; %s has one on line %d", b, b.initialLine)
	case len(states) > 1:
		r.errs.Addf(states[1].at, "expected exactly one initial state, found a second: %s", states[1])
	}
	b.initialLine = keyword.at.Line
	for _, s := range states {
		b.Initial = b.state(s.text)
	}
}

func (r *reader) marked() {
	states := r.list("a state", "")
	// `marked none` marks nothing, unless a state has that name.
	optional := len(states) == 1 && states[0].keyword() == "none"
	r.open.uses = append(r.open.uses, stateUse{states: states, optional: optional, apply: func(s *State) { s.Marked = true }})
}

func (r *reader) label() {
	states := r.list("a state", ":")
	if states == nil {
		return
	}
	labels := r.list("a proposition", "")
	for _, label := range labels {
		if label.text == Marked {
			r.errs.Addf(label.at, "marked is a proposition already: expected another name, or the statement marked STATE")
		}
	}
	if r.labelled += len(states) * len(labels); r.labelled > maxLabels {
		r.errs = append(r.errs, source.Diagnostic{Span: states[0].at, Limit: "labels",
			Message: fmt.Sprintf("the file is past the limit of %d labels on states; give each set of states one label", maxLabels)})
		return
	}
	r.open.uses = append(r.open.uses, stateUse{states: states, labels: labels, apply: func(s *State) {
		for _, label := range labels {
			s.Labels = append(s.Labels, label.text)
		}
	}})
}

// close settles the statements that waited for all states to be declared.
func (r *reader) close() {
	b := r.open
	r.open = nil
	for _, use := range b.uses {
		for _, s := range use.states {
			if i, ok := b.states[s.text]; ok {
				use.apply(&b.States[i])
				continue
			}
			for _, label := range use.labels {
				r.draft.Doubtful[label.text] = true
			}
			if !use.optional && !b.faulty && len(r.errs) < maxErrors {
				r.errs.Addf(s.at, "unknown state %s: expected one from a transition, an initial line or a states line of %s%s",
					s, b, source.Suggest(s.text, source.Names(b.stateNames(func(int) bool { return true }))))
			}
		}
	}
	for i := range b.States {
		s := &b.States[i]
		s.Marked = s.Marked || !b.hasMarking
		slices.Sort(s.Labels)
		s.Labels = slices.Compact(s.Labels)
	}
	if b.initialLine == 0 && !b.faulty {
		r.errs.Addf(b.At, "%s has no initial state: expected a line initial STATE", b)
	}
	component := b.Component
	r.draft.Components = append(r.draft.Components, &component)
}
