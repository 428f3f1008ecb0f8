package sharing

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/internal/store/wire"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
)

// longLink is the length past which mail and chat programs begin to cut an address.
const longLink = 2000

// Share is the Share dialog. It shares the session as it was when the dialog opened.
type Share struct {
	session *session.Session
	close   func()
	model   wire.Model
	// data is the link's, or "" when the model is too large for one.
	data string

	tab   string
	embed address.Embed
	kind  string
	// setter is nil until the Exercise tab is opened.
	setter *Setter

	// service is where the host takes short links, if it does.
	service             string
	shortening          bool
	shortLink, shortErr string

	// copied names the field that was last copied, and copyFailed the one that could not be.
	copied, copyFailed string
}

type option struct{ value, label, note string }

// The tabs, by their labels.
const (
	linkTab     = "Link"
	embedTab    = "Embed"
	exerciseTab = "Exercise"
)

// The kinds of snippet.
const (
	plainFrame = "plain"
	sizedFrame = "sized"
	element    = "element"
	bareLink   = "link"
)

var (
	kinds = []option{
		{plainFrame, "Plain iframe", "For Canvas, which sizes it, and for systems that strip scripts, where its height is fixed."},
		{sizedFrame, "Sized iframe", "For Moodle: paste it as source code. Its script keeps it as tall as its content."},
		{element, "Script", "For your own pages, in HTML or Markdown. It sizes itself, and tells your page of each step and the score."},
		{bareLink, "Address", "For a mail or a slide. It opens on a page of its own."},
	}
	modes = []option{
		{string(address.Play), "Play", "Readers step through runs. There is no editor."},
		{string(address.Edit), "Edit", "Readers can change the text, and see it solved again."},
	}
	themes = []option{{"", "Auto", ""}, {"light", "Light", ""}, {"dark", "Dark", ""}}
)

func newShare(s *session.Session, close func()) *Share {
	s.Pause()
	c := &Share{session: s, close: close, tab: linkTab, model: snapshot(s), embed: address.Embed{Mode: address.Play}, kind: plainFrame}
	if data, err := wire.EncodeLink(c.model); err == nil {
		c.data = data
	}
	browser.Await(browser.Sharing().Call("shortLinkService"), func(service js.Value, err error) {
		if err == nil { // off line there are none to offer
			c.service = service.String()
		}
	})
	return c
}

func (c *Share) show(tab string) {
	c.tab = tab
	c.copied = ""
	if tab == exerciseTab && c.setter == nil {
		c.setter = newSetter(c.session, c.model, func() { c.copied = "" })
	}
}

// leave closes the dialog, and stops the work that was for it.
func (c *Share) leave() {
	if c.setter != nil {
		c.setter.stop()
	}
	c.close()
}

// hasSnippet is false for an exercise that cannot be set.
func (c *Share) hasSnippet() bool {
	return c.tab == embedTab || c.tab == exerciseTab && c.setter.data != ""
}

// embedded returns how the open tab embeds, and the link's data.
func (c *Share) embedded() (address.Embed, string) {
	if c.tab == exerciseTab {
		return address.Embed{Mode: address.Exercise, Task: c.setter.lesson.Task, Theme: c.embed.Theme}, c.setter.data
	}
	return c.embed, c.data
}

func (c *Share) link() string { return page() + address.ForLink(c.data) }

func (c *Share) linkNote() string {
	note := "The link holds the whole model, so nothing is uploaded."
	if steps := service.StepsIn(c.model.Run); steps > 0 {
		note += fmt.Sprintf(" It opens at step %d of your run.", steps)
	}
	if length := len(c.link()); length > longLink {
		note += fmt.Sprintf(" It has %d characters, which some programs cut short.", length)
	}
	return note
}

func isLocal() bool {
	return slices.Contains([]string{"localhost", "127.0.0.1", "[::1]"}, location("hostname"))
}

func noteOf(options []option, value string) string {
	return options[slices.IndexFunc(options, func(o option) bool { return o.value == value })].note
}

func (c *Share) embedNote() string {
	if c.tab == exerciseTab {
		return noteOf(kinds, c.kind) + " Its address carries the whole text, goal and all."
	}
	return noteOf(modes, string(c.embed.Mode)) + " " + noteOf(kinds, c.kind)
}

func (c *Share) setMode(mode string)   { c.embed.Mode, c.copied = address.Mode(mode), "" }
func (c *Share) setTheme(theme string) { c.embed.Theme, c.copied = theme, "" }
func (c *Share) setKind(kind string)   { c.kind, c.copied = kind, "" }

func (c *Share) frameAddress() string {
	embed, data := c.embedded()
	return page() + embed.Query() + address.ForLink(data)
}

func (c *Share) snippet() string {
	if c.kind == bareLink {
		return c.frameAddress()
	}
	if c.kind == element {
		embed, data := c.embedded()
		return embed.Element(site(), data)
	}
	frame := address.Frame(c.frameAddress(), cmp.Or(c.model.Name, "Leash playground"), "100%", c.frameHeight())
	if c.kind == sizedFrame {
		return frame + "\n" + address.Script(site())
	}
	return frame
}

// frameHeight makes room for an editor or a task's feedback, which a narrow frame cannot put beside the rest.
func (c *Share) frameHeight() int {
	const editorHeight, feedbackHeight = 360, 180
	switch embed, _ := c.embedded(); {
	case embed.Mode == address.Edit || embed.Task == task.Supervisor:
		return address.FrameHeight + editorHeight
	case embed.Task != "" && embed.Task != task.Patterns:
		return address.FrameHeight + feedbackHeight
	}
	return address.FrameHeight
}

func (c *Share) previewLabel() string {
	if c.tab == exerciseTab {
		return "Try it as the student will see it"
	}
	return "Preview"
}

// preview loads the embed without adding to the tab's history, as setting src would.
func (c *Share) preview(frame js.Value) {
	at := c.frameAddress()
	if frame.Get("previewing").String() == at {
		return
	}
	frame.Set("previewing", at)
	render.After(func() {
		if window := frame.Get("contentWindow"); window.Truthy() {
			window.Get("location").Call("replace", at)
		}
	})
}

func (c *Share) copy(field string) {
	browser.Await(browser.Sharing().Call("copy", browser.Find("#"+field)), func(_ js.Value, err error) {
		c.copied, c.copyFailed = field, ""
		if err != nil {
			c.copied, c.copyFailed = "", field
		}
	})
}

func (c *Share) copyLabel(field string) string {
	switch field {
	case c.copied:
		return "Copied"
	case c.copyFailed:
		return "Press Ctrl+C"
	}
	return "Copy"
}

func (c *Share) shorten() {
	if c.shortening {
		return
	}
	c.shortening = true
	c.shortErr = ""
	browser.Await(browser.Sharing().Call("post", c.service, c.data), func(body js.Value, err error) {
		var answer struct{ URL, Error string }
		if err != nil || json.Unmarshal([]byte(body.String()), &answer) != nil || answer.URL == "" {
			c.shortErr = cmp.Or(answer.Error, "The server did not answer.") + " The long link above works all the same."
		} else {
			browser.Focus("#share-short")
		}
		c.shortening = false
		c.shortLink = answer.URL
	})
}

func (c *Share) shortenLabel() string {
	if c.shortening {
		return "Uploading…"
	}
	return "Make a short link"
}
