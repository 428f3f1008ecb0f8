package crossing

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/cli"
	"github.com/leash-des/leash/internal/formats"
)

func TestEveryCommandIsCrossed(t *testing.T) {
	var help strings.Builder
	cli.Main(t.Context(), []string{"--help"}, nil, &help, &help)
	_, list, _ := strings.Cut(help.String(), "Available Commands:\n")
	list, _, found := strings.Cut(list, "\n\n")
	if !found {
		t.Fatalf("no commands in %s", &help)
	}
	// These read no model, or only pack its text.
	readNoModel := []string{"serve", "dfa", "help", "completion", "package"}
	for line := range strings.Lines(list) {
		if command := strings.Fields(line)[0]; !slices.Contains(readNoModel, command) && !crosses(commandCells(), command) {
			t.Errorf("leash %s is not crossed: add it to commandCells", command)
		}
	}
	for _, f := range formats.All {
		if _, known := formatCells[f.Writes]; f.Writes != 0 && !known {
			t.Errorf("the format %s is not crossed: add what it holds to formatCells", f.Name)
		}
	}
}

func crosses(cells []cell, name string) bool {
	return slices.ContainsFunc(cells, func(c cell) bool { return strings.Fields(c.name)[0] == name })
}

// formatCells says how the formats of each content are crossed.
var formatCells = map[formats.Content]cell{
	formats.Model:      {row: reading, oneEngine: true},
	formats.Goal:       {row: automaton, oneEngine: true},
	formats.Ranks:      {row: solving, everyState: true},
	formats.Controller: {row: solving, needsSupervisor: true},
}

func commandCells() []cell {
	cells := []cell{
		{name: "check", row: reading, oneEngine: true},
		{name: "solve", row: solving, ask: verdict("solve")},
		{name: "run", row: solving, needsSupervisor: true},
		{name: "run --runs 5", row: solving, needsSupervisor: true},
		{name: "step", row: solving, needsSupervisor: true, ask: runReplaysInStep},
		{name: "why", row: solving},
		{name: "analyze", row: solving, needsSupervisor: true, everyState: true},
		{name: "sweep --runs 3 --deadline 9,12", row: solving, needsSupervisor: true, ask: sweep},
		{name: "supcon", row: byGoal, ask: supconByGoal},
		{name: "supcon --marked", row: byMarking, ask: verdict("supcon --marked")},
		{name: "supcon --marked --to leash", row: byMarking, ask: supervisorVerifies("supcon --marked --to leash")},
		{name: "supcon --guards", row: asGuards, needsSupervisor: true, ask: supervisorVerifies("supcon --guards")},
		{name: "verify", row: reading},
		{name: "convert --expand", row: reading, oneEngine: true, ask: readsBack("leash", "--expand")},
	}
	for _, name := range formats.Writing() {
		f := formats.Named(name)
		c := formatCells[f.Writes]
		c.name = "convert --to " + name
		c.ask = writes(c.name)
		if f.Writes == formats.Model && f.Tool != "" {
			c.ask = readsBack(name)
		}
		cells = append(cells, c)
	}
	for i, c := range cells {
		if c.ask == nil {
			cells[i].ask = func(x *subject) (string, error) { return x.answer(c.name) }
		}
	}
	return cells
}

// leash runs a command. An answer of no is not an error if the command printed one.
func (x *subject) leash(stdin string, args ...string) (stdout string, status int, err error) {
	var out, errs strings.Builder
	status = cli.Main(x.Context(), append(args, "--engine", x.engine), strings.NewReader(stdin), &out, &errs)
	if status > 1 || status == 1 && out.Len() == 0 && !strings.Contains(errs.String(), "Nothing is written") {
		err = errors.New(errs.String())
	}
	return out.String(), status, err
}

func (x *subject) command(line string) (stdout string, status int, err error) {
	return x.leash(x.text, append(strings.Fields(line), "-")...)
}

// answer returns a command's JSON. On one engine it also checks that the command can say the same in words.
func (x *subject) answer(line string) (string, error) {
	out, status, err := x.command(line + " --json")
	if err != nil {
		return "", err
	}
	if x.engine == engine.Explicit {
		if words, same, _ := x.command(line); same != status || words == "" || strings.Contains(words, "%!") {
			x.Errorf("%s exits with %d, and with --json %d: %s", line, same, status, words)
		}
	}
	return x.withoutHandles(out), nil
}

func (x *subject) file(name, text string) string {
	path := filepath.Join(x.folder, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		x.Fatal(err)
	}
	return path
}

// verdict checks that a command finds a supervisor exactly where there is one.
func verdict(line string) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		answer, err := x.answer(line)
		if err == nil && strings.Contains(answer, `"explanation"`) == x.solvable {
			x.Errorf("%s, %s: wrong verdict %s", line, x.engine, answer)
		}
		return answer, err
	}
}

func supconByGoal(x *subject) (string, error) {
	if x.has(noGoal) {
		return "", errDoesNotApply // It is then supcon --marked.
	}
	return verdict("supcon")(x)
}

func sweep(x *subject) (string, error) {
	answer, err := x.answer("sweep --runs 3 --deadline 9,12")
	if err == nil && x.engine == engine.Symbolic {
		return "", errDoesNotApply // It has only the sampled half.
	}
	return answer, err
}

func runReplaysInStep(x *subject) (string, error) {
	out, _, err := x.command("run --seed 7 --json")
	if err != nil {
		// With no supervisor, step says so on both of its outputs.
		if out, _, err = x.leash("", "step", x.file("model.leash", x.text)); err == nil && strings.Contains(out, `"error"`) {
			err = errors.New(out)
		}
		return "", err
	}
	run := decode[engine.Run](x, out)
	out, _, err = x.leash(strings.Join(run.Events, "\n")+"\n", "step", "--why", x.file("model.leash", x.text))
	var ranks []int
	for line := range strings.Lines(out) {
		ranks = append(ranks, decode[engine.Status](x, line).Rank)
	}
	if strings.Contains(out, `"error"`) || len(run.Events) == 0 || !slices.Equal(ranks, run.Ranks) {
		x.Errorf("step, %s: the run %v gives the ranks %v", x.engine, run, ranks)
	}
	return x.withoutHandles(out), err
}

// supervisorVerifies checks that the supervisor which a command writes passes verify.
func supervisorVerifies(line string) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		text, _, err := x.command(line)
		if err != nil || !x.solvable {
			return text, err
		}
		out, status, err := x.leash(x.text, "verify", "-", "--supervisor", x.file("supervisor.leash", text))
		if status != 0 {
			x.Errorf("%s, %s: does not verify: %v %s", line, x.engine, err, out)
		}
		return "", nil
	}
}

// writes checks only that something is written. Its numbers of states may be handles.
func writes(line string) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		out, _, err := x.command(line)
		if err == nil && out == "" {
			x.Errorf("%s, %s: writes nothing", line, x.engine)
		}
		return "", err
	}
}

// readsBack checks that a model has the same classical supervisor once it is written and
// read again and, as scenario text, the same solution. Other formats hold no goal.
func readsBack(format string, flags ...string) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		folder := filepath.Join(x.folder, format+strings.Join(flags, ""))
		if _, _, err := x.leash(x.text, append([]string{"convert", "-", "--to", format, "-o", folder + "/"}, flags...)...); err != nil {
			return "", err
		}
		files, _ := filepath.Glob(folder + "/*")
		for i, file := range files {
			// Where each component has a file, the file does not say that it is a spec.
			if name := filepath.Base(file); strings.HasPrefix(name, "Job.") || strings.HasPrefix(name, "Stock.") {
				files[i] = "--spec=" + file
			}
		}
		lines := []string{"supcon --marked --json --keep-unobservable"}
		if format == "leash" {
			lines = append(lines, "solve --json", "run --json", "verify --json")
		}
		for _, line := range lines {
			want, wantStatus, _ := x.command(line)
			got, status, err := x.leash("", append(strings.Fields(line), files...)...)
			if format != "leash" {
				// An explanation names states, which another format may spell otherwise.
				got, _, _ = strings.Cut(got, `"explanation"`)
				want, _, _ = strings.Cut(want, `"explanation"`)
			}
			// A .fsm file has one initial state, so several get a new one before them, which changes the counts.
			hasNewStart := format == "fsm" && x.has(maps) && x.has(choices)
			if status != wantStatus || got != want && !hasNewStart {
				x.Errorf("%s of the %s %v: %v %s", line, format, flags, err, difference(got, want))
			}
		}
		return "", nil
	}
}
