package panel

import (
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/service"
)

// A graphKey is the same for pictures whose states have the same numbers and sizes.
type graphKey struct {
	args     service.GraphArgs
	detail   draw.Detail
	revision int
}

// layouts holds a picture's DOT. The element draws it downward if that is given, and fits better.
type layouts struct{ across, downward string }

// The most `on` lines under a diagram, before they would dwarf it.
const tileFootnotes, mainFootnotes = 4, 20

// redraw makes the DOT for a picture that has just arrived.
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
	case picture.Places != nil && !p.Graph.Partial:
		p.Places = picture.Places
		p.ByHand = true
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
