//go:build !js

package engine_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

var strictly = []string{"-Wall", "-Wextra", "-Werror", "-pedantic", "-Wconversion", "-Wshadow"}

// A rig gathers many controllers, so that one run of a compiler does for all.
type rig struct {
	*testing.T
	folder string
	trials []trial
	// input holds the runs, as testdata/controllers/drive.h reads them.
	input strings.Builder
	// seen counts what the runs met: "-" a refused event, "E" an enabled one, "t" one that is only tolerated.
	seen map[rune]int
}

// A trial is one controller, with the lines that it must print.
type trial struct {
	name, text string
	want       []string
}

func newRig(t *testing.T) *rig {
	t.Helper()
	r := &rig{T: t, folder: t.TempDir(), seen: map[rune]int{}}
	if err := os.CopyFS(r.folder, os.DirFS("testdata/controllers")); err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *rig) write(name string, data []byte) {
	if err := os.WriteFile(filepath.Join(r.folder, name), data, 0o600); err != nil {
		r.Fatal(err)
	}
}

func (r *rig) run(input, program string, args ...string) string {
	r.Helper()
	cmd := exec.CommandContext(r.Context(), program, args...)
	cmd.Dir = r.folder
	cmd.Stdin = strings.NewReader(input)
	// A controller has no heap to leak, and the leak checker does not run in every container.
	cmd.Env = append(os.Environ(), "ASAN_OPTIONS=detect_leaks=0", "PYTHONUTF8=1")
	out, err := cmd.CombinedOutput()
	if err != nil {
		r.Fatalf("%s: %v (scripts/test go installs what these tests need)\n%.3000s", program, err, out)
	}
	return string(out)
}

// add writes a solution's controllers, and returns the header. They must follow
// some random runs as a Supervisor does, which is what `leash step` prints.
func (r *rig) add(text string, s *engine.Solution, runs, steps int) string {
	t := trial{name: fmt.Sprintf("c%d", len(r.trials)), text: text}
	header := must(s.Controller(r.Context(), "c", t.name))
	r.write(t.name+".h", header)
	r.write(t.name+".py", must(s.Controller(r.Context(), "python", "")))

	var events []string
	for _, choice := range must(s.Supervisor()).Choices() {
		events = append(events, choice.Event)
	}
	t.want = slices.Clone(events)
	random := rand.New(rand.NewPCG(uint64(len(r.trials)), 16))
	fmt.Fprintln(&r.input, runs)
	for range runs {
		v := must(s.Supervisor())
		var taken []int
		for {
			line, accepted := r.observe(v, events)
			t.want = append(t.want, line)
			if len(taken) == steps || len(accepted) == 0 {
				break
			}
			e := accepted[random.IntN(len(accepted))]
			if random.IntN(8) == 0 {
				e = random.IntN(len(events))
			}
			taken = append(taken, e)
			_ = v.Step(events[e]) // A refused event must change nothing.
		}
		fmt.Fprintln(&r.input, len(taken), strings.Trim(fmt.Sprint(taken), "[]"))
	}
	r.trials = append(r.trials, t)
	return string(header)
}

// observe tries every event on a copy.
func (r *rig) observe(v *engine.Supervisor, events []string) (line string, accepted []int) {
	now := v.Current()
	line = fmt.Sprintf("%d 0 ", now.Rank)
	if now.Done {
		line = fmt.Sprintf("%d 1 ", now.Rank)
	}
	for e, name := range events {
		mark := '-'
		copied := *v
		if copied.Step(name) == nil {
			accepted = append(accepted, e)
			mark = 't'
		}
		if slices.Contains(now.Enabled, name) {
			mark = 'E'
		}
		r.seen[mark]++
		line += string(mark)
	}
	return line, accepted
}

// check runs all the controllers in both languages.
func (r *rig) check() {
	r.Helper()
	program, calls := "", ""
	modules := []string{"-B", "-S", "-W", "error", "drive.py"}
	for _, t := range r.trials {
		// Each comes twice, and the first before any other header.
		program += fmt.Sprintf("#include \"%[1]s.h\"\n#include \"%[1]s.h\"\n", t.name)
		calls += t.name + "_drive();\n"
		modules = append(modules, t.name)
	}
	program += "#include \"drive.h\"\n"
	for _, t := range r.trials {
		program += fmt.Sprintf("DRIVE(%s, %s_EVENTS)\n", t.name, strings.ToUpper(t.name))
	}
	r.write("main.c", []byte(program+"int main(void) {\n"+calls+"return 0;\n}\n"))
	r.run("", "gcc", append(strictly, "-std=c99", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "main.c", "-o", "main")...)
	r.run("", "g++", append(strictly, "-std=c++11", "-fsyntax-only", "-x", "c++", "main.c")...)
	r.compare("C", r.run(r.input.String(), "./main"))
	r.compare("Python", r.run(r.input.String(), "python3", modules...))
}

func (r *rig) compare(language, printed string) {
	r.Helper()
	for _, t := range r.trials {
		for i, want := range t.want {
			var got string
			got, printed, _ = strings.Cut(printed, "\n")
			if got != want {
				r.Fatalf("%s, line %d: got %q, want %q, for\n%s", language, i+1, got, want, t.text)
			}
		}
	}
}
