package panel

import (
	"slices"
	"strconv"

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

const (
	// maxTiles is how many components the overview draws.
	maxTiles = 12
	// The most states that can still be read in a tile, on the rank map, and in a full diagram.
	tileNodes, mapNodes, fullNodes = 10, 100, 100
	// How many are drawn of a graph that has more.
	tileNearby, mapNearby, fullNearby, goalNearby = 4, 16, 12, 6
)

// Diagrams is the card that shows the automata and the rank table.
type Diagrams struct {
	Session *session.Session
	// HideRanks leaves out the views that would give an exercise away.
	HideRanks bool
	// Editable lets gestures in a picture change the text.
	Editable bool
	// HasDrawn is set for someone who knows the canvas, and will want the way back to it.
	HasDrawn bool
	// TabChoices changes when the user asks for a tab.
	TabChoices int

	view     session.View
	expanded bool
	painting bool
	// expandedFor holds TabChoices and the model's serial number, as they were at the last render.
	expandedFor [2]int
}

type diagramTab struct{ Diagram, Label string }

// Compute runs before each render.
func (c *Diagrams) Compute() {
	c.view = c.Session.Shown()
	// Enlarged diagrams hide the tab, so they make way when a tab is pressed or another model opens.
	if now := [2]int{c.TabChoices, c.Session.Serial}; now != c.expandedFor {
		c.expanded = false
		c.expandedFor = now
	}
	c.painting = c.painting && c.showsWorld()
	if c.HideRanks && (c.view.Diagram == service.KindProduct || c.view.Diagram == service.KindObserver || c.view.Diagram == session.RankTable) {
		c.view.Diagram = session.Overview
	}
}

func (c *Diagrams) tabs() []diagramTab {
	if c.Session.HasMap() {
		return append([]diagramTab{{session.World, "World"}}, c.graphTabs()...)
	}
	return c.graphTabs()
}

func (c *Diagrams) graphTabs() []diagramTab {
	tabs := []diagramTab{
		{session.Overview, "Overview"}, {service.KindPlant, "Plant"}, {service.KindGoal, "Goal"},
		{service.KindProduct, "Product"}, {session.RankTable, "Ranks"},
	}
	switch {
	case c.view.Tab == session.TabVerify:
		return tabs[:1]
	case c.Session.LacksGoal() && c.Session.Supervised():
		return append(tabs[:1], diagramTab{service.KindSupervisor, "Supervisor"})
	case !c.Session.HasGoal():
		return tabs[:1]
	case c.HideRanks:
		return tabs[:3]
	case c.Session.HasEstimates():
		return slices.Insert(tabs, len(tabs)-1, diagramTab{service.KindObserver, "Observer"})
	}
	return tabs
}

func (c *Diagrams) show(diagram string, component int) {
	view := c.Session.View
	view.Diagram, view.Component = diagram, component
	c.Session.SetView(view)
}

func (c *Diagrams) chooseComponent(event vugu.DOMEvent) {
	if index, err := strconv.Atoi(event.PropString("target", "value")); err == nil {
		c.show(service.KindComponent, index)
	}
}

// chosenComponent is the value of the list of components.
func (c *Diagrams) chosenComponent() int {
	if c.view.Diagram == service.KindComponent {
		return c.view.Component + 1
	}
	return 0
}

// offersDrawing keeps Draw to a component's own diagram, until there is reason to think that a model is being built.
func (c *Diagrams) offersDrawing() bool {
	return c.Editable && !c.showsWorld() && (c.chosenComponent() > 0 || c.HasDrawn || c.Session.LacksGoal())
}

func (c *Diagrams) setFolded(event vugu.DOMEvent) {
	view := c.Session.View
	view.Unfold = !event.PropBool("target", "checked")
	c.Session.SetView(view)
}

func (c *Diagrams) tiles() []service.GraphArgs {
	if c.view.Diagram != session.Overview {
		return nil
	}
	tiles := make([]service.GraphArgs, min(len(c.Session.Components), maxTiles))
	for i := range tiles {
		tiles[i] = service.GraphArgs{Kind: service.KindComponent, Component: i, Brief: true, MaxNodes: tileNodes, Nearby: tileNearby}
	}
	return tiles
}

// arrangement puts the tiles in two columns only if all are small enough to be read there.
func (c *Diagrams) arrangement() string {
	const small = 4
	switch components := c.Session.Components; {
	case c.view.Tab == session.TabVerify && len(components) > 1:
		// They have the whole width to themselves.
		return "grid"
	case len(components) == 2:
		return "pair"
	case len(components) == 1, slices.ContainsFunc(components, func(c engine.Component) bool { return c.States > small }):
		return "list"
	}
	return "grid"
}

// longMap reports whether the rank map has so many columns that few tiles should make way for it.
func (c *Diagrams) longMap() bool {
	const manyRanks = 12
	s := c.Session
	return len(s.Components) <= 2 && s.Solvable() && s.Verdict.Result.Rank > manyRanks
}

// main is the large diagram, or nil when there is none.
func (c *Diagrams) main() *service.GraphArgs {
	switch diagram := c.view.Diagram; {
	case diagram == service.KindComponent:
		return &service.GraphArgs{Kind: diagram, Component: c.view.Component, MaxNodes: fullNodes, Nearby: fullNearby}
	case c.view.Tab == session.TabVerify:
		return nil
	case c.Session.LacksGoal() && c.Session.Supervised() && diagram != session.World:
		return &service.GraphArgs{Kind: service.KindSupervisor, Brief: diagram == session.Overview, MaxNodes: supervisorNodes(diagram), Nearby: fullNearby}
	case !c.Session.HasGoal() || diagram == session.RankTable || diagram == session.World:
		return nil
	case diagram == service.KindGoal:
		return &service.GraphArgs{Kind: diagram, MaxNodes: fullNodes, Nearby: goalNearby}
	case diagram != session.Overview:
		return &service.GraphArgs{Kind: diagram, Unfold: c.view.Unfold, MaxNodes: fullNodes, Nearby: fullNearby}
	case c.HideRanks:
		return &service.GraphArgs{Kind: service.KindGoal, Brief: true, MaxNodes: tileNodes, Nearby: tileNearby}
	case c.Session.HasEstimates():
		return &service.GraphArgs{Kind: service.KindObserver, Brief: true, MaxNodes: mapNodes, Nearby: mapNearby}
	}
	return &service.GraphArgs{Kind: service.KindProduct, Brief: true, MaxNodes: mapNodes, Nearby: mapNearby}
}

// supervisorNodes is the most states of the classical supervisor to draw. They have names, which need room.
func supervisorNodes(diagram string) int {
	if diagram == session.Overview {
		return mapNearby
	}
	return fullNodes
}

// open is what a click on a diagram's caption does: in the overview, it fills the card with it.
func (c *Diagrams) open(args service.GraphArgs) func() {
	if c.view.Diagram != session.Overview {
		return nil
	}
	return func() { c.show(args.Kind, args.Component) }
}

func (c *Diagrams) save(format string) {
	if diagram := browser.Find(".figure.main leash-diagram"); diagram.Truthy() {
		reportFailure(c.Session, diagram.Call("download", format, fileName(c.Session, graphName(c.Session, *c.main()))))
	}
}

func (c *Diagrams) expandIcon() string {
	if c.expanded {
		return "shrink"
	}
	return "expand"
}

// A key explains one mark of the diagrams.
type key struct{ Class, Text string }

func (c *Diagrams) keys() []key {
	main := c.main()
	if main == nil {
		return c.exerciseKeys()
	}
	keys := []key{{"current", "current"}}
	if shownWalk(c.Session) != nil {
		keys = []key{{"walk", "the play"}}
	}
	if c.Session.HasEstimates() {
		keys = c.unsureKeys(main.Kind, keys)
	}
	switch main.Kind {
	case service.KindProduct, service.KindObserver:
		if main.Kind == service.KindProduct && c.Session.HasEstimates() {
			return append(keys, key{"marked", "goal met"}, key{"uncontrollable", "uncontrollable"})
		}
		return append(keys, key{"marked", c.milestone()}, key{"legal", "legal: rank falls"}, key{"neutral", "neutral"},
			key{"illegal", "illegal: to rank α"}, key{"uncontrollable", "uncontrollable"})
	case service.KindGoal:
		if keys = append(keys, key{"marked", "accepting"}); len(c.tiles()) > 0 {
			keys = append(keys, key{"uncontrollable", "uncontrollable"})
		}
		return keys
	}
	return append(keys, key{"marked", "marked"}, key{"uncontrollable", "uncontrollable"})
}

// exerciseKeys explains tiles that stand alone, since a student may never have seen one.
func (c *Diagrams) exerciseKeys() []key {
	if !c.HideRanks || len(c.tiles()) == 0 {
		return nil
	}
	keys := []key{{"marked", "marked"}, {"unsafe", "forbidden"}, {"uncontrollable", "uncontrollable"}}
	if len(hiddenEvents(c.Session)) > 0 {
		keys = append(keys, key{"unseen", "unobservable"})
	}
	return keys
}

// milestone says what a double outline means in the product.
func (c *Diagrams) milestone() string {
	switch {
	case c.Session.HasRounds():
		return "a round ends"
	case c.Session.IsOngoing():
		return "tasks met"
	}
	return "goal met"
}

// unsureKeys adds the marks of hidden events and choices to the first key.
func (c *Diagrams) unsureKeys(kind string, keys []key) []key {
	s := c.Session
	// The observer alone has neither a true state nor a hidden event.
	if kind == service.KindObserver && len(c.tiles()) == 0 {
		return keys
	}
	if shownWalk(s) == nil {
		if kind != service.KindObserver {
			keys[0].Text = "true state"
		}
		if kind != service.KindObserver && (s.Blind || !s.Supervised()) {
			keys = nil
		}
		keys = append(keys, key{"possible", "thought possible"})
	}
	if len(hiddenEvents(s)) > 0 {
		keys = append(keys, key{"unseen", "unobservable"})
	}
	return keys
}
