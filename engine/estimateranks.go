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
	comma := ""
	item := func(format string, args ...any) {
		t.printf(comma+"\n"+format, args...)
		comma = ","
	}
	list := func(name string) {
		t.printf("\n],\n%q:[", name)
		comma = ""
	}
	t.printf(`{"version":3,"solvable":%t,"alpha":%d,"initial":0,"permissiveness":%s,"mayBeDone":%t,`+"\n"+`"components":[`,
		g.Wins(0), g.Alpha, jsonText(t.rule.Schedule.Text), g.DropsAtStart)
	for _, name := range t.components {
		item("%s", name)
	}
	variables := g.Machine().Model.Variables
	if len(variables) > 0 {
		list("variables")
	}
	for _, v := range variables {
		item("%s", jsonText(v.Name))
	}
	list("events")
	for e, name := range t.events {
		item(`{"name":%s,"controllable":%t,"observable":%t}`, name, !g.Machine().Uncontrollable[e], !g.Watched.Hidden[e])
	}

	list("states")
	t.each(func(b int32) {
		var members []string
		for _, x := range g.Members(b) {
			values := ""
			if len(variables) > 0 {
				values = `,"values":[` + t.values(x) + "]"
			}
			members = append(members, `{"local":[`+t.local(x)+"]"+values+`,"goal":`+strconv.Itoa(int(t.Pairs[x].Goal))+"}")
		}
		item(`{"id":%d,"members":[%s],"rank":%d,"admittedBefore":%d}`, b, strings.Join(members, ","), g.Rank(b), t.admittedBefore(b))
	})
	list("transitions")
	t.each(func(b int32) {
		events, targets := g.Edges(b)
		for i, after := range targets {
			item(`{"from":%d,"event":%s,"to":%d,"mayBeDone":%t}`, b, t.events[events[i]], after, g.Drops(b, events[i]))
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
