package model

import (
	"cmp"
	"maps"

	"github.com/leash-des/leash/engine/internal/source"
)

// Merge makes one draft of those that were built together. The components, and
// which of their events are controllable, are those of joined.
func Merge(joined *Model, drafts []*Draft) (*Draft, source.Diagnostics) {
	var errs source.Diagnostics
	all := &Draft{Model: *joined}
	if all.Unobservable == nil {
		all.Unobservable = map[string]bool{}
	}
	for _, d := range drafts {
		all.Title = cmp.Or(all.Title, d.Title)
		all.Description = cmp.Or(all.Description, d.Description)
		all.Variables = append(all.Variables, d.Variables...)
		all.Maps = append(all.Maps, d.Maps...)
		all.Declared = append(all.Declared, d.Declared...)
		all.Goals = append(all.Goals, d.Goals...)
		all.End = d.End
		all.definitions = append(all.definitions, d.definitions...)
		all.conditions = append(all.conditions, d.conditions...)
		all.actions = append(all.actions, d.actions...)
		all.typed = append(all.typed, d.typed...)
		all.expander = d.expander
		maps.Copy(all.Unobservable, d.Unobservable)
		if first := all.Schedule; first != nil && d.Schedule != nil && first.Text != d.Schedule.Text {
			errs.Addf(d.Schedule.At, "expected at most one permissiveness line; there is another in %s", first.At.File)
		}
		all.Schedule = cmp.Or(all.Schedule, d.Schedule)

		// What a file says of events that it does not have is meant for the other files.
		own := source.SetOf(d.Events())
		for _, event := range d.Declared {
			if !own[event.Text] {
				all.Uncontrollable[event.Text] = true
			}
		}
	}
	maps.Copy(all.Uncontrollable, all.Unobservable)
	return all, errs
}
