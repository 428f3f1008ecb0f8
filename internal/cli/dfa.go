package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
)

// mostListed is how many states of an automaton are listed for people.
const mostListed = 12

func newDFA() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dfa FORMULA",
		Short: "Translate a co-safe formula into its minimal automaton",
		Example: `  leash dfa '!bad U done'
  leash dfa 'F(a & X b)' --to dot | dot -Tsvg > goal.svg
  leash dfa - --json < formula.txt`,
	}
	to := cmd.Flags().String("to", "", "write the whole automaton in a `format`: hoa or dot")
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.MarkFlagsMutuallyExclusive("to", "json")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if *to != "" && *to != "hoa" && *to != "dot" {
			return fmt.Errorf("expected --to hoa or --to dot, found %q", *to)
		}
		a, err := translate(cmd, args)
		if err != nil {
			return err
		}
		printDiagnostics(cmd, a.Warnings(), "warning: ")
		switch *to {
		case "hoa":
			return a.WriteHOA(cmd.OutOrStdout())
		case "dot":
			_, err = io.WriteString(cmd.OutOrStdout(), a.Graph(0).DOT())
			return err
		}
		return answer(cmd, *asJSON, map[string]int{"states": a.States()}, func(p *page) { describeAutomaton(p, a) })
	}
	return cmd
}

func translate(cmd *cobra.Command, args []string) (*engine.Automaton, error) {
	if len(args) != 1 {
		return nil, errors.New("expected one formula, in quotes, or - for standard input; see leash dfa --help")
	}
	formula := args[0]
	if formula == "-" {
		f, err := readFile(cmd, formula, engine.MaxFileSize)
		if err != nil {
			return nil, err
		}
		if formula, _, err = f.Decode(); err != nil {
			return nil, err
		}
	}
	return engine.Translate(cmd.Context(), formula, engine.Options{Progress: newProgress(cmd)})
}

func describeAutomaton(p *page, a *engine.Automaton) {
	p.linef("%s", plural.Of(a.States(), "state"))
	if a.States() > mostListed {
		p.linef("To see them all, add --to hoa or --to dot.")
		return
	}
	g := a.Graph(0)
	for _, n := range g.Nodes {
		switch {
		case n.Marked:
			p.linef("%s  the goal is met", n.Label)
		case n.Losing:
			p.linef("%s  the goal is violated", n.Label)
		default:
			p.linef("%s  left to do: %s", n.Label, n.Note)
		}
		for _, e := range g.Edges {
			if e.From == n.ID && !n.Marked && !n.Losing {
				p.linef("    to %s on %s", g.Nodes[e.To].Label, e.Label)
			}
		}
	}
}
