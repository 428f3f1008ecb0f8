package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
)

// singleStarts gives each component one initial state, as a .fsm file must have.
func (w *writer) singleStarts() {
	m := *w.model
	m.Components = slices.Clone(m.Components)
	m.Uncontrollable, m.Unobservable = copySet(m.Uncontrollable), copySet(m.Unobservable)
	for i, original := range m.Components {
		if len(original.OtherInitials) == 0 {
			continue
		}
		c := *original
		start := fresh("start", stateNames(&c))
		event := fresh("start_"+c.Name, m.Events())
		c.Transitions = slices.Clone(c.Transitions)
		for _, state := range original.Initials() {
			c.Transitions = append(c.Transitions, model.Transition{From: len(c.States), Event: len(c.Events), To: state})
		}
		c.Initial, c.OtherInitials = len(c.States), nil
		c.States = append(slices.Clone(c.States), model.State{Name: start})
		c.Events = append(slices.Clone(c.Events), event)
		m.Components[i] = &c
		m.Uncontrollable[event], m.Unobservable[event] = true, true
		w.warn("a .fsm file has one initial state, so %s gets the new state %s, from which the unobservable event %s leads to each of its own", show(c.Name), show(start), show(event))
	}
	w.model = &m
}

// spellFSM allows no space, at which UMDES splits a line, and no opening
// bracket in front, for which MDESops runs the name as Python.
func spellFSM(name string) string {
	name = strings.ReplaceAll(cleanName(name), " ", "_")
	if name == "" || name == fsmEvents || name[0] == '(' || name[0] == '<' {
		return "_" + name
	}
	return name
}

func (w *writer) machine(b *bytes.Buffer, c *model.Component) {
	states := w.states(c)
	flags := func(event string) string {
		switch {
		case w.model.Unobservable[event]:
			return "uc\tuo"
		case w.model.Uncontrollable[event]:
			return "uc\to"
		}
		return "c\to"
	}
	leaving := make([][]model.Transition, len(states))
	for _, t := range c.Transitions {
		leaving[t.From] = append(leaving[t.From], t)
	}
	block := func(state int) {
		marked := 0
		if c.States[state].Marked {
			marked = 1
		}
		fmt.Fprintf(b, "\n%s\t%d\t%d\n", states[state], marked, len(leaving[state]))
		for _, t := range leaving[state] {
			event := c.Events[t.Event]
			fmt.Fprintf(b, "%s\t%s\t%s\n", w.events[event], states[t.To], flags(event))
		}
	}
	fmt.Fprintf(b, "%d\n", len(states))
	block(c.Initial)
	for state := range states {
		if state != c.Initial {
			block(state)
		}
	}
	if blocked := c.Blocked(); len(blocked) > 0 {
		w.warn("%s blocks %s, which takes an %s list; UMDES reads that, but MDESops does not", show(c.Name), showAll(blocked), fsmEvents)
		b.WriteString("\n" + fsmEvents + "\n")
		for _, event := range blocked {
			fmt.Fprintf(b, "%s\t%s\n", w.events[event], flags(event))
		}
	}
}
