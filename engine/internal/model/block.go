package model

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A builder gathers the statements between a component's braces.
type builder struct {
	*reader
	*Component
	states, events map[string]int
	// stateAt holds the state of each cell of the map, or -1.
	stateAt []int32
	// plain holds, for a state and an event, the line with no guard and no update.
	plain   map[uint64]plainLine
	initial *syntax.Statement
	// later holds the statements about states, which a later line may declare.
	later []*syntax.Statement
	// faulty is set after an error, which would otherwise echo as unknown states.
	// So is lost, when that error has left the component without its map.
	faulty, lost bool
}

// A plainLine is a statement, and the index of its first transition for one state and event.
type plainLine struct {
	*syntax.Statement
	first int
}

func pair(state, event int) uint64 { return uint64(state)<<32 | uint64(event) }

// statelessName names the one state of a component that the text gives none.
const statelessName = "any"

func (b *builder) String() string { return b.Kind() + " " + source.Name(b.Name) }

func (r *reader) component(header *syntax.Statement) {
	b := &builder{reader: r, states: make(map[string]int, len(header.Body)/4), events: map[string]int{}, plain: make(map[uint64]plainLine, len(header.Body))}
	b.Component = &Component{Name: header.Name.Text, Spec: header.Kind == syntax.Spec, At: header.Name.At}
	b.Transitions = make([]Transition, 0, len(header.Body))
	if len(header.Names) > 0 {
		b.enterMap(header)
	}
	for _, s := range header.Body {
		b.read(s)
	}
	if len(b.States) == 0 {
		b.Stateless = true
		b.States = []State{{Name: statelessName}}
	}
	if b.lost || b.Stateless && b.faulty || header.Broken {
		r.Doubtful[b.Name] = true
	}
	b.settle(header)
	if header.With != nil {
		made := syntax.Name{Text: b.Name, At: b.At}
		if r.repeated[made] {
			r.Errorf(b.At, nil, "this loop makes several components named %s: expected its index in the name, as in %[1]s{%s}", made, source.Name(header.With.Name))
		}
		r.repeated[made] = true
	}
	r.draft.Components = append(r.draft.Components, b.Component)
	if !r.imported {
		r.draft.typed = append(r.draft.typed, b.Component)
		b.warnOfSlips(header)
	}
}

func (b *builder) state(name string) int {
	i, ok := b.states[name]
	if !ok {
		i = len(b.States)
		b.states[name] = i
		b.States = append(b.States, State{Name: name})
	}
	return i
}

func (b *builder) event(name syntax.Name) int {
	i, ok := b.events[name.Text]
	if !ok {
		i = len(b.Events)
		b.events[name.Text] = i
		b.Events = append(b.Events, name.Text)
		b.eventsAt = append(b.eventsAt, name.At)
	}
	return i
}

// distinct numbers a list of names, and leaves out repeats.
func distinct(names []syntax.Name, number func(syntax.Name) int) []int {
	numbers := make([]int, len(names))
	for i, n := range names {
		numbers[i] = number(n)
	}
	return withoutRepeats(numbers)
}

func withoutRepeats(numbers []int) []int {
	if len(numbers) < 2 {
		return numbers
	}
	seen := make(map[int]bool, len(numbers))
	return slices.DeleteFunc(numbers, func(n int) bool {
		repeat := seen[n]
		seen[n] = true
		return repeat
	})
}

func (b *builder) stateList(names []syntax.Name) []int {
	return distinct(names, func(n syntax.Name) int { return b.state(n.Text) })
}

func (b *builder) read(s *syntax.Statement) {
	inMap := b.Map != nil || b.lost
	switch s.Kind {
	case syntax.Invalid:
		b.faulty = true
	case syntax.Initial:
		b.readInitial(s, inMap)
	case syntax.Transition, syntax.States, syntax.Position:
		if inMap {
			b.Errorf(s.At, s.With, "the states of %s are the cells of its map: expected a line such as move up : EVENT, or on EVENT", b)
			distinct(s.Names, b.event)
		} else {
			b.readStates(s)
		}
	case syntax.Events:
		distinct(s.Names, b.event)
	case syntax.On, syntax.Move:
		distinct(s.Names, b.event)
		b.later = append(b.later, s)
	case syntax.Marked, syntax.Forbidden, syntax.Setup, syntax.Label:
		b.later = append(b.later, s)
	default:
		b.statement(s)
	}
}

func (b *builder) readStates(s *syntax.Statement) {
	switch s.Kind {
	case syntax.Transition:
		b.transition(s)
	case syntax.States:
		b.stateList(s.States)
	default:
		b.later = append(b.later, s)
	}
}

func (b *builder) readInitial(s *syntax.Statement, inMap bool) {
	if b.initial != nil {
		b.Errorf(keywordOf(s), s.With, "expected one initial line, and %s has one on line %d; if the plant may start in either state, write initial A B", b, b.initial.At.Line)
		if !inMap {
			b.stateList(s.States)
		}
		return
	}
	b.initial = s
	faults := b.Faults()
	var states []int
	switch {
	case !inMap:
		states = b.stateList(s.States)
	case !b.lost && !s.Broken:
		states = withoutRepeats(b.initialCells(s))
	}
	if len(states) > 0 {
		b.Initial = states[0]
		b.OtherInitials = append([]int(nil), states[1:]...)
	} else if !s.Broken && !b.lost && b.Faults() == faults {
		b.Errorf(s.At, s.With, "this gives %s no initial state: expected at least one", b)
	}
}

// newLine returns the Line of a statement. Its guard and updates wait until all names are known.
func (b *builder) newLine(s *syntax.Statement) *Line {
	line := &Line{At: s.At}
	if hasAction(s) {
		b.draft.actions = append(b.draft.actions, action{line, s})
	}
	return line
}

func hasAction(s *syntax.Statement) bool { return s.Value != nil || len(s.Updates) > 0 }

func (b *builder) transition(s *syntax.Statement) {
	from := b.state(s.Name.Text)
	// Nearly every line of a large file has one target, one event and nothing else.
	if len(s.States) == 1 && len(s.Names) == 1 && !hasAction(s) && !s.Broken {
		t := Transition{From: from, To: b.state(s.States[0].Text), Event: b.event(s.Names[0])}
		if !b.repeats(s, from, t.Event, []int{t.To}) {
			b.Transitions = append(b.Transitions, t)
		}
		return
	}
	targets := b.stateList(s.States)
	events := distinct(s.Names, b.event)
	if s.Broken {
		return
	}
	if len(targets) == 0 {
		b.Errorf(s.At, s.With, "this transition leads to no state: expected at least one")
		return
	}
	var line *Line
	if hasAction(s) || len(targets) > 1 {
		line = b.newLine(s)
	}
	for _, event := range events {
		if !hasAction(s) && b.repeats(s, from, event, targets) {
			continue
		}
		for _, to := range targets {
			b.Transitions = append(b.Transitions, Transition{From: from, Event: event, To: to, Line: line})
		}
	}
}

// repeats records a line with no guard and no update, and reports whether its state and event had one already.
func (b *builder) repeats(s *syntax.Statement, from, event int, targets []int) bool {
	earlier, seen := b.plain[pair(from, event)]
	if !seen {
		b.plain[pair(from, event)] = plainLine{s, len(b.Transitions)}
		return false
	}
	others := b.stateList(earlier.States)
	both := withoutRepeats(slices.Concat(others, targets))
	if len(both) > len(others) || len(both) > len(targets) {
		name := s.Names[slices.IndexFunc(s.Names, func(n syntax.Name) bool { return n.Text == b.Events[event] })]
		b.Errorf(name.At, s.With, "%s already leads from %s to %s on line %d: expected one line for a state and an event; if the plant picks the target, write %[2]s -> %[5]s : %[1]s",
			name, s.Name, b.spell(others), earlier.At.Line, b.spell(both))
	}
	return true
}

func (b *builder) spell(states []int) string {
	names := make([]string, len(states))
	for i, state := range states {
		names[i] = source.Name(b.States[state].Name)
	}
	return strings.Join(names, " ")
}
