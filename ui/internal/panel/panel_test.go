package panel

import (
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/ui/internal/fake"
	"github.com/leash-des/leash/ui/internal/session"
)

func surveillance() (*session.Session, *fake.Host) {
	host := &fake.Host{}
	s := session.New(host)
	s.OpenExample("surveillance")
	host.Answer()
	return s, host
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1000: "1,000", -123: "-123", 2758089: "2,758,089"} {
		if got := count(n); got != want {
			t.Errorf("count(%d) = %s", n, got)
		}
	}
}

func TestOptionsSayWhereAndWhy(t *testing.T) {
	s, host := surveillance()
	s.SetSchedule("deadline 16")
	s.Step("go1")
	host.Answer()
	possible, blocked := options(s.Position, true)
	var got []string
	for _, o := range possible {
		got = append(got, o.Event+"; "+o.Leads+"; "+o.Why)
	}
	want := []string{
		"go0; rank 13 → α; Off: may lose the goal",
		"go1; rank 13 → 13; On: detour, up to step 2",
		"go2; rank 13 → 12; On: lowers the rank",
		"go3; rank 13 → 14; On: detour, up to step 1",
		"start; rank 13 → 15; Off: detour, level too low",
	}
	if !slices.Equal(got, want) || len(blocked) != 5 {
		t.Errorf("%d blocked, and\n%s", len(blocked), strings.Join(got, "\n"))
	}
}

func TestSlidersRunAheadOfTheVerdict(t *testing.T) {
	s, host := surveillance()
	var tune tuner
	tune.follow(s)
	tune.sliders()[0].set(-1.35)
	tune.write(s)
	if tune.follow(s); tune.slope != -1.35 || !strings.Contains(s.Text, "permissiveness linear a=-1.35 b=30") {
		t.Fatalf("slope %v, text\n%s", tune.slope, s.Text)
	}
	s.SetSchedule("deadline 500")
	host.Answer()
	tune.follow(s)
	tune.sliders()[0].set(20)
	tune.write(s)
	host.Answer()
	if tune.follow(s); tune.sliders()[0].Max != 500 || tune.sliders()[0].Value != 20 {
		t.Fatalf("slider = %+v", tune.sliders()[0])
	}
}

func TestTrajectoryIsNotSqueezedByALongSchedule(t *testing.T) {
	s, host := surveillance()
	if end := trajectory(s).MaxX; end != 60 {
		t.Errorf("the chart ends at step %v", end)
	}
	s.SetSchedule("deadline 100000")
	host.Answer()
	if end := trajectory(s).MaxX; end > 200 {
		t.Errorf("the chart ends at step %v", end)
	}
}
