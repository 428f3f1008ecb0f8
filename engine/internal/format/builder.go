package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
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

	events     map[string]int
	targets    map[[2]int]int
	hasInitial bool
	faults     []fault
}

type fault struct {
	kind string
	at   place
	// message is put off until every state has its name.
	message func() string
}

// automaton starts an automaton. One with no name is named after its file.
func (r *reader) automaton(name string, at place) *builder {
	name = strings.TrimSpace(name)
	if name == "" {
		name = strings.TrimSpace(cleanName(stem(r.name)))
	}
	if strings.Trim(name, "-./") == "" {
		name = "G"
	}
	b := &builder{r: r, at: at, events: map[string]int{}, targets: map[[2]int]int{}}
	b.Component = &model.Component{Name: name, At: r.span(at)}
	r.builders = append(r.builders, b)
	return b
}

// fault records the automaton's first fault of a kind.
func (b *builder) fault(kind string, at place, message func() string) {
	if !slices.ContainsFunc(b.faults, func(f fault) bool { return f.kind == kind }) {
		b.faults = append(b.faults, fault{kind, at, message})
	}
}

// faultf is fault for a message that can be made at once.
func (b *builder) faultf(at place, format string, args ...any) {
	b.fault(format, at, func() string { return fmt.Sprintf(format, args...) })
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

// transition adds a transition. A repeated one counts once.
func (b *builder) transition(at place, from, event, to int) {
	other, known := b.targets[[2]int{from, event}]
	if !known {
		b.targets[[2]int{from, event}] = to
		b.Transitions = append(b.Transitions, model.Transition{From: from, Event: event, To: to})
	} else if other != to {
		b.fault("nondeterministic", at, func() string {
			return fmt.Sprintf("%s is nondeterministic: from state %s, event %s leads to both %s and %s; determinise it in the tool that made it",
				show(b.Name), b.showState(from), show(b.Events[event]), b.showState(other), b.showState(to))
		})
	}
}

func (b *builder) initial(at place, state int) {
	if !b.hasInitial {
		b.hasInitial, b.Initial = true, state
	} else if state != b.Initial {
		b.fault("initial", at, func() string {
			return fmt.Sprintf("%s has several initial states, %s and %s; it must have exactly one", show(b.Name), b.showState(b.Initial), b.showState(state))
		})
	}
}

func (b *builder) showState(state int) string { return show(b.States[state].Name) }

// check hands the automaton's faults to the reader.
func (b *builder) check() {
	for _, f := range b.faults {
		b.r.refuse(f.at, "%s", f.message())
	}
	switch {
	case len(b.States) == 0:
		b.r.refuse(b.at, "%s has no states, and so no initial state", show(b.Name))
	case !b.hasInitial:
		b.r.refuse(b.at, "%s has no initial state; it must have exactly one", show(b.Name))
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

// distinct spells each name so that no two are alike. A name that spell leaves
// alone keeps its spelling, if it is the first such; others get _2, _3 and so on.
func distinct(names []string, spell func(string) string) []string {
	result := make([]string, len(names))
	taken := make(map[string]bool, len(names))
	var rest []int
	for i, name := range names {
		if result[i] = spell(name); result[i] == name && !taken[name] {
			taken[name] = true
		} else {
			rest = append(rest, i)
		}
	}
	last := map[string]int{}
	for _, i := range rest {
		for base := result[i]; taken[result[i]]; {
			last[base]++
			result[i] = fmt.Sprintf("%s_%d", base, last[base]+1)
		}
		taken[result[i]] = true
	}
	return result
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
	held.unobservable = held.unobservable || claim.unobservable
	return event
}
