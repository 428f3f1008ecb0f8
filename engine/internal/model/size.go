package model

import "github.com/leash-des/leash/engine/internal/syntax"

// One short line can stand for very many things. These limits keep those within
// the memory of a browser, and are checked before any is made.
const (
	// maxLabels bounds the labels of all states together.
	maxLabels = 10_000_000
	// maxImplied bounds the transitions of `on` lines, `move` lines and lines with several targets.
	maxImplied = 10_000_000
	// maxCells bounds the states of all components that are in maps.
	maxCells = 2_000_000
)

// checkSize reports whether the components are within maxImplied and maxCells.
func (r *reader) checkSize(drafts []*Draft) bool {
	var cells, implied int64
	for _, d := range drafts {
		for _, c := range d.flat {
			if c.Kind != syntax.Plant && c.Kind != syntax.Spec {
				continue
			}
			states := 0
			if g := r.gridOf(c); g != nil {
				states = g.floor
				cells += int64(states)
			}
			if cells > maxCells {
				r.Refusef("cells", c.Name.At, "with this component, the model is past the limit of %d states in maps; use a smaller map, or fewer components", maxCells)
				return false
			}
			for _, s := range c.Body {
				switch {
				case s.Kind == syntax.On || s.Kind == syntax.Move:
					if states == 0 {
						states = countStates(c)
					}
					implied += int64(states) * int64(len(s.Names))
				case s.Kind == syntax.Transition && len(s.States) > 1:
					implied += int64(len(s.States)) * int64(len(s.Names))
				}
				if implied > maxImplied {
					r.Refusef("transitions", s.At, "with this line, the model is past the limit of %d transitions from on, move and several targets; "+
						"an on line costs least in a component with no states", maxImplied)
					return false
				}
			}
		}
	}
	return true
}

func countStates(component *syntax.Statement) int {
	states := map[string]bool{}
	for _, s := range component.Body {
		if s.Kind == syntax.Transition {
			states[s.Name.Text] = true
		}
		if s.Kind == syntax.Transition || s.Kind == syntax.Initial || s.Kind == syntax.States {
			for _, n := range s.States {
				states[n.Text] = true
			}
		}
	}
	return max(len(states), 1)
}
