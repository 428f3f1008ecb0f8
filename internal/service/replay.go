package service

import (
	"slices"
	"sort"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/world"
)

// isDuel reports whether there is a goal, and no supervisor for it.
func (s synthesis) isDuel() bool { return s.solution != nil && !s.solution.Result().Solvable }

func play(c *Call, args PositionArgs) (Replay, error) {
	found, err := c.synthesis()
	switch {
	case err != nil:
		return Replay{}, err
	case found.isDuel():
		return duel(found.solution, args)
	}
	return supervise(c, found, args)
}

func positionAfter(c *Call, events []string, blind bool) (Position, error) {
	found, err := c.synthesis()
	if err != nil {
		return Position{}, err
	}
	if found.isDuel() {
		replay, err := duel(found.solution, PositionArgs{Events: events, Cursor: len(events)})
		return replay.Position, err
	}
	p, err := c.playerAfter(found, events, blind)
	if err != nil {
		return Position{}, err
	}
	return p.position(), nil
}

func supervise(c *Call, found synthesis, args PositionArgs) (Replay, error) {
	// The trail is taken, not shared, since another request may run during a pause.
	t := c.server.trail
	c.server.trail = trail{}
	if err := t.rewind(c, found, args.Events, args.Blind); err != nil {
		return Replay{}, err
	}
	var replay Replay
	refusal := t.follow(c, args.Events)
	if refusal != nil {
		replay.Refusal = refusal.Error()
	}
	replay.Accepted = len(t.events)
	if refusal == nil {
		if err := t.draw(c, args.Seed, args.Random); err != nil {
			return Replay{}, err
		}
		replay.Drawn = slices.Clone(t.events[replay.Accepted:])
	}
	if err := c.Context.Err(); err != nil {
		return Replay{}, err
	}

	isLong := len(t.events)-t.examined >= 2*RecentSteps
	if isLong && refusal == nil && args.Cursor >= len(t.events) && !args.Blind && found.isEndless() {
		if t.fold(args.Seed) {
			replay.Folded = slices.Clone(t.events)
			replay.Drawn = nil
			args.Known = 0
		}
		t.renumber(c)
	}
	for _, p := range t.players[min(max(args.Known, 0), len(t.players)):] {
		replay.Points = append(replay.Points, p.point())
	}

	place := max(0, min(args.Cursor, len(t.events)))
	at := t.players[place].position()
	if at.Unsure == nil {
		at.Skipped = at.Step - place
	}
	at.Step = place
	at.Pick = t.players[place].pick(args.Seed)
	if args.Blind && at.Unsure != nil && found.solution != nil {
		if err := pickUnseen(c, found.solution, t.events, args.Seed, &at); err != nil {
			return Replay{}, err
		}
	}
	from := afterStretches(t.events[:place])
	view := world.View{Events: t.events[from:place], Observed: args.Blind, NoFloor: true, NoReach: true}
	if picture, err := t.players[from].world(c, view); err == nil {
		at.World = &picture
	}
	replay.Position = at
	c.server.trail = t
	return replay, nil
}

func duel(solution *engine.Solution, args PositionArgs) (Replay, error) {
	var replay Replay
	replay.Accepted = sort.Search(len(args.Events), func(i int) bool {
		_, err := solution.Duel(args.Events[:i+1])
		if err != nil {
			replay.Refusal = err.Error()
		}
		return err != nil
	})
	step := max(0, min(args.Cursor, replay.Accepted))
	turn, err := solution.Duel(args.Events[:step])
	if err != nil {
		return Replay{}, err
	}
	replay.Position = Position{
		Step: step, State: turn.State, Choices: turn.Choices,
		Done: turn.Lost, Pick: turn.Reply, Comment: turn.Text,
	}
	replay.Position.Unsure = unsure(solution, replay.Position)
	replay.Position.World = tokens(solution, world.View{Events: args.Events[:step]})
	return replay, nil
}
