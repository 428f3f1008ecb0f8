package format

import (
	"strconv"
	"strings"
)

// The sections of a TCT file, by the words that open their headings.
const (
	adsSize        = "state size"
	adsMarked      = "marker states"
	adsVocal       = "vocal states"
	adsTransitions = "transitions"
)

// adsHeading returns the section that a line opens, or "".
func adsHeading(line string) string {
	words := strings.ToLower(strings.Join(strings.Fields(line[:min(len(line), 40)]), " "))
	for _, heading := range []string{adsSize, adsMarked, adsVocal, adsTransitions} {
		if strings.HasPrefix(words, heading) {
			return heading
		}
	}
	return ""
}

type adsReader struct {
	*builder
	allMarked bool
}

// readADS reads a TCT file. State 0 is initial, and odd events are controllable.
func readADS(r *reader) {
	next := r.lines("#")
	line, _ := next()
	name := word{at: line.at}
	if adsHeading(line.text) != adsSize {
		name = line
		line, _ = next()
	}
	if adsHeading(line.text) != adsSize {
		r.fail(line.at, `expected the "State size" heading of a TCT file, found %s`, show(line.text))
		return
	}
	a := &adsReader{builder: r.automaton(cleanName(name.text), name.at)}
	a.NoAlphabet = true

	section, seen := adsSize, map[string]bool{}
	for more := true; more; line, more = next() {
		if heading := adsHeading(line.text); heading != "" {
			if seen[heading] {
				r.fail(line.at, "this heading comes twice; a TCT file holds one automaton")
			}
			section, seen[heading] = heading, true
			_, line = line.cut(":")
		}
		if line.text != "" {
			a.read(section, line)
		}
	}
	if !seen[adsTransitions] {
		r.fail(r.end(), `the file ends before its "Transitions" heading`)
	}
}

func (a *adsReader) read(section string, line word) {
	const separators = " \t,"
	switch section {
	case adsSize:
		a.readSize(line)
	case adsVocal:
		a.r.drop(line.at, "vocal outputs")
	case adsMarked:
		for line.text != "" && !a.r.stopped {
			var field word
			if field, line = line.cut(separators); field.text != "*" {
				if state, ok := a.state(field); ok {
					a.States[state].Marked = true
				}
			} else if !a.allMarked {
				a.allMarked = true
				for i := range a.States {
					a.States[i].Marked = true
				}
			}
		}
	case adsTransitions:
		source, rest := line.cut(separators)
		label, rest := rest.cut(separators)
		target, rest := rest.cut(separators)
		if target.text == "" || rest.text != "" {
			a.r.fail(line.at, "expected a transition as three numbers (source, event, target), found %s", show(line.text))
		}
		from, _ := a.state(source)
		a.r.number(label, "an event's number")
		if to, ok := a.state(target); ok {
			last := len(label.text) - 1
			label.text = strings.TrimLeft(label.text[:last], "0") + label.text[last:]
			even := label.text[len(label.text)-1]%2 == 0
			a.transition(from, a.event(label, Claim{Uncontrollable: even, Stated: true}), to)
		}
	}
}

func (a *adsReader) readSize(line word) {
	if len(a.initials) > 0 {
		a.r.fail(line.at, `expected the "Marker states" heading, found %s`, show(line.text))
	}
	if size := a.r.number(line, "the number of states"); a.r.claimStates(line.at, size) && size > 0 {
		for i := range size {
			a.addState(strconv.Itoa(i))
		}
		a.initial(0)
	}
}

func (a *adsReader) state(w word) (state int, ok bool) {
	if state = a.r.number(w, "a state's number"); state >= len(a.States) {
		a.r.fail(w.at, "there is no state %s: the state size is %d, and states count from 0", show(w.text), len(a.States))
	}
	return state, !a.r.stopped
}
