package session

import (
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
)

// Picture fetches a diagram that shows node focus. Of a large graph it keeps the
// same part, and so the same layout, until the focus reaches that part's edge.
func (s *Session) Picture(slot string, args service.GraphArgs, focus int) Answer[service.Picture] {
	args.Around = max(focus, 0)
	if q := s.queries[slot]; q != nil && q.asked.text == s.shownText {
		if before, ok := q.asked.args.(service.GraphArgs); ok && q.err == nil {
			picture, _ := q.value.(*service.Picture)
			if q.job != nil || focus < 0 || shows(picture, focus) {
				args.Around = before.Around
			}
		}
	}
	return Fetch[service.Picture](s, slot, service.OpGraph, args)
}

func shows(picture *service.Picture, id int) bool {
	return !picture.Graph.Partial || slices.ContainsFunc(picture.Graph.Nodes, func(n engine.Node) bool {
		// Nothing of interest follows the goal.
		return n.ID == id && (!n.Cut || n.Rank == 0)
	})
}
