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

// A graphKey is the same for pictures whose states have the same numbers and sizes.
type graphKey struct {
	args     service.GraphArgs
	detail   draw.Detail
	revision int
}

// layouts holds a picture's DOT. The element draws it downward if that is given, and fits better.
type layouts struct{ across, downward string }

func graphName(s *session.Session, args service.GraphArgs) string {
	switch args.Kind {
	case service.KindComponent:
		return short(s.Components[args.Component].Name)
	case service.KindPlant:
		return "Composed plant"
	case service.KindGoal:
		return "Goal automaton"
	}
	return "Product"
}

// nodeOf is the node that a product state lights in a diagram, or -1.
func nodeOf(args service.GraphArgs, state engine.State) int {
	switch args.Kind {
	case service.KindProduct:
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
	switch {
	case walk != nil:
		focus = nodeOf(c.Args, walk.States[len(walk.States)-1])
	case s.Position != nil:
		focus = nodeOf(c.Args, s.Position.State)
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
	case walk != nil:
		markWalk(c.marks, picture, c.Args, walk)
		c.marks["subject"] = []string{draw.NodeID(focus)}
	case s.Position != nil:
		markPosition(c.marks, picture, c.Args, s.Position)
	}
	if c.picked != nil {
		c.marks["picked"] = []string{draw.NodeID(c.picked.ID)}
		c.details = c.describe(*c.picked)
	}
}

// The most `on` lines under a diagram, before they would dwarf it.
const tileFootnotes, mainFootnotes = 4, 20

func (c *Figure) redraw(before, picture *service.Picture) {
	var dot layouts
	if picture != nil && !c.linesOnly() {
		graph := graphKey{c.Args, picture.Detail, c.Session.Revision}
		if graph != c.steadyFor {
			c.steady = draw.Steady{}
			c.steadyFor = graph
		} else if before != nil && picture.Graph.Partial {
			picture.Graph = draw.Follow(before.Graph, picture.Graph, picture.Around)
		}
		dot = c.layOut(picture)
	}
	if dot != c.dot {
		c.dot = dot
		c.picked = nil
	}
}

func (c *Figure) layOut(picture *service.Picture) layouts {
	p := draw.Picture{Graph: draw.Trim(picture.Graph, picture.Detail), Faint: picture.Mapped, Roomy: true}
	p.Footnotes = draw.Footnotes(picture.Lines, tileFootnotes)
	if c.Main {
		p.Footnotes = draw.Footnotes(picture.Lines, mainFootnotes)
	}
	switch {
	case p.Graph.Partial && c.Args.Kind != service.KindGoal: // whose formulas need Graphviz to make room
		p.Places = c.steady.Place(p.Graph, picture.Around)
		p.Faint = p.Faint || c.Main && len(p.Graph.Edges) > len(p.Graph.Nodes)
	case picture.Mapped:
		p.Places = draw.ByRank(p.Graph)
	default:
		downward := p
		downward.Downward = true
		return layouts{p.DOT(), downward.DOT()}
	}
	return layouts{across: p.DOT()}
}

// linesOnly reports whether the component is shown as its lines, having no states worth drawing.
func (c *Figure) linesOnly() bool {
	return c.answer.Value != nil && len(c.answer.Value.Graph.Nodes) == 0
}

// lineParts splits a line's label into its events, its guard and its updates.
func lineParts(line engine.Edge) []string { return strings.Split(short(line.Label), "\n") }

// markPosition lights the current state, and the transitions that the supervisor enables there.
func markPosition(marks map[string][]string, picture *service.Picture, args service.GraphArgs, at *service.Position) {
	node := nodeOf(args, at.State)
	marks["current"] = []string{draw.NodeID(node)}
	for i, edge := range picture.Graph.Edges {
		if edge.From != node {
			continue
		}
		marks["leaving"] = append(marks["leaving"], draw.EdgeID(i))
		enabled := func(c engine.Choice) bool { return c.Enabled && slices.Contains(edge.Events, c.Event) }
		if args.Kind == service.KindProduct && slices.ContainsFunc(at.Choices, enabled) {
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
	add("State", node.Label)
	switch c.Args.Kind {
	case service.KindProduct:
		if answer := session.Fetch[engine.State](c.Session, "picked", service.OpState, node.ID); answer.Value != nil && !answer.Loading {
			state := *answer.Value
			add("Rank", rankText(state))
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
	if kind == service.KindGoal || kind == service.KindProduct {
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
	case picture.Graph.Partial:
		return count(len(picture.Graph.Nodes)) + " nearby of " + counted(picture.Graph.Total, "state")
	case picture.Mapped:
		return "each state shows its rank"
	case c.Args.Kind == service.KindComponent && c.Session.Components[c.Args.Component].Kind == "spec":
		return "spec"
	case c.linesOnly() && c.Session.Components[c.Args.Component].States > 1:
		return "in a map of " + counted(c.Session.Components[c.Args.Component].States, "cell")
	}
	return ""
}
