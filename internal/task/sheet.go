package task

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
)

// A Sheet is what a student is shown. Nothing in it tells the answer.
type Sheet struct {
	// Model is the scenario's text without its goal, where the student must reason about the model.
	Model string `json:"model,omitempty"`
	// Facts holds what the student needs, and no diagram shows.
	Facts []string `json:"facts,omitempty"`
	// Unsure is set, for Supervisor, if the model has hidden events or choices.
	Unsure bool `json:"unsure,omitempty"`
	// Product is the graph to be ranked, for Ranks. A state's Note is set if the goal is violated there.
	Product engine.Graph `json:"product"`
}

// More than this nobody reads beside an exercise.
const (
	mostModelBytes = 20_000
	mostFacts      = 12
	mostFactBytes  = 160
)

// describe adds what is said of the scenario in text.
func (sheet *Sheet) describe(name string, s *engine.Scenario, outline engine.Outline) {
	var facts []string
	switch name {
	case Patterns:
		return
	case Ranks:
		for _, goal := range outline.Goals {
			facts = append(facts, "goal "+goal.Formula)
		}
	default:
		text, _ := extras.Redacted(s)
		sheet.Model = cut(text, mostModelBytes)
		facts = undrawn(text)
	}
	for _, fact := range facts[:min(len(facts), mostFacts)] {
		sheet.Facts = append(sheet.Facts, cut(fact, mostFactBytes))
	}
	if more := len(facts) - mostFacts; more > 0 {
		sheet.Facts = append(sheet.Facts, fmt.Sprintf("and %d more", more))
	}
}

// undrawn picks from a printed model its conditions, and then the names that conditions and formulas use.
func undrawn(printed string) []string {
	var conditions, names []string
	var component string
	var isInMap bool
	for line := range strings.SplitSeq(printed, "\n") {
		// The lines of a component are indented, and so start with no keyword.
		keyword, rest, _ := strings.Cut(line, " ")
		switch keyword {
		case "forbidden", "marked":
			conditions = append(conditions, line)
		case "const", "var", "define":
			names = append(names, line)
		case "plant", "spec":
			component, _, isInMap = strings.Cut(strings.TrimSuffix(rest, " {"), " in ")
		case "":
			keyword, rest, _ = strings.Cut(strings.TrimSpace(line), " ")
			states, label, holdsSomewhere := strings.Cut(rest, " : ")
			if keyword == "label" && holdsSomewhere {
				names = append(names, fmt.Sprintf("%s: %s in %s", label, component, states))
			}
			// An automaton shows these, but a map only by its ranks.
			if isInMap && (keyword == "forbidden" || keyword == "marked") {
				conditions = append(conditions, fmt.Sprintf("%s: %s in %s", keyword, component, rest))
			}
		}
	}
	return slices.Concat(conditions, names)
}

func cut(text string, mostBytes int) string {
	if len(text) <= mostBytes {
		return text
	}
	return strings.ToValidUTF8(text[:mostBytes], "") + "…"
}
