package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// The functions here read the lines about states, once a component has declared them all.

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
