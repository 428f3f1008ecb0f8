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
	choice := s.duelChoice
	judge := s.judgeTurn
	if s.estimates() != nil {
		choice = s.unsureDuelChoice
		judge = s.judgeUnsureTurn
	}

	path := graph.PathAt(0)
	for _, name := range events {
		e, err := s.event(name)
		if err != nil {
			return Turn{}, err
		}
		c := choice(o, path.Last(), e)
		if !c.Enabled {
			return Turn{}, errors.New(c.Text)
		}
		path.Extend(e, int32(c.Target))
	}

	x := path.Last()
	turn := Turn{State: s.State(int(x)), Text: "Your move: enable one event."}
	turn.Choices = allChoices(s.game.Machine(), func(event int32) Choice { return choice(o, x, event) })
	judge(&turn, o, path)
	return turn, nil
}

// reply gives the turn to the plant.
func (t *Turn) reply(event string) {
	t.Reply = event
	t.Text = fmt.Sprintf("The plant takes %s, which cannot be disabled.", source.Name(event))
}

// judgeTurn fills in whether the plant moves next, and whether the play is lost.
func (s *Solution) judgeTurn(turn *Turn, o *analysis.Opponent, path graph.Path) {
	x := path.Last()
	cause := o.Ending(x)
	if reply := o.Reply(x); reply >= 0 && cause == game.Undecided {
		turn.reply(o.Machine().Events[reply])
		path.LoopFrom = lastVisit(path)
		if path.LoopFrom >= 0 {
			cause = game.Loop
		}
	}
	turn.Lost = cause != game.Undecided
	if turn.Lost {
		turn.Text = s.ending(path, cause, s.soleGoal())
	}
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
		c.Enabled = false
		return c.because(c.Reason, "comes too late: the play is lost.")
	case reply >= 0 && reply != event:
		return c.preempted(o.Machine().Events[reply])
	default:
		c.Enabled = true
	}
	return c
}

// preempted turns a choice off, since the plant takes another event.
func (c Choice) preempted(reply string) Choice {
	c.Enabled = false
	return c.because(c.Reason, "does not get its turn: the plant takes %s.", source.Name(reply))
}
