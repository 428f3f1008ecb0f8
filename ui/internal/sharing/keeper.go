package sharing

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/store/library"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// A keeper saves every change of the session as a draft, and ties each entry of
// the browser's history to one draft.
type keeper struct {
	session *session.Session
	library *library.Library

	draft *library.Draft
	// opened is the text that draft began with, and listed whether the library lists it.
	opened string
	listed bool
	// opening is set while the keeper itself replaces the document.
	opening bool
	// arrivals counts the documents asked for, so that a slow one never replaces a later.
	arrivals int
	// badLink says why the address could not be opened.
	badLink string

	// failure is why the store cannot be written to, and warning the notice that says so.
	failure error
	warning string
	// erasable is set once the browser has been asked to keep the library, unless it agreed.
	askedToPersist, erasable bool

	started chan struct{} // receives when a document has been opened
	last    chan struct{} // closed when the last job is done
	saving  atomic.Bool   // a save is waiting its turn
}

func newKeeper(s *session.Session) *keeper {
	k := &keeper{session: s, started: make(chan struct{}, 1), last: make(chan struct{})}
	close(k.last)
	k.library = library.New(indexedDB{}, func(text string) string { return engine.Inspect(text).Title })
	k.draft = k.library.Begin(snapshot(s))
	s.Listen(k.hear)
	s.ChooseExample = k.chooseExample
	s.Unfinished = unfinished{}

	adopt := js.FuncOf(func(_ js.Value, args []js.Value) any { return k.library.Recover(args[0].String()) == nil })
	browser.Sharing().Call("readNotes", adopt)
	adopt.Release()

	browser.Listen(js.Global(), "popstate", func(js.Value) { k.arrive(false) })
	browser.Listen(js.Global(), "pagehide", func(js.Value) { k.leaveNote() })
	browser.Listen(browser.Document(), "visibilitychange", func(js.Value) { k.leaveNote() })
	browser.Listen(js.Global(), "beforeunload", func(event js.Value) {
		if !k.leaveNote() && k.library.Unsaved() {
			event.Call("preventDefault")
		}
	})
	k.arrive(true)
	k.queue(func() func() {
		err := k.library.ForgetOldVisits()
		return func() { k.warn(err) }
	})
	k.save()
	k.awaitStart()
	return k
}

// awaitStart holds the first render back until the draft has been read, so that
// nobody types into an editor that is about to be filled. It gives up on a slow store.
func (k *keeper) awaitStart() {
	const patience = 3 * time.Second
	select {
	case <-k.started:
	case <-time.After(patience):
	}
}

// queue runs a job that may wait for the store, after those before it, and then
// runs the function that it returns as an event of the page.
func (k *keeper) queue(job func() func()) {
	k.queueQuietly(func() func() {
		then := job()
		return func() {
			then()
			k.session.Refresh()
		}
	})
}

// queueQuietly is queue with no render at the end.
func (k *keeper) queueQuietly(job func() func()) {
	before, done := k.last, make(chan struct{})
	k.last = done
	go func() {
		defer close(done)
		<-before
		browser.Host{}.After(0, job())
	}()
}

func (k *keeper) hear(change session.Change) {
	switch change {
	case session.Opened:
		if !k.opening { // a file, say, which no address names
			k.arrivals++
			k.sayKept()
			k.draft = k.library.Begin(snapshot(k.session))
			k.mark("pushState", "")
			k.keep()
		}
	case session.Edited, session.Stepped, session.Viewed:
		if !k.library.Change(k.draft, snapshot(k.session)) {
			return
		}
		if k.session.Text != k.opened && !k.listed {
			k.keep()
		}
		k.save()
	case session.Opening, session.Solved, session.Failed:
	}
}

// keep lists the open draft. The address loses its fragment, which no longer describes it.
func (k *keeper) keep() {
	k.listed = true
	k.library.Keep(k.draft)
	k.mark("replaceState", "")
	k.save()
}

// save writes at once. Changes made meanwhile share the next write.
func (k *keeper) save() {
	if k.saving.Swap(true) {
		return
	}
	// Every step is saved, and a save shows nothing but notices, which ask for their own render.
	k.queueQuietly(func() func() {
		k.saving.Store(false)
		return k.flush()
	})
}

// flush is the job, or the end of a job, that writes whatever is unsaved.
func (k *keeper) flush() func() {
	attempted := k.library.Unsaved()
	forks, err := k.library.Flush()
	return func() {
		for _, name := range forks {
			k.session.Notify(session.Notice{Problem: true, Text: fmt.Sprintf(
				"This model was changed elsewhere, perhaps in another tab. Both versions are kept: this one is “%s” in the library.", name)})
		}
		if forks != nil && k.listed { // the open draft may have a new key
			k.claim("")
		}
		if err != nil || attempted {
			k.warn(err)
		}
		if err == nil && !k.library.Unsaved() {
			browser.Sharing().Call("leaveNote", "")
		}
		if err == nil && attempted && k.listed {
			k.persist()
		}
	}
}

// persist asks the browser never to erase the library by itself. Firefox puts
// the question to the user, so it is asked once, and only with something to lose.
func (k *keeper) persist() {
	if k.askedToPersist {
		return
	}
	k.askedToPersist = true
	k.erasable = true
	browser.Await(browser.Sharing().Call("persist"), func(granted js.Value, err error) {
		k.erasable = err != nil || !granted.Bool()
	})
}

// warn says once that the store has failed, and takes it back when err is nil.
func (k *keeper) warn(err error) {
	if errors.Is(err, k.failure) {
		return
	}
	s := k.session
	if at := slices.IndexFunc(s.Notices, func(n *session.Notice) bool { return n.Text == k.warning }); at >= 0 {
		s.Dismiss(s.Notices[at])
	}
	k.failure = err
	if err != nil {
		k.warning = fmt.Sprintf("Your work is not being saved: %v. You can go on, and keep it as a link or by exporting the library.", err)
		s.Notify(session.Notice{Text: k.warning, Problem: true})
	}
}

// leaveNote leaves what is unsaved for the next tab, and says whether it could.
func (k *keeper) leaveNote() bool {
	note, err := k.library.Rescue()
	return err == nil && browser.Sharing().Call("leaveNote", note).Bool()
}
