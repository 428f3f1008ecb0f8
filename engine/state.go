package engine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/plant"
)

// A State is a state of the product.
type State struct {
	// ID numbers the state in the product, from the initial state 0. Plant and
	// Goal number its two parts in their own graphs.
	ID    int    `json:"id"`
	Plant int    `json:"plant"`
	Goal  int    `json:"goal"`
	Name  string `json:"name"`
	// Local holds each component's state by name, and LocalIDs by number.
	Local     []string `json:"local"`
	LocalIDs  []int    `json:"localIds"`
	Rank      int      `json:"rank"`
	Accepting bool     `json:"accepting"`
	Winning   bool     `json:"winning"`
	Unsafe    bool     `json:"unsafe"`
	// Labels holds the labels that hold here, and the goal's defines that do.
	Labels []string `json:"labels"`
	// Remaining is what is left to do, as a formula about the steps to come.
	Remaining string `json:"remaining"`
}

// State describes a state of the product. It panics if there is no such state.
func (s *Solution) State(id int) State {
	p, x := s.rule, int32(id)
	pair := p.Pairs[id]
	state := State{
		ID: id, Plant: int(pair.Plant), Goal: int(pair.Goal), Name: s.stateName(x), Local: localNames(p.Plant, pair.Plant),
		Rank: p.Rank(x), Accepting: p.Accepting(x), Winning: p.Wins(x), Unsafe: p.Unsafe(x),
		Labels: labels(p.Plant, pair.Plant), Remaining: p.Goal.Remaining(pair.Goal),
	}
	for i := range p.Plant.Components {
		state.LocalIDs = append(state.LocalIDs, p.Plant.Local(pair.Plant, i))
	}
	for _, d := range s.scenario.core.Defines {
		for i, atom := range p.Letters.Atoms {
			if atom.Component == "" && atom.Name == d.Name && p.Letters.Holds(p.Letters.Of[pair.Plant], i) {
				state.Labels = append(state.Labels, d.Name)
			}
		}
	}
	return state
}

func localNames(g *plant.Plant, x int32) []string {
	names := make([]string, len(g.Components))
	for i, c := range g.Components {
		names[i] = c.States[g.Local(x, i)].Name
	}
	return names
}

func labels(g *plant.Plant, x int32) []string {
	all := []string{}
	for i, c := range g.Components {
		all = append(all, c.States[g.Local(x, i)].Labels...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func plantName(g *plant.Plant, x int32) string { return strings.Join(localNames(g, x), ", ") }

func goalName(q int32) string { return "q" + strconv.Itoa(int(q)) }

func (s *Solution) stateName(x int32) string {
	pair := s.rule.Pairs[x]
	return plantName(s.rule.Plant, pair.Plant) + " · " + goalName(pair.Goal)
}

// States returns a page of the states that match a query, lowest rank first,
// and how many match in all. Each word of the query must be found in a state:
// as a component's state (x3, Position.x3), a label, a goal state (q2) or rank=14.
func (s *Solution) States(query string, offset, limit int) (page []State, total int) {
	var terms []func(int32) bool
	for _, word := range strings.Fields(strings.NewReplacer(",", " ", "·", " ", "rank ", "rank=").Replace(strings.ToLower(query))) {
		terms = append(terms, s.term(word))
	}
	page = []State{}
	for _, x := range s.byRank() {
		if slices.ContainsFunc(terms, func(matches func(int32) bool) bool { return !matches(x) }) {
			continue
		}
		if total++; total > offset && len(page) < limit {
			page = append(page, s.State(int(x)))
		}
	}
	return page, total
}

// term returns the test for one word of a query.
func (s *Solution) term(word string) func(int32) bool {
	p := s.rule
	number := func(prefix string) int {
		digits, found := strings.CutPrefix(word, prefix)
		if n, err := strconv.Atoi(digits); found && err == nil {
			return n
		}
		return -1
	}
	goal, rank := number("q"), number("rank=")
	inPlant := plantStatesNamed(p.Plant, func(name string) bool { return name == word })
	// Part of a name will do only if the word is no whole one, or x1 would find x10.
	if goal < 0 && !slices.Contains(inPlant, true) {
		rank = max(rank, number(""))
		inPlant = plantStatesNamed(p.Plant, func(name string) bool { return rank < 0 && strings.Contains(name, word) })
	}
	return func(x int32) bool {
		return inPlant[p.Pairs[x].Plant] || int(p.Pairs[x].Goal) == goal || p.Rank(x) == rank
	}
}

func plantStatesNamed(g *plant.Plant, matches func(name string) bool) []bool {
	found := make([]bool, g.States())
	for i, c := range g.Components {
		local := make([]bool, len(c.States))
		for j, state := range c.States {
			names := append([]string{state.Name, c.Name + "." + state.Name}, state.Labels...)
			local[j] = slices.ContainsFunc(names, func(name string) bool { return matches(strings.ToLower(name)) })
		}
		if slices.Contains(local, true) {
			for x := range found {
				found[x] = found[x] || local[g.Local(int32(x), i)]
			}
		}
	}
	return found
}
