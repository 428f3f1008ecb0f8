package format

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/internal/normal"
)

// spellGen keeps to printable ASCII with no space, quote or #, as libFAUDES demands.
func spellGen(name string) string {
	var b strings.Builder
	for _, r := range normal.Decomposed(cleanName(name)) {
		switch {
		case r == ' ' || r == '"' || r == '#':
			b.WriteByte('_')
		case r <= '~':
			b.WriteRune(r)
		case !unicode.IsMark(r):
			fmt.Fprintf(&b, "u%04X", r)
		}
	}
	return cmp.Or(b.String(), "_")
}

func (w *writer) generator(b *bytes.Buffer, c *model.Component) {
	states := w.states(c)
	fmt.Fprintf(b, "<Generator name=%s>\n\n<Alphabet>\n", quote(cleanName(c.Name)))
	for _, event := range c.Events {
		b.WriteString(quote(w.events[event]))
		if !w.model.Uncontrollable[event] {
			b.WriteString(" +C+")
		} else if w.model.Unobservable[event] {
			b.WriteString(" +o+")
		}
		b.WriteByte('\n')
	}
	b.WriteString("</Alphabet>\n\n<States>\n")
	for i := range states {
		states[i] = quote(states[i])
		b.WriteString(states[i] + "\n")
	}
	b.WriteString("</States>\n\n<TransRel>\n")
	for _, t := range c.Transitions {
		fmt.Fprintf(b, "%s %s %s\n", states[t.From], quote(w.events[c.Events[t.Event]]), states[t.To])
	}
	b.WriteString("</TransRel>\n\n<InitStates>\n")
	for _, state := range c.Initials() {
		b.WriteString(states[state] + "\n")
	}
	b.WriteString("</InitStates>\n\n<MarkedStates>\n")
	for i, s := range c.States {
		if s.Marked {
			b.WriteString(states[i] + "\n")
		}
	}
	b.WriteString("</MarkedStates>\n\n</Generator>\n")
}
