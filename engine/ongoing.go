package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/plural"
)

// This file words what is particular to goals with rules or duties.

// Verdict says in a sentence or two what a supervisor guarantees, or that there is none.
func (s *Solution) Verdict() string {
	r := s.rule
	within := plural.Of(r.Rank(0), "step")
	_, isOngoing := s.game.(game.Ongoing)
	if slices.Contains(s.game.Machine().Unobservable, true) {
		within = plural.Of(r.Rank(0), "observed event")
	}
	switch {
	case !r.Wins(0):
		return "No supervisor exists."
	case game.HasRounds(s.game):
		return "A supervisor exists. It can keep this up for ever, with no round longer than " + plural.Of(r.Horizon(), "step") + "."
	case isOngoing && r.Rank(0) == 0:
		return "A supervisor exists. It can keep the rules for ever."
	case isOngoing:
		return "A supervisor exists. It can force the tasks within " + within + ", and keep the rules for ever."
	case r.Rank(0) == 0 && !s.game.Accepting(0):
		return "The plant is sure to meet the goal by itself, unseen: there is nothing to supervise."
	case r.Rank(0) == 0:
		return "The goal is met at the start: there is nothing to supervise."
	}
	return "A supervisor exists. It can force the goal within " + within + "."
}

// ongoingKind returns the value of [Report.Ongoing].
func ongoingKind(g game.Game) string {
	if game.HasRounds(g) {
		return "duties"
	}
	if _, isOngoing := g.(game.Ongoing); isOngoing {
		return "rules"
	}
	return ""
}

// refuseEndless refuses a goal that has a rule or a duty. The format takes the part's name.
func (s *Scenario) refuseEndless(format string) error {
	part, endless := s.core.Endless()
	if !endless {
		return nil
	}
	return s.texts.public(source.Diagnostics{source.Errorf(part.Formula.At, format, part)})
}

// refuseEndlessUnseen refuses rules and duties where the supervisor may not know the state.
func (s *Scenario) refuseEndlessUnseen(x *machine.Machine) error {
	if x.Determined() {
		return nil
	}
	return s.refuseEndless("%s is not supported in a scenario with " + whatIsUnseen(x) +
		": rules and duties need a supervisor that always knows the state; use a co-safe goal, with forbidden or a spec")
}

func listParts(parts []*ongoing.Watcher) string {
	const mostListed = 4
	var names []string
	for _, w := range parts[:min(len(parts), mostListed)] {
		names = append(names, w.String())
	}
	if len(parts) > mostListed {
		names = append(names, fmt.Sprintf("%d more", len(parts)-mostListed))
	}
	return source.Listed(names)
}

// ongoingEnding says how a play is lost. It also returns the index of the goal at fault, or -1.
func (s *Solution) ongoingEnding(path graph.Path, cause game.Cause) (string, int) {
	m, state := s.game.Machine(), s.game.State(path.Last())
	when := whereItEnds(m, state, path)
	parts := s.judge().Culprits(path, cause)
	switch {
	case cause == game.Forbidden || cause == game.Spec:
		return when + " " + hazardText(m, state) + ".", -1
	case len(parts) == 0:
		owed := s.judge().Monitor().Owing(s.judge().Progress(path.Last()))
		return when + " no sequence of events can meet all that is owed: " + listParts(owed) + ".", -1
	}

	first, goal := parts[0], parts[0].Goal
	switch {
	case cause == game.Violated && first.Kind == ongoing.Rule:
		return fmt.Sprintf("%s %s is broken.", when, first), goal
	case cause == game.Violated:
		return fmt.Sprintf("%s %s is violated, whatever follows.", when, first), goal
	case cause == game.DeadEnd && first.Kind == ongoing.Rule:
		return fmt.Sprintf("%s no event can happen, and standing still there breaks %s.", when, first), goal
	case cause == game.DeadEnd && first.Kind == ongoing.Duty:
		return fmt.Sprintf("%s no event can happen, but %s needs the plant to keep running.", when, first), goal
	case cause == game.DeadEnd:
		return fmt.Sprintf("%s no event can happen: a dead end before %s is met.", when, first), goal
	case cause == game.Loop:
		return s.loopText(path) + " That starves " + listParts(parts) + ".", goal
	}
	return fmt.Sprintf("%s no sequence of events that keeps to the goal can meet %s any more.", when, listParts(parts)), goal
}

// longestForecast bounds the play that one reason looks ahead through, since the page asks at every step.
const longestForecast = 2000

// ongoingLoss says what goes wrong after the move from x to the losing y, as the end of a sentence.
func (s *Solution) ongoingLoss(x, event, y int32) string {
	path := graph.PathAt(x)
	path.Extend(event, y)
	cause := game.Failure(s.game, y)
	atOnce := cause != game.Undecided
	if !atOnce {
		o, err := s.opponent(context.Background())
		if err != nil {
			return ""
		}
		var ahead graph.Path
		ahead, cause = o.PlayFrom(y, longestForecast)
		path = path.Then(ahead)
	}

	lead := ", since it could end where "
	if atOnce {
		lead = ", since there "
	}
	parts := s.judge().Culprits(path, cause)
	switch {
	case cause == game.Forbidden || cause == game.Spec:
		return lead + hazardText(s.game.Machine(), s.game.State(path.Last()))
	case len(parts) == 0:
		return ""
	case cause == game.Violated && atOnce:
		return ", since it would break " + parts[0].String()
	case cause == game.Violated:
		return ", since from there the plant could break " + parts[0].String()
	case cause == game.DeadEnd:
		return lead + "no event can happen, and standing still fails " + parts[0].String()
	}
	return ", since from there " + listParts(parts) + " could starve"
}

// monitorDrawing draws the part of the monitor that the plant reaches. An edge
// lists the plant's letters that take it, as sets of propositions.
func monitorDrawing(m *ongoing.Monitor, chart ongoing.Chart) drawing {
	return drawing{
		name: "Goal", total: len(chart.States),
		node: func(id int) Node { return monitorNode(m, id, chart.States[id]) },
		targets: func(id int) (targets []int32) {
			for _, move := range chart.Moves[id] {
				targets = append(targets, move.To)
			}
			return targets
		},
		edges: func(id int) (edges []Edge) {
			for _, move := range chart.Moves[id] {
				edges = append(edges, Edge{From: id, To: int(move.To), Label: lettersText(m, move.Letters)})
			}
			return edges
		},
	}
}

func monitorNode(m *ongoing.Monitor, id int, q ongoing.State) Node {
	note := m.Remaining(q)
	if m.Rounds && !q.Failed {
		note = "owes " + m.Owed(q)
	}
	return Node{ID: id, Label: goalName(int32(id)), Note: note, Initial: id == 0, Marked: q.Ended || id > 0 && m.Done(q), Losing: q.Failed, Rank: -1}
}

// lettersText lists the shortest few of some letters.
func lettersText(m *ongoing.Monitor, letters [][]uint64) string {
	const mostListed = 4
	var sets []string
	for _, letter := range letters {
		var names []string
		for i, atom := range m.Atoms {
			if graph.Bit(letter, i) {
				names = append(names, atom.String())
			}
		}
		// Letters may differ in a part of a define alone.
		sets = appendNew(sets, "{"+strings.Join(names, ", ")+"}")
	}
	slices.SortFunc(sets, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	if len(sets) > mostListed {
		sets = append(sets[:mostListed], "…")
	}
	return strings.Join(sets, " ")
}
