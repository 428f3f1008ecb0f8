package panel

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/service"
)

// This file has what the panels show only with hidden events or choices.

// Knowledge sets the true state beside what the supervisor thinks possible.
type Knowledge struct{ At *service.Position }

func (c *Knowledge) truth() string {
	name, _, _ := strings.Cut(c.At.State.Name, " · ")
	return short(name)
}

// moveOptions returns an event's button once for each target that the plant can pick, named for the move.
func moveOptions(at *service.Position, o option) (options []option) {
	for _, move := range at.Unsure.Moves {
		if move.Event == o.Event {
			named := o
			named.Event = move.Name
			options = append(options, named)
		}
	}
	return options
}

// startOptions returns a button for each start, while the plant has yet to pick one.
func startOptions(at *service.Position) []option {
	start := option{Class: "event uncontrollable unseen", Why: "The supervisor is not told"}
	start.Enabled = true
	start.Text = "The plant picks where it starts, and the supervisor is not told."
	return moveOptions(at, start)
}

// memberAtFault returns the part of a reason that says where the plant may be, and what happens there.
func memberAtFault(choice engine.Choice) string {
	_, reason, _ := strings.Cut(choice.Text, " is off: ")
	return "Off: " + short(strings.TrimSuffix(reason, "."))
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
