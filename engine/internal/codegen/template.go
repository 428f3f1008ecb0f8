package codegen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/internal/plural"
)

// fill fills in a template. The lines from `@if NAME` or `@if !NAME` to `@end`
// are kept only if the condition holds. Then each word is replaced, in one pass,
// so that a name from the model is never taken for part of the template.
//
// text/template would do, but it keeps the linker from dropping unused methods,
// which makes the page's download much larger.
func (c *Controller) fill(template string, words ...string) string {
	holds := map[string]bool{
		"tables": !c.isDiagram, "diagrams": c.isDiagram, "rounds": c.hasRounds(), "goes-on": c.goesOn(), "tolerant": c.tolerant,
	}
	var kept strings.Builder
	var open []bool
	for line := range strings.Lines(template) {
		condition, opens := strings.CutPrefix(strings.TrimSpace(line), "@if ")
		name, negated := strings.CutPrefix(condition, "!")
		switch {
		case opens:
			open = append(open, holds[name] != negated)
		case condition == "@end":
			open = open[:len(open)-1]
		case !slices.Contains(open, false):
			kept.WriteString(line)
		}
	}

	form := "tables of " + plural.Of(c.states, "state")
	if c.isDiagram {
		form = "decision diagrams"
	}
	words = append(words,
		"$form", form,
		"$startRank", strconv.Itoa(c.rule.Rank(0)),
		"$highest", strconv.Itoa(c.highest),
		"$lastStep", strconv.Itoa(c.lastStep),
		"$digits", strconv.Itoa(c.digits),
		"$forks", strconv.Itoa(c.forks),
		"$reading", strconv.Itoa(c.reading),
		"$ended", strconv.Itoa(c.ended),
	)
	return strings.NewReplacer(words...).Replace(kept.String())
}

// writeNumbers writes indented lines of numbers, each followed by a mark.
func writeNumbers(b *strings.Builder, values []int, mark string) {
	const width = 96
	var line []byte
	for i, value := range values {
		line = append(line, ' ')
		line = strconv.AppendInt(line, int64(value), 10)
		line = append(line, mark...)
		if len(line) >= width || i == len(values)-1 {
			b.WriteString("   ")
			b.Write(line)
			b.WriteByte('\n')
			line = line[:0]
		}
	}
}

// schedule returns the schedule's text, cut short if it is a long table.
func (c *Controller) schedule() string { return brief(c.rule.Schedule.Text) }

// brief cuts a text to what fits on a line of a comment.
func brief(text string) string {
	const most = 80
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return text
}

// eventKind says how an event differs from a plain controllable one, or is "".
func (c *Controller) eventKind(event int) string {
	switch x := c.rule.Machine(); {
	case x.Unobservable[event]:
		return "unobservable: always refused"
	case x.Uncontrollable[event]:
		return "uncontrollable"
	}
	return ""
}
