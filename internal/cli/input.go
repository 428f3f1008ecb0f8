package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
)

// extras has what package engine does for the commands, beyond its Go API.
var extras = backstage.Open[engine.Scenario]()

const stdinName = "<stdin>"

var errStdinTwice = errors.New("- is given twice, but standard input can be read only once")

// An input is the files and flags of a command that reads a scenario.
type input struct {
	cmd       *cobra.Command
	files     []string
	specs     []string
	settings  []string
	overrides engine.Overrides
	limits    engine.Options
	json      bool
}

// withInput gives a command the flags that every reader of a scenario has, and its action.
func withInput(cmd *cobra.Command, run func(*input) error) *input {
	in := &input{cmd: cmd}
	in.overrides.Find = in.findBeside
	flags := cmd.Flags()
	flags.StringVar(&in.overrides.Goal, "goal", "", "a `formula` in place of the file's goals")
	flags.StringVar(&in.overrides.Permissiveness, "permissiveness", "", "a `schedule` in place of the file's")
	flags.StringArrayVar(&in.settings, "set", nil, "`NAME=VALUE` in place of a constant's value (repeatable)")
	flags.StringArrayVar(&in.specs, "spec", nil, "a `file` whose automata are specs (repeatable)")
	flags.StringSliceVar(&in.overrides.Controllable, "controllable", nil, "`events` to make controllable, with commas between")
	flags.StringSliceVar(&in.overrides.Uncontrollable, "uncontrollable", nil, "`events` to make uncontrollable, with commas between")
	flags.StringVar(&in.limits.Engine, "engine", engine.Auto, "the `engine`: auto, explicit or symbolic")
	flags.IntVar(&in.limits.MaxStates, "max-states", engine.DefaultMaxStates, "refuse to list more than `N` states; without --engine it means the explicit one")
	flags.IntVar(&in.overrides.MaxFileSize, "max-file-size", engine.MaxFileSize, "refuse a file of more than `N` megabytes")
	flags.BoolVar(&in.overrides.BlockAbsent, "block-absent", false, "a spec from a TCT file forbids the plant's events that it does not mention")
	flags.BoolVar(&in.overrides.KeepUnobservable, "keep-unobservable", false, "keep the unobservable events of another tool's file")
	flags.BoolVar(&in.json, "json", false, "print JSON")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		in.files = args
		in.limits.Progress = newProgress(cmd)
		if err := in.validate(); err != nil {
			return err
		}
		return run(in)
	}
	return in
}

// withMaxPairs adds the flag of the commands that analyse exactly.
func (in *input) withMaxPairs() {
	in.cmd.Flags().IntVar(&in.limits.MaxPairs, "max-pairs", engine.DefaultMaxPairs, "refuse to analyse more than `N` pairs of state and step")
}

func (in *input) validate() error {
	flags := in.cmd.Flags()
	if len(in.files) == 0 {
		return fmt.Errorf("expected a file, or - for standard input; see %s --help", in.cmd.CommandPath())
	}
	if all := in.paths(); slices.Contains(all[slices.Index(all, "-")+1:], "-") {
		return errStdinTwice
	}
	for _, name := range []string{"goal", "permissiveness"} {
		if flags.Changed(name) && strings.TrimSpace(flags.Lookup(name).Value.String()) == "" {
			return fmt.Errorf("--%s is empty", name)
		}
	}
	for _, name := range []string{"max-states", "max-pairs", "max-file-size"} {
		if n, err := flags.GetInt(name); err == nil && n < 1 {
			return fmt.Errorf("expected --%s to be 1 or more, found %d", name, n)
		}
	}
	if !slices.Contains([]string{engine.Auto, engine.Explicit, engine.Symbolic}, in.limits.Engine) {
		return fmt.Errorf("expected --engine to be auto, explicit or symbolic, found %q", in.limits.Engine)
	}
	if flags.Changed("max-states") && !flags.Changed("engine") {
		in.limits.Engine = engine.Explicit
	}
	for _, events := range [][]string{in.overrides.Controllable, in.overrides.Uncontrollable} {
		for i := range events {
			events[i] = strings.TrimSpace(events[i])
		}
	}
	return in.readSettings()
}

// readSettings reads each --set. Of two for one name, the later counts.
func (in *input) readSettings() error {
	in.overrides.Set = map[string]int64{}
	for _, setting := range in.settings {
		sign := strings.LastIndexByte(setting, '=')
		name := strings.TrimSpace(setting[:max(sign, 0)])
		typed := strings.TrimSpace(setting[sign+1:])
		value, err := strconv.ParseInt(cmp.Or(truthValues[strings.ToLower(typed)], typed), 10, 64)
		if name == "" || err != nil {
			return fmt.Errorf("expected --set with a name and a whole number, as in --set N=3, found %q", setting)
		}
		in.overrides.Set[name] = value
	}
	return nil
}

var truthValues = map[string]string{"false": "0", "true": "1"}

// paths returns the files, and then the specs.
func (in *input) paths() []string { return slices.Concat(in.files, in.specs) }

// load reads the scenario, and prints its warnings.
func (in *input) load() (*engine.Scenario, error) {
	var files []engine.File
	for i, path := range in.paths() {
		f, err := readFile(in.cmd, path, in.overrides.MaxFileSize)
		if err != nil {
			return nil, err
		}
		f.Spec = i >= len(in.files)
		files = append(files, f)
	}
	s, err := engine.Load(files, in.overrides)
	if err == nil {
		printDiagnostics(in.cmd, s.Warnings(), "warning: ")
	}
	return s, err
}

// solve reads and solves the scenario, and prints its warnings.
func (in *input) solve() (*engine.Solution, error) {
	s, err := in.load()
	if err != nil {
		return nil, err
	}
	return in.solveScenario(s)
}

// solveScenario solves what load gave, and prints the further warnings.
func (in *input) solveScenario(s *engine.Scenario) (*engine.Solution, error) {
	solution, err := s.Solve(in.cmd.Context(), in.limits)
	if err == nil {
		printDiagnostics(in.cmd, solution.Warnings()[len(s.Warnings()):], "warning: ")
	}
	return solution, err
}

// answer prints a value as JSON if that was asked for, and else lets describe write for people.
func (in *input) answer(value any, describe func(*page)) error {
	return answer(in.cmd, in.json, value, describe)
}
