package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
)

// The exact statistics come from a forward pass over time, as for any Markov
// chain. The frontier holds the probability of each position at one step, and
// is pushed along the enabled edges until all runs have ended. The cost is the
// edges of all reachable pairs of position and step.

const (
	// negligible probabilities are dropped before they become slow denormals.
	// Their states stay in the frontier, so the extremes do not depend on them.
	negligible = 1e-280
	// markBudget is about how many frontier entries are kept to trace a run back.
	markBudget = 1 << 22
)

// An entry is a state that some run is in at the current step.
type entry struct {
	state int32
	// mark is where such a run was at the last checkpoint.
	mark        int32
	probability float64
}

// A mark is a state at a checkpoint, linked to one at the checkpoint before.
type mark struct{ state, previous int32 }

// A pusher moves probability forward over the reachable (state, step) pairs.
type pusher struct {
	*game.Table
	rule  supervisor.Rule
	meter work.Meter
	// slot holds a state's place plus one in the frontier being built.
	slot              []int32
	patterns, squares float64
	pairs, nextTick   int
}

// Exact returns the statistics of all runs from a winning initial state, with a
// longest run if asked. With a duty it describes the first round. The table holds the rule's game.
// It refuses at once if that takes over maxPairs pairs.
func Exact(m work.Meter, r supervisor.Rule, t *game.Table, maxPairs int, witness bool) (*Statistics, error) {
	if g, hasEstimates := r.Game.(*estimate.Game); hasEstimates {
		return exactUnseen(m, r, g, maxPairs, witness)
	}
	return exactSeen(m, r, t, maxPairs, witness)
}

func exactSeen(m work.Meter, r supervisor.Rule, t *game.Table, maxPairs int, witness bool) (*Statistics, error) {
	r, t = r.FirstRound(t)
	horizon, err := checkEffort(r, t, maxPairs)
	if err != nil {
		return nil, err
	}
	p := &pusher{Table: t, rule: r, meter: m, slot: make([]int32, t.States())}
	s := &Statistics{Min: -1}
	stride := p.stride(horizon)
	if !witness {
		stride = horizon + 1
	}
	last, marks, err := p.push(0, 0, horizon, stride, s.record(t))
	if err != nil {
		return nil, err
	}
	s.patterns, s.squares = p.patterns, p.squares
	if witness {
		s.Longest, err = p.retrace(last[0], marks, 0, s.Max, stride, nil)
	}
	return s, err
}

// record returns the function that counts the runs that end at each step.
func (s *Statistics) record(t *game.Table) func(int, []entry) {
	return func(step int, frontier []entry) {
		ended, probability := false, 0.0
		for _, e := range frontier {
			if t.Rank(e.state) == 0 {
				ended = true
				probability += e.probability
			}
		}
		s.Max = step
		if ended && s.Min < 0 {
			s.Min = step
		}
		if probability > 0 {
			s.Lengths = append(s.Lengths, Share{step, probability})
		}
	}
}

// stride spaces the checkpoints of a stretch of steps.
func (p *pusher) stride(steps int) int {
	checkpoints := max(markBudget/p.States(), 8)
	return max((steps+checkpoints-1)/checkpoints, 1)
}

// push follows all runs from a state at step first, until they end or step last.
// It returns the final frontier, and the marks left every stride steps before it.
func (p *pusher) push(from int32, first, last, stride int, each func(int, []entry)) ([]entry, []mark, error) {
	var marks []mark
	var spare []entry
	frontier := []entry{{from, -1, 1}}
	for step := first; ; step++ {
		each(step, frontier)
		if step == last {
			return frontier, marks, nil
		}
		p.pairs += len(frontier)
		if p.pairs >= p.nextTick {
			p.nextTick = p.pairs + 16*work.Interval
			if err := p.meter.Tick("analysis", p.pairs); err != nil {
				return nil, nil, err
			}
		}
		next := p.advance(frontier, p.rule.Bound(step), spare[:0])
		if len(next) == 0 {
			return frontier, marks, nil
		}
		// Until now each new entry's mark is its parent's index in the frontier.
		checkpoint, base := (step-first)%stride == 0, int32(len(marks))
		for i := range next {
			p.slot[next[i].state] = 0
			if checkpoint {
				next[i].mark += base
			} else {
				next[i].mark = frontier[next[i].mark].mark
			}
		}
		for i := 0; checkpoint && i < len(frontier); i++ {
			marks = append(marks, mark{frontier[i].state, frontier[i].mark})
		}
		frontier, spare = next, frontier
	}
}

func (p *pusher) advance(frontier []entry, bound int, next []entry) []entry {
	for parent, e := range frontier {
		threshold := supervisor.Threshold(p.Rank(e.state), bound)
		targets := p.Targets(e.state)
		size := 0.0
		for _, y := range targets {
			if p.Rank(y) < threshold {
				size++
			}
		}
		if size == 0 {
			continue
		}
		share := 0.0
		if e.probability > negligible {
			share = e.probability / size
		}
		p.patterns += float64(e.probability * size)
		p.squares += float64(e.probability * size * size)
		for _, y := range targets {
			if p.Rank(y) >= threshold {
				continue
			}
			if p.slot[y] == 0 {
				next = append(next, entry{state: y, mark: int32(parent)})
				p.slot[y] = int32(len(next))
			}
			next[p.slot[y]-1].probability += share
		}
	}
	return next
}

// retrace appends the events of a run that ends in an entry at step last. The
// stretch between two checkpoints is found by pushing again from the earlier
// one, so memory does not grow with the number of pairs.
func (p *pusher) retrace(end entry, marks []mark, first, last, stride int, events []int32) ([]int32, error) {
	states := []int32{end.state}
	for i := end.mark; i >= 0; i = marks[i].previous {
		states = append(states, marks[i].state)
	}
	slices.Reverse(states)
	for i, to := range states[1:] {
		from, start := states[i], first+i*stride
		stop := min(start+stride, last)
		if stop == start+1 {
			choices, targets := p.Edges(from)
			events = append(events, choices[slices.Index(targets, to)])
			continue
		}
		finer := p.stride(stop - start)
		frontier, inner, err := p.push(from, start, stop, finer, func(int, []entry) {})
		if err != nil {
			return nil, err
		}
		arrival := frontier[slices.IndexFunc(frontier, func(e entry) bool { return e.state == to })]
		if events, err = p.retrace(arrival, inner, start, stop, finer, events); err != nil {
			return nil, err
		}
	}
	return events, nil
}
