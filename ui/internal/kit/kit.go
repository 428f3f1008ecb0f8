// Package kit holds the general components: dialogs, menus, icons and notices.
package kit

import (
	"strconv"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
)

// Bool spells a value for an ARIA attribute.
func Bool(value bool) string { return strconv.FormatBool(value) }

// Dialog is modal for as long as it is rendered.
type Dialog struct {
	Title       string
	Wide        bool
	OnClose     func()
	DefaultSlot vugu.Builder

	element js.Value
	opened  bool
}

// The template keeps the open attribute, which vugu would otherwise take away,
// but showModal refuses a dialog that already has it.
func (c *Dialog) attach(element js.Value) {
	if c.opened && browser.Same(element, c.element) {
		return
	}
	c.element, c.opened = element, true
	render.After(func() {
		if element.Get("isConnected").Bool() && !element.Call("matches", ":modal").Bool() {
			element.Call("removeAttribute", "open")
			element.Call("showModal")
		}
	})
}

// Destroy closes the dialog before it is removed, which gives the focus back.
func (c *Dialog) Destroy() {
	if c.opened {
		c.element.Call("close")
	}
}

func (c *Dialog) cancel(event vugu.DOMEvent) {
	// A file chooser inside the dialog sends a cancel event of its own.
	if event.PropString("target", "tagName") == "DIALOG" {
		event.PreventDefault()
		c.OnClose()
	}
}

// Menu is a button that shows a list of buttons of class "item".
type Menu struct {
	ID, Label, Icon string
	// Name is the accessible name, where the label alone would not tell menus apart.
	Name string
	// Small suits a panel's header.
	Small bool
	// OnToggle, if set, hears when the list opens and closes.
	OnToggle    func(open bool)
	DefaultSlot vugu.Builder
}

func (c *Menu) name() any {
	if c.Name == "" {
		return nil
	}
	return c.Name
}

func (c *Menu) class() string {
	if c.Small {
		return "button quiet small"
	}
	return "button quiet"
}

func (c *Menu) toggled(event vugu.DOMEvent) {
	if c.OnToggle != nil {
		c.OnToggle(event.JSEventTarget().Call("matches", ":popover-open").Bool())
	}
}

func (c *Menu) chosen(event vugu.DOMEvent) {
	if event.JSEventTarget().Call("closest", ".item").Truthy() {
		event.JSEventCurrentTarget().Call("hidePopover")
	}
}

func (c *Menu) key(event vugu.DOMEvent) {
	items := browser.Document().Call("querySelectorAll", "#"+c.ID+":popover-open .item:not(:disabled)")
	count := items.Length()
	if count == 0 {
		return
	}
	at := js.Global().Get("Array").Call("from", items).Call("indexOf", event.JSEventTarget()).Int()
	switch event.PropString("key") {
	case "ArrowDown":
		at = (at + 1) % count
	case "ArrowUp":
		at = (max(at, 0) + count - 1) % count
	case "Home":
		at = 0
	case "End":
		at = count - 1
	default:
		return
	}
	event.PreventDefault()
	items.Index(at).Call("focus")
}

// Notices shows a session's notices. Every root has one.
type Notices struct{ Session *session.Session }

func (c *Notices) act(notice *session.Notice) {
	c.Session.Dismiss(notice)
	notice.Do()
}

func noticeClass(notice *session.Notice) string {
	if notice.Problem {
		return "notice problem"
	}
	return "notice"
}
