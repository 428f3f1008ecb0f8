package service

import (
	"errors"
	"slices"
)

// A trail is the last run replayed, with the player before each entry and
// after the last. It lets one more step cost one step, however long the run.
type trail struct {
	home    synthesis
	blind   bool
	events  []string
	players []player
	// examined counts the first entries, which folding has been over.
	examined int
}

// rewind cuts the trail back to what it shares with a run.
func (t *trail) rewind(c *Call, home synthesis, events []string, blind bool) error {
	if t.home != home || t.blind != blind {
		start, err := firstPlayer(home, blind)
		if err != nil {
			return err
		}
		*t = trail{home: home, blind: blind, players: []player{withChecklist(c, start, home, blind)}}
	}
	shared := 0
	for shared < min(len(events), len(t.events)) && events[shared] == t.events[shared] {
		shared++
	}
	t.events = t.events[:shared]
	t.players = t.players[:shared+1]
	t.examined = min(t.examined, shared)
	return nil
}

func (t *trail) last() player { return t.players[len(t.events)] }

// step takes one entry of a run: an event, or else a stretch.
func (t *trail) step(c *Call, entry string) error {
	next, err := t.last().after(entry)
	if stretch, isStretch := ParseStretch(entry); isStretch && err != nil {
		next, err = stretch.take(c, t.last(), t.home)
	}
	if err != nil {
		return err
	}
	t.events = append(t.events, entry)
	t.players = append(t.players, next)
	return nil
}

// follow takes the rest of a run that the trail was rewound to, up to the first entry that is refused.
func (t *trail) follow(c *Call, events []string) error {
	for _, entry := range events[len(t.events):] {
		if err := c.Err(); err != nil {
			return err
		}
		if err := t.step(c, entry); err != nil {
			return err
		}
	}
	return nil
}

// draw takes random steps, until the tasks are met or the round ends.
func (t *trail) draw(c *Call, seed uint64, most int) error {
	if most == 0 {
		return nil
	}
	start := t.last().point()
	hasMilestones := t.home.isEndless() && start.Rank > 0
	for range most {
		event := t.last().pick(seed)
		if event == "" {
			break
		}
		if err := errors.Join(c.Err(), t.step(c, event)); err != nil {
			return err
		}
		if !hasMilestones {
			continue
		}
		if now := t.last().point(); now.Rank == 0 || now.Round != start.Round {
			break
		}
	}
	return nil
}

// renumber lets the server forget the states that the run has left behind.
func (t *trail) renumber(c *Call) {
	if c.server.synthesis != t.home {
		return // another text was solved during a pause
	}
	t.home = t.home.renumbered()
	for i, p := range t.players {
		t.players[i] = p.in(t.home)
	}
	c.server.synthesis = t.home
	c.numbering = t.home.numbering
}

// playerAfter returns the player at the end of a run, and leaves the server's trail as it is.
func (c *Call) playerAfter(home synthesis, events []string, blind bool) (player, error) {
	t := c.server.trail
	if err := t.rewind(c, home, events, blind); err != nil {
		return nil, err
	}
	t.events = slices.Clone(t.events)
	t.players = slices.Clone(t.players)
	if err := t.follow(c, events); err != nil {
		return nil, err
	}
	return t.last(), nil
}
