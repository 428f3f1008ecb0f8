package estimate_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/work"
)

func TestWithNothingHiddenTheRankIsThePapers(t *testing.T) {
	for seed := range uint64(200) {
		text := modeltest.RandomWithTask(seed)
		g, want := modeltest.Solve(t, text, estimate.Solve), modeltest.Solve(t, text, explicit.Solve)
		if g.Ranks[0] != want.Ranks[0] || !slices.Equal(g.Product.Ranks, want.Ranks) {
			t.Fatalf("got the rank %d, want %d, or those of the members differ\n%s", g.Rank(0), want.Rank(0), text)
		}
	}
}

// unseenFrom returns some states, and all that hidden events lead to from them, in order.
func unseenFrom(g *plant.Plant, states []int32) []int32 {
	for i := 0; i < len(states); i++ {
		for e, hidden := range g.Unobservable {
			if y := g.Next(states[i], int32(e)); hidden && y >= 0 && !slices.Contains(states, y) {
				states = append(states, y)
			}
		}
	}
	slices.Sort(states)
	return slices.Compact(states)
}

func TestTheObserverIsTheSubsetConstruction(t *testing.T) {
	m := modeltest.Meter(t)
	for seed := range uint64(100) {
		text := modeltest.Random(seed) + "unobservable e4\n"
		g := modeltest.Must(plant.Compose(m, modeltest.Machine(t, text), plant.Whole))
		o := modeltest.Must(estimate.Observe(m, estimate.Watched{
			Graph: &g.Graph, Initials: 1, Hidden: g.Unobservable,
			Barred: func(int32) []int32 { return nil }, Final: func([]int32) bool { return false },
		}))
		distinct := map[string]bool{}
		for b := range int32(o.Seen.States()) {
			distinct[fmt.Sprint(o.Members(b))] = true
			for e := range int32(4) {
				var got, want []int32
				for _, x := range o.Members(b) {
					if y := g.Next(x, e); y >= 0 {
						want = append(want, y)
					}
				}
				if after := o.Seen.Next(b, e); after >= 0 {
					got = o.Members(after)
				}
				if !slices.Equal(got, unseenFrom(g, want)) {
					t.Fatalf("e%d leads from %v to %v\n%s", e, o.Members(b), got, text)
				}
			}
		}
		if len(distinct) != o.Seen.States() || !slices.Equal(o.Members(0), unseenFrom(g, []int32{0})) {
			t.Fatalf("an estimate comes twice, or the first is wrong\n%s", text)
		}
	}
}

// The plant hides a prize on one side, and the wrong door is a dead end.
const doors = "0 -> 1 : hideLeft\n0 -> 2 : hideRight\n1 -> 3 : left\n1 -> 4 : right\n2 -> 3 : right\n2 -> 4 : left\nlabel 3 : done\nunobservable hideLeft hideRight"

func TestRanksOfEstimates(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want int32
	}{
		"a guess":                {modeltest.Plant(doors), game.Lost},
		"a look first":           {modeltest.Plant(doors, "1 -> 5 : look", "2 -> 6 : look", "5 -> 1 : seeLeft", "6 -> 2 : seeRight", "uncontrollable seeLeft seeRight"), 3},
		"a hidden finish":        {modeltest.Plant("0 -> 1 : drift", "label 1 : done", "unobservable drift"), 0},
		"a hidden loop":          {modeltest.Plant("0 -> 1 : go", "0 -> 0 : spin", "label 1 : done", "unobservable spin"), game.Lost},
		"an event for each":      {modeltest.Plant("0 -> 1 2 : go", "1 -> 3 : left", "2 -> 3 : right", "label 3 : done"), 2},
		"a spec is not a sensor": {modeltest.Plant("0 -> 1 2 : go", "1 -> 3 : left", "2 -> 3 : left right", "label 3 : done") + "spec S {\non left [P.1]\n}\n", game.Lost},
	} {
		if g := modeltest.Solve(t, c.text+"goal F done\n", estimate.Solve); g.Ranks[0] != c.want {
			t.Errorf("%s: got %d, want %d", name, g.Ranks[0], c.want)
		}
	}
}

func TestDoubtNamesTheMemberInNeedAndTheOneThatIsHarmed(t *testing.T) {
	g := modeltest.Solve(t, modeltest.Plant(doors)+"goal F done\n", estimate.Solve)
	x, d := g.Machine(), g.Doubt()
	way := func(member int32) string { return modeltest.Names(x, g.RunTo(d.Events, member).Events) }
	if got := []string{way(d.Needy), x.Events[d.Needed], way(d.Fault.Member)}; g.LosingStart() >= 0 || !slices.Equal(got, []string{"hideLeft", "left", "hideRight"}) {
		t.Errorf("got %v", got)
	}
	if seeing := modeltest.Must(g.WithObservable(modeltest.Meter(t), g.HiddenEvents())); seeing.Rank(0) != 2 {
		t.Errorf("with all events seen, got the rank %d", seeing.Rank(0))
	}
}

// The observer has to remember the last ten events.
func TestAnObserverPastTheLimitIsRefused(t *testing.T) {
	s, x := modeltest.Read(t, modeltest.Plant("0 -> 0 1 : a", "0 -> 0 : b", "for i in 1..10 {", "{i} -> {i+1} : a b", "}", "11 -> 11 : a", "states 12")+"goal F P.12\n")
	if _, err := estimate.Solve(work.Meter{Context: t.Context(), MaxStates: 100}, s, x); modeltest.Limit(err) != "states" || !strings.Contains(err.Error(), "100 estimates") {
		t.Errorf("got %v", err)
	}
}
