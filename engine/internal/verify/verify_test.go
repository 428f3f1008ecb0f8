package verify_test

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/verify"
)

// words gives each counterexample as its events, and after a slash the one that is refused.
func words(x *machine.Machine, f *verify.Findings) string {
	var parts []string
	names := []string{"uncontrollable", "blocking", "forbidden", "needless", "unseen", "twin"}
	for i, run := range []*verify.Run{f.Uncontrollable, f.Blocking, f.Forbidden, f.Needless, f.Unseen, f.Twin} {
		if run == nil {
			continue
		}
		text := modeltest.Names(x, run.Events)
		if run.Refused >= 0 {
			text += "/" + x.Events[run.Refused]
		}
		parts = append(parts, names[i]+"("+text+")")
	}
	if f.Stops {
		parts = append(parts, "stops")
	}
	if f.Hopeless {
		parts = append(parts, "hopeless")
	}
	return strings.Join(parts, " ")
}

// under returns the problem for a model under a supervisor with the given lines.
func under(t *testing.T, text, lines string) verify.Problem {
	loop := modeltest.Machine(t, text+"spec Own {\n"+lines+"\n}\n")
	return verify.Problem{Loop: loop, Alone: modeltest.Machine(t, text+"spec Own {\ninitial idle\n}\n"), OwnSlots: []int{len(loop.Model.Components) - 1}}
}

// check returns what the explicit engine finds, and holds the symbolic one to it.
func check(t *testing.T, p verify.Problem) string {
	t.Helper()
	found := words(p.Loop, modeltest.Must(verify.Explicit(modeltest.Meter(t), p)))
	if got := words(p.Loop, modeltest.Must(verify.Symbolic(modeltest.Meter(t), p, symbolic.Options{}))); got != found {
		t.Errorf("on diagrams: got %q, want %q", got, found)
	}
	return found
}

func TestSupervisors(t *testing.T) {
	text := modeltest.Plant("0 -> 1 : start", "1 -> 0 : finish", "1 -> 2 : rush", "2 -> 3 : crash", "3 -> 3 : spin", "marked 0", "forbidden 3", "uncontrollable finish crash")
	for lines, want := range map[string]string{
		"events rush":                            "",
		"on rush":                                "blocking(start rush) forbidden(start rush crash)",
		"events crash":                           "uncontrollable(start rush/crash) blocking(start rush) stops",
		"initial a\na -> b : start\nevents rush": "needless(start finish/start)",
		// An event of the supervisor's own brings it to allow start again.
		"initial a\na -> b : start\nb -> a : think\nevents rush": "",
	} {
		if got := check(t, under(t, text, lines)); got != want {
			t.Errorf("%q: got %q, want %q", lines, got, want)
		}
	}
}

func TestBothEnginesGiveTheSameCounterexamples(t *testing.T) {
	all := ""
	for seed := range uint64(150) {
		all += check(t, under(t, modeltest.Random(seed), "initial a\na -> b : e2\nb -> a : e3\na -> a : e3"))
	}
	for _, kind := range []string{"uncontrollable", "blocking", "forbidden", "needless", "stops", "hopeless"} {
		if n := strings.Count(all, kind); n < 10 {
			t.Errorf("only %d models have the finding %s", n, kind)
		}
	}
}

func TestASupervisorThatReadsAHiddenStateIsNotObservable(t *testing.T) {
	text := modeltest.Plant("0 -> 1 : slip", "0 -> 0 : go", "1 -> 0 : go back", "unobservable slip")
	p := under(t, text, "on go [P.0]")
	if got := words(p.Loop, modeltest.Must(verify.Explicit(modeltest.Meter(t), p))); got != "needless(slip/go) unseen(slip/go) twin()" {
		t.Errorf("got %q", got)
	}
}
