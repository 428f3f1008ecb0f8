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

// settle does what waited for all states to be declared.
func (b *builder) settle(header *syntax.Statement) {
	hasMarking := false
	for _, s := range b.later {
		hasMarking = hasMarking || s.Kind == syntax.Marked
		switch {
		case b.lost:
			b.doubtLabels(s)
		case s.Broken:
		case s.Kind == syntax.On || s.Kind == syntax.Move:
			b.everywhere(s)
		case s.Kind == syntax.Label:
			b.label(s)
		case s.Kind == syntax.Position:
			b.position(s)
		default:
			b.flag(s)
		}
	}
	for i := range b.States {
		s := &b.States[i]
		s.Marked = s.Marked || !hasMarking
		slices.Sort(s.Labels)
		s.Labels = slices.Compact(s.Labels)
	}
	b.lineRivals()
	if b.initial == nil && !b.Stateless && !b.faulty {
		b.Errorf(b.At, header.With, "%s has no initial state: expected a line initial STATE", b)
	}
}

// everywhere gives an `on` or `move` line its transition in each state.
func (b *builder) everywhere(s *syntax.Statement) {
	if s.Kind == syntax.Move && b.Map == nil {
		b.Errorf(b.At, s.With, "%s has move lines, so it needs a map: expected %[1]s in MAP {", b)
		b.faulty = true
		b.Doubtful[b.Name] = true
		return
	}
	line := b.newLine(s)
	line.Everywhere = s.Kind == syntax.On
	if s.Kind == syntax.Move {
		line.Move = b.offset(s)
	}
	events := distinct(s.Names, b.event)
	b.Transitions = slices.Grow(b.Transitions, len(events)*len(b.States))
	for from := range b.States {
		to := from
		if line.Move != nil {
			to = b.cell(Point{b.Cells[from].X + line.Move.X, b.Cells[from].Y + line.Move.Y})
		}
		for i := 0; i < len(events) && to >= 0; i++ {
			b.Transitions = append(b.Transitions, Transition{From: from, Event: events[i], To: to, Line: line})
		}
	}
}

// lineRivals gives a Line to each plain transition that shares its state and
// event with another line, so that an error can name both.
func (b *builder) lineRivals() {
	if len(b.plain) == 0 {
		return
	}
	for _, t := range b.Transitions {
		if t.Line == nil {
			continue
		}
		if rival, ok := b.plain[pair(t.From, t.Event)]; ok && b.Transitions[rival.first].Line == nil {
			b.Transitions[rival.first].Line = &Line{At: rival.At}
		}
	}
}

// lookUp returns the states that some names of a statement stand for.
func (b *builder) lookUp(s *syntax.Statement, names []syntax.Name) []int {
	var states []int
	for _, name := range names {
		if b.Map != nil {
			cells, ok := b.cellsOf(name.Text)
			if !ok {
				b.unknownState(s, name)
			}
			states = append(states, cells...)
			if len(states) > len(b.States) {
				states = withoutRepeats(states)
			}
		} else if state, ok := b.states[name.Text]; ok {
			states = append(states, state)
		} else {
			b.unknownState(s, name)
		}
	}
	return states
}

func (b *builder) unknownState(s *syntax.Statement, name syntax.Name) {
	b.doubtLabels(s)
	// `marked none` marks nothing, unless a state has that name.
	if s.Kind == syntax.Marked && len(s.States) == 1 && name.Keyword() == "none" || b.faulty || b.Full() {
		return
	}
	if b.Map != nil {
		b.Errorf(name.At, s.With, "unknown zone %s: expected one of map %s, or a cell such as %s%s",
			name, source.Name(b.Map.Name), b.States[0].Name, source.Suggest(name.Text, source.Names(b.Map.ZoneNames())))
		return
	}
	// Only the first error at a place is kept, so no other needs a suggestion.
	hint := ""
	if !b.Stateless && !b.Explains(name.At) {
		hint = source.Suggest(name.Text, source.Names(b.stateNames(func(int) bool { return true })))
	}
	b.Errorf(name.At, s.With, "unknown state %s: expected one from a transition, an initial line or a states line of %s%s", name, b, hint)
}

func (b *builder) doubtLabels(s *syntax.Statement) {
	if s.Kind == syntax.Label {
		for _, label := range s.Names {
			b.Doubtful[label.Text] = true
		}
	}
}

// flag reads a `marked`, `forbidden` or `setup` line.
func (b *builder) flag(s *syntax.Statement) {
	for _, i := range b.lookUp(s, s.States) {
		state := &b.States[i]
		state.Marked = state.Marked || s.Kind == syntax.Marked
		state.Forbidden = state.Forbidden || s.Kind == syntax.Forbidden
		state.Setup = state.Setup || s.Kind == syntax.Setup
	}
}

func (b *builder) label(s *syntax.Statement) {
	for _, label := range s.Names {
		if label.Text == Marked {
			b.Errorf(label.At, s.With, "marked is a proposition already: expected another name, or the statement marked STATE")
		}
	}
	states := b.lookUp(s, s.States)
	labels := texts(s.Names)
	if len(states) == 0 {
		b.VacantLabels = append(b.VacantLabels, labels...)
		return
	}
	b.labelled += len(states) * len(labels)
	if b.labelled > maxLabels {
		b.Refusef("labels", s.States[0].At, "the file is past the limit of %d labels on states; give each set of states one label", maxLabels)
		return
	}
	for _, i := range states {
		b.States[i].Labels = append(b.States[i].Labels, labels...)
	}
}

// maxCoordinate keeps a position within what a drawing can hold.
const maxCoordinate = 1_000_000

func (b *builder) position(s *syntax.Statement) {
	x, _ := b.Value(s.Range.Low, s.With)
	y, _ := b.Value(s.Range.High, s.With)
	if max(x, y) > maxCoordinate || min(x, y) < -maxCoordinate {
		b.Errorf(s.Range.Low.At, s.With, "this position is too far out: expected numbers between -%d and %[1]d", maxCoordinate)
	}
	for _, i := range b.lookUp(s, []syntax.Name{s.Name}) {
		b.States[i].Position = &Point{int(x), int(y)}
	}
}
