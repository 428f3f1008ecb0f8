package engine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
)

// States returns a page of the states that match a query, lowest rank first,
// and how many match in all. Each word of the query must be found in a state:
// as a component's state (x3, Position.x3, Position=x3), a label, a value (parts=3),
// a goal state (q2) or rank=14. An estimate has the words of all its members.
func (s *Solution) States(query string, offset, limit int) (page []State, total int) {
	words := strings.Fields(strings.NewReplacer(",", " ", "·", " ", "rank ", "rank=").Replace(strings.ToLower(query)))
	if g := s.diagrams(); g != nil {
		return s.searchDiagrams(g, words, offset, limit)
	}
	var terms []func(int32) bool
	for _, word := range words {
		terms = append(terms, s.term(word))
	}
	page = []State{}
	for _, x := range s.byRank() {
		if slices.ContainsFunc(terms, func(matches func(int32) bool) bool { return !matches(x) }) {
			continue
		}
		total++
		if total > offset && len(page) < limit {
			page = append(page, s.State(int(x)))
		}
	}
	return page, total
}

// term returns the test for one word of a query.
func (s *Solution) term(word string) func(int32) bool {
	g := s.estimates()
	p := s.product()
	if g != nil {
		p = g.Product
	}
	goal, rank := numberAfter(word, "q"), numberAfter(word, "rank=")
	inPlant := plantStatesNamed(p.Plant, func(name string) bool { return name == word })
	// Part of a name will do only if the word is no whole one, or x1 would find x10.
	if goal < 0 && !slices.Contains(inPlant, true) {
		rank = max(rank, numberAfter(word, ""))
		inPlant = plantStatesNamed(p.Plant, func(name string) bool { return rank < 0 && strings.Contains(name, word) })
	}
	isNamed := func(x int32) bool { return inPlant[p.Pairs[x].Plant] || int(p.Pairs[x].Goal) == goal }
	if g != nil {
		return func(b int32) bool { return g.Rank(b) == rank || slices.ContainsFunc(g.Members(b), isNamed) }
	}
	return func(x int32) bool { return isNamed(x) || p.Rank(x) == rank }
}

// numberAfter returns the number that a word is after a prefix, or -1.
func numberAfter(word, prefix string) int {
	digits, found := strings.CutPrefix(word, prefix)
	if n, err := strconv.Atoi(digits); found && err == nil {
		return n
	}
	return -1
}

// statesNamed says, for each state of a component, whether its name or a label of it matches.
func statesNamed(c *model.Component, matches func(name string) bool) []bool {
	found := make([]bool, len(c.States))
	for i, state := range c.States {
		names := append([]string{state.Name, c.Name + "." + state.Name, c.Name + "=" + state.Name}, state.Labels...)
		found[i] = slices.ContainsFunc(names, func(name string) bool { return matches(strings.ToLower(name)) })
	}
	return found
}

func plantStatesNamed(g *plant.Plant, matches func(name string) bool) []bool {
	found := make([]bool, g.States())
	for i, c := range g.Model.Components {
		local := statesNamed(c, matches)
		if slices.Contains(local, true) {
			for x := range found {
				found[x] = found[x] || local[g.Value(int32(x), i)]
			}
		}
	}
	for i := range g.Model.Variables {
		markValues(g, g.Model.VariableSlot(i), matches, found)
	}
	return found
}

// markValues sets found where a variable, written as name=value, matches.
func markValues(g *plant.Plant, slot int, matches func(name string) bool, found []bool) {
	known := map[int64]bool{}
	for x := range found {
		value := g.Value(int32(x), slot)
		match, seen := known[value]
		if !seen {
			match = matches(strings.ToLower(g.SlotName(slot) + "=" + g.Spell(slot, value)))
			known[value] = match
		}
		found[x] = found[x] || match
	}
}
