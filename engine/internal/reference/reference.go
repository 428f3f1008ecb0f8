// Package reference is the method as the paper prints it, on hash maps and with
// no thought for speed. Tests check the engine against it, and it is the
// benchmark's baseline. The product never calls it.
package reference

import (
	"context"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// An Automaton is the plant or the product. Its states are named by [Key].
type Automaton struct {
	Initial        string
	Next           map[string]map[string]string
	Marked, Unsafe map[string]bool
	Forbidden      map[string]bool
	Uncontrollable map[string]bool
	// These are set in the product, whose marked states are the accepting ones.
	Alpha, GoalStates int

	locals map[string][]int
}

// Key names a state by its components' states and, in the product, the goal's.
func Key(parts ...int) string { return fmt.Sprint(parts) }

func explore(s *model.Scenario, initial []int, visit func(a *Automaton, x string, parts []int) map[string][]int) *Automaton {
	a := &Automaton{
		Initial: Key(initial...), Uncontrollable: s.Uncontrollable, locals: map[string][]int{Key(initial...): initial},
		Next: map[string]map[string]string{}, Marked: map[string]bool{}, Unsafe: map[string]bool{}, Forbidden: map[string]bool{},
	}
	for queue := []string{a.Initial}; len(queue) > 0; queue = queue[1:] {
		x := queue[0]
		a.Next[x] = map[string]string{}
		for event, parts := range visit(a, x, a.locals[x]) {
			y := Key(parts...)
			a.Next[x][event] = y
			if a.locals[y] == nil {
				a.locals[y] = parts
				queue = append(queue, y)
			}
		}
	}
	return a
}

// Plant returns the reachable synchronous product.
func Plant(s *model.Scenario) *Automaton {
	type move struct {
		component, from int
		event           string
	}
	delta, users := map[move]int{}, map[string][]int{}
	var initial []int
	for i, c := range s.Components {
		initial = append(initial, c.Initial)
		for _, t := range c.Transitions {
			delta[move{i, t.From, c.Events[t.Event]}] = t.To
		}
		for _, event := range c.Events {
			users[event] = append(users[event], i)
		}
	}
	return explore(s, initial, func(a *Automaton, x string, parts []int) map[string][]int {
		a.Marked[x] = holds(s, parts, ltl.Atom{Name: model.Marked})
		for i, c := range s.Components {
			a.Forbidden[x] = a.Forbidden[x] || c.States[parts[i]].Forbidden
		}
		a.Unsafe[x] = a.Forbidden[x]
		successors := map[string][]int{}
		for event, components := range users {
			next := slices.Clone(parts)
			bySpec, byPlant := false, false
			for _, i := range components {
				to, ok := delta[move{i, parts[i], event}]
				next[i] = to
				bySpec = bySpec || !ok && s.Components[i].Spec
				byPlant = byPlant || !ok && !s.Components[i].Spec
			}
			if !bySpec && !byPlant {
				successors[event] = next
			}
			a.Unsafe[x] = a.Unsafe[x] || s.Uncontrollable[event] && bySpec && !byPlant
		}
		return successors
	})
}

func holds(s *model.Scenario, parts []int, atom ltl.Atom) bool {
	for _, d := range s.Defines {
		if atom == (ltl.Atom{Name: d.Name}) {
			return d.Formula.Eval(func(inner ltl.Atom) bool { return holds(s, parts, inner) })
		}
	}
	some, marked := false, true
	for i, c := range s.Components {
		state := c.States[parts[i]]
		marked = marked && state.Marked
		some = some || atom == ltl.Atom{Component: c.Name, Name: state.Name} || atom.Component == "" && slices.Contains(state.Labels, atom.Name)
	}
	return some || s.Vocabulary.IsMarked(atom) && marked
}

// Product returns the reachable product of the plant and the goal's automaton.
func Product(ctx context.Context, s *model.Scenario, g *Automaton) (*Automaton, error) {
	goal, err := dfa.Build(work.Meter{Context: ctx}, s.Goal())
	if err != nil {
		return nil, err
	}
	enter := func(x string, q int) []int {
		letter := make([]uint64, len(goal.Atoms)/64+1)
		for i, atom := range goal.Atoms {
			if holds(s, g.locals[x], atom) {
				letter[i/64] |= 1 << (i % 64)
			}
		}
		return append(slices.Clone(g.locals[x]), int(goal.Step(int32(q), letter)))
	}
	p := explore(s, enter(g.Initial, 0), func(a *Automaton, x string, parts []int) map[string][]int {
		inPlant, q := Key(parts[:len(parts)-1]...), parts[len(parts)-1]
		a.Marked[x] = q == int(goal.Accepting)
		a.Unsafe[x] = g.Unsafe[inPlant]
		a.Forbidden[x] = g.Forbidden[inPlant]
		successors := map[string][]int{}
		for event, y := range g.Next[inPlant] {
			successors[event] = enter(y, q)
		}
		return successors
	})
	p.GoalStates = goal.Size()
	p.Alpha = len(g.Next)*goal.Size() + 1
	if goal.Accepting >= 0 {
		p.Alpha -= len(g.Next)
	}
	return p, nil
}

// Transitions counts the transitions.
func (a *Automaton) Transitions() (n int) {
	for _, edges := range a.Next {
		n += len(edges)
	}
	return n
}
