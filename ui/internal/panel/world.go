package panel

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/world"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// World is a scenario's map, with the run on it and the leash around it.
type World struct {
	Session *session.Session
	// HideRanks leaves out all that would give an exercise away.
	HideRanks bool
	// Editable lets gestures change the text, and Painting shows the brushes.
	Editable, Painting bool

	floor session.Answer[world.Picture]
	scene scene
	reach *json.RawMessage
	// values holds what stands beside the map.
	values []engine.Value

	painter session.Painter
	brush   brush
	// newZone is the name that is typed for a zone that has no cell yet.
	newZone string
	// remark says what came of the last gesture, for as long as the run stays at remarkAt.
	remark   string
	remarkAt *service.Position

	element js.Value
	// The large parts are given to the element only when they change.
	givenFloor *world.Picture
	givenReach *json.RawMessage
}

// Init runs when the view comes onto the page.
func (c *World) Init() {
	c.brush = brush{Brush: world.WallBrush}
	c.painter.Tell = c.tell
	c.painter.Before = endUndoStep
}

// Compute runs before each render.
func (c *World) Compute() {
	s := c.Session
	c.floor = session.Fetch[world.Picture](s, "floor", service.OpFloor, s.View.Component)
	if c.remarkAt != s.Position {
		c.remark = ""
	}
	start := c.floor.Value
	if start == nil {
		c.reach = nil
		return
	}

	shown := start
	steps := 0
	c.scene = scene{Component: start.Component, AtStart: true}
	walk := shownWalk(s)
	switch at := s.Position; {
	case c.Painting && walk != nil && walk.World != nil:
		shown = setOut(start, walk.World)
		c.scene.Play = walkScene(start.Component, walk, s.Shown().Tab).Play
	case c.Painting:
		// The tokens stand at their starts, with the leash that they have there.
	case verifying(s):
		if w := counterexample(s); w != nil {
			shown = walkedWorld(start, s.Components, walk)
			c.scene = scene{Component: start.Component, Play: "the counterexample", Lost: w.AtEnd() && w.Refused == ""}
		}
	case walk != nil && walk.World != nil && !c.HideRanks:
		shown = walk.World
		c.scene = walkScene(start.Component, walk, s.Shown().Tab)
	case at != nil && at.World != nil:
		shown = at.World
		steps = at.Step
		c.scene.AtStart = at.Step == 0
		c.scene.Lost = at.Done && s.Unsolvable()
		if !c.HideRanks && s.Shown().Tab == session.TabPlay {
			c.scene.Arrows = arrows(at, s.Supervised())
		}
	}
	c.scene.Tokens = shown.Tokens
	c.values = nil
	for _, v := range shown.Values {
		c.values = append(c.values, engine.Value(v))
	}

	c.reach = nil
	if s.Solvable() && s.Position != nil && !c.HideRanks && c.scene.Play == "" && !verifying(s) {
		c.reach = s.Reach(start.Component, steps).Value
	}
}

func (c *World) attach(element js.Value) {
	fresh := !browser.Same(element, c.element)
	c.element = element
	tool := struct {
		brush
		Editable bool `json:"editable"`
	}{Editable: c.Editable}
	if c.Painting {
		tool.brush = c.brush
	}
	browser.SetJSON(element, "tool", tool)

	newFloor := fresh || c.givenFloor != c.floor.Value
	if newFloor {
		var floor *world.Floor
		if c.floor.Value != nil {
			floor = c.floor.Value.Floor
		}
		browser.SetJSON(element, "floor", floor)
		c.givenFloor = c.floor.Value
	}
	if c.floor.Value != nil {
		browser.SetJSON(element, "scene", c.scene)
	}
	if fresh || c.givenReach != c.reach {
		reach := "null"
		if c.reach != nil {
			reach = string(*c.reach)
		}
		element.Set("reach", reach)
		c.givenReach = c.reach
	}
	s := c.Session
	element.Set("busy", c.painter.Busy() || c.floor.Loading || s.Stale() && s.Trouble == nil)
	element.Set("remark", c.remark)
}

func (c *World) tell(remark string) {
	c.remark = short(remark)
	c.remarkAt = c.Session.Position
}

// movers lists the components to choose among, if there is a choice.
func (c *World) movers() []world.Token {
	if c.floor.Value == nil || len(c.floor.Value.Tokens) < 2 {
		return nil
	}
	return c.floor.Value.Tokens
}

func (c *World) chosenMover() int {
	return slices.IndexFunc(c.movers(), func(t world.Token) bool { return t.Component == c.scene.Component })
}

func (c *World) choose(index string) {
	if component, err := strconv.Atoi(index); err == nil {
		view := c.Session.View
		view.Diagram = session.World
		view.Component = component
		c.Session.SetView(view)
	}
}

func (c *World) move(event vugu.DOMEvent) {
	name := event.PropString("detail")
	i := slices.IndexFunc(c.scene.Arrows, func(a arrow) bool { return a.Name == name })
	if i >= 0 && strings.HasPrefix(c.scene.Arrows[i].Class, "off") {
		c.tell(c.scene.Arrows[i].Text)
		return
	}
	c.Session.Pause()
	c.Session.Step(name)
}

func (c *World) steer(event vugu.DOMEvent) {
	var direction world.Point
	if json.Unmarshal([]byte(event.PropString("detail")), &direction) == nil {
		c.Session.Steer(c.scene.Component, direction, c.tell)
	}
}

func (c *World) command(event vugu.DOMEvent) {
	if name := event.PropString("detail"); name == "back" {
		c.Session.Back()
	} else {
		callEditor(name)
	}
}

func (c *Diagrams) showsWorld() bool { return c.view.Diagram == session.World }

func saveWorld(s *session.Session, format string) {
	if element := browser.Find("leash-world"); element.Truthy() {
		reportFailure(s, element.Call("download", format, fileName(s, "world")))
	}
}
