package sharing

import (
	"errors"
	"fmt"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/internal/store/library"
	"github.com/leash-des/leash/internal/store/wire"
	"github.com/leash-des/leash/ui/internal/session"
)

const stateField = "leashDraft"

func history() js.Value { return js.Global().Get("history") }

// mark ties a history entry to the open draft, by "pushState" or "replaceState".
func (k *keeper) mark(method, fragment string) {
	history().Call(method, map[string]any{stateField: k.library.Key(k.draft)}, "", location("pathname")+location("search")+fragment)
}

// markedKey gives the draft that the current history entry is tied to, or "".
func markedKey() string {
	if state := history().Get("state"); state.Type() == js.TypeObject && state.Get(stateField).Type() == js.TypeString {
		return state.Get(stateField).String()
	}
	return ""
}

// arrive opens the current history entry: its draft if it has one, or else what
// its fragment names. The first arrival with neither opens the latest draft.
func (k *keeper) arrive(first bool) {
	k.arrivals++
	arrival := k.arrivals
	key := markedKey()
	fragment := location("hash")
	m, named, problem := resolve(fragment)
	k.badLink = problem
	switch {
	case key == "" && named:
		k.sayKept()
		k.show(k.library.Begin(m), m, false)
		k.mark("replaceState", fragment)
	case key == "" && !first:
		k.claim(fragment)
		k.session.Refresh()
	default:
		k.queue(func() func() {
			draft, saved, err := k.openOrLatest(key)
			return func() {
				// A slow store may answer after the user has begun a model in the empty editor.
				if arrival != k.arrivals || first && k.listed {
					return
				}
				if err == nil {
					k.show(draft, saved, !saved.Visit)
				} else {
					k.show(k.library.Begin(m), m, false)
				}
				if errors.Is(err, wire.ErrNewer) || errors.Is(err, wire.ErrDamaged) || errors.Is(err, wire.ErrCut) {
					k.session.Notify(session.Notice{Problem: true, Text: fmt.Sprintf("The model that was open here %v. Its record is left untouched.", err)})
				}
				if !errors.Is(err, library.ErrBlocked) { // or the entry would lose a draft that may yet come back
					k.claim(fragment)
				}
			}
		})
	}
}

// claim ties the current entry to the open draft, unless it is a bad link's: a
// reload must try that again, and not show the draft under its address.
func (k *keeper) claim(fragment string) {
	if k.badLink == "" {
		k.mark("replaceState", fragment)
	}
}

func (k *keeper) dismissBadLink() {
	k.badLink = ""
	k.claim("")
}

func (k *keeper) openOrLatest(key string) (*library.Draft, wire.Model, error) {
	if key == "" {
		var err error
		if key, err = k.library.Latest(); err != nil {
			return nil, wire.Model{}, err
		}
	}
	return k.library.Open(key)
}

func (k *keeper) show(draft *library.Draft, m wire.Model, listed bool) {
	k.draft = draft
	k.opened = m.Text
	k.listed = listed
	k.opening = true
	k.session.Open(document(m))
	k.opening = false
	select {
	case k.started <- struct{}{}:
	default:
	}
}

// visit opens a model in a new history entry.
func (k *keeper) visit(draft *library.Draft, m wire.Model, listed bool, fragment string) {
	k.arrivals++
	k.show(draft, m, listed)
	k.mark("pushState", fragment)
}

func (k *keeper) chooseExample(name string) {
	fragment := address.ForExample(name)
	m, _, _ := resolve(fragment)
	k.sayKept()
	k.visit(k.library.Begin(m), m, false, fragment)
}

// sayKept tells someone whose work is about to leave the screen where it has gone.
func (k *keeper) sayKept() {
	if !k.listed {
		return
	}
	left := k.draft
	k.session.Notify(session.Notice{Text: "Your previous model is kept in the library.", Action: "Go back to it", Do: func() {
		k.open(k.library.Key(left), func(err error) {
			if err != nil {
				k.session.Notify(session.Notice{Text: explain(err), Problem: true})
			}
		})
	}})
}

// open opens a model of the library, and then calls done.
func (k *keeper) open(key string, done func(error)) {
	k.queue(func() func() {
		draft, m, err := k.library.Open(key)
		return func() {
			if err == nil {
				k.visit(draft, m, true, "")
			}
			done(err)
		}
	})
}

// explain words an error of the library as a sentence.
func explain(err error) string {
	if errors.Is(err, library.ErrFull) || errors.Is(err, library.ErrBlocked) {
		return fmt.Sprintf("That could not be done: %v.", err)
	}
	return fmt.Sprintf("That model %v.", err)
}
