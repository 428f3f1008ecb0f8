package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

// A vote is the claim that stands for an event so far.
type vote struct {
	Claim
	by *model.Component
}

// Join makes one model of the automata of several files, changing them in place.
//
// Plants decide over specs whether an event is controllable, and among equals
// uncontrollable wins. What any file cannot observe is both unobservable and uncontrollable.
// Components with one name are told apart. With
// blockAbsent, a spec whose format has no alphabet blocks the plant's events
// that it does not mention; without it, it leaves them free.
func Join(automata []Automaton, blockAbsent bool) (*model.Model, source.Diagnostics) {
	joined := &model.Model{Uncontrollable: map[string]bool{}, Unobservable: map[string]bool{}}
	for _, a := range automata {
		joined.Components = append(joined.Components, a.Component)
	}
	renamings := nameApart(automata)

	votes := map[string]vote{}
	var plantEvents []string
	var disputes source.Diagnostics
	disputed := map[string]bool{}
	for _, spec := range []bool{false, true} {
		for _, a := range automata {
			if a.Spec != spec {
				continue
			}
			for i, claim := range a.Claims {
				event, next := a.Events[i], vote{claim, a.Component}
				held, known := votes[event]
				if !known && !spec {
					plantEvents = append(plantEvents, event)
				}
				if known {
					var dispute string
					if next, dispute = settle(held, next); dispute != "" && !disputed[event] {
						disputed[event] = true
						disputes.Addf(claim.At, "event %s is %s", show(event), dispute)
					}
				}
				votes[event] = next
			}
		}
	}
	for event, v := range votes {
		if v.Uncontrollable {
			joined.Uncontrollable[event] = true
		}
		if v.Unobservable {
			joined.Unobservable[event] = true
		}
	}
	var free source.Diagnostics
	for _, a := range automata {
		if a.Spec && a.NoAlphabet {
			free = append(free, a.treatAbsent(plantEvents, blockAbsent)...)
		}
	}
	return joined, slices.Concat(few(renamings), few(disputes), few(free))
}

// settle returns the vote that stands, and what to say if there was a dispute.
// Plants vote first. A spec's silence disputes nothing: specs seldom carry flags.
func settle(held, next vote) (stands vote, dispute string) {
	if next.Unobservable && !held.Unobservable {
		held, next = next, held
	}
	switch {
	case held.Unobservable && !next.Uncontrollable && (next.Stated || !next.by.Spec):
		return held, fmt.Sprintf("unobservable in %s %s (%s) but %v; it is taken as uncontrollable", held.by.Kind(), show(held.by.Name), held.At.File, next)
	case held.Unobservable:
		return held, ""
	case held.Uncontrollable == next.Uncontrollable:
		if next.Stated && !held.Stated && held.by.Spec == next.by.Spec {
			return next, ""
		}
		return held, ""
	case next.by.Spec && !next.Stated && (held.Stated || !held.by.Spec):
		return held, ""
	case held.by.Spec && !held.Stated && next.Stated:
		return next, ""
	case next.by.Spec && !held.by.Spec:
		return held, fmt.Sprintf("%v but %v; the plant decides, so it is %s", next, held, held.adjective())
	}
	stands = held
	if next.Uncontrollable {
		stands = next
	}
	return stands, fmt.Sprintf("%v but %v; it is taken as uncontrollable", next, held)
}

func (v vote) String() string {
	how := ""
	if !v.Stated {
		how = " by default"
	}
	return fmt.Sprintf("%s%s in %s %s (%s)", v.adjective(), how, v.by.Kind(), show(v.by.Name), v.At.File)
}

func (c Claim) adjective() string {
	if c.Uncontrollable {
		return "uncontrollable"
	}
	return "controllable"
}

// nameApart renames components that share a name. Those that formulas refer to have first choice.
func nameApart(automata []Automaton) (warnings source.Diagnostics) {
	automata = slices.Concat(
		slices.DeleteFunc(slices.Clone(automata), func(a Automaton) bool { return !a.Named }),
		slices.DeleteFunc(slices.Clone(automata), func(a Automaton) bool { return a.Named }))
	names := make([]string, len(automata))
	for i, a := range automata {
		names[i] = a.Name
	}
	for i, name := range distinct(names, unchanged) {
		if a := automata[i]; name != a.Name {
			message := fmt.Sprintf("another component is called %s, so this one becomes %s", show(a.Name), show(name))
			if a.Named {
				message += fmt.Sprintf("; in goals, defines and guards, %s still means the other", show(a.Name))
			}
			warnings.Addf(a.At, "%s", message)
			a.Name = name
		}
	}
	return warnings
}

// FromDraft returns the automata of a file in the scenario language, where an
// event is controllable unless it is declared not to be.
func FromDraft(d *model.Draft) []Automaton {
	declared := map[string]source.Span{}
	for _, event := range d.Declared {
		declared[event.Text] = event.At
	}
	automata := make([]Automaton, len(d.Components))
	for i, c := range d.Components {
		automata[i] = Automaton{Component: c, Named: d.HasFormulas()}
		for _, event := range c.Events {
			at, stated := declared[event]
			automata[i].Claims = append(automata[i].Claims, Claim{At: cmp.Or(at, c.At), Uncontrollable: stated, Stated: stated, Unobservable: d.Unobservable[event]})
		}
	}
	return automata
}

// treatAbsent blocks the plant's events that a TCT spec lacks, or says that it does not.
func (a Automaton) treatAbsent(plantEvents []string, block bool) (warnings source.Diagnostics) {
	own := source.SetOf(a.Events)
	absent := slices.DeleteFunc(slices.Clone(plantEvents), func(event string) bool { return own[event] })
	if block {
		a.Events = append(a.Events, absent...)
	} else if len(absent) > 0 {
		warnings.Addf(a.At, "the spec %s does not mention the plant's events %s, so it leaves them free; "+
			"TCT's supcon would forbid them", show(a.Name), showAll(absent))
		warnings[0].Option = "BlockAbsent"
	}
	return warnings
}
