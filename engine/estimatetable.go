package engine

import (
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/internal/csvcell"
)

// An estimateTable writes the ranks of the estimates. Its rankTable names their members.
type estimateTable struct {
	*rankTable
	game *estimate.Game
}

func (t estimateTable) writeJSON() {
	g := t.game
	t.openJSON(`3,"mayBeDone":` + strconv.FormatBool(g.DropsAtStart))
	for e, name := range t.events {
		t.item(`{"name":%s,"controllable":%t,"observable":%t}`, name, !g.Machine().Uncontrollable[e], !g.Watched.Hidden[e])
	}

	t.list("states")
	t.each(func(b int32) {
		var members []string
		for _, x := range g.Members(b) {
			members = append(members, "{"+t.stateFields(x)+"}")
		}
		t.item(`{"id":%d,"members":[%s],"rank":%d,"admittedBefore":%d}`, b, strings.Join(members, ","), g.Rank(b), t.admittedBefore(b))
	})
	t.list("transitions")
	t.each(func(b int32) {
		events, targets := g.Edges(b)
		for i, after := range targets {
			t.item(`{"from":%d,"event":%s,"to":%d,"mayBeDone":%t}`, b, t.events[events[i]], after, g.Drops(b, events[i]))
		}
	})
	t.printf("\n]}\n")
}

func (t estimateTable) writeCSV() {
	g := t.game
	t.printf("state,rank,event,controllable,target,target_rank,admitted_before,may_be_done,members,estimate\n")
	t.each(func(b int32) {
		described := strconv.Itoa(len(g.Members(b))) + "," + csvcell.Text(estimateName(g, b))
		events, targets := g.Edges(b)
		if len(targets) == 0 {
			t.printf("%d,%d,,,,,,,%s\n", b, g.Rank(b), described)
		}
		for i, after := range targets {
			e := events[i]
			t.printf("%d,%d,%s,%t,%d,%d,%d,%t,%s\n",
				b, g.Rank(b), t.events[e], !g.Machine().Uncontrollable[e], after, g.Rank(after), t.admittedBefore(after), g.Drops(b, e), described)
		}
	})
}
