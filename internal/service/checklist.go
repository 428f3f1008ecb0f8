package service

import (
	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
)

// OpWords takes a formula, and answers with what it would say as one more goal of the text, or with "" if it has errors.
const OpWords = "words"

func init() {
	handle(OpWords, func(c *Call, formula string) (string, error) {
		words := inspect(WithGoal(c.Text, formula)).Words
		if len(words) == len(c.parse().outline.Words) {
			return "", nil
		}
		return words[len(words)-1], nil
	})
}

// A checkedPlayer ticks off the parts of the goal as its player meets them.
type checkedPlayer struct {
	player
	solution *engine.Solution
	list     backstage.Checklist[engine.Solution]
	// id is the state that the list read last.
	id int
}

// withChecklist returns a run's first player with the checklist, if there can be one. A reader
// who is the supervisor gets none where events are hidden: it would tell what happened unseen.
func withChecklist(c *Call, start player, found synthesis, blind bool) player {
	if found.solution == nil || blind && hasEstimates(found.solution) {
		return start
	}
	list := extras.Checklist(c, found.solution)
	if list == nil {
		return start
	}
	return checkedPlayer{solution: found.solution, list: list}.enter(start)
}

// enter lets the list read a player's state.
func (p checkedPlayer) enter(next player) checkedPlayer {
	p.player = next
	if p.id = next.stateID(); p.id >= 0 {
		p.list = p.list.After(p.solution, p.id)
	}
	return p
}

func (p checkedPlayer) after(event string) (player, error) {
	next, err := p.player.after(event)
	if err != nil {
		return p, err
	}
	return p.enter(next), nil
}

func (p checkedPlayer) position() Position {
	at := p.player.position()
	if p.id >= 0 {
		at.Checklist = p.list.Items(p.solution, p.id)
	}
	return at
}

func (p checkedPlayer) in(s synthesis) player {
	p.player = p.player.in(s)
	p.solution = s.solution
	p.id = p.stateID()
	return p
}
