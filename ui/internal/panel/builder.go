package panel

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

const (
	// mostPlaces bounds a tour, and mostOffered the propositions in one list. More are typed.
	mostPlaces, mostOffered = 8, 1000
	defaultSteps            = 5
)

// A pattern is a common shape of goal.
type pattern struct {
	Name string
	// roles names the propositions that it takes. A tour takes more of its last.
	roles []string
	tour  bool
	// timed is set if it takes a number of steps, and endless if it is a rule or a duty.
	timed, endless bool
	// form is the formula, with $1 and $2 for the propositions and $n for the steps.
	form string
}

const inOrder = "Visit in order"

var patterns = []pattern{
	{Name: "Reach", roles: []string{"Reach"}, form: "F $1"},
	{Name: inOrder, roles: []string{"First", "Then"}, tour: true},
	{Name: "Visit in any order", roles: []string{"Visit", "And"}, tour: true},
	{Name: "Avoid until", roles: []string{"Avoid", "Until reaching"}, form: "!$1 U $2"},
	{Name: "Within n steps", roles: []string{"Reach"}, timed: true, form: "F[0:$n] $1"},
	{Name: "Always", roles: []string{"Always stay in"}, endless: true, form: "G $1"},
	{Name: "Never", roles: []string{"Always avoid"}, endless: true, form: "G !$1"},
	{Name: "Again and again", roles: []string{"Keep reaching"}, endless: true, form: "G F $1"},
	{Name: "Respond", roles: []string{"Whenever", "Reach"}, endless: true, form: "G($1 -> F $2)"},
}

var stepChoices = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 40, 50, 75, 100}

// formula writes the pattern for some propositions, spelled as they are typed.
func (p pattern) formula(names []string, steps int) string {
	switch {
	case p.Name == inOrder:
		last := len(names) - 1
		return "F(" + strings.Join(names[:last], " & F(") + " & F " + names[last] + strings.Repeat(")", last)
	case p.tour:
		return "F " + strings.Join(names, " & F ")
	}
	return strings.NewReplacer("$1", names[0], "$2", names[len(names)-1], "$n", strconv.Itoa(steps)).Replace(p.form)
}

// GoalBuilder is a button, and the dialog behind it that writes a goal line with no typing.
type GoalBuilder struct {
	Session *session.Session
	Label   string
	// Quiet suits a heading.
	Quiet bool

	open    bool
	offered []string
	pattern pattern
	// picks holds a place in offered for each role. It keeps those of a longer pattern.
	picks  []int
	places int
	steps  int
	// words reads the goal back, once request is answered.
	words   string
	request session.Request
}

func (c *GoalBuilder) class() string {
	if c.Quiet {
		return "button quiet small"
	}
	return "button small"
}

func (c *GoalBuilder) show() {
	all := slices.Concat(c.Session.Outline.Propositions, c.Session.Outline.Comparisons)
	c.offered = all[:min(len(all), mostOffered)]
	c.picks = make([]int, mostPlaces)
	// A model's own names come before "marked", and its components' states after it, the initial one first.
	first := 0
	if len(c.offered) > 2 && c.offered[0] == "marked" {
		first = 2
	}
	for i := range c.picks {
		c.picks[i] = (first + i) % len(c.offered)
	}
	c.steps = defaultSteps
	c.open = true
	c.choose(patterns[0])
}

func (c *GoalBuilder) close() {
	c.request.Cancel()
	c.open = false
}

// refuses reports whether the engine would refuse a pattern in this model.
func (c *GoalBuilder) refuses(p pattern) bool { return p.endless && c.Session.HasEstimates() }

func (c *GoalBuilder) refusesAny() bool { return slices.ContainsFunc(patterns, c.refuses) }

func (c *GoalBuilder) choose(p pattern) {
	c.pattern = p
	c.resize(len(p.roles))
}

func (c *GoalBuilder) resize(places int) {
	c.places = min(max(places, len(c.pattern.roles)), mostPlaces)
	c.readBack()
}

// roles labels each list of propositions.
func (c *GoalBuilder) roles() []string {
	roles := slices.Clone(c.pattern.roles)
	for len(roles) < c.places {
		roles = append(roles, roles[len(roles)-1])
	}
	return roles
}

func (c *GoalBuilder) pick(role int, event vugu.DOMEvent) {
	c.picks[role] = int(event.PropFloat64("target", "selectedIndex"))
	c.readBack()
}

func (c *GoalBuilder) pickSteps(event vugu.DOMEvent) {
	c.steps = stepChoices[int(event.PropFloat64("target", "selectedIndex"))]
	c.readBack()
}

func (c *GoalBuilder) stepsIndex() int { return slices.Index(stepChoices, c.steps) }

func (c *GoalBuilder) formula() string {
	names := make([]string, c.places)
	for i := range names {
		names[i] = c.offered[c.picks[i]]
		if slices.Contains(c.Session.Outline.Comparisons, names[i]) {
			names[i] = "(" + names[i] + ")"
		}
	}
	return c.pattern.formula(names, c.steps)
}

// readBack asks for the words of the line as it would be parsed, so they never promise something else.
func (c *GoalBuilder) readBack() {
	c.request.Cancel()
	c.request = session.Ask(c.Session, service.OpWords, c.formula(), func(words string, _ error) { c.words = words })
}

func (c *GoalBuilder) add() {
	c.close()
	addGoal(c.Session, c.formula())
}
