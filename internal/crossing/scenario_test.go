package crossing

import (
	"slices"
	"strings"
)

// The features, as the manual's table heads its columns.
const (
	variables = "Variables"
	maps      = "Maps"
	hidden    = "Hidden events"
	choices   = "Choices"
	rules     = "Rules"
	duties    = "Duties"
	noGoal    = "No goal"
)

// names holds words of which a refusal must have one, to name a feature.
var names = map[string][]string{
	variables: {"variable"},
	maps:      {"map"},
	hidden:    {"hidden events", "unobservable"},
	choices:   {"choices", "several"},
	rules:     {"the rule", "rules or duties"},
	duties:    {"the duty", "rules or duties"},
	noGoal:    {"no goal"},
}

// A scenario is one story, told with some of the features: a robot fetches a part from a shelf.
type scenario struct {
	features []string
	// solvable is unset where the arm may break as it picks.
	solvable bool
	// byHand is set if the variables and the map are written out as plain automata.
	byHand bool
}

func scenarios() (all []scenario) {
	mixes := [][]string{{}, {rules}, {duties}, {rules, duties}, {noGoal}}
	for _, feature := range []string{variables, maps, hidden, choices} {
		for _, mix := range mixes {
			mixes = append(mixes, slices.Concat(mix, []string{feature}))
		}
	}
	for _, mix := range mixes {
		all = append(all, scenario{features: mix, solvable: true}, scenario{features: mix})
	}
	return all
}

func (s scenario) has(features ...string) bool {
	return slices.ContainsFunc(features, func(f string) bool { return slices.Contains(s.features, f) })
}

func (s scenario) String() string {
	name := strings.Join(append([]string{"with"}, s.features...), " ")
	if !s.solvable {
		name += " unsolvable"
	}
	return name
}

// A story is scenario text in the making.
type story struct{ strings.Builder }

func (text *story) add(wanted bool, lines ...string) {
	if wanted {
		text.WriteString(strings.Join(lines, "\n") + "\n")
	}
}

// text keeps the lines of the story whose conditions hold.
func (s scenario) text() string {
	var text story
	text.add(true, "uncontrollable finish")
	text.add(!s.solvable, "uncontrollable snap")
	text.add(s.has(hidden), "unobservable slip")
	s.addRobot(&text)
	s.addArm(&text)
	text.add(true, "spec Job {", "initial open", "marked closed", "open -> closed : drop", "closed -> closed : drop", "}")
	if s.has(variables) {
		s.addStock(&text)
	}
	text.add(!s.has(duties, noGoal), "goal F Job.closed")
	text.add(!s.has(duties, noGoal) && s.has(variables), "goal F single")
	text.add(s.has(rules), "goal G !Robot.pit")
	text.add(s.has(duties), "goal G F Arm.full", "goal G(Arm.full -> F docked)")
	return text.String()
}

func (s scenario) addRobot(text *story) {
	switch {
	case !s.has(maps):
		text.add(true, "plant Robot {", "home -> hall : east", "hall -> shelf : east", "shelf -> hall : west", "hall -> home : west")
		text.add(true, "shelf -> pit : east", "shelf -> shelf : pick", "home -> home : drop", "initial home", "marked home")
		text.add(s.has(choices), "hall -> home hall : roll")
	case s.byHand:
		text.add(true, "plant Robot {", "h0 -> a : east", "a -> shelf : east", "shelf -> pit : east", "h1 -> b : east")
		text.add(true, "a -> h0 : west", "shelf -> a : west", "pit -> shelf : west", "b -> h1 : west", "h1 -> h0 : north", "b -> a : north")
		text.add(true, "shelf -> shelf : pick", "h0 -> h0 : drop", "h1 -> h1 : drop", "marked h0 h1")
		text.add(s.has(choices), "initial h0 h1")
		text.add(!s.has(choices), "initial h0")
	default:
		text.add(true, "map Floor {", `"H.SP"`, `"H.##"`, "zone H : home", "zone S : shelf", "zone P : pit", "}", "plant Robot in Floor {")
		text.add(true, "move right : east", "move left : west", "move up : north", "on pick [Robot.shelf]", "on drop [Robot.home]", "marked home")
		text.add(s.has(choices), "initial home")
		text.add(!s.has(choices), "initial 0 0")
	}
	text.add(!s.has(rules), "forbidden pit")
	text.add(true, "}")
	inCells := s.has(maps) && s.byHand
	text.add(inCells, "define docked = Robot.h0 | Robot.h1")
	text.add(!inCells, "define docked = Robot.home")
}

func (s scenario) addArm(text *story) {
	text.add(true, "plant Arm {", "initial idle", "marked idle", "busy -> full : finish", "full -> idle : drop")
	text.add(!s.has(choices), "idle -> busy : pick")
	text.add(s.has(choices), "idle -> busy slow : pick")
	text.add(s.has(hidden), "busy -> slow : slip")
	text.add(s.has(hidden, choices), "slow -> full : finish")
	text.add(!s.solvable, "busy -> broken : snap", "forbidden broken")
	text.add(true, "}")
}

// addStock adds a store for two parts, with a lamp that turns green at the first.
func (s scenario) addStock(text *story) {
	text.add(true, "plant Truck {", "initial here", "here -> here : ship", "}")
	text.add(s.byHand, "spec Stock {", "initial new", "new -> one : finish", "none -> one : finish", "one -> two : finish")
	text.add(s.byHand, "two -> one : ship", "one -> none : ship", "}", "define single = Stock.one")
	text.add(!s.byHand, "const N = 2", "var load : 0..N", "var lamp : red green", "define single = load == 1")
	text.add(!s.byHand, "spec Stock {", "on finish / load := load + 1, lamp := green", "on ship [load > 0] / load := load - 1", "}")
}
