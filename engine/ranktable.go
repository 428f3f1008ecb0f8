package engine

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
	"github.com/leash-des/leash/internal/csvcell"
)

// WriteRanks streams the ranked product as "json" or "csv": all that it takes
// to run the supervisor elsewhere, with whole numbers alone. Start in state 0 at
// step 0. While the state's rank is above 0, a transition is enabled when its
// target's rank is lower, or when the step is below the target's admittedBefore.
//
// A goal with rules or duties gives version 2. With rules alone, control goes on
// at rank 0, where the transitions to rank 0 are enabled. With a duty, a target
// that has endsRound counts as rank 0, and sets the step back to 0.
//
// Hidden events or choices give version 3, whose states are the estimates. If
// mayBeDone is set at the start, or on a transition taken so far, an observable
// uncontrollable event that has no transition ends control.
func (s *Solution) WriteRanks(ctx context.Context, w io.Writer, to string) error {
	s, err := s.withEveryState(ctx, "states", "the table of ranks", "a supervisor can still be stepped, or its states searched")
	if err != nil {
		return err
	}
	t := &rankTable{Product: s.product(), rule: s.rule, out: bufio.NewWriter(w), meter: s.options.meter(ctx), admitted: map[int]int{}}
	writeJSON, writeCSV := t.writeJSON, t.writeCSV
	if g := s.estimates(); g != nil {
		t.Product = g.Product
		writeJSON = estimateTable{t, g}.writeJSON
		writeCSV = estimateTable{t, g}.writeCSV
	}
	switch to {
	case "json":
		t.spellNames(jsonText)
		writeJSON()
	case "csv":
		t.spellNames(csvcell.Text)
		writeCSV()
	default:
		return errorf("unknown format %s: expected json or csv", source.Name(to))
	}
	if t.err != nil {
		return t.err
	}
	return t.out.Flush()
}

type rankTable struct {
	*explicit.Product
	rule  supervisor.Rule
	out   *bufio.Writer
	meter work.Meter
	err   error
	// comma is what goes before the next item of a JSON list.
	comma string
	// Names are spelled once, and not once a row.
	components, events []string
	spell              func(string) string
	states             [][]string
	admitted           map[int]int
}

func (t *rankTable) spellNames(spell func(string) string) {
	t.spell = spell
	for _, event := range t.Plant.Events {
		t.events = append(t.events, spell(event))
	}
	for _, c := range t.Plant.Model.Components {
		names := make([]string, len(c.States))
		for i, state := range c.States {
			names[i] = spell(state.Name)
		}
		t.components = append(t.components, spell(c.Name))
		t.states = append(t.states, names)
	}
}

func (t *rankTable) printf(format string, args ...any) {
	if t.err == nil {
		_, t.err = fmt.Fprintf(t.out, format, args...)
	}
}

// each visits every state, until writing fails or is cancelled.
func (t *rankTable) each(visit func(x int32)) {
	states := t.rule.Game.(game.Enumerated).Enumerate().States()
	for x := 0; x < states && t.err == nil; x++ {
		if x%work.Interval == 0 {
			t.err = t.meter.Tick("export", x)
		}
		visit(int32(x))
	}
}

// local returns each component's state, with commas between.
func (t *rankTable) local(x int32) string {
	names := make([]string, len(t.states))
	for i := range names {
		names[i] = t.states[i][t.Plant.Value(t.Pairs[x].Plant, i)]
	}
	return strings.Join(names, ",")
}

// values returns each variable's value, with commas between. A number stays a number.
func (t *rankTable) values(x int32) string {
	m := t.Plant.Model
	values := make([]string, len(m.Variables))
	for i, v := range m.Variables {
		values[i] = v.Spell(t.Plant.Value(t.Pairs[x].Plant, m.VariableSlot(i)))
		if v.Names != nil {
			values[i] = t.spell(values[i])
		}
	}
	return strings.Join(values, ",")
}

// admittedBefore returns the first step at which the level is no longer above a state's rank.
func (t *rankTable) admittedBefore(x int32) int {
	if !t.rule.Wins(x) {
		return 0
	}
	rank := t.rule.RankAfter(x)
	step, known := t.admitted[rank]
	if !known {
		step = t.rule.Schedule.Until(rank) + 1
		t.admitted[rank] = step
	}
	return step
}

// endsRound reports whether a move to x ends a round, and the next can be forced too.
func (t *rankTable) endsRound(x int32) bool { return t.Wins(x) && game.EndsRound(t.rule.Game, x) }

// endsRoundCell returns a row's last cell, which is there only if the goal has a duty.
func (t *rankTable) endsRoundCell(value any) string {
	if !game.HasRounds(t.rule.Game) {
		return ""
	}
	return fmt.Sprintf(",%v", value)
}

// list ends the JSON list in hand, and opens the next.
func (t *rankTable) list(name string) {
	t.printf("\n],\n%q:[", name)
	t.comma = ""
}

// item adds a line to the JSON list in hand.
func (t *rankTable) item(format string, args ...any) {
	t.printf(t.comma+"\n"+format, args...)
	t.comma = ","
}

// openJSON writes all up to the list of events. version may carry further fields.
func (t *rankTable) openJSON(version string) {
	t.printf(`{"version":%s,"solvable":%t,"alpha":%d,"initial":0,"permissiveness":%s,`+"\n"+`"components":[`,
		version, t.rule.Wins(0), t.rule.Losing(), jsonText(t.rule.Schedule.Text))
	for _, name := range t.components {
		t.item("%s", name)
	}
	variables := t.Plant.Model.Variables
	if len(variables) > 0 {
		t.list("variables")
	}
	for _, v := range variables {
		t.item("%s", jsonText(v.Name))
	}
	t.list("events")
}

// stateFields returns the JSON fields that say which state of the product x is.
func (t *rankTable) stateFields(x int32) string {
	values := ""
	if len(t.Plant.Model.Variables) > 0 {
		values = `,"values":[` + t.values(x) + "]"
	}
	return `"local":[` + t.local(x) + "]" + values + `,"goal":` + strconv.Itoa(int(t.Pairs[x].Goal))
}

func (t *rankTable) writeJSON() {
	p := t.Product
	version := "1"
	if kind := ongoingKind(t.rule.Game); kind != "" {
		version = `2,"ongoing":` + jsonText(kind)
	}
	t.openJSON(version)
	for e, name := range t.events {
		t.item(`{"name":%s,"controllable":%t}`, name, !p.Plant.Uncontrollable[e])
	}
	t.list("states")
	t.each(func(x int32) {
		ends := ""
		if t.endsRound(x) {
			ends = `,"endsRound":true`
		}
		t.item(`{"id":%d,%s,"rank":%d,"admittedBefore":%d%s}`, x, t.stateFields(x), p.Rank(x), t.admittedBefore(x), ends)
	})
	t.list("transitions")
	t.each(func(x int32) {
		events, targets := p.Edges(x)
		for i, y := range targets {
			t.item(`{"from":%d,"event":%s,"to":%d}`, x, t.events[events[i]], y)
		}
	})
	t.printf("\n]}\n")
}

// writeCSV gives a row to each transition, and to each state that has none.
func (t *rankTable) writeCSV() {
	p := t.Product
	t.printf("state,rank,event,controllable,target,target_rank,admitted_before,goal_state")
	for _, c := range p.Plant.Model.Components {
		t.printf(",%s", csvcell.Text(c.Kind()+" "+c.Name))
	}
	for _, v := range p.Plant.Model.Variables {
		t.printf(",%s", csvcell.Text("var "+v.Name))
	}
	t.printf("%s\n", t.endsRoundCell("ends_round"))
	t.each(func(x int32) {
		described := strconv.Itoa(int(p.Pairs[x].Goal)) + "," + t.local(x)
		if len(p.Plant.Model.Variables) > 0 {
			described += "," + t.values(x)
		}
		events, targets := p.Edges(x)
		if len(targets) == 0 {
			t.printf("%d,%d,,,,,,%s%s\n", x, p.Rank(x), described, t.endsRoundCell(""))
		}
		for i, y := range targets {
			t.printf("%d,%d,%s,%t,%d,%d,%d,%s%s\n", x, p.Rank(x), t.events[events[i]], !p.Plant.Uncontrollable[events[i]], y, t.rule.RankAfter(y), t.admittedBefore(y), described, t.endsRoundCell(t.endsRound(y)))
		}
	})
}

func jsonText(text string) string {
	spelled, _ := json.Marshal(text) // a string always marshals
	return string(spelled)
}
