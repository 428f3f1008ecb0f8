package released

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/cli"
)

// An outcome is what a program that calls leash may rely on. Standard error is all wording.
type outcome struct {
	status int
	stdout string
}

// A pair runs the released command and today's, with the same input.
type pair struct {
	*testing.T
	released string
}

func newPair(t *testing.T) pair { return pair{t, must(Command(source(t)))} }

func (p pair) before(stdin string, args ...string) outcome {
	cmd := exec.Command(p.released, args...)
	cmd.Stdin = strings.NewReader(stdin)
	out, err := cmd.Output()
	if cmd.ProcessState == nil {
		p.Fatal(err)
	}
	return outcome{cmd.ProcessState.ExitCode(), string(out)}
}

func (p pair) now(stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := cli.Main(p.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String()}
}

// agree checks one command line, and returns what the release printed.
func (p pair) agree(stdin string, args ...string) string {
	p.Helper()
	before := p.before(stdin, args...)
	now := p.now(stdin, args...)
	if now.status != before.status {
		p.Errorf("leash %q: the status was %d and is %d", args, before.status, now.status)
	} else if change := outputChange(before.stdout, now.stdout); change != "" {
		p.Errorf("leash %q: %s", args, change)
	}
	return before.stdout
}

// agreeOn puts a scenario through every command that takes one.
func (p pair) agreeOn(file string) {
	p.Helper()
	var solved struct{ Product struct{ States int } }
	if err := json.Unmarshal([]byte(p.agree("", "solve", "--json", file)), &solved); err != nil {
		p.Fatal(file, err)
	}
	var run struct{ Events []string }
	if json.Unmarshal([]byte(p.agree("", "run", "--json", file)), &run) == nil {
		p.agree("no_such_event\n"+strings.Join(run.Events, "\n")+"\n", "step", "--why", file)
	}
	// Each command solves again, twice. For a large scenario those above must do.
	if solved.Product.States > 10_000 {
		return
	}
	for _, command := range []string{
		"check --json", "why --json", "analyze --json",
		"run --json --seed 18446744073709551615", "run --json --runs 20 --seed 7",
		"sweep --json --deadline 3,12 --runs 5", "supcon --json", "supcon --json --marked",
		"convert --to json", "convert --to csv",
	} {
		p.agree("", append(strings.Fields(command), file)...)
	}
}

func TestCommandsAgreeOnTheReleasedScenarios(t *testing.T) {
	both := newPair(t)
	for _, folder := range []string{"examples", "engine/testdata/cases"} {
		files := must(filepath.Glob(filepath.Join(source(t), folder, "*.leash")))
		if len(files) == 0 {
			t.Fatal("no scenarios in", folder)
		}
		for _, file := range files {
			t.Run(filepath.Base(file), func(t *testing.T) { pair{t, both.released}.agreeOn(file) })
		}
	}
}

// corrected reports whether the release gave rank 0 to a state in which a
// component is in its forbidden state. docs/upgrading.md has that correction.
func (p pair) corrected(file string) bool {
	var table struct {
		States []struct {
			Local []string
			Rank  int
		}
	}
	if err := json.Unmarshal([]byte(p.before("", "convert", "--to", "json", file).stdout), &table); err != nil {
		p.Fatal(err)
	}
	for _, state := range table.States {
		if state.Rank == 0 && slices.Contains(state.Local, forbiddenState) {
			return true
		}
	}
	return false
}

func TestCommandsAgreeOnRandomScenarios(t *testing.T) {
	const seeds = 50
	both := newPair(t)
	file := filepath.Join(t.TempDir(), "random.leash")
	byStatus := map[int]int{}
	for seed := range uint64(seeds) {
		text := randomScenario(rand.New(rand.NewPCG(seed, 0)))
		if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		if both.corrected(file) {
			continue
		}
		byStatus[both.now("", "solve", file).status]++
		both.agreeOn(file)
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, text)
		}
	}
	if byStatus[0] < seeds/5 || byStatus[1] < seeds/5 {
		t.Errorf("too few scenarios with a supervisor, or too few without: %v", byStatus)
	}
}

func TestOptionsAndRefusalsAgree(t *testing.T) {
	both := newPair(t)
	file := filepath.Join(source(t), "examples", "surveillance.leash")
	for _, args := range [][]string{
		{"solve", "--json", file, "--goal", "F Position.x3"},
		{"solve", "--json", file, "--uncontrollable", "start,stop"},
		{"run", "--json", file, "--permissiveness", "table 20 20 9"},
		{"sweep", "--csv", file, "--slope", "-0.5,-2", "--runs", "10"},
		{"why", "--json", file, "--after", "go1,start"},
		{"why", "--json", file, "--after", "go0"},
		{"solve", "--json", file, "--max-states", "5"},
		{"analyze", "--json", file, "--max-pairs", "5"},
		{"solve", "--json", file, "--goal", "F nowhere"},
		{"solve", "--json", "absent.leash"},
		{"solve", "--no-such-flag", file},
		{"convert", file, "--to", "hoa"},
		{"dfa", "--json", "F(a & X F b) & !c U d"},
		{"dfa", "--to", "hoa", "F(a & X F b) & !c U d"},
		{"dfa", "--json", "F ("},
	} {
		both.agree("", args...)
	}
	both.agree(string(must(os.ReadFile(file))), "solve", "--json", "-")
	both.agree("plant P {\n", "check", "--json", "-")
}

var (
	// helpFlag matches the names of a flag, and its default if it is a number or a quoted string.
	helpFlag = regexp.MustCompile(`(?m)^ +((?:-\w, )?--[\w-]+).*?(\(default [\d"].*\))?$`)
	commands = strings.Fields("serve check solve run analyze sweep why step supcon dfa convert")
)

func TestEveryFlagIsStillThereWithItsDefault(t *testing.T) {
	both := newPair(t)
	for _, command := range commands {
		defaults := map[string]string{}
		for _, flag := range helpFlag.FindAllStringSubmatch(both.now("", command, "--help").stdout, -1) {
			defaults[flag[1]] = flag[2]
		}
		flags := helpFlag.FindAllStringSubmatch(both.before("", command, "--help").stdout, -1)
		if len(flags) < 2 {
			t.Errorf("found no flags of %s", command)
		}
		for _, flag := range flags {
			if now, ok := defaults[flag[1]]; !ok || now != flag[2] {
				t.Errorf("%s %s %s is gone, or has another default %s", command, flag[1], flag[2], now)
			}
		}
	}
}

const forbiddenState = "bad"

// randomScenario writes in the released language only.
func randomScenario(r *rand.Rand) string {
	const events = 5
	var b strings.Builder
	b.WriteString("plant Clock {\n initial now\n now -> now : e0 e1 e2 e3 e4\n}\n")
	for e := range events {
		if r.IntN(4) == 0 {
			fmt.Fprintf(&b, "uncontrollable e%d\n", e)
		}
	}
	for c := range 1 + r.IntN(3) {
		kind := "plant"
		if c > 0 && r.IntN(2) == 0 {
			kind = "spec"
		}
		states := []string{"s0", "s1", "s2", "s3"}
		fmt.Fprintf(&b, "%s C%d {\n initial s0\n states s3 s1 s2\n marked s%d\n", kind, c, r.IntN(4))
		if r.IntN(4) == 0 {
			states = append(states, forbiddenState)
			fmt.Fprintf(&b, " states %[1]s\n forbidden %[1]s\n", forbiddenState)
		}
		for _, e := range r.Perm(events)[:events-c] {
			for _, from := range states {
				if r.IntN(4) > 0 {
					fmt.Fprintf(&b, " %s -> %s : e%d\n", from, states[r.IntN(len(states))], e)
				}
			}
		}
		b.WriteString("}\n")
	}
	goals := []string{"F C0.s3", "F(C0.s1 & X F C0.s2)", "!C0.s1 U C0.s2", "F C0.s1 & F C0.s3", "F marked", "X X C0.s1 | F C0.s2"}
	schedules := []string{"none", "deadline 9", "table 9 9 6.5 4 2", "linear a=-0.7 b=6.3"}
	fmt.Fprintf(&b, "goal %s\npermissiveness %s\n", goals[r.IntN(len(goals))], schedules[r.IntN(len(schedules))])
	return b.String()
}
