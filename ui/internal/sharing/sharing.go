// Package sharing decides what the page opens, keeps the work in the browser's
// storage, and has the Library and Share dialogs.
package sharing

import (
	"errors"
	"fmt"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/examples"
	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/internal/store/wire"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/embedded"
	"github.com/leash-des/leash/ui/internal/session"
)

// Start opens what the address names. It gives the playground's toolbar or,
// where the address asks for an embed, the root to show instead of the playground.
func Start(s *session.Session) (toolbar, root vugu.Builder) {
	if embed := address.ParseEmbed(location("search")); embed.Mode != "" {
		return nil, startEmbed(s, embed)
	}
	return &Toolbar{keeper: newKeeper(s)}, nil
}

// startEmbed makes no keeper, so that an embed cannot reach the visitor's library.
func startEmbed(s *session.Session, embed address.Embed) vugu.Builder {
	root := embedded.New(s, embed, func() string {
		data, err := wire.EncodeLink(snapshot(s))
		if err != nil { // edited past what a link holds
			return page() + location("hash")
		}
		return page() + address.ForLink(data)
	})
	open := func(js.Value) {
		m, _, problem := resolve(location("hash"))
		root.Open(document(m), problem)
	}
	browser.Listen(js.Global(), "hashchange", open)
	open(js.Undefined())
	return root
}

// Toolbar is the Library and Share buttons, and their dialogs.
type Toolbar struct {
	keeper *keeper
	shelf  *Shelf
	share  *Share
}

func (c *Toolbar) openShelf() { c.shelf = newShelf(c.keeper, func() { c.shelf = nil }) }

func (c *Toolbar) openShare() { c.share = newShare(c.keeper.session, func() { c.share = nil }) }

func location(part string) string { return js.Global().Get("location").Get(part).String() }

// site is the address of the playground's folder.
func site() string { return js.Global().Get("URL").New("./", location("href")).Get("href").String() }

// page is the address that this playground was opened at. Where that names
// index.html it must go on doing so, since some hosts have no page for a folder.
func page() string { return location("protocol") + "//" + location("host") + location("pathname") }

// resolve gives the model that a fragment names. When it names none, or there is
// a problem, the model is the default example.
func resolve(fragment string) (m wire.Model, named bool, problem string) {
	target, err := address.Parse(fragment, engine.DefaultSeed)
	if target.Model != nil {
		return *target.Model, true, ""
	}
	example, named := examples.Find(target.Example)
	switch {
	case err != nil:
		problem = fmt.Sprintf("This link %v. %s", err, advice(err))
	case !named && target.Example != "":
		problem = fmt.Sprintf("There is no example called “%.60s”.", target.Example)
	}
	if !named {
		example, _ = examples.Find(examples.Default)
	}
	return wire.Model{Text: example.Text, Seed: engine.DefaultSeed}, named, problem
}

func advice(err error) string {
	switch {
	case errors.Is(err, wire.ErrNewer):
		return "Reload while on line, or open it on the site where it was made."
	case errors.Is(err, wire.ErrTooLarge):
		return "Ask its sender for the file instead."
	}
	return "Check that all of it was copied, or ask its sender for it again."
}

func document(m wire.Model) session.Document {
	return session.Document{Text: m.Text, Run: m.Run, Seed: m.Seed, View: m.View}
}

// snapshot is what the session shows now, named by its title.
func snapshot(s *session.Session) wire.Model {
	d := s.Document()
	return wire.Model{Name: s.Outline.Title, Text: strings.ToValidUTF8(d.Text, "\ufffd"), Run: d.Run, Seed: d.Seed, View: d.View}
}
