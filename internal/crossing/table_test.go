package crossing

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// The rows of the manual's table, by how they begin.
const (
	reading    = "Checking"
	solving    = "The on-line supervisor"
	byMarking  = "The classical supervisor for the marked states"
	byGoal     = "The classical supervisor for the goal"
	asGuards   = "The classical supervisor as guards"
	automaton  = "The goal automaton"
	onDiagrams = "The symbolic engine"
	endless    = "Solving for rules and duties"
)

// A table holds the features that each row refuses.
type table map[string][]string

func readTable(t *testing.T) table {
	t.Helper()
	page, err := os.ReadFile("../../docs/combinations.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := []string{reading, solving, byMarking, byGoal, asGuards, automaton, onDiagrams, endless}
	refused := table{}
	var columns []string
	for line := range strings.Lines(string(page)) {
		if !strings.HasPrefix(line, "| ") {
			continue
		}
		cells := strings.Split(strings.Trim(line, "| \n"), " | ")
		if columns == nil {
			columns = cells
			continue
		}
		row := slices.IndexFunc(rows, func(start string) bool { return strings.HasPrefix(cells[0], start) })
		if row < 0 || len(cells) != len(names)+1 {
			t.Fatalf("the manual has a row that nothing checks: %s", line)
		}
		refused[rows[row]] = []string{}
		for i, cell := range cells {
			if cell == "no" {
				refused[rows[row]] = append(refused[rows[row]], columns[i])
			}
		}
	}
	if len(refused) != len(rows) {
		t.Fatalf("the manual's table has %d of the %d rows", len(refused), len(rows))
	}
	return refused
}

// reasons returns words of which the refusal of a cell must have one, or none if it must work.
func (refused table) reasons(c cell, s scenario, engine string) (words []string) {
	if c.row == supervising {
		c.row = solving
		if s.has(noGoal) {
			c.row = byMarking
		}
	}
	rows := []string{c.row}
	solves := c.row == solving || c.row == byGoal
	if solves && s.has(rules, duties) {
		rows = append(rows, endless)
	}
	if engine == "symbolic" && c.row != reading && c.row != automaton {
		rows = append(rows, onDiagrams)
	}
	for _, row := range rows {
		for _, feature := range refused[row] {
			if s.has(feature) {
				words = append(words, names[feature]...)
			}
		}
	}
	if engine == "symbolic" && c.everyState {
		words = append(words, "needs every state")
	}
	if !s.solvable && c.needsSupervisor {
		words = append(words, "no supervisor", "is empty")
	}
	return words
}
