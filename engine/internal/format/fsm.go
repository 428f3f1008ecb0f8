package format

import (
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// fsmEvents heads the closing list of events that label no transition.
const fsmEvents = "EVENTS"

type fsmReader struct {
	*builder
	states map[string]int
}

// readFSM reads a UMDES file. The first state is initial, and an event is
// controllable unless some line says otherwise.
func readFSM(r *reader) {
	next := r.lines("")
	header, _ := next()
	claimed := r.number(header, "the number of states, which opens a .fsm file")
	if !r.claimStates(header.at, claimed) {
		return
	}
	f := fsmReader{r.automaton("", header.at), map[string]int{}}

	// Targets may be declared later, so transitions wait until all states are known.
	var blocks [][]word
	line, more := next()
	for ; more && line.text != fsmEvents; line, more = next() {
		var block []word
		for count := f.readState(line); len(block) < count; {
			transition, more := next()
			if !more || stateFields(transition) != nil {
				early := map[bool]string{true: "the next state comes", false: "the file ends"}[more]
				r.fail(line.at, "this line announces %d transitions, but %s after %d", count, early, len(block))
				return
			}
			block = append(block, transition)
		}
		blocks = append(blocks, block)
	}
	for from, block := range blocks {
		for _, transition := range block {
			f.readTransition(from, transition)
		}
	}
	for line, more = next(); more; line, more = next() {
		fields := fsmFields(line)[0]
		f.readEvent(fields[0], fields[1:])
	}

	if len(f.States) > claimed {
		r.fail(header.at, "the header says that the number of states is %d, but the file lists %d", claimed, len(f.States))
	} else if len(f.States) < claimed {
		r.warn(header.at, "the header says that the number of states is %d, but the file lists only %d", claimed, len(f.States))
	}
}

// fsmFields returns the ways to split a line, likeliest first. Names may hold
// spaces when tabs separate the fields, but hand-edited lines mix the two.
func fsmFields(line word) [][]word {
	const most = 8
	split := func(separators string) (fields []word) {
		for rest := line; rest.text != "" && len(fields) < most; {
			var field word
			field, rest = rest.cut(separators)
			fields = append(fields, field)
		}
		return fields
	}
	if strings.Contains(line.text, "\t") && strings.Contains(line.text, " ") {
		return [][]word{split("\t"), split("\t ")}
	}
	return [][]word{split("\t ")}
}

// stateFields splits a state's line, and returns nil for any other.
func stateFields(line word) []word {
	for _, fields := range fsmFields(line) {
		if (len(fields) == 3 || len(fields) == 4) && (fields[1].text == "0" || fields[1].text == "1") && syntax.IsNumber(fields[2].text) {
			return fields
		}
	}
	return nil
}

// readState reads a state's line, and returns how many transitions follow it.
func (f fsmReader) readState(line word) int {
	fields := stateFields(line)
	if fields == nil {
		hint := ""
		if n := len(f.States); n > 0 {
			hint = "; is the count on state " + f.showState(n-1) + " right?"
		}
		f.r.fail(line.at, "expected a state (name, 1 or 0 for marked, number of transitions), found %s%s", show(line.text), hint)
		return 0
	}
	name := fields[0]
	if _, known := f.states[name.text]; known {
		f.r.fail(name.at, "the state %s is listed twice", show(name.text))
	}
	if len(fields) == 4 {
		f.r.drop(fields[3].at, "the fourth field of a state")
	}
	state := f.addState(name.text)
	f.states[name.text] = state
	f.States[state].Marked = fields[1].text == "1"
	f.initial(0)
	return f.r.number(fields[2], "the number of transitions")
}

func (f fsmReader) readTransition(from int, line word) {
	if f.r.stopped {
		return
	}
	splits := fsmFields(line)
	for _, fields := range splits {
		if len(fields) < 2 {
			continue
		}
		if to, known := f.states[fields[1].text]; known {
			f.transition(from, f.readEvent(fields[0], fields[2:]), to)
			return
		}
	}
	if fields := splits[0]; len(fields) > 1 {
		f.r.fail(fields[1].at, "the target %s is not among the file's states%s", show(fields[1].text), f.suggestState(fields[1].text))
	}
	f.r.fail(line.at, "expected a transition (event, target, c or uc, o or uo), found %s", show(line.text))
}

// readEvent reads an event's flags, either of which may be left out.
func (f fsmReader) readEvent(name word, flags []word) int {
	var claim Claim
	for i, flag := range flags {
		text := strings.ToLower(flag.text)
		_, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		switch {
		case i == 0 && (text == "c" || text == "uc"):
			claim.Stated, claim.Uncontrollable = true, text == "uc"
		// Files in MDESops's own tests have a zero for the letter o.
		case i < 2 && (text == "o" || text == "uo" || text == "0" && claim.Stated):
			claim.Unobservable = text == "uo"
		case i == 2 && err == nil:
			f.r.drop(flag.at, "probabilities")
		default:
			f.r.fail(flag.at, "expected c or uc, then o or uo, found %s", show(flag.text))
		}
	}
	return f.claim(name, claim)
}
