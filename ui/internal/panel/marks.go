package panel

import (
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

// This file says which states and transitions of a diagram are lit.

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

// nodeAt is the node that a step of the run lights in a diagram, or -1.
func nodeAt(args service.GraphArgs, at *service.Position) int {
	switch {
	case at.Unsure == nil:
	case args.Kind == service.KindObserver:
		return at.Unsure.Estimate.ID
	case !at.Unsure.HasTruth:
		return -1
	}
	return nodeOf(args, at.State)
}

// possibleNodes returns the nodes of a diagram that the supervisor thinks possible, in order.
func possibleNodes(args service.GraphArgs, u *service.Unsure) []int {
	switch {
	case u == nil || args.Kind == service.KindObserver:
		return nil
	case args.Kind == service.KindProduct, args.Kind == service.KindSupervisor:
		return u.Possible.Members
	case args.Kind == service.KindPlant:
		return u.Possible.Plant
	case args.Kind == service.KindGoal:
		return u.Possible.Goal
	case args.Component < len(u.Possible.Local):
		return u.Possible.Local[args.Component]
	}
	return nil
}

// focusAt is the node that a diagram keeps in sight: the true state, or else one that is possible.
func focusAt(args service.GraphArgs, at *service.Position) int {
	node := nodeAt(args, at)
	if possible := possibleNodes(args, at.Unsure); node < 0 && len(possible) > 0 {
		return possible[0]
	}
	return node
}

func markPossible(marks map[string][]string, picture *service.Picture, args service.GraphArgs, u *service.Unsure) {
	possible := possibleNodes(args, u)
	for _, n := range picture.Graph.Nodes {
		if _, found := slices.BinarySearch(possible, n.ID); found {
			marks["possible"] = append(marks["possible"], draw.NodeID(n.ID))
		}
	}
}

// markUnseen marks the edges whose events are all unobservable.
func markUnseen(marks map[string][]string, picture *service.Picture, hidden []string) {
	isSeen := func(event string) bool { return !slices.Contains(hidden, event) }
	for i, edge := range picture.Graph.Edges {
		if len(edge.Events) > 0 && !slices.ContainsFunc(edge.Events, isSeen) {
			marks["unseen"] = append(marks["unseen"], draw.EdgeID(i))
		}
	}
}

// markCounterexample lights the state that it has come to, and there at last the event that is refused.
func markCounterexample(marks map[string][]string, picture *service.Picture, args service.GraphArgs, w *session.Showing) {
	markWalk(marks, picture, args, w.SoFar())
	node := nodeOf(args, w.States[w.Step])
	marks["current"] = []string{draw.NodeID(node)}
	for i, edge := range picture.Graph.Edges {
		if w.AtEnd() && !w.Allowed && edge.From == node && slices.Contains(edge.Events, w.Refused) {
			marks["refused"] = append(marks["refused"], draw.EdgeID(i))
		}
	}
}
