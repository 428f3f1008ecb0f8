// Package guide is the in-page guide.
package guide

import (
	"github.com/vugu/vugu"

	"github.com/leash-des/leash/ui/internal/session"
)

// New returns the package's component, or nil if it has none.
func New(*session.Session) vugu.Builder { return nil }
