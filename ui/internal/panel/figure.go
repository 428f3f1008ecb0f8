package panel

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// Figure is one diagram, with the run marked on it and a picked state's details.
type Figure struct {
	Session *session.Session
	Args    service.GraphArgs
	Main    bool
	// Open, if set, makes the caption a button.
	Open func()

	answer session.Answer[service.Picture]
	marks  map[string][]string
	picked *engine.Node
	// pickedRight sends the details to the left, so that they do not hide the state.
	pickedRight bool
	details     []fact
	element     js.Value
	// dot is the picture, and given is what the element has of it.
	dot, given layouts
	steady     draw.Steady
	steadyFor  graphKey
}

func graphName(s *session.Session, args service.GraphArgs) string {
	switch args.Kind {
	case service.KindComponent:
		return short(s.Components[args.Component].Name)
	case service.KindPlant:
		return "Composed plant"
	case service.KindGoal:
		return "Goal automaton"
	case service.KindObserver:
		return "Observer"
	case service.KindSupervisor:
		return "Classical supervisor"
	}
	return "Product"
}

// Compute runs before each render.
func (c *Figure) Compute() {
	s := c.Session
	walk, focus := shownWalk(s), -1
	var alike []service.Walk
	if c.Args.Kind != service.KindObserver {
		alike = shownAlike(s)
	}
	switch {
	case len(alike) > 0:
		focus = nodeOf(c.Args, alike[0].States[len(alike[0].States)-1])
	case walk != nil:
		focus = nodeOf(c.Args, walk.States[len(walk.States)-1])
	case s.Position != nil:
		focus = focusAt(c.Args, s.Position)
	}
	// Each diagram has a slot of its own, so none ever shows another's picture.
	slot := c.Args.Kind + strconv.Itoa(c.Args.Component) + strconv.FormatBool(c.Open != nil)
	before := c.answer.Value
	c.answer = s.Picture(slot, c.Args, focus)
	picture := c.answer.Value
	if picture != before {
		c.redraw(before, picture)
	}
	c.marks = map[string][]string{}
	switch {
	case picture == nil:
	case verifying(s):
		if w := counterexample(s); w != nil {
			markCounterexample(c.marks, picture, c.Args, w)
			markUnseen(c.marks, picture, s.Verification().Value.Hidden)
		}
	case len(alike) > 0:
		for i := range alike {
			markWalk(c.marks, picture, c.Args, &alike[i])
		}
		c.marks["subject"] = []string{draw.NodeID(focus)}
	case walk != nil:
		markWalk(c.marks, picture, c.Args, walk)
		c.marks["subject"] = []string{draw.NodeID(focus)}
	case s.Position != nil:
		markPosition(c.marks, picture, c.Args, s.Position)
		markPossible(c.marks, picture, c.Args, s.Position.Unsure)
	}
	if hidden := hiddenEvents(s); picture != nil && hidden != nil {
		markUnseen(c.marks, picture, hidden)
	}
	if c.picked != nil {
		c.marks["picked"] = []string{draw.NodeID(c.picked.ID)}
		c.details = c.describe(*c.picked)
	}
}

func (c *Figure) attach(element js.Value) {
	if c.dot != c.given || !browser.Same(element, c.element) {
		element.Set("downward", c.dot.downward)
		element.Set("dot", c.dot.across)
		c.element = element
		c.given = c.dot
	}
	browser.SetJSON(element, "marks", c.marks)
}

func rankText(state engine.State) string {
	if !state.Winning {
		return "α"
	}
	return count(state.Rank)
}

func (c *Figure) class() string {
	class := "figure " + c.Args.Kind
	if c.Main {
		class += " main"
	}
	return class
}

// whole reports whether seeing all of the diagram matters more than reading it.
func (c *Figure) whole() bool {
	return !c.Main || c.Args.Brief && c.Session.Shown().Tab != session.TabPlay
}

// share gives a tile room in proportion to its states.
func (c *Figure) share() string {
	if c.Main || c.answer.Value == nil {
		return ""
	}
	return "flex-grow:" + strconv.Itoa(len(c.answer.Value.Graph.Nodes)+4)
}

// aside qualifies the caption.
func (c *Figure) aside() string {
	switch picture := c.answer.Value; {
	case picture == nil:
	case picture.Graph.Partial && c.Args.Kind == service.KindObserver:
		return count(len(picture.Graph.Nodes)) + " nearby of " + counted(picture.Graph.Total, "estimate")
	case picture.Mapped && c.Args.Kind == service.KindObserver:
		return "each estimate shows its rank"
	case c.Args.Kind == service.KindObserver:
		return "what the supervisor can know"
	case picture.Graph.Partial:
		return count(len(picture.Graph.Nodes)) + " nearby of " + many(total(c.Session, c.Args.Kind, picture.Graph), "state") + contrasted(picture)
	case picture.Mapped:
		return "each state shows its rank"
	case c.Args.Kind == service.KindComponent && c.Session.Components[c.Args.Component].Kind == "spec":
		return "spec"
	case c.linesOnly() && c.Session.Components[c.Args.Component].States > 1:
		return c.cell() + "in a map of " + counted(c.Session.Components[c.Args.Component].States, "cell")
	}
	return ""
}

// contrasted says how to read the names of a model with many components.
func contrasted(picture *service.Picture) string {
	isReference := func(n engine.Node) bool { return n.Label == "reference" }
	if picture.Detail != draw.RanksOnly && slices.ContainsFunc(picture.Graph.Nodes, isReference) {
		return ", named by how they differ"
	}
	return ""
}

// cell says where a component in a map is now, as in "at 3, 1 ". The name of that state is 3_1.
func (c *Figure) cell() string {
	var local []string
	if walk := shownWalk(c.Session); walk != nil {
		local = walk.States[len(walk.States)-1].Local
	} else if at := c.Session.Position; at != nil && !verifying(c.Session) {
		local = at.State.Local
	}
	if c.Args.Component >= len(local) {
		return ""
	}
	return "at " + strings.ReplaceAll(local[c.Args.Component], "_", ", ") + " "
}
