// Package address reads and writes the playground's addresses, and the HTML
// that embeds it. The fragment names a scenario; the query asks for an embed.
package address

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/internal/store/wire"
)

// Target is what a fragment names: an example, a model, or with both empty, nothing.
type Target struct {
	Example string
	Model   *wire.Model
}

// ErrEncoding is the answer to a "#src=" whose escapes do not spell text.
var ErrEncoding = errors.New("is cut short, or its text is not percent-encoded UTF-8")

// ForLink gives the fragment for the result of wire.EncodeLink.
func ForLink(data string) string { return "#s=" + data }

// ForExample gives the fragment for a bundled example.
func ForExample(id string) string { return "#example=" + id }

// Parse reads a fragment, with or without its "#". A "#src=" has no seed of its
// own, and is given seed. An error's text completes "this link ...".
func Parse(fragment string, seed uint64) (Target, error) {
	key, value := split(strings.TrimPrefix(fragment, "#"))
	switch key {
	case "s":
		link, err := wire.DecodeLink(value)
		if err != nil {
			return Target{}, err
		}
		return Target{Model: &link.Model}, nil
	case "src":
		text := wire.Unescape(value)
		if !utf8.ValidString(text) {
			return Target{}, ErrEncoding
		}
		return Target{Model: &wire.Model{Text: text, Seed: seed}}, nil
	case "example":
		id, _, _ := strings.Cut(wire.Unescape(value), "&")
		if id = strings.TrimRight(id, `.,;:!?)]>"'*_/ `); id == "" {
			return Target{}, wire.ErrCut
		}
		return Target{Example: strings.ToLower(id)}, nil
	}
	return Target{}, nil
}

// split cuts a fragment at its first "=", which a mail program may have escaped.
func split(fragment string) (key, value string) {
	at := strings.IndexAny(fragment, "=%")
	if at < 0 {
		return "", ""
	}
	for _, equals := range []string{"=", "%3D", "%3d", "%253D"} {
		if value, ok := strings.CutPrefix(fragment[at:], equals); ok {
			return fragment[:at], value
		}
	}
	return "", ""
}
