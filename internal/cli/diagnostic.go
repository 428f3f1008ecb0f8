package cli

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

func printDiagnostics(cmd *cobra.Command, list []engine.Diagnostic, lead string) {
	for _, d := range list {
		d.Message = lead + withAdvice(d)
		if d.File == "" && d.Line == 0 {
			d.File = "leash"
		}
		cmd.PrintErrln(printable(d.String()))
		if d.Line > 0 && d.Source != "" {
			cmd.PrintErr(excerpt(d))
		}
	}
}

// excerpt returns the line, or a window on a long one, with a marker under the fault.
func excerpt(d engine.Diagnostic) string {
	const window = 120
	line := []rune(printable(d.Source))
	start := min(max(d.Column-1, 0), len(line))
	from := 0
	if start > window*3/4 && len(line) > window {
		from = start - window/2
	}
	to := min(from+window, len(line))
	before, after := "", ""
	if from > 0 {
		before = "..."
	}
	if to < len(line) {
		after = "..."
	}
	marked := line[start:max(min(d.EndColumn-1, to), start)]
	return "  " + before + string(line[from:to]) + after + "\n" +
		"  " + under([]rune(before), " ") + under(line[from:start], " ") + "^" + strings.TrimPrefix(under(marked, "~"), "~") + "\n"
}

// under returns a run of fill as wide as the text is in a terminal.
func under(text []rune, fill string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '\t' && fill == " ":
			b.WriteRune(r)
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			b.WriteString(fill + fill)
		default:
			b.WriteString(fill)
		}
	}
	return b.String()
}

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
		return lead + "such as --goal '" + formula + "'; verify and supcon need none"
	}
	if d.Limit == "analysis" && d.Option != "" {
		return d.Message + "; run --runs 1000 samples them, and " + flagAdvice[d.Option]
	}
	if advice := flagAdvice[cmp.Or(d.Option, d.Limit)]; advice != "" {
		return d.Message + "; " + advice
	}
	return d.Message
}
