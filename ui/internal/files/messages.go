package files

import (
	"fmt"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/ui/internal/kit"
)

// Messages lists errors or warnings, each with the line that it is about.
type Messages struct {
	List []engine.Diagnostic
	// Class is "problem" or "warning".
	Class string
}

// sentence starts a message with a capital, or with its line.
func sentence(d engine.Diagnostic) string {
	if d.Line > 0 {
		return fmt.Sprintf("Line %d: %s", d.Line, d.Message)
	}
	return kit.Capital(d.Message)
}

// excerpt returns the part of a line around the place that a message is about.
func excerpt(d engine.Diagnostic) string {
	const before, width = 30, 110
	line := []rune(d.Source)
	start := min(max(d.Column-1-before, 0), len(line))
	return strings.TrimSpace(string(line[start:min(start+width, len(line))]))
}
