// Package reference is the method as the paper prints it, on hash maps and with
// no thought for speed. Tests check the engine against it, and it is the
// benchmark's baseline. The product never calls it.
package reference

import (
	"context"
	"fmt"
	"maps"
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
			if a.Next[x][event] = y; a.locals[y] == nil {
				a.locals[y], queue = parts, append(queue, y)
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
			next, bySpec, byPlant := slices.Clone(parts), false, false
			for _, i := range components {
				to, ok := delta[move{i, parts[i], event}]
				next[i] = to
				bySpec, byPlant = bySpec || !ok && s.Components[i].Spec, byPlant || !ok && !s.Components[i].Spec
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
		a.Marked[x], a.Unsafe[x] = q == int(goal.Accepting), g.Unsafe[inPlant]
		a.Forbidden[x] = g.Forbidden[inPlant]
		successors := map[string][]int{}
		for event, y := range g.Next[inPlant] {
			successors[event] = enter(y, q)
		}
		return successors
	})
	p.GoalStates = goal.Size()
	if p.Alpha = len(g.Next)*goal.Size() + 1; goal.Accepting >= 0 {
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

// Ranks is the paper's Algorithm 1: from all zeros, raise any rank that is too
// low, until none is.
func (a *Automaton) Ranks() map[string]int {
	rank, before := map[string]int{}, map[string][]string{}
	suspects := map[string]bool{}
	for x, edges := range a.Next {
		rank[x], suspects[x] = 0, true
		for _, y := range edges {
			before[y] = append(before[y], x)
		}
	}
	for len(suspects) > 0 {
		round := suspects
		suspects = map[string]bool{}
		for x := range round {
			if r := a.update(x, rank); r > rank[x] {
				rank[x] = r
				for _, source := range before[x] {
					suspects[source] = true
				}
			}
		}
	}
	return rank
}

func (a *Automaton) update(x string, rank map[string]int) int {
	if a.Marked[x] && !a.Forbidden[x] {
		return 0
	}
	best, worst := a.Alpha, -1
	for event, y := range a.Next[x] {
		if best = min(best, rank[y]); a.Uncontrollable[event] {
			worst = max(worst, rank[y])
		}
	}
	switch {
	case a.Unsafe[x]:
		return a.Alpha
	case worst >= 0:
		return min(worst+1, a.Alpha)
	}
	return min(best+1, a.Alpha)
}

// Supcon returns the size of the classical supervisor. With keepMarked, control
// ends in marked states: only the way into a forbidden one is cut, and nothing after one.
func (a *Automaton) Supcon(keepMarked bool) (states, transitions int) {
	kept := map[string]bool{}
	for x := range a.Next {
		kept[x] = true
	}
	for size := -1; size != len(kept); {
		size = len(kept)
		live := a.coreachable(kept)
		for x := range kept {
			bad := a.Unsafe[x] || !live[x]
			for event, y := range a.Next[x] {
				bad = bad || a.Uncontrollable[event] && !kept[y]
			}
			if bad && (!keepMarked || !a.Marked[x] || a.Forbidden[x]) {
				delete(kept, x)
			}
		}
	}
	if !kept[a.Initial] {
		return 0, 0
	}
	reached := map[string]bool{a.Initial: true}
	for queue := []string{a.Initial}; len(queue) > 0; queue = queue[1:] {
		for y := range maps.Values(a.Next[queue[0]]) {
			if !kept[y] && (!keepMarked || !a.Marked[queue[0]]) {
				continue
			}
			if transitions++; !reached[y] {
				reached[y], queue = true, append(queue, y)
			}
		}
	}
	return len(reached), transitions
}

func (a *Automaton) coreachable(kept map[string]bool) map[string]bool {
	live := map[string]bool{}
	for size := -1; size != len(live); {
		size = len(live)
		for x := range kept {
			if live[x] {
				continue
			}
			reaches := a.Marked[x]
			for _, y := range a.Next[x] {
				reaches = reaches || live[y]
			}
			if reaches {
				live[x] = true
			}
		}
	}
	return live
}
