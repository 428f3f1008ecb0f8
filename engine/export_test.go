package engine_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

func TestExportKeepsTheClassicalSupervisor(t *testing.T) {
	forSamples(t, anyResult, func(t *testing.T, s sample) {
		want := must(s.scenario.SupconMarked(t.Context(), engine.Options{})).Size
		for _, format := range []string{"leash", "wmod", "gen", "fsm"} {
			files, warnings, err := s.scenario.Export(format)
			if err != nil {
				t.Fatal(err)
			}
			if (format == "gen" || format == "fsm") && slices.ContainsFunc(warnings, func(d engine.Diagnostic) bool { return strings.Contains(d.Message, "forbidden") }) {
				continue
			}
			back := must(engine.Load(files, engine.Overrides{}))
			if got := must(back.SupconMarked(t.Context(), engine.Options{})).Size; got != want || !slices.Equal(back.Summary().Components, s.scenario.Summary().Components) {
				t.Errorf("through %s: got %v, want %v\n%s", format, got, want, back.Text())
			}
		}
	})
}

// A move is a transition of an exported table, with all that the rule needs.
type move struct {
	event                        string
	rank, to, toRank, admittedTo int
}

func ranksText(t *testing.T, solution *engine.Solution, format string) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := solution.WriteRanks(t.Context(), &out, format); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func movesFromJSON(t *testing.T, data []byte) map[int][]move {
	t.Helper()
	var table struct {
		States      []struct{ Rank, AdmittedBefore int }
		Transitions []struct {
			From, To int
			Event    string
		}
	}
	if err := json.Unmarshal(data, &table); err != nil {
		t.Fatal(err)
	}
	moves := map[int][]move{}
	for _, tr := range table.Transitions {
		to := table.States[tr.To]
		moves[tr.From] = append(moves[tr.From], move{tr.Event, table.States[tr.From].Rank, tr.To, to.Rank, to.AdmittedBefore})
	}
	return moves
}

func movesFromCSV(_ *testing.T, data []byte) map[int][]move {
	moves := map[int][]move{}
	for _, row := range must(csv.NewReader(bytes.NewReader(data)).ReadAll())[1:] {
		number := func(i int) int { return must(strconv.Atoi(row[i])) }
		if row[4] != "" {
			moves[number(0)] = append(moves[number(0)], move{strings.TrimPrefix(row[2], "'"), number(1), number(4), number(5), number(6)})
		}
	}
	return moves
}

func TestRanksAreEnoughToRunTheSupervisor(t *testing.T) {
	check := func(t *testing.T, solution *engine.Solution) {
		for format, read := range map[string]func(*testing.T, []byte) map[int][]move{"json": movesFromJSON, "csv": movesFromCSV} {
			moves := read(t, ranksText(t, solution, format))
			for seed := range uint64(5) {
				v := must(solution.Supervisor())
				for state, step := 0, 0; ; step++ {
					var enabled []string
					pick, next := v.Pick(seed), -1
					for _, m := range moves[state] {
						if m.rank > 0 && (m.toRank < m.rank || step < m.admittedTo) {
							enabled = append(enabled, m.event)
						}
						if m.event == pick {
							next = m.to
						}
					}
					if want := v.Current().Enabled; !slices.Equal(enabled, want) {
						t.Fatalf("%s, step %d: got %q, want %q", format, step, enabled, want)
					}
					if state = next; v.Step(pick) != nil {
						break
					}
				}
			}
		}
	}
	forSamples(t, needsSteps, func(t *testing.T, s sample) { check(t, s.solution) })
	check(t, solved(t, engine.WithSchedule(caseText("surveillance"), "linear a=-0.35 b=70")))
	check(t, solved(t, awkwardNames))
}

const awkwardNames = `plant "=P" {
  initial "@a"
  "@a" -> "b, \"c\"" : "=1+1" "'x" "-" "+y" "%d"
}
goal F !"=P"."@a"`

func TestRanksHoldNoSpreadsheetFormula(t *testing.T) {
	rows := must(csv.NewReader(bytes.NewReader(ranksText(t, solved(t, awkwardNames), "csv"))).ReadAll())
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+-@") == 0 {
			t.Errorf("the cell %q would be run", cell)
		}
	}
	if got := rows[len(rows)-1][8]; got != `b, "c"` {
		t.Errorf("the last state is %q", got)
	}
}

func TestRanksReportAFailedWrite(t *testing.T) {
	r, w := io.Pipe()
	if err := errors.Join(r.Close(), solved(t, caseText("surveillance")).WriteRanks(t.Context(), w, "json")); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
