package service

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A run that never ends must not grow for ever. A random step depends only on the seed, the
// count of steps and the state, so any number of them in a row can be one entry of the run,
// a stretch. Replaying it gives the very same steps. Links and records hold such entries.

const (
	// RecentSteps is how many entries at the end of a run are never folded. Folding waits for twice that many.
	RecentSteps = 250
	// shortestStretch leaves a few clicks that happen to match the seed as they are.
	shortestStretch = 10
	// longestStretch bounds the work that one entry of a link can ask for. It is six days of the fastest autoplay.
	longestStretch = 10_000_000
	// stepsPerNumbering is how many steps of a stretch may number states before those numbers are dropped.
	stepsPerNumbering = 1000

	stretchWords = " random steps with seed "
)

// A Stretch is a number of seeded random steps in a row.
type Stretch struct {
	Steps int
	Seed  uint64
}

// String is the stretch's entry in a run. It is stored, so it never changes.
func (s Stretch) String() string {
	return strconv.Itoa(s.Steps) + stretchWords + strconv.FormatUint(s.Seed, 10)
}

// ParseStretch reports whether an entry of a run is a stretch.
func ParseStretch(entry string) (Stretch, bool) {
	count, digits, found := strings.Cut(entry, stretchWords)
	if !found {
		return Stretch{}, false
	}
	steps, countErr := strconv.Atoi(count)
	seed, seedErr := strconv.ParseUint(digits, 10, 64)
	return Stretch{steps, seed}, countErr == nil && seedErr == nil && steps > 0
}

// StepsIn counts the moves of a run, with all those of its stretches.
func StepsIn(run []string) (steps int) {
	for _, entry := range run {
		if stretch, isStretch := ParseStretch(entry); isStretch {
			steps += min(stretch.Steps, longestStretch)
		} else {
			steps++
		}
	}
	return steps
}

// afterStretches returns the place in a run from which on it has no stretch.
func afterStretches(events []string) int {
	for i, entry := range slices.Backward(events) {
		if _, isStretch := ParseStretch(entry); isStretch {
			return i + 1
		}
	}
	return 0
}

// take returns the player after the steps of a stretch.
func (s Stretch) take(c *Call, p player, home synthesis) (player, error) {
	if !home.isEndless() {
		return nil, fmt.Errorf("%q is from a run that never ends, and this goal has an end", s)
	}
	if s.Steps > longestStretch {
		return nil, fmt.Errorf("%d random steps in a row are past the limit of %d", s.Steps, longestStretch)
	}
	for step := range s.Steps {
		if step%stepsPerNumbering == 0 {
			p = p.in(home.renumbered())
		}
		if err := c.Err(); err != nil {
			return nil, err
		}
		c.server.progress("steps", step)
		event := p.pick(s.Seed)
		if event == "" {
			return nil, fmt.Errorf("the run is over after %d of these %s", step, s)
		}
		var err error
		if p, err = p.after(event); err != nil {
			return nil, err
		}
	}
	return p.in(home), nil
}

// fold turns the random steps before the recent ones into stretches, and reports whether there were any.
func (t *trail) fold(seed uint64) bool {
	end := len(t.events) - RecentSteps
	events := slices.Clone(t.events[:t.examined])
	players := slices.Clone(t.players[:t.examined+1])
	for place := t.examined; place < end; {
		stretch := Stretch{Seed: seed}
		for place+stretch.Steps < end && t.players[place+stretch.Steps].pick(seed) == t.events[place+stretch.Steps] {
			stretch.Steps++
		}
		if stretch.Steps < shortestStretch {
			events = append(events, t.events[place])
			place++
			players = append(players, t.players[place])
			continue
		}
		place += stretch.Steps
		if last := len(events) - 1; last >= 0 {
			if before, isStretch := ParseStretch(events[last]); isStretch && before.Seed == seed && before.Steps+stretch.Steps <= longestStretch {
				stretch.Steps += before.Steps
				events = events[:last]
				players = players[:last+1]
			}
		}
		events = append(events, stretch.String())
		players = append(players, t.players[place])
	}
	t.examined = len(events)
	t.events = append(events, t.events[end:]...)
	t.players = append(players, t.players[end+1:]...)
	return t.examined < end
}
