package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/sorting"
)

// A builder gathers one automaton. Its faults wait until the file has been
// read, since they do not count in an automaton that is left out.
type builder struct {
	Automaton
	r  *reader
	at place
	// stored is "supervisor" or "property" for an automaton that is no part of the model.
	stored string
	// markedNowhere is set when the file says that no state is marked, and means it.
	markedNowhere bool

	events map[string]int
	// first holds the index of the first transition for each state and event.
	first map[[2]int]int
	// choices holds the further transitions, and initials the initial states.
	choices  map[model.Transition]bool
	initials map[int]bool
	faults   []fault
}

type fault struct {
	kind, message string
	at            place
}

// ownName returns the name that the file gives to what has none.
func (r *reader) ownName(otherwise string) string {
	name := strings.TrimSpace(cleanName(stem(r.name)))
	if isNoName(name) {
		return otherwise
	}
	return name
}

func isNoName(name string) bool { return strings.Trim(name, "-./") == "" }

// automaton starts an automaton. One with no name is named after its file.
func (r *reader) automaton(name string, at place) *builder {
	name = strings.TrimSpace(name)
	if name == "" {
		name = r.ownName("G")
	} else if isNoName(name) {
		name = "G"
	}
	b := &builder{r: r, at: at, events: map[string]int{}, first: map[[2]int]int{}, choices: map[model.Transition]bool{}, initials: map[int]bool{}}
	b.Component = &model.Component{Name: name, At: r.span(at)}
	r.builders = append(r.builders, b)
	return b
}

// faultf records the automaton's first fault of a kind.
func (b *builder) faultf(at place, format string, args ...any) {
	if !slices.ContainsFunc(b.faults, func(f fault) bool { return f.kind == format }) {
		b.faults = append(b.faults, fault{format, fmt.Sprintf(format, args...), at})
	}
}

func (b *builder) addState(name string) int {
	b.States = append(b.States, model.State{Name: name})
	return len(b.States) - 1
}

// event returns the index of an event, which it adds with the claim if it is new.
func (b *builder) event(name word, claim Claim) int {
	index, known := b.events[name.text]
	if !known {
		if strings.TrimSpace(name.text) == "" {
			b.faultf(name.at, "an event has no name")
		}
		index = len(b.Events)
		b.events[name.text] = index
		if claim.At.Line == 0 {
			claim.At = b.r.span(name.at)
		}
		b.Events, b.Claims = append(b.Events, name.text), append(b.Claims, claim)
	}
	return index
}

// transition adds a transition. A repeated one counts once, and those that
// differ only in their targets are a choice that the plant makes.
func (b *builder) transition(from, event, to int) {
	t := model.Transition{From: from, Event: event, To: to}
	index, known := b.first[[2]int{from, event}]
	if !known {
		b.first[[2]int{from, event}] = len(b.Transitions)
		b.Transitions = append(b.Transitions, t)
		return
	}
	first := &b.Transitions[index]
	if first.To == to || b.choices[t] {
		return
	}
	b.choices[t] = true
	if first.Line == nil {
		first.Line = &model.Line{At: b.At}
	}
	t.Line = first.Line
	b.Transitions = append(b.Transitions, t)
}

func (b *builder) initial(state int) {
	switch {
	case len(b.initials) == 0:
		b.Initial = state
	case !b.initials[state]:
		b.OtherInitials = append(b.OtherInitials, state)
	}
	b.initials[state] = true
}

// tidy puts the targets of each choice side by side, and drops a layout that
// has all the states on one spot, as generated files do.
func (b *builder) tidy() {
	if len(b.choices) > 0 {
		sorting.Stable(b.Transitions, func(s, t model.Transition) int {
			return b.first[[2]int{s.From, s.Event}] - b.first[[2]int{t.From, t.Event}]
		})
	}
	spot := b.States[0].Position
	elsewhere := func(s model.State) bool { return s.Position == nil || *s.Position != *spot }
	if spot != nil && len(b.States) > 1 && !slices.ContainsFunc(b.States, elsewhere) {
		for i := range b.States {
			b.States[i].Position = nil
		}
	}
}

func (b *builder) showState(state int) string { return show(b.States[state].Name) }

// check hands the automaton's faults to the reader.
func (b *builder) check() {
	for _, f := range b.faults {
		b.r.refuse(f.at, "%s", f.message)
	}
	switch {
	case len(b.States) == 0:
		b.r.refuse(b.at, "%s has no states, and so no initial state", show(b.Name))
	case len(b.initials) == 0:
		b.r.refuse(b.at, "%s has no initial state", show(b.Name))
	}
}

// nameStatesApart renames states that a file tells apart by number alone.
func (b *builder) nameStatesApart() {
	names := stateNames(b.Component)
	apart := distinct(names, func(name string) string { return cmp.Or(name, "state") })
	for i, name := range apart {
		if name != names[i] {
			b.r.warn(b.at, "%s has several states called %s, so one of them becomes %s", show(b.Name), show(names[i]), show(name))
			b.States[i].Name = name
		}
	}
}

// suggestState returns a hint at the state that name may be a slip for.
func (b *builder) suggestState(name string) string {
	return source.Suggest(name, stateNames(b.Component))
}

func (b *builder) suggestEvent(name string) string { return source.Suggest(name, b.Events) }

func stateNames(c *model.Component) []string {
	names := make([]string, len(c.States))
	for i, s := range c.States {
		names[i] = s.Name
	}
	return names
}

func anyMarked(c *model.Component) bool {
	return slices.ContainsFunc(c.States, func(s model.State) bool { return s.Marked })
}

// claim is event for a format that may flag one event several times over.
func (b *builder) claim(name word, claim Claim) int {
	event := b.event(name, claim)
	held := &b.Claims[event]
	if claim.Stated && held.Stated && claim.Uncontrollable != held.Uncontrollable && b.r.first("conflict "+name.text) {
		b.r.file.Warnings.Addf(b.r.span(name.at), "event %s is %s here but %s on line %d; it is taken as uncontrollable",
			show(name.text), claim.adjective(), held.adjective(), held.At.Line)
	}
	held.Uncontrollable = held.Uncontrollable || claim.Uncontrollable
	held.Stated = held.Stated || claim.Stated
	held.Unobservable = held.Unobservable || claim.Unobservable
	return event
}
