package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
)

// A page gathers output for people. Tabs line up in columns.
type page struct{ lines []string }

func (p *page) linef(format string, args ...any) {
	p.lines = append(p.lines, fmt.Sprintf(format, args...))
}

func (p *page) blank() { p.lines = append(p.lines, "") }

func answer(cmd *cobra.Command, asJSON bool, value any, describe func(*page)) error {
	if asJSON {
		return writeJSON(cmd.OutOrStdout(), value)
	}
	var p page
	describe(&p)
	columns := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, line := range p.lines {
		if _, err := io.WriteString(columns, printable(line)+"\n"); err != nil {
			return err
		}
	}
	return columns.Flush()
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// printable keeps names from a file from sending commands to the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// newProgress returns a listener that says every two seconds how far long work is.
func newProgress(cmd *cobra.Command) func(string, int) {
	const every = 2 * time.Second
	last := time.Now()
	return func(stage string, states int) {
		if time.Since(last) >= every {
			last = time.Now()
			cmd.PrintErrf("%s: %d so far\n", stage, states)
		}
	}
}

func size(s engine.ExactSize) string {
	return plural.OfMany(s.States, "state") + ", " + plural.OfMany(s.Transitions, "transition")
}

// sequence writes events in a row, and leaves out the middle of a long one.
func sequence(events []string) string {
	const ends = 40
	if len(events) <= 2*ends {
		return strings.Join(events, " ")
	}
	return fmt.Sprintf("%s ... (%d more) ... %s", sequence(events[:ends]), len(events)-2*ends, sequence(events[len(events)-ends:]))
}

// playText writes a play, with the part that repeats in brackets.
func playText(play engine.Play) string {
	if play.LoopFrom < 0 {
		return sequence(play.Events)
	}
	return strings.TrimSpace(sequence(play.Events[:play.LoopFrom]) + " (" + sequence(play.Events[play.LoopFrom:]) + ") for ever")
}
