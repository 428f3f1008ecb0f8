package model

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// The functions here warn of text that has a reading, but probably not the one that was meant.

// strayWords holds the words that other notations put among a transition's
// events, each with what to write. In the advice, EVENT is an event of that line.
var strayWords = map[string]string{
	"uncontrollable": advisedUncontrollable, "uncontrolled": advisedUncontrollable, "uc": advisedUncontrollable,
	"unobservable": advisedUnobservable, "uo": advisedUnobservable,
	"controllable": "an event is controllable with no such word",
	"observable":   "an event is observable with no such word",
	"or":           "to give the transition several events, put only spaces between them",
	"and":          "to give the transition several events, put only spaces between them",
	"if":           advisedGuard, "when": advisedGuard, "unless": advisedGuard, "guard": advisedGuard,
	"do": "for an update, write EVENT / n := n + 1",
}

const (
	advisedUncontrollable = "to make EVENT uncontrollable, write the line uncontrollable EVENT"
	advisedUnobservable   = "to hide EVENT, write the line unobservable EVENT"
	advisedGuard          = "for a guard, write EVENT [CONDITION]"
)

func (b *builder) warnOfSlips(header *syntax.Statement) {
	for _, s := range header.Body {
		if len(s.Names) > 1 && (s.Kind == syntax.Transition || s.Kind == syntax.On || s.Kind == syntax.Move) {
			b.warnOfStrayWord(s)
		}
	}
	if b.Map == nil && b.initial != nil && len(b.initial.States) > 0 {
		b.warnOfMistypedStates(header)
	}
}

func (b *builder) warnOfStrayWord(s *syntax.Statement) {
	event := slices.IndexFunc(s.Names, func(n syntax.Name) bool { return strayWords[n.Keyword()] == "" })
	word := slices.IndexFunc(s.Names, func(n syntax.Name) bool { return strayWords[n.Keyword()] != "" })
	if event < 0 || word < 0 {
		return
	}
	name := s.Names[word]
	advice := strings.ReplaceAll(strayWords[name.Keyword()], "EVENT", s.Names[event].String())
	b.Warnf(name.At, s.With, "%s is read as one more event; %s. If it is an event, put it in quotes", name, advice)
}

// warnOfMistypedStates finds an initial state that no transition has, and a
// state with no way in or no way out whose name differs from another's only in case.
func (b *builder) warnOfMistypedStates(header *syntax.Statement) {
	entered := make([]bool, len(b.States))
	left := make([]bool, len(b.States))
	for _, t := range b.Transitions {
		if t.Line == nil || !t.Line.Everywhere {
			left[t.From] = true
			entered[t.To] = true
		}
	}
	for _, name := range b.initial.States {
		state, ok := b.states[name.Text]
		if !ok {
			continue
		}
		if !left[state] && !entered[state] && !b.Hushed(name.At) {
			if hint := source.Suggest(name.Text, source.Names(b.stateNames(func(i int) bool { return left[i] }))); hint != "" {
				b.Warnf(name.At, b.initial.With, "no transition of %s has its initial state %s%s", b, name, hint)
				return
			}
		}
		entered[state] = true
	}
	if !slices.Contains(entered, false) && !slices.Contains(left, false) {
		return
	}
	// twins holds, by lower case, the first state that transitions can leave.
	twins := map[string]int{}
	for i, s := range slices.Backward(b.States) {
		if lower := strings.ToLower(s.Name); entered[i] && left[i] || entered[i] && lower == s.Name || left[i] && lower == s.Name {
			twins[lower] = i
		}
	}
	for _, s := range header.Body {
		if s.Kind != syntax.Transition {
			continue
		}
		for _, name := range append([]syntax.Name{s.Name}, s.States...) {
			state := b.states[name.Text]
			if entered[state] && left[state] {
				continue
			}
			if twin, ok := twins[strings.ToLower(name.Text)]; ok && twin != state {
				b.Warnf(name.At, s.With, "case matters, so %s is a state of its own; did you mean %s?", name, source.Name(b.States[twin].Name))
			}
		}
	}
}

// warnOfSpecEvents finds the events that only specs have. A mistyped one restricts nothing.
func (r *resolver) warnOfSpecEvents(typed []*Component) {
	var plants Model
	for _, c := range r.Components {
		if !c.Spec {
			plants.Components = append(plants.Components, c)
		}
	}
	events := plants.Events()
	known := source.SetOf(events)
	for _, c := range typed {
		for i, event := range c.Events {
			if len(events) == 0 || known[event] || r.Hushed(c.eventsAt[i]) {
				continue
			}
			known[event] = true
			hint := source.Suggest(event, source.Names(events))
			// An uncontrollable event needs no plant: it happens, and so a spec can lead it to a forbidden state.
			if r.Uncontrollable[event] && hint == "" {
				continue
			}
			r.Warnf(c.eventsAt[i], nil, "no plant has the event %s, so the spec %s restricts nothing with it%s",
				source.Name(event), source.Name(c.Name), hint)
		}
	}
}
