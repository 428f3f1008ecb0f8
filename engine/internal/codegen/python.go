package codegen

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"
)

//go:embed controller.py.txt
var pythonTemplate string

// Python returns the controller as a Python module.
func (c *Controller) Python() string {
	var names, lists strings.Builder
	for e, name := range c.events() {
		// Python reads each of Go's escapes as Go does.
		names.WriteString("    " + strconv.Quote(name) + ",")
		if kind := c.eventKind(e); kind != "" {
			names.WriteString("  # " + kind)
		}
		names.WriteByte('\n')
	}
	for _, l := range c.lists {
		fmt.Fprintf(&lists, "# %s\n_%s: Final = _numbers(\"\"\"\n", l.note, strings.ToUpper(l.name))
		writeNumbers(&lists, l.values, "")
		lists.WriteString("\"\"\")\n\n")
	}
	return c.fill(pythonTemplate,
		"$title", strconv.Quote(brief(c.Title)),
		"$schedule", c.schedule(),
		"$names\n", names.String(),
		"$lists\n", lists.String(),
	)
}
