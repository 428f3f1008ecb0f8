package session

import (
	"slices"
	"testing"
)

const coin = `unobservable wobble
uncontrollable beep
plant Coin {
  initial hand pocket
  pocket -> hand : wobble
  hand -> heads tails : toss
  heads -> shown : look
  tails -> tails : look
  shown -> won : beep
  tails -> heads : flip
  heads -> tails : flip
}
goal F Coin.won
`

func TestARunOfThePlantKeepsItsPicksAndHiddenEvents(t *testing.T) {
	s, host := open(coin)
	for _, move := range []string{"start in pocket", "wobble", "toss → tails"} {
		s.Step(move)
	}
	host.Answer()
	if at := s.Position; at.Steps() != 1 || at.State.Local[0] != "tails" || at.Unsure.Estimate.Name != "heads or tails" {
		t.Fatalf("got %+v with %+v", at, at.Unsure)
	}
	if !s.IsUnseen(1) || !s.IsUnseen(2) || s.IsUnseen(3) {
		t.Errorf("got the points %v", s.Points)
	}

	again, host := open(coin)
	again.Replay(s.Sequence())
	host.Answer()
	wantRun(t, again, "start in pocket wobble toss → tails")
	again.Finish()
	host.Answer()
	if !again.Position.Done || !again.Position.State.Accepting {
		t.Errorf("the run %v ends in %+v", again.Events, again.Position.State)
	}
}

func TestABlindReaderGetsTheObservedEventsOfASeededRun(t *testing.T) {
	plant, host := open(coin)
	plant.Finish()
	host.Answer()
	var want []string
	for i, move := range plant.Events {
		if !plant.IsUnseen(i + 1) {
			want = append(want, parseSequence(move)[0])
		}
	}

	s, host := open(coin)
	s.Blind = true
	s.Reset()
	for range len(want) + 1 {
		host.Answer()
		if s.Position.Unsure.HasTruth || s.Position.Unsure.Moves != nil {
			t.Fatalf("the reader is told %+v", s.Position.Unsure)
		}
		s.Random()
	}
	if !slices.Equal(s.Events, want) || !s.Position.Done || s.Document().Run != nil {
		t.Errorf("got %v, want %v", s.Events, want)
	}
}
