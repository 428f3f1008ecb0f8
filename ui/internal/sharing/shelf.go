package sharing

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/plural"
	"github.com/leash-des/leash/internal/store/library"
	"github.com/leash-des/leash/internal/store/wire"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
)

const rowsAtATime = 50

// Shelf is the Library dialog.
type Shelf struct {
	keeper *keeper
	closed func()

	loaded bool
	rows   []row
	shown  int
	// unreadable tells of the records that have no row.
	unreadable string
	renaming   string
	// outcome is what came of the last action.
	outcome string
	failed  bool
}

// A row is a model. A deleted one keeps its place, so that it can be restored.
type row struct {
	library.Entry
	name, saved string
	deleted     bool
}

func newShelf(k *keeper, closed func()) *Shelf {
	c := &Shelf{keeper: k, closed: closed, shown: rowsAtATime}
	c.refresh(nil)
	return c
}

// close gives a last chance to undo the deletions.
func (c *Shelf) close() {
	c.closed()
	deleted := slices.DeleteFunc(slices.Clone(c.rows), func(r row) bool { return !r.deleted })
	if len(deleted) > 0 {
		c.keeper.session.Notify(session.Notice{Text: "Deleted " + plural.Of(len(deleted), "model") + ".", Action: "Undo", Do: func() {
			for _, r := range deleted {
				c.undo(r)
			}
		}})
	}
}

func (c *Shelf) refresh(then func()) { c.do(func() (string, error) { return "", nil }, then) }

// do runs an action on the library, saves, and lists afresh. It calls then, unless the action failed and has no outcome to tell.
func (c *Shelf) do(action func() (outcome string, err error), then func()) {
	k := c.keeper
	k.queue(func() func() {
		outcome, err := action()
		flushed := k.flush()
		listing, listErr := k.library.List()
		return func() {
			flushed()
			if listErr != nil {
				k.warn(listErr)
			}
			c.outcome = outcome
			c.failed = err != nil
			if c.failed && outcome == "" {
				c.outcome = explain(err)
			} else if then != nil {
				then()
			}
			c.list(listing)
		}
	})
}

func (c *Shelf) list(listing library.Listing) {
	before := c.rows
	c.rows = nil
	c.loaded = true
	format := js.Global().Get("Intl").Get("DateTimeFormat").New(js.Undefined(), map[string]any{"dateStyle": "medium", "timeStyle": "short"})
	for _, entry := range listing.Entries {
		const latest = 8.64e15 // the last time that JavaScript can format
		saved := format.Call("format", max(0, min(float64(entry.Model.Saved), latest))).String()
		c.rows = append(c.rows, row{Entry: entry, name: c.keeper.library.Name(entry.Model), saved: saved})
	}
	if len(c.rows) > 0 && c.keeper.failure == nil {
		c.keeper.persist()
	}
	for at, old := range before {
		if old.deleted {
			c.rows = slices.Insert(c.rows, min(at, len(c.rows)), old)
		}
	}
	var kinds []string
	if listing.Damaged > 0 {
		kinds = append(kinds, plural.Of(listing.Damaged, "damaged record"))
	}
	if listing.Newer > 0 {
		kinds = append(kinds, plural.Of(listing.Newer, "record")+" from a newer version of Leash")
	}
	c.unreadable = ""
	if kinds != nil {
		c.unreadable = "Not shown: " + strings.Join(kinds, " and ") + ". What cannot be read is left untouched, and is included in an export."
	}
}

func (c *Shelf) visible() []row { return c.rows[:min(c.shown, len(c.rows))] }

func (c *Shelf) showMore() { c.shown += rowsAtATime }

func (c *Shelf) isOpen(r row) bool { return r.Key == c.keeper.library.Key(c.keeper.draft) }

func (c *Shelf) outcomeClass() string {
	if c.failed {
		return "note problem"
	}
	return "note"
}

// focus moves to a control of a row, as the one that had the focus is about to go.
func focus(key, control string) {
	browser.Focus(`.shelf [data-key="` + js.Global().Get("CSS").Call("escape", key).String() + `"] ` + control)
}

func (c *Shelf) open(r row) {
	c.keeper.open(r.Key, func(err error) {
		if err == nil {
			c.close()
			return
		}
		c.do(func() (string, error) { return "", err }, nil)
	})
}

func (c *Shelf) keep() {
	k := c.keeper
	k.keep()
	c.refresh(func() { c.askName(k.library.Key(k.draft), k.library.Name(snapshot(k.session))) })
}

func (c *Shelf) askName(key, name string) {
	c.renaming = key
	render.After(func() {
		if field := browser.Find(".shelf input[name=name]"); field.Truthy() {
			field.Set("value", name)
			field.Call("focus")
			field.Call("select")
		}
	})
}

func (c *Shelf) stopRenaming() {
	focus(c.renaming, ".rename")
	c.renaming = ""
}

// renameKey keeps Escape from closing the whole dialog.
func (c *Shelf) renameKey(event vugu.DOMEvent) {
	if event.PropString("key") == "Escape" {
		event.PreventDefault()
		c.stopRenaming()
	}
}

func (c *Shelf) rename(event vugu.DOMEvent) {
	event.PreventDefault()
	key, name := c.renaming, browser.Find(".shelf input[name=name]").Get("value").String()
	c.do(func() (string, error) { return "", c.keeper.library.Rename(key, name) }, c.stopRenaming)
}

func (c *Shelf) duplicate(r row) {
	c.do(func() (string, error) { return "", c.keeper.library.Duplicate(r.Key) }, func() { focus(r.Key, ".duplicate") })
}

func (c *Shelf) delete(r row) {
	c.do(func() (outcome string, err error) {
		r.Entry, err = c.keeper.library.Delete(r.Key)
		return "", err
	}, func() {
		r.deleted = true
		for i := range c.rows {
			if c.rows[i].Key == r.Key {
				c.rows[i] = r
			}
		}
		if c.isOpen(r) {
			c.keeper.opened = c.keeper.session.Text
			c.keeper.listed = false
		}
		focus(r.Key, ".undo")
	})
}

func (c *Shelf) undo(r row) {
	c.keeper.library.Restore(r.Entry)
	c.refresh(func() {
		c.rows = slices.DeleteFunc(c.rows, func(other row) bool { return other.deleted && other.Key == r.Key })
		c.keeper.listed = c.keeper.listed || c.isOpen(r)
		focus(r.Key, ".open")
	})
}

func (c *Shelf) export() {
	var file []byte
	c.do(func() (outcome string, err error) {
		file, err = c.keeper.library.Export()
		if err != nil && file != nil {
			outcome = fmt.Sprintf("The file holds only this tab's models: %v.", err)
		}
		return outcome, err
	}, func() { browser.Download("library.leashlib", "application/octet-stream", file) })
}

func chooseFile() { browser.Find(".shelf input[type=file]").Call("click") }

func (c *Shelf) importFile(event vugu.DOMEvent) {
	chooser := event.JSEventTarget()
	defer chooser.Set("value", "") // so that the same file can be chosen again
	file := chooser.Get("files").Index(0)
	if !file.Truthy() {
		return
	}
	c.do(func() (string, error) {
		if file.Get("size").Float() > wire.MaxLibraryFile {
			return fmt.Sprintf("Nothing was imported: a library file may have at most %d MiB.", wire.MaxLibraryFile>>20), wire.ErrTooLarge
		}
		buffer, err := wait(file.Call("arrayBuffer"))
		if err != nil {
			return "Nothing was imported: that file could not be read.", err
		}
		imported, err := c.keeper.library.Import(browser.Bytes(buffer))
		if errors.Is(err, wire.ErrNotLibrary) {
			return fmt.Sprintf("Nothing was imported: that file %v. For a single model, use Open.", err), err
		}
		return describe(imported, err), err
	}, nil)
}

func describe(imported library.Imported, err error) string {
	text := "Imported " + plural.Of(imported.Added, "model") + "."
	if imported.Known > 0 {
		text += fmt.Sprintf(" Already here: %d.", imported.Known)
	}
	if imported.Newer > 0 {
		text += fmt.Sprintf(" From a newer version of Leash: %d.", imported.Newer)
	}
	if imported.Lost > 0 {
		text += fmt.Sprintf(" The file is damaged: %s could not be read.", plural.Of(imported.Lost, "record"))
	}
	if err != nil {
		text += fmt.Sprintf(" The import stopped early: %v.", err)
	}
	return text
}
