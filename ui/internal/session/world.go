package session

import (
	"encoding/json"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/world"
)

const reachSlot = "reach"

// HasMap reports whether the scenario has a World view.
func (s *Session) HasMap() bool { return len(s.Outline.Maps) > 0 }

// Reach fetches the shading and the leash after some of the run's events, as JSON that only
// the picture reads. A search that is under way goes on to its end, or quick steps would starve it.
// None starts during a move, which may fold the run and so leave the old one to be replayed.
func (s *Session) Reach(component, steps int) Answer[json.RawMessage] {
	// Marshalling a run cannot fail.
	run, _ := service.Events(s.Events[:steps]).MarshalText()
	args := service.ReachArgs{Component: component, Run: string(run), Blind: s.Blind}
	if q := s.queries[reachSlot]; q != nil && (q.job != nil || s.moving != nil) && q.asked.text == s.shownText {
		args = q.asked.args.(service.ReachArgs)
	}
	return Fetch[json.RawMessage](s, reachSlot, service.OpReach, args)
}

// MoveChoice returns what is said of a token's move at a position.
func MoveChoice(at *service.Position, move world.Move) engine.Choice {
	for _, choice := range at.Choices {
		if choice.Event == move.Event {
			return choice
		}
	}
	// A position leaves blocked events out when there are many.
	return engine.Choice{Event: move.Event, Reason: engine.ReasonBlocked, Text: move.Event + " cannot happen here."}
}

// Steer takes the move in a direction, once the moves before it are answered. It
// calls tell with the reason if there is none to take, and else with "".
func (s *Session) Steer(component int, direction world.Point, tell func(reason string)) {
	s.Pause()
	s.act(func(at *service.Position) {
		if at.World == nil {
			return
		}
		token := steered(at, component)
		move, found := bestMove(at, token, direction)
		choice := MoveChoice(at, move)
		switch {
		case at.Done:
			tell("The run is over.")
		case !found:
			tell(token.Name + " has no move that way.")
		case !choice.Enabled:
			tell(choice.Text)
		default:
			tell("")
			s.step(at, move.Name)
		}
	})
}

// steered returns the chosen token or, while it has to wait, the first on its map that can move.
func steered(at *service.Position, component int) (token world.Token) {
	for _, t := range at.World.Tokens {
		if t.Component == component {
			token = t
		}
	}
	canMove := func(t world.Token) (can bool) {
		for _, move := range t.Moves {
			can = can || MoveChoice(at, move).Reason != engine.ReasonBlocked
		}
		return can
	}
	for _, t := range at.World.Tokens {
		if !canMove(token) && t.Map == token.Map && canMove(t) {
			return t
		}
	}
	return token
}

// bestMove picks among the moves in a direction: one that is enabled, then one that is
// possible, then one that is the player's own, and then the first.
func bestMove(at *service.Position, token world.Token, direction world.Point) (best world.Move, found bool) {
	sign := func(n int) int { return max(-1, min(n, 1)) }
	most := -1
	for _, move := range token.Moves {
		if (world.Point{X: sign(move.Offset.X), Y: sign(move.Offset.Y)}) != direction {
			continue
		}
		choice := MoveChoice(at, move)
		merit := 0
		for _, holds := range []bool{choice.Enabled, choice.Reason != engine.ReasonBlocked, choice.Controllable} {
			merit *= 2
			if holds {
				merit++
			}
		}
		if merit > most {
			most = merit
			best = move
		}
	}
	return best, most >= 0
}

// A Painter makes strokes on a session's map, each on the text that the one before it left.
type Painter struct {
	// Before is called just before the text changes, and Tell with what came of a stroke.
	Before func()
	Tell   func(reason string)

	waiting []world.Stroke
}

// Busy reports whether a stroke has yet to reach the text.
func (p *Painter) Busy() bool { return len(p.waiting) > 0 }

// Paint makes a stroke.
func (p *Painter) Paint(s *Session, stroke world.Stroke) {
	p.waiting = append(p.waiting, stroke)
	if len(p.waiting) == 1 {
		p.next(s)
	}
}

func (p *Painter) next(s *Session) {
	text := s.Text
	Ask(s, service.OpPaint, p.waiting[0], func(painted string, err error) {
		p.waiting = p.waiting[1:]
		switch {
		case s.Text != text:
			// The strokes were meant for a text that is gone.
			p.waiting = nil
		case err != nil:
			p.Tell("Not changed: " + err.Error() + ".")
		default:
			p.Tell("")
			p.Before()
			s.Edit(painted)
		}
		if p.Busy() {
			p.next(s)
		}
	})
}
