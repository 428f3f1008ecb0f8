package gesture

import (
	"errors"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/sketch"
)

// expectNewState also makes way for a state called none, which `marked none` would mark.
func (p *page) expectNewState(name string) error {
	if p.expectStates(name) == nil {
		return fmt.Errorf("%s has a state %s already", source.Name(p.name()), source.Name(name))
	}
	if s := p.markedNone(); s != nil && s.States[0].Text == name {
		p.Rename(s, s.States[0].At, emptyList)
		p.commit()
	}
	return nil
}

const emptyList = "{1..0}"

// markedNone returns the line `marked none`, or nil.
func (p *page) markedNone() *syntax.Statement {
	for _, s := range ofKind(p.block.Body, syntax.Marked) {
		if len(s.States) == 1 && s.States[0].Keyword() == "none" && p.expectStates(s.States[0].Text) != nil {
			return s
		}
	}
	return nil
}

// addState makes a component's first state its initial one.
func (p *page) addState(name string) error {
	if err := p.expectNewState(name); err != nil {
		return err
	}
	if named(p.body, declaredBy) == nil {
		p.enlist(syntax.Initial, name)
	} else {
		p.enlist(syntax.States, name)
	}
	return nil
}

// keep puts on a `states` line those of some states that no line declares any more.
func (p *page) keep(states []string) {
	for _, state := range without(states, named(p.body, declaredBy)) {
		p.enlist(syntax.States, state)
	}
}

// loners returns the states that only `states` lines declare.
func (p *page) loners() []string {
	return without(named(p.body, declaredBy), named(ofKind(p.body, syntax.Initial, syntax.Transition), declaredBy))
}

// release takes off the `states` lines those of some states that need them no more.
func (p *page) release(loners []string) {
	for _, state := range without(loners, p.loners()) {
		p.strike(p.block.Body, listOf(syntax.States), state)
	}
}

// flag puts a state on the lines of a kind, or takes it off them.
func (p *page) flag(kind syntax.Kind, state string, on bool) error {
	if on {
		if naming(p.body, listOf(kind), state) == nil {
			p.enlist(kind, state)
		}
		return nil
	}
	p.strike(p.block.Body, listOf(kind), state)
	return outOfReach(naming(p.body, listOf(kind), state))
}

// setInitial makes a state the only initial one, or not one at all.
func (p *page) setInitial(state string, on bool) error {
	states := named(p.body, declaredBy)
	loners := p.loners()
	if err := p.flag(syntax.Initial, state, on); err != nil {
		return err
	}
	for _, other := range named(p.body, listOf(syntax.Initial)) {
		if on && other != state {
			if err := p.flag(syntax.Initial, other, false); err != nil {
				return err
			}
		}
	}
	p.keep(states)
	p.release(loners)
	return nil
}

// setMarked takes the `marked` line away with its last state, so that it undoes itself. All states then count as marked.
func (p *page) setMarked(state string, on bool) error {
	if none := p.markedNone(); on && none != nil {
		p.Rename(none, none.States[0].At, source.Name(state))
		p.commit()
	}
	return p.flag(syntax.Marked, state, on)
}

func (p *page) deleteState(state string) error {
	others := without(named(p.body, declaredBy), []string{state})
	for _, s := range p.block.Body {
		switch {
		case !has(statesOf(s), state):
		case is(state)(s.Name) || !p.RemoveNames(s.States, is(state)):
			p.Remove(s)
		}
	}
	p.commit()
	if s := naming(p.body, statesOf, state); s != nil {
		return outOfReach(s)
	}
	p.keep(others)
	return nil
}

// place writes an `at` line for each of some states.
func (p *page) place(places []sketch.Place) error {
	if len(places) == 0 || p.block == nil {
		return nil
	}
	states := named(p.body, declaredBy)
	for _, place := range places {
		state := place.State
		if !slices.Contains(states, state) {
			state = tidy(state)
		}
		if !slices.Contains(states, state) {
			return p.expectStates(state)
		}
		if max(place.X, place.Y) > farthest || min(place.X, place.Y) < -farthest {
			return errors.New("that place is too far out")
		}
		p.placeOne(state, place.Point)
	}
	p.commit()
	return nil
}

func (p *page) placeOne(state string, at sketch.Point) {
	fresh := syntax.Statement{Kind: syntax.Position, Name: syntax.Plain(state), Range: &syntax.Range{Low: syntax.Number(int64(at.X)), High: syntax.Number(int64(at.Y))}}
	// The last line about a state is the one that counts.
	for _, s := range slices.Backward(ofKind(p.body, syntax.Position)) {
		if s.Name.Text != state || s.Broken {
			continue
		}
		if s.With != nil {
			p.Append(p.block, line(fresh))
			return
		}
		typed, _ := p.Tree.Find(s.At)
		p.SetPosition(typed, at.X, at.Y)
		return
	}
	p.insert(fresh)
}

func (p *page) setLabels(state, typed string) error {
	wanted, err := parseList(typed)
	if err != nil {
		return err
	}
	if slices.Contains(wanted, model.Marked) {
		return errors.New("marked is a proposition already, so a label needs another name")
	}
	added := without(wanted, p.labels(state))
	dropped := without(p.labels(state), wanted)
	if len(added) == 1 && len(dropped) == 1 && p.carriers(dropped[0]) == 1 && p.carriers(added[0]) == 0 {
		return p.renameLabel(dropped[0], added[0])
	}
	for _, label := range added {
		p.addLabel(state, label)
	}
	for _, label := range dropped {
		p.dropLabel(state, label)
		if s := naming(p.body, labelsOn(state), label); s != nil {
			return outOfReach(s)
		}
	}
	return nil
}

// carriers counts the states of all components that have a label.
func (p *page) carriers(label string) (count int) {
	for _, s := range everything(slices.Concat(p.lent, p.flat)) {
		if s.Kind == syntax.Label && has(s.Names, label) {
			count += len(s.States)
		}
	}
	return count
}

// addLabel joins a line that has only this label, or only this state, if there is one.
func (p *page) addLabel(state, label string) {
	defer p.commit()
	for _, s := range ofKind(p.block.Body, syntax.Label) {
		switch {
		case s.Broken:
		case len(s.Names) == 1 && has(s.Names, label):
			p.AddName(s.States[len(s.States)-1], syntax.Plain(state))
			return
		case len(s.States) == 1 && has(s.States, state):
			p.AddName(s.Names[len(s.Names)-1], syntax.Plain(label))
			return
		}
	}
	p.insert(syntax.Statement{Kind: syntax.Label, States: syntax.List(state), Names: syntax.List(label)})
}

func (p *page) dropLabel(state, label string) {
	for _, s := range p.block.Body {
		if has(labelsOn(state)(s), label) {
			p.dropPair(s, state, label)
		}
	}
	p.commit()
}

// dropPair takes one pair out of a line that pairs each of its States with each of its
// Names. Where both lists have others, what is left of that name gets a line of its own.
func (p *page) dropPair(s *syntax.Statement, state, name string) {
	otherStates := slices.DeleteFunc(slices.Clone(s.States), is(state))
	switch {
	case p.RemoveNames(s.Names, is(name)):
		if len(otherStates) > 0 {
			p.InsertAfter(s, line(syntax.Statement{Kind: s.Kind, Name: s.Name, States: otherStates, Names: syntax.List(name), Value: s.Value, Updates: s.Updates}))
		}
	case !p.RemoveNames(s.States, is(state)):
		p.Remove(s)
	}
}
