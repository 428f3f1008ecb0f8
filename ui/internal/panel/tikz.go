package panel

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/tikz"
	"github.com/leash-des/leash/internal/world"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// A Picture is a diagram, a map or a chart that is on the page.
type Picture struct {
	Name string
	// TikZ gives it as a file for LaTeX, laid out as it is now.
	TikZ func() (string, error)

	element js.Value
}

// offered holds the maps and charts that have been on the page, by their place in it.
// A diagram needs no entry, since its element knows all about it.
var offered = map[string]Picture{}

var errNotDrawn = errors.New("nothing is drawn there")

// Pictures lists those that are on show.
func Pictures() (pictures []Picture) {
	diagrams := browser.Document().Call("querySelectorAll", "leash-diagram")
	for i := range diagrams.Length() {
		pictures = append(pictures, diagramPicture(diagrams.Index(i)))
	}
	for _, place := range slices.Sorted(maps.Keys(offered)) {
		pictures = append(pictures, offered[place])
	}
	return slices.DeleteFunc(pictures, func(p Picture) bool { return p.element.Call("getClientRects").Length() == 0 })
}

func diagramPicture(element js.Value) Picture {
	return Picture{Name: element.Call("getAttribute", "label").String(), element: element, TikZ: func() (string, error) {
		var a tikz.Automaton
		if json.Unmarshal([]byte(browser.DiagramGeometry(element)), &a) != nil {
			return "", errNotDrawn
		}
		return tikz.File(tikz.Automata, a.Picture()), nil
	}}
}

const worldPlace = "a world"

func (c *World) offer(element js.Value) {
	offered[worldPlace] = Picture{"World", c.tikz, element}
}

func (c *World) tikz() (string, error) {
	if c.floor.Value == nil {
		return "", errNotDrawn
	}
	w := world.Picture{Component: c.scene.Component, Floor: c.floor.Value.Floor, Tokens: c.scene.Tokens}
	for _, v := range c.values {
		w.Values = append(w.Values, world.Value(v))
	}
	if c.reach != nil {
		if err := json.Unmarshal(*c.reach, &w.Reach); err != nil {
			return "", err
		}
	}
	// After an edit, the ranks may still be those of the floor before it.
	if w.Reach != nil && len(w.Reach.Ranks) != w.Floor.Width*w.Floor.Height {
		w.Reach = nil
	}
	var moves []tikz.Arrow
	for _, a := range c.scene.Arrows {
		moves = append(moves, tikz.Arrow{Component: a.Component, Offset: a.Offset, Classes: strings.Fields(a.Class)})
	}
	return tikz.File(tikz.Automata, tikz.World(w, moves)), nil
}

func (c *Plot) offer(element js.Value) {
	offered[c.ID] = Picture{c.Title, c.tikz, element}
}

func (c *Plot) tikz() (string, error) {
	if c.Chart == nil {
		return "", errNotDrawn
	}
	return c.Chart.PGFPlots(), nil
}

func (c *Diagrams) saveTikZ() {
	if c.showsWorld() {
		saveTikZ(c.Session, offered[worldPlace])
	} else if diagram := browser.Find(".figure.main leash-diagram"); diagram.Truthy() {
		saveTikZ(c.Session, diagramPicture(diagram))
	}
}

func saveTikZ(s *session.Session, p Picture) {
	text, err := p.TikZ()
	if err != nil {
		s.Notify(session.Notice{Text: "The picture could not be saved: " + err.Error() + ".", Problem: true})
		return
	}
	browser.Download(fileName(s, p.Name)+".tex", "application/x-tex", []byte(text))
}
