package backstage

// This file has the plain data that the extras give. That of maps and drawings is in packages world and sketch.

// A Vocabulary is what the editor and the goal builder offer, beyond the names in an engine.Outline.
type Vocabulary struct {
	// Words says each goal in plain English.
	Words     []string `json:"words,omitempty"`
	Variables []string `json:"variables,omitempty"`
	// Values holds the named values of all variables.
	Values []string `json:"values,omitempty"`
	// Comparisons holds conditions on the variables, such as n == 3, for a goal to be made of.
	Comparisons []string `json:"comparisons,omitempty"`
	// Numbers holds the names in expressions that are not propositions: constants,
	// variables and defines of other values, and coordinates such as Robot.x.
	Numbers []string `json:"numbers,omitempty"`
	Maps    []string `json:"maps,omitempty"`
	Zones   []string `json:"zones,omitempty"`
}

// An Item is one line of a run's checklist, which says which parts of the goal are met.
type Item struct {
	// Kind is "task", "rule" or "duty".
	Kind string `json:"kind"`
	// Words says what it asks for. One that opens with "then" goes on from the item before it.
	Words string `json:"words"`
	// Done is set once a task is met, and while this round owes nothing of a duty. It is never set for a rule.
	Done bool `json:"done,omitempty"`
	// Steps is how many are left to meet a task in, if it has a deadline of its own.
	Steps int `json:"steps,omitempty"`
	// Again is set on a duty that is done for this round, if something has come up since for the next.
	Again bool `json:"again,omitempty"`
}

// An Estimate is everything that the supervisor thinks possible.
type Estimate struct {
	// Members holds the ids of the states that the plant may be in without having met the goal.
	Members []int `json:"members"`
	// Plant and Goal number the members' two parts in their own graphs, and Local
	// the possible states of each component. All are in order, with no repeats.
	Plant []int   `json:"plant"`
	Goal  []int   `json:"goal"`
	Local [][]int `json:"local"`
}
