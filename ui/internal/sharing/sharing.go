// Package sharing decides what the page opens.
package sharing

import (
	"net/url"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/examples"
	"github.com/leash-des/leash/ui/internal/session"
)

// Start opens what the address names. A root that is not nil replaces the page.
func Start(s *session.Session) (toolbar, root vugu.Builder) {
	key, value, _ := strings.Cut(js.Global().Get("location").Get("hash").String(), "=")
	if text, err := url.PathUnescape(value); key == "#src" && err == nil {
		s.Open(session.Document{Text: text, Seed: session.DefaultSeed})
	} else if !s.OpenExample(value) {
		s.OpenExample(examples.Default)
	}
	return nil, nil
}
