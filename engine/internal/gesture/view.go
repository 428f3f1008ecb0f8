package gesture

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/sketch"
)

// Past these, nobody could follow the picture, and the surface would lag.
const maxStates, maxArrows = 200, 1000

// maxOffered bounds the conditions that are offered for a guard.
const maxOffered = 500

// obstacle says why gestures cannot change the component, and on which line it can be changed.
func (p *page) obstacle() (reason string, line int) {
	switch {
	case p.block == nil:
		return "", 0
	case len(p.block.Names) > 0:
		return fmt.Sprintf("The states of %s are the cells of the map %s.", p.name(), p.block.Names[0].Text), p.block.At.Line
	case p.isTooLarge():
		return fmt.Sprintf("%s is too large to draw by hand: it has more than %d states or %d transitions.", p.name(), maxStates, maxArrows), p.block.At.Line
	case len(p.loops) > 0:
		line = p.loops[0].At.Line
		return fmt.Sprintf("%s is made by the loop on line %d, so change it there.", p.name(), line), line
	case p.block.Broken:
		return fmt.Sprintf("Line %d, which opens this component, has an error.", p.block.At.Line), p.block.At.Line
	}
	return "", 0
}

func (p *page) isTooLarge() bool {
	arrows := 0
	for _, s := range ofKind(p.body, syntax.Transition) {
		arrows += len(s.States) * len(s.Names)
	}
	return arrows > maxArrows || len(named(p.body, declaredBy)) > maxStates
}

func (p *page) drawing() sketch.Drawing {
	d := sketch.Drawing{Component: p.index}
	ends := map[int]int{}
	for s := range syntax.Walk(p.Tree.Statements) {
		if s.Kind.IsBlock() {
			ends[s.At.Line] = p.LastLine(s)
		}
	}
	for _, c := range p.components {
		d.Components = append(d.Components, sketch.Component{Name: c.Name.Text, Spec: c.Kind == syntax.Spec, Lines: [2]int{c.At.Line, ends[c.At.Line]}})
	}
	d.Obstacle, d.Source = p.obstacle()
	d.InMap = p.block != nil && len(p.block.Names) > 0
	if d.InMap || p.isTooLarge() {
		return d
	}
	d.States = p.states()
	d.Transitions = p.transitions()
	d.HasMarking = ofKind(p.body, syntax.Marked) != nil
	d.Listed = spell(named(p.body, listOf(syntax.Events)))
	for _, s := range ofKind(p.body, syntax.On) {
		if !s.Broken {
			d.Everywhere = append(d.Everywhere, strings.TrimSpace(line(syntax.Statement{Kind: s.Kind, Names: s.Names, Value: s.Value, Updates: s.Updates})))
		}
	}
	d.Events = p.events()
	if p.block != nil {
		d.Conditions = p.conditions()
	}
	return d
}

func spell(names []string) string { return strings.Join(source.Names(names), " ") }

func span(at source.Span) sketch.Span { return sketch.Span{at.Line, at.Column, at.End} }

func (p *page) states() []sketch.State {
	var states []sketch.State
	index := map[string]int{}
	for i, name := range named(p.body, declaredBy) {
		index[name] = i
		states = append(states, sketch.State{Name: name, Labels: spell(p.labels(name))})
	}
	for _, s := range p.body {
		for _, name := range statesOf(s) {
			i, declared := index[name.Text]
			if !declared {
				continue
			}
			state := &states[i]
			state.Spans = append(state.Spans, span(name.At))
			state.Initial = state.Initial || s.Kind == syntax.Initial
			state.Marked = state.Marked || s.Kind == syntax.Marked
			state.Forbidden = state.Forbidden || s.Kind == syntax.Forbidden
			if s.Kind == syntax.Position && !s.Broken {
				state.At = p.point(s)
			}
		}
	}
	return states
}

// farthest is the limit on a coordinate.
const farthest = 1_000_000

// point returns the place that an `at` line gives, or nil if it has an error.
func (p *page) point(s *syntax.Statement) *sketch.Point {
	x, hasX := p.expander.Value(s.Range.Low, s.With)
	y, hasY := p.expander.Value(s.Range.High, s.With)
	if !hasX || !hasY || max(x, y) > farthest || min(x, y) < -farthest {
		return nil
	}
	return &sketch.Point{X: int(x), Y: int(y)}
}

// labelsOn picks the propositions that a line gives to one state.
func labelsOn(state string) role {
	return func(s *syntax.Statement) []syntax.Name {
		if s.Kind == syntax.Label && !s.Broken && has(s.States, state) {
			return s.Names
		}
		return nil
	}
}

func (p *page) labels(state string) []string { return named(p.body, labelsOn(state)) }

// action returns an arrow that has only the guard and the updates of a line.
func action(s *syntax.Statement) (a sketch.Arrow) {
	if s.Value != nil {
		a.Guard = s.Value.String()
	}
	updates := make([]string, len(s.Updates))
	for i, u := range s.Updates {
		updates[i] = u.String()
	}
	a.Updates = strings.Join(updates, ", ")
	return a
}

func (p *page) transitions() []sketch.Transition {
	var all []sketch.Transition
	seen := map[sketch.Arrow]bool{}
	for _, s := range ofKind(p.body, syntax.Transition) {
		if s.Broken {
			continue
		}
		a := action(s)
		a.From = s.Name.Text
		for _, to := range s.States {
			for _, event := range s.Names {
				a.To = to.Text
				a.Event = event.Text
				if !seen[a] {
					seen[a] = true
					all = append(all, sketch.Transition{Arrow: a, Spans: []sketch.Span{span(event.At), span(s.At)}})
				}
			}
		}
	}
	return all
}

func (p *page) events() (events []sketch.Event) {
	all := slices.Concat(p.lent, p.flat)
	declared := map[string]syntax.Kind{}
	for s := range syntax.Walk(all) {
		for _, name := range uncontrolledBy(s) {
			declared[name.Text] = max(declared[name.Text], s.Kind)
		}
	}
	for _, name := range named(all, alphabetOf) {
		events = append(events, sketch.Event{Name: name, Uncontrollable: declared[name] != 0, Unobservable: declared[name] == syntax.Unobservable})
	}
	return events
}

// conditions returns the labels, and the states of the other components.
func (p *page) conditions() (conditions []string) {
	all := slices.Concat(p.lent, p.flat)
	for _, label := range named(all, listOf(syntax.Label)) {
		conditions = append(conditions, syntax.Operand(label))
	}
	for _, c := range ofKind(all, syntax.Plant, syntax.Spec) {
		if len(conditions) >= maxOffered || c.Name.Text == p.name() || len(c.Names) > 0 {
			continue
		}
		for _, state := range named(c.Body, declaredBy) {
			conditions = append(conditions, ltl.Atom{Component: c.Name.Text, Name: state}.String())
		}
	}
	return conditions[:min(len(conditions), maxOffered)]
}
