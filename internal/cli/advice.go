package cli

import (
	"cmp"
	"strings"

	"github.com/leash-des/leash/engine"
)

// flagAdvice holds what the command line adds to a message, by its option or its
// limit. The engine names no flag, since the page and Go programs have none.
var flagAdvice = map[string]string{
	"BlockAbsent":      "--block-absent forbids them here too",
	"KeepUnobservable": "--keep-unobservable keeps them",
	"Marked":           "--marked gives that one",
	"Engine":           "--engine auto picks one that can",
	"MaxStates":        "--engine auto with --max-states raises the limit",
	"file-size":        "--max-file-size raises the limit",
	"export":           "supcon --guards writes the one for the marked states as conditions",
	"states":           "--max-states raises the limit",
	"analysis":         "run --runs 1000 samples them, and --max-pairs raises the limit",
	"schedule":         "run --runs samples a long one",
}

// withAdvice returns a message, with the flag that would change it.
func withAdvice(d engine.Diagnostic) string {
	if lead, formula, found := strings.Cut(d.Message, "such as "); found && d.Option == "Goal" {
		return lead + "such as --goal '" + formula + "'"
	}
	if d.Limit == "analysis" && d.Option != "" {
		return d.Message + "; run --runs 1000 samples them, and " + flagAdvice[d.Option]
	}
	if advice := flagAdvice[cmp.Or(d.Option, d.Limit)]; advice != "" {
		return d.Message + "; " + advice
	}
	return d.Message
}
