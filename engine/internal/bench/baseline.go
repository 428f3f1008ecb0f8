//go:build unix

package main

import (
	"context"
	"encoding/json"
	"os"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/reference"
)

// measureBaseline times the printed algorithm as a process of its own, like everything else.
func measureBaseline(name, command string, want json.RawMessage) (timing, error) {
	self, err := os.Executable()
	if err != nil {
		return timing{}, err
	}
	return measure(*peerRuns, holds(want), self, "-as-baseline", command, inputs+name+".leash")
}

func answerAsBaseline(command, path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	draft, errs := model.Read(path, string(text))
	s, more := draft.Resolve()
	if errs = append(errs, more...); len(errs) > 0 {
		return errs
	}
	g, out := reference.Plant(s), json.NewEncoder(os.Stdout)
	if command != "solve" {
		var c engine.Classical
		c.Size.States, c.Size.Transitions = g.Supcon(false)
		return out.Encode(c)
	}
	p, err := reference.Product(context.Background(), s, g)
	if err != nil {
		return err
	}
	ranks := p.Ranks()
	r := engine.Result{
		Plant:   engine.Size{States: len(g.Next), Transitions: g.Transitions()},
		Product: engine.Size{States: len(p.Next), Transitions: p.Transitions()},
		Alpha:   p.Alpha, Rank: ranks[p.Initial], Solvable: ranks[p.Initial] < p.Alpha,
	}
	r.DFA.States = p.GoalStates
	for _, rank := range ranks {
		if rank < p.Alpha {
			r.Winning++
		}
	}
	return out.Encode(r)
}
