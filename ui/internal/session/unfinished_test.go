package session

import (
	"testing"

	"github.com/leash-des/leash/ui/internal/fake"
)

type textSet map[string]bool

func (s textSet) Has(text string) bool        { return s[text] }
func (s textSet) Set(text string, begun bool) { s[text] = begun }

func TestUnfinishedWorkIsNotTriedAgainUnasked(t *testing.T) {
	noted := textSet{}
	visit := func() (*Session, *fake.Host) {
		host := &fake.Host{}
		s := New(host)
		s.Unfinished = noted
		s.Open(Document{Text: kettle})
		return s, host
	}
	grow := func(s *Session) {
		s.Work().Progress.States = manyStates
		s.Work().Moved()
	}
	for name, c := range map[string]struct {
		end  func(*Session, *fake.Host)
		asks bool
	}{
		"the page ends":   {func(*Session, *fake.Host) {}, true},
		"the solver dies": {func(_ *Session, h *fake.Host) { h.Thread().Die("no memory") }, true},
		"it finishes":     {func(_ *Session, h *fake.Host) { h.Answer() }, false},
		"it is cancelled": {func(s *Session, _ *fake.Host) { s.Cancel() }, false},
		"it is edited":    {func(s *Session, _ *fake.Host) { s.Edit(kettle + "\n") }, false},
	} {
		s, host := visit()
		if noted[kettle] {
			t.Fatalf("%s: short work is noted", name)
		}
		grow(s)
		c.end(s, host)

		// Leaving the question unanswered does not settle it.
		for range 2 {
			s, host = visit()
			host.Answer()
			if asks := s.Verdict == nil && s.Trouble.Cause == Interrupted; asks != c.asks || len(s.Components) != 1 {
				t.Errorf("%s: trouble %+v, components %v", name, s.Trouble, s.Components)
			}
		}
		s.Solve()
		host.Answer()
		if !s.Solvable() || noted[kettle] {
			t.Errorf("%s: after solving again, trouble %+v and noted %v", name, s.Trouble, noted[kettle])
		}
	}
}
