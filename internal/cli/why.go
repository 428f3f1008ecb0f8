package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

func newWhy() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "why FILE...",
		Short: "Say why each event is on or off, and what is left to do",
		Long: `Why replays some events, then gives the reason for each event's being on or off.
When no supervisor exists it lets you try instead, and gives the plant's winning reply.`,
		Example: `  leash why robot.leash
  leash why robot.leash --after go1,go2,go4`,
	}
	after := cmd.Flags().StringSlice("after", nil, "the `events` so far, with commas between")
	withInput(cmd, func(in *input) error {
		solution, err := in.solve()
		if err != nil {
			return err
		}
		if solution, err = extras.Numbered(cmd.Context(), solution); err != nil {
			return err
		}
		if !solution.Result().Solvable {
			return duel(in, solution, *after)
		}
		v, err := solution.Supervisor()
		if err != nil {
			return err
		}
		for i, event := range *after {
			if err := v.Step(strings.TrimSpace(event)); err != nil {
				return fmt.Errorf("event %d of --after: %s", i+1, printable(err.Error()))
			}
		}
		now := reasonsOf(v)
		return in.answer(exactReasons(solution, now), func(p *page) {
			p.linef("Step %d, in %s: rank %d, level %.12g.", now.Step, stateName(v.State()), now.Rank, now.Level)
			if now.Round > 0 {
				p.linef("Round %d owes: %s", now.Round, now.Owed)
			}
			p.linef("Left to do: %s", now.Remaining)
			describeChoices(p, now.Choices)
		})
	})
	return cmd
}

type reasons struct {
	engine.Status
	Remaining string          `json:"remaining"`
	Owed      string          `json:"owed,omitempty"`
	Choices   []engine.Choice `json:"choices"`
}

func reasonsOf(v *engine.Supervisor) reasons {
	state := v.State()
	return reasons{v.Current(), state.Remaining, state.Owed, v.Choices()}
}

func duel(in *input, solution *engine.Solution, events []string) error {
	turn, err := solution.Duel(events)
	if err != nil {
		return fmt.Errorf("--after: %s", printable(err.Error()))
	}
	err = in.answer(exactTurn(solution, turn), func(p *page) {
		p.linef("No supervisor exists. Step %d, in %s.", len(events), stateName(turn.State))
		p.linef("%s", turn.Text)
		describeChoices(p, turn.Choices)
	})
	if err != nil {
		return err
	}
	return errNo
}

func describeChoices(p *page, choices []engine.Choice) {
	p.blank()
	for _, c := range choices {
		state := "off"
		if c.Enabled {
			state = "on"
		} else if c.Reason == engine.ReasonHidden {
			state = "unseen"
		}
		p.linef("%s\t%s", state, c.Text)
	}
}

func stateName(state engine.State) string {
	if state.Brief != "" {
		return "(" + state.Brief + ")"
	}
	return state.Name
}
