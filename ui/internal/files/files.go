// Package files opens and exports model files.
package files

import (
	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/store/wire"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// Toolbar is the Open and Export buttons with their dialogs. It also takes the
// files that are dropped anywhere on the page.
type Toolbar struct {
	opener   *opener
	exporter *exporter
	dragging bool
}

// NewToolbar returns the package's component.
func NewToolbar(s *session.Session) vugu.Builder {
	c := &Toolbar{opener: newOpener(s), exporter: &exporter{session: s}}
	// Capturing comes before the editor, which would paste the files in.
	const capture = true
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		c.drag(args[0])
		return nil
	})
	for _, name := range []string{"dragenter", "dragover", "dragleave", "drop"} {
		browser.Document().Call("addEventListener", name, listener, capture)
	}
	return c
}

// drag claims an event that carries files, so that the browser does not leave the page for them.
func (c *Toolbar) drag(event js.Value) {
	transfer := event.Get("dataTransfer")
	if !transfer.Truthy() || !transfer.Get("types").Call("includes", "Files").Bool() {
		return
	}
	event.Call("preventDefault")
	event.Call("stopPropagation")
	name := event.Get("type").String()
	if name == "drop" {
		c.take(transfer.Get("files"))
	}
	// Leaving one element for another is followed at once by a dragover.
	if dragging := name == "dragenter" || name == "dragover"; dragging != c.dragging {
		c.dragging = dragging
		c.opener.session.Refresh()
	}
}

// pick shows the browser's file chooser. It names no extensions, since the format is told by content.
func (c *Toolbar) pick() {
	input := browser.Document().Call("createElement", "input")
	input.Set("type", "file")
	input.Set("multiple", true)
	var stop func()
	stop = browser.Listen(input, "change", func(js.Value) {
		stop()
		c.take(input.Get("files"))
	})
	input.Call("click")
}

// take reads a FileList, and hands the files over together and in order.
func (c *Toolbar) take(list js.Value) {
	entries := make([]*entry, list.Length())
	waiting := len(entries)
	arrive := func() {
		waiting--
		if waiting == 0 {
			c.exporter.close()
			c.opener.add(entries...)
			c.opener.session.Refresh()
		}
	}
	for i := range entries {
		file := list.Index(i)
		e := &entry{File: engine.File{Name: file.Get("name").String()}}
		entries[i] = e
		if file.Get("size").Float() > engine.MaxFileSize<<20 {
			e.unreadable = tooLarge
			arrive()
			continue
		}
		browser.Await(file.Call("arrayBuffer"), func(buffer js.Value, err error) {
			if err != nil {
				e.unreadable = "The browser could not read this. If it is a folder, open the files in it."
			} else {
				e.Data = browser.Bytes(buffer)
				if _, _, err := wire.DecodeLibrary(e.Data[:min(len(e.Data), 100)]); err == nil {
					e.unreadable = "This is a library of models. Import it from the Library."
				}
			}
			arrive()
		})
	}
}

// OpenDialog shows the files that are about to become the scenario.
type OpenDialog struct {
	Opener *opener
	// Pick asks for more files.
	Pick func()
}

// ExportDialog offers all that can be downloaded.
type ExportDialog struct{ Exporter *exporter }
