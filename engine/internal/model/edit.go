package model

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// The functions here change one statement of a text, and leave the rest as it was typed.

// SetSchedule rewrites the permissiveness line, or adds one.
func SetSchedule(text, schedule string) string {
	d, _ := Read("", text)
	if d.Schedule == nil {
		if text != "" && !strings.HasSuffix(text, "\n") {
			text += "\n"
		}
		return text + "permissiveness " + schedule + "\n"
	}
	lines := source.Lines(text)
	at := d.Schedule.At
	line := []rune(lines[at.Line-1])
	start := at.Column - 1
	if d.Schedule.Text == "" {
		schedule = " " + schedule
	}
	lines[at.Line-1] = string(line[:start]) + schedule + string(line[start+len([]rune(d.Schedule.Text)):])
	return strings.Join(lines, "\n")
}

// MakeControllable takes events off the uncontrollable lines.
func MakeControllable(text string, events []string) string {
	d, _ := Read("", text)
	lines := source.Lines(text)
	kept := map[int]bool{}
	for _, name := range d.Declared {
		kept[name.At.Line] = kept[name.At.Line] || !slices.Contains(events, name.Text)
	}
	for _, name := range slices.Backward(d.Declared) {
		if !slices.Contains(events, name.Text) || !kept[name.At.Line] {
			continue
		}
		line := []rune(lines[name.At.Line-1])
		before, after := string(line[:name.At.Column-1]), string(line[name.At.End-1:])
		if rest := strings.TrimLeft(after, " ,"); rest == "" {
			lines[name.At.Line-1] = strings.TrimRight(before, " ,")
		} else {
			lines[name.At.Line-1] = before + rest
		}
	}
	for line, keep := range kept {
		if !keep {
			lines[line-1] = "# " + lines[line-1]
		}
	}
	return strings.Join(lines, "\n")
}

// DropGoal turns the goal with the given index into a comment.
func DropGoal(text string, index int) string {
	d, _ := Read("", text)
	if index < 0 || index >= len(d.Goals) {
		return text
	}
	lines := source.Lines(text)
	line := d.Goals[index].At.Line - 1
	lines[line] = "# " + lines[line]
	return strings.Join(lines, "\n")
}
