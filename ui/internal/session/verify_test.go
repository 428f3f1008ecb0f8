package session

import (
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/ui/internal/fake"
)

// shown answers what the Verify view asks, and spells its counterexample up to the step shown.
func shown(s *Session, host *fake.Host) string {
	for range 2 { // The classical supervisor is checked once its guards have come.
		s.Showing()
		host.Answer()
	}
	w := s.Showing()
	if w == nil {
		return ""
	}
	return w.Finding.Property + ": " + strings.Join(w.SoFar().Events, " ")
}

func TestVerifyWaitsUntilItIsOpened(t *testing.T) {
	// With no goal and an empty supervisor, Verify is the only tab.
	s, host := open("uncontrollable slip\nplant P {\n initial up\n up -> down : slip\n forbidden down\n}")
	if !slices.Equal(s.Tabs(), []string{TabVerify}) || s.Shown().Tab != "" || s.Showing() != nil || s.Work() != nil {
		t.Fatalf("tabs %v, with %q shown", s.Tabs(), s.Shown().Tab)
	}
	s.Open(Document{Text: s.Text, View: "verify/product"})
	host.Answer()
	if got := shown(s, host); got != "safe: slip" || s.Shown().Diagram != Overview {
		t.Errorf("got %q on %q", got, s.Shown().Diagram)
	}
}

func TestACounterexamplePlays(t *testing.T) {
	s, host := example(t, "factory")
	s.SetView(View{Tab: TabVerify})
	if got := shown(s, host); got != "controllable: turn turned turn" || s.Showing().Refused != "turned" {
		t.Fatalf("got %q", got)
	}
	s.ToggleReplaying()
	host.Fire()
	host.Fire()
	if got := shown(s, host); got != "controllable: turn turned" || !s.Verifying.Replaying {
		t.Errorf("after two ticks: got %q", got)
	}
	host.Fire()
	if !s.Showing().AtEnd() || s.Verifying.Replaying {
		t.Error("the replay did not stop at the end")
	}
	s.ShowCounterexample("nonblocking", 0)
	s.SeekCounterexample(1)
	if got := shown(s, host); got != "nonblocking: turn" {
		t.Errorf("got %q", got)
	}
}

func TestVerifyUnderSupervisors(t *testing.T) {
	s, host := example(t, "factory")
	s.SetView(View{Tab: TabVerify})
	s.VerifyUnder(UnderClassical)
	if got := shown(s, host); got != "" || len(s.Verification().Value.Findings) != 4 {
		t.Fatalf("the classical supervisor: got %q", got)
	}

	s.SetOwnSupervisor(*s.Guards().Value)
	s.TypeOwnSupervisor(strings.Replace(s.Verifying.Own, "on turn", "on oil [false]\n on turn", 1))
	if got := shown(s, host); got != "" {
		t.Errorf("before typing paused: got %q", got)
	}
	host.Fire()
	if got := shown(s, host); got != "maximal: " || s.Showing().Refused != "oil" {
		t.Errorf("got %q", got)
	}
	s.OpenExample("surveillance")
	if s.Verifying.Own != "" || s.Verifying.Under != UnderNothing {
		t.Error("the supervisor of one model is kept for the next")
	}
}
