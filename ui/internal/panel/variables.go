package panel

import (
	"strings"

	"github.com/leash-des/leash/engine"
)

// What a card has room for. The rest are counted.
const maxVariables, maxChanges = 60, 3

// Variables shows what each variable holds in a state.
type Variables struct{ Values []engine.Value }

func (c *Variables) listed() []engine.Value { return c.Values[:min(len(c.Values), maxVariables)] }

// ChangeText says what an event would do to the variables, as in "parts: 2 → 3".
func ChangeText(choice engine.Choice) string {
	var parts []string
	for _, c := range choice.Changes[:min(len(choice.Changes), maxChanges)] {
		parts = append(parts, c.Variable+":\u00a0"+c.From+"\u00a0→\u00a0"+c.To)
	}
	if rest := len(choice.Changes) - maxChanges; rest > 0 {
		parts = append(parts, "and "+count(rest)+" more")
	}
	return short(strings.Join(parts, ", "))
}
