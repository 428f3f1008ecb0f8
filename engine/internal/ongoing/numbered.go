package ongoing

import "encoding/binary"

// A Numbered monitor gives each state a number when a step first leads to it,
// so it holds only the states that a plant reaches. State 0 is before the first
// letter, and no step leads back to it. Only Step is unsafe for concurrent use.
type Numbered struct {
	monitor *Monitor
	states  []State
	done    []bool
	numbers map[string]int32
}

// Number starts to number the monitor's states.
func (m *Monitor) Number() *Numbered {
	return &Numbered{monitor: m, states: []State{m.Before()}, done: []bool{false}, numbers: map[string]int32{}}
}

// Monitor returns what is numbered.
func (n *Numbered) Monitor() *Monitor { return n.monitor }

// Size is the number of states so far.
func (n *Numbered) Size() int { return len(n.states) }

// Bytes is about how much memory they take.
func (n *Numbered) Bytes() int {
	const perState, perPart = 96, 5
	return n.Size() * (perState + perPart*len(n.monitor.Watchers))
}

// State returns the state with a number.
func (n *Numbered) State(q int32) State { return n.states[q] }

// Accepts reports whether q is [Monitor.Done].
func (n *Numbered) Accepts(q int32) bool { return n.done[q] }

// Rejects reports whether a part has failed at q.
func (n *Numbered) Rejects(q int32) bool { return n.states[q].Failed }

// Remaining is [Monitor.Remaining].
func (n *Numbered) Remaining(q int32) string { return n.monitor.Remaining(n.states[q]) }

// Step returns the number of the state after a letter.
func (n *Numbered) Step(q int32, letter []uint64) int32 {
	var next State
	if q == 0 {
		next = n.monitor.Start(letter)
	} else {
		next = n.monitor.Step(n.states[q], letter)
	}
	key := next.key()
	number, known := n.numbers[key]
	if !known {
		number = int32(len(n.states))
		n.numbers[key] = number
		n.states = append(n.states, next)
		n.done = append(n.done, n.monitor.Done(next))
	}
	return number
}

func (q State) key() string {
	if q.Failed {
		return ""
	}
	key := []byte{0}
	if q.Ended {
		key[0] = 1
	}
	for _, part := range q.Parts {
		key = binary.AppendUvarint(key, uint64(part))
	}
	return string(key)
}
