package format

import "github.com/leash-des/leash/engine/internal/source"

// A hiddenEvent is an event that a file calls unobservable.
type hiddenEvent struct {
	name  string
	claim *Claim
}

// settleHidden makes the events uncontrollable if they are to stay unobservable,
// and otherwise observable. It warns wherever that departs from the file.
func (f *File) settleHidden(hidden []hiddenEvent, keep bool) {
	var names []string
	var at source.Span
	seen := map[string]bool{}
	for _, h := range hidden {
		departs := !keep || !h.claim.Uncontrollable
		if departs && !seen[h.name] {
			seen[h.name] = true
			names = append(names, h.name)
			if len(names) == 1 {
				at = h.claim.At
			}
		}
		h.claim.Unobservable = keep
		if keep {
			h.claim.Uncontrollable, h.claim.Stated = true, true
		}
	}
	switch {
	case len(names) == 0:
	case keep:
		f.Warnings.Addf(at, "the file calls unobservable events controllable (%s); they are taken as uncontrollable, since the supervisor cannot disable what it never sees", showAll(names))
	default:
		dropped := source.Errorf(at, "unobservable events are taken as observable (%s): the supervisor assumes that it sees every event", showAll(names))
		dropped.Option = "KeepUnobservable"
		f.Warnings = append(f.Warnings, dropped)
	}
}
