package cli

import (
	"math"
	"math/big"

	"github.com/leash-des/leash/engine"
)

// A rank that equals alpha may be too large for the int that holds it. These
// types shadow that field in the JSON with the rank in full.

type exactChoice struct {
	engine.Choice
	Rank *big.Int `json:"rank"`
}

type exactState struct {
	engine.State
	Rank *big.Int `json:"rank"`
}

func exactChoices(s *engine.Solution, choices []engine.Choice) []exactChoice {
	exact := make([]exactChoice, len(choices))
	for i, c := range choices {
		exact[i] = exactChoice{c, extras.ExactRank(s, c.Rank)}
	}
	return exact
}

func exactReasons(s *engine.Solution, r reasons) any {
	if s.Result().Alpha < math.MaxInt {
		return r
	}
	return struct {
		reasons
		Choices []exactChoice `json:"choices"`
	}{r, exactChoices(s, r.Choices)}
}

func exactTurn(s *engine.Solution, t engine.Turn) any {
	if s.Result().Alpha < math.MaxInt {
		return t
	}
	return struct {
		State   exactState    `json:"state"`
		Choices []exactChoice `json:"choices"`
		engine.Turn
	}{exactState{t.State, extras.ExactRank(s, t.State.Rank)}, exactChoices(s, t.Choices), t}
}
