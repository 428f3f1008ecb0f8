// Package files opens and exports model files.
package files

import (
	"github.com/vugu/vugu"

	"github.com/leash-des/leash/ui/internal/session"
)

// NewToolbar returns the package's component, or nil if it has none.
func NewToolbar(*session.Session) vugu.Builder { return nil }
