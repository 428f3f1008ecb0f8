package cli

import (
	"bufio"
	"encoding/json"
	"io"
	"strings"
	"testing"
)

const (
	cases        = "../../engine/testdata/cases/"
	surveillance = cases + "surveillance.leash"
	loop         = cases + "uncontrollable-loop.leash"
)

func invoke(t *testing.T, stdin string, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errs strings.Builder
	status = Main(t.Context(), args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func TestCommands(t *testing.T) {
	const door = "plant Door {\n initial shut\n shut -> open : push\n}\n"
	for _, c := range []struct {
		args                  []string
		stdin, stdout, stderr string
		status                int
	}{
		{args: []string{"check", surveillance, "--json"}, stdout: `{"name":"Task","kind":"plant","states":3,"transitions":10}],"events":10,"controllable":8`},
		{args: []string{"solve", "--json", surveillance}, stdout: `{"plant":{"states":18,"transitions":40},"dfa":{"states":6},"product":{"states":79,"transitions":182},"alpha":91,"rank":14,"winning":60,"solvable":true,"engine":"explicit"}` + "\n"},
		{args: []string{"solve", surveillance}, stdout: "within 14 steps"},
		{args: []string{"solve", loop, "--json"}, stdout: `"rank":3,"winning":1,"solvable":false,"explanation":{"cause":"loop"`, status: 1},
		{args: []string{"solve", loop}, stdout: "solvable if tick were controllable", status: 1},
		{args: []string{"solve", loop, "--controllable", "tick"}, stdout: "within 1 step."},
		{args: []string{"solve", surveillance, "--uncontrollable", "stop, start"}, stdout: "No supervisor", status: 1},
		{args: []string{"solve", "-", "--goal", "F Door.open"}, stdin: door, stdout: "within 1 step."},
		{args: []string{"solve", "-", "--goal", "Door.shut"}, stdin: door, stdout: "met at the start", stderr: "--goal:1:1: warning: the goal is already met"},
		{args: []string{"run", "-", "--goal", "Door.shut", "--json"}, stdin: door, stdout: `{"events":[],"ranks":[0]}`, stderr: "warning"},
		{args: []string{"run", surveillance, "--permissiveness", "none", "--json"}, stdout: `"ranks":[14,13,12,11,10,9,8,7,6,5,4,3,2,1,0]}`},
		{args: []string{"run", surveillance, "--runs", "10", "--permissiveness", "none", "--json"}, stdout: `{"steps":{"min":14,"max":14,"mean":14,"sd":0},"pattern":{"mean":1,`},
		{args: []string{"run", loop}, stderr: "no supervisor exists", status: 1},
		{args: []string{"analyze", surveillance, "--json"}, stdout: `{"steps":{"min":14,"max":59,"mean":57.26015526`},
		{args: []string{"supcon", "-"}, stdin: door, stdout: "has 2 states, 1 transition.", stderr: "There is no goal, so this is the supervisor for the marked states"},
		{args: []string{"supcon", "-", "--uncontrollable", "push"}, stdin: "plant Door {\n initial shut\n marked shut\n shut -> open : push\n}\n",
			stdout: "the plant can force: push\nThe play ends in (open), where no event can happen", stderr: "no goal", status: 1},
		{args: []string{"analyze", surveillance}, stdout: "shortest 14, longest 59, mean 57.26, sd 2.91"},
		{args: []string{"analyze", surveillance, "--max-pairs", "100"}, stderr: "run --runs", status: 2},
		{args: []string{"analyze", loop}, stderr: "no supervisor exists", status: 1},
		{args: []string{"sweep", surveillance, "--slope", "-0.5,-1", "--csv"}, stdout: "\n-1,14,30,"},
		{args: []string{"sweep", surveillance, "--deadline", "20", "--runs", "0", "--json"}, stdout: `"schedule":"deadline 20","exact":{"steps":{"min":14,"max":20,`},
		{args: []string{"sweep", surveillance, "--slope", "1"}, stderr: "rises", status: 2},
		{args: []string{"why", surveillance, "--after", "go1"}, stdout: "off  go0 is disabled at every level"},
		{args: []string{"why", surveillance, "--after", "go1,go0"}, stderr: "event 2 of --after", status: 2},
		{args: []string{"why", loop}, stdout: "The plant takes tick", status: 1},
		{args: []string{"supcon", surveillance}, stdout: "go1 (go1) for ever"},
		{args: []string{"supcon", "--marked", "--json", "-"}, stdin: door, stdout: `{"supervisor":{"states":2,"transitions":1},"engine":"explicit"}`},
		{args: []string{"supcon", "--marked", "--json", cases + "mixed-4.leash"}, stdout: `{"supervisor":{"states":0,"transitions":0},"explanation":{"cause":"unreachable"`, status: 1},
		{args: []string{"dfa", "a U b", "--json"}, stdout: `{"states":3}`},
		{args: []string{"dfa", "-"}, stdin: "F a\r\n", stdout: "2 states"},
		{args: []string{"dfa", "F a", "--to", "hoa"}, stdout: "HOA: v1"},
		{args: []string{"dfa", "F a", "--to", "dot"}, stdout: "digraph"},
		{args: []string{"dfa", "F Full"}, stdout: "2 states", stderr: "warning: the word Full was split"},
		{args: []string{"run", cases + "ongoing/patrol.leash", "--rounds", "2"}, stdout: "Round 2 ends after 7 steps"},
		{args: []string{"run", cases + "ongoing/patrol.leash", "--rounds", "0"}, stderr: "1 or more rounds", status: 2},
		{args: []string{"why", cases + "ongoing/patrol.leash", "--after", "go_east"}, stdout: "Round 1 owes: F a\n"},
		{args: []string{"dfa", "F a & G b"}, stderr: "\n  F a & G b\n        ^", status: 2},
		{args: []string{"check", "-"}, stdin: door + "goal F\tDoor.opne\n", stderr: "<stdin>:5:8: unknown proposition Door.opne; did you mean Door.open?\n  goal F\tDoor.opne\n        \t^~~~~~~~~\n", status: 2},
		{args: []string{"check", "-"}, stdin: "plant \"\x1b[2J\" {\ninitial a\n}", stdout: "plant \ufffd[2J"},
		{args: []string{"solve", "-"}, stdin: door, stderr: "<stdin>:4:2: there is no goal: expected a line such as goal F Door.open", status: 2},
		{args: []string{"solve", "-"}, stdin: "plant p:\n controllable go;\n location a: initial; marked; edge go goto b;\n location b: edge go goto a;\nend\n",
			stderr: "leash: there is no goal: add a .leash file of goals, or give one, such as --goal 'F (!marked & F marked)'; verify and supcon need none", status: 2},
		{args: []string{"convert", "../../examples/canal-lock.leash", "--to", "wmod"}, stdout: "<VariableComponent", stderr: "holds automata and variables alone, and leaves out the goal"},
		{args: []string{"solve", "-", "--goal", "Door.open"}, stdin: door, stdout: "put F before it", status: 1},
		{args: []string{"dfa", "!caught U (cheese & (!caught U home))"}, stdout: "on caught & !(cheese & home)"},
		{args: []string{"solve", surveillance, "--max-states", "50"}, stderr: "--max-states", status: 2},
		{args: []string{"solve", surveillance, "--max-states", "0"}, stderr: "1 or more", status: 2},
		{args: []string{"solve", surveillance, "--controllable", "idle,cmop"}, stderr: "--controllable:1:6: unknown event cmop", status: 2},
		{args: []string{"solve", surveillance, "--goal", ""}, stderr: "--goal is empty", status: 2},
		{args: []string{"solve", "missing.leash"}, stderr: "cannot read missing.leash", status: 2},
		{args: []string{"check", "-", "--spec", "-"}, stdin: door, stderr: "- is given twice", status: 2},
		{args: []string{"check", "-"}, stdin: door + "é\x00.", stderr: "<stdin>:5:2: this is a binary file", status: 2},
		{args: []string{"solve"}, stderr: "expected a file", status: 2},
		{args: []string{"solve", "--jsno"}, stderr: "leash solve --help", status: 2},
		{args: []string{"slove"}, stderr: "solve", status: 2},
		{args: []string{"run", surveillance, "--runs", "0"}, stderr: "leash: expected 1 or more runs", status: 2},
		{args: []string{"step", "-"}, stdin: door, stderr: "must come from a file", status: 2},
		{args: []string{"step", loop}, stdout: `{"error":"no supervisor exists`, stderr: "leash solve", status: 1},
		{args: []string{"step", surveillance, "--why"}, stdout: `"reason":"blocked"`},
	} {
		stdout, stderr, status := invoke(t, c.stdin, c.args...)
		has := func(got, want string) bool { return strings.Contains(got, want) && (want == "") == (got == "") }
		if status != c.status || !has(stdout, c.stdout) || !has(stderr, c.stderr) {
			t.Errorf("%q exits %d with\n%s\n%s\nwant %d, %q and %q", c.args, status, stdout, stderr, c.status, c.stdout, c.stderr)
		}
	}
}

func TestEveryCommandHasExamples(t *testing.T) {
	for _, cmd := range newRoot().Commands() {
		if help, _, _ := invoke(t, "", cmd.Name(), "--help"); !strings.Contains(help, "Examples:\n  leash") {
			t.Errorf("%s --help shows no example", cmd.Name())
		}
	}
}

// A real control loop waits for each answer before it sends the next event.
func TestStepAnswersLineByLine(t *testing.T) {
	stdin, send := io.Pipe()
	answers, stdout := io.Pipe()
	status := make(chan int)
	go func() { status <- Main(t.Context(), []string{"step", surveillance}, stdin, stdout, io.Discard) }()

	lines := bufio.NewScanner(answers)
	for _, c := range []struct{ event, want string }{
		{"", `{"step":0,"state":{"Position":"x0","Task":"y0"},"rank":14,"level":30,"enabled":["go1"],"done":false}`},
		{"fly\n", `{"error":"unknown event fly`},
		{"go4\n", `{"error":"go4 cannot happen here`},
		{"go0\n", `{"error":"go0 is disabled`},
		{"\n go1\r\n", `{"step":1,"state":{"Position":"x1","Task":"y0"},"rank":13,"level":29.5,`},
	} {
		if c.event != "" {
			if _, err := io.WriteString(send, c.event); err != nil {
				t.Fatal(err)
			}
		}
		if !lines.Scan() || !strings.HasPrefix(lines.Text(), c.want) || !json.Valid(lines.Bytes()) {
			t.Fatalf("%q gets %s, want %s", c.event, lines.Text(), c.want)
		}
	}
	if err := send.Close(); err != nil || <-status != 0 {
		t.Errorf("step did not end well at the end of input: %v", err)
	}
}

func TestExcerptOfALongLineIsAWindow(t *testing.T) {
	_, stderr, _ := invoke(t, "", "dfa", strings.Repeat("a & ", 500)+"G b"+strings.Repeat(" & a", 500))
	lines := strings.Split(stderr, "\n")
	if len(lines[1]) > 140 || strings.Index(lines[1], "G") != strings.Index(lines[2], "^") {
		t.Errorf("got\n%s", stderr)
	}
}
