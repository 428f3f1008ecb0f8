package panel

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vugu/vugu"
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

// nodeOf is the node that a product state lights in a diagram, or -1.
func nodeOf(args service.GraphArgs, state engine.State) int {
	switch args.Kind {
	case service.KindProduct, service.KindSupervisor:
		return state.ID
	case service.KindObserver:
		// Only an estimate has a rank, and a place in the observer.
		if state.Rank < 0 {
			return -1
		}
		return state.ID
	case service.KindPlant:
		return state.Plant
	case service.KindGoal:
		return state.Goal
	}
	if args.Component < len(state.LocalIDs) {
		return state.LocalIDs[args.Component]
	}
	return -1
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

// markPosition lights the current state, and the transitions that the supervisor enables there.
func markPosition(marks map[string][]string, picture *service.Picture, args service.GraphArgs, at *service.Position) {
	node := nodeAt(args, at)
	marks["current"] = []string{draw.NodeID(node)}
	for i, edge := range picture.Graph.Edges {
		if edge.From != node {
			continue
		}
		marks["leaving"] = append(marks["leaving"], draw.EdgeID(i))
		enabled := func(c engine.Choice) bool { return c.Enabled && slices.Contains(edge.Events, c.Event) }
		inPattern := func(event string) bool { return slices.Contains(at.Unsure.Pattern, event) }
		if args.Kind == service.KindProduct && slices.ContainsFunc(at.Choices, enabled) ||
			args.Kind == service.KindObserver && at.Unsure != nil && slices.ContainsFunc(edge.Events, inPattern) {
			marks["enabled"] = append(marks["enabled"], draw.EdgeID(i))
		}
	}
}

func markWalk(marks map[string][]string, picture *service.Picture, args service.GraphArgs, walk *service.Walk) {
	for step, state := range walk.States {
		from := nodeOf(args, state)
		marks["walk"] = append(marks["walk"], draw.NodeID(from))
		if step == len(walk.Events) {
			break
		}
		to := nodeOf(args, walk.States[step+1])
		for i, edge := range picture.Graph.Edges {
			if edge.From == from && edge.To == to && (args.Kind == service.KindGoal || slices.Contains(edge.Events, walk.Events[step])) {
				marks["walk"] = append(marks["walk"], draw.EdgeID(i))
			}
		}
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

func (c *Figure) pick(event vugu.DOMEvent) {
	c.picked = nil
	if c.answer.Value == nil {
		return
	}
	for _, node := range c.answer.Value.Graph.Nodes {
		if draw.NodeID(node.ID) == event.PropString("detail") {
			c.picked, c.pickedRight = &node, c.element.Call("isOnRight", draw.NodeID(node.ID)).Bool()
		}
	}
}

func (c *Figure) describe(node engine.Node) []fact {
	var details []fact
	add := func(name, value string) {
		if value != "" {
			details = append(details, fact{name, short(value)})
		}
	}
	details = append(details, fact{"State", short(node.Label)})
	switch c.Args.Kind {
	case service.KindProduct, service.KindObserver:
		if answer := session.Fetch[engine.State](c.Session, "picked", service.OpState, node.ID); answer.Value != nil && !answer.Loading {
			state := *answer.Value
			details[0].Value = short(state.Name)
			if state.Rank >= 0 {
				add("Rank", rankText(state))
			}
			if state.Members > 1 {
				add("Members", count(state.Members))
			}
			add("Holds", strings.Join(state.Labels, ", "))
			add("Left to do", state.Remaining)
		}
	case service.KindGoal:
		add("Left to do", node.Note)
	default:
		add("Holds", node.Note)
	}
	add("It is", strings.Join(traits(node, c.Args.Kind), ", "))
	var events []string
	for _, edge := range c.answer.Value.Graph.Edges {
		if edge.From == node.ID {
			events = append(events, edge.Events...)
		}
	}
	add("Events", strings.Join(events, ", "))
	return details
}

func traits(node engine.Node, kind string) []string {
	marked := "marked"
	if kind == service.KindGoal || kind == service.KindProduct || kind == service.KindObserver {
		marked = "accepting"
	}
	var words []string
	for _, trait := range []struct {
		holds bool
		word  string
	}{{node.Initial, "initial"}, {node.Marked, marked}, {node.Forbidden, "unsafe"}, {node.Losing, "losing"}, {node.Cut, "at the edge of what is drawn"}} {
		if trait.holds {
			words = append(words, trait.word)
		}
	}
	return words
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
