package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// A Turn is where a play against the plant stands.
type Turn struct {
	State State `json:"state"`
	// Choices holds every event. Those that the player may take now are Enabled.
	Choices []Choice `json:"choices"`
	// Reply is the uncontrollable event with which the plant keeps the goal
	// away. When it is empty and the play is not lost, the player chooses.
	Reply string `json:"reply"`
	// Lost is set once the play has failed, or has closed a loop that the plant can keep to.
	Lost bool   `json:"lost"`
	Text string `json:"text"`
}

// Duel lets a person stand in for the supervisor that does not exist. It
// replays the events so far, the plant's replies among them, and says what comes next.
func (s *Solution) Duel(events []string) (Turn, error) {
	if s.rule.Wins(0) {
		return Turn{}, errors.New("a supervisor exists, so the plant has no winning moves")
	}
	o, err := s.opponent(context.Background())
	if err != nil {
		return Turn{}, err
	}
	if g := s.estimates(); g != nil {
		return s.unsureDuel(g, o, events)
	}
	names := s.game.Machine().Events
	path := graph.PathAt(0)
	for _, name := range events {
		e, err := s.event(name)
		if err != nil {
			return Turn{}, err
		}
		c := s.duelChoice(o, path.Last(), e)
		if !c.Enabled {
			return Turn{}, errors.New(c.Text)
		}
		path.Extend(e, int32(c.Target))
	}

	x := path.Last()
	turn := Turn{State: s.State(int(x)), Text: "Your move: enable one event."}
	for e := range names {
		turn.Choices = append(turn.Choices, s.duelChoice(o, x, int32(e)))
	}
	cause := o.Ending(x)
	if reply := o.Reply(x); reply >= 0 && cause == game.Undecided {
		turn.Reply = names[reply]
		turn.Text = fmt.Sprintf("The plant takes %s, which cannot be disabled.", source.Name(turn.Reply))
		path.LoopFrom = lastVisit(path)
		if path.LoopFrom >= 0 {
			cause = game.Loop
		}
	}
	turn.Lost = cause != game.Undecided
	if turn.Lost {
		turn.Text = s.ending(path, cause, s.soleGoal())
	}
	return turn, nil
}

// lastVisit returns when the path was last in the state in which it ends, or -1.
func lastVisit(path graph.Path) int {
	i := len(path.Events) - 1
	for i >= 0 && path.States[i] != path.Last() {
		i--
	}
	return i
}

func (s *Solution) duelChoice(o *analysis.Opponent, x, event int32) Choice {
	c := s.choice(x, supervisor.Clock{}, event)
	reply := o.Reply(x)
	switch {
	case c.Target < 0:
	case game.Failure(s.game, x) != game.Undecided:
		c.Enabled, c.Text = false, source.Name(c.Event)+" comes too late: the play is lost."
	case reply >= 0 && reply != event:
		c.Enabled, c.Text = false, fmt.Sprintf("%s does not get its turn: the plant takes %s.", source.Name(c.Event), source.Name(o.Machine().Events[reply]))
	default:
		c.Enabled = true
	}
	return c
}
