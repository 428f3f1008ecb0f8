// Package docs_test runs the scenarios and commands that the manual shows.
//
// A leash block must be a whole scenario, unless it is marked "fragment" (skipped)
// or "error" (must be refused). A block marked file=NAME is saved for the commands
// below it. In a console block, each "$ " line is run and must print the lines under
// it, where "..." stands for anything; with none under it, it must only succeed.
package docs_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fence      = regexp.MustCompile("(?ms)^([ ]*)```([^\n]*)\n(.*?)^[ ]*```$")
	link       = regexp.MustCompile(`\]\(([^)#:\s]*)(?:#([^)]*))?\)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlug  = regexp.MustCompile(`[^\pL\pN _-]`)
	goalLine   = regexp.MustCompile(`(?mi)^\s*goal\s`)
	lineBlanks = regexp.MustCompile(`(?m)[ \t]+$`)
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	names, err := filepath.Glob("*.md")
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, name := range append(names, "../README.md") {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Error(err)
		}
		texts[name] = string(text)
	}
	return texts
}

func TestLinksLeadSomewhere(t *testing.T) {
	for name, text := range pages(t) {
		for _, found := range link.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
			target := name
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(name), found[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", name, err)
			} else if found[2] != "" && !slices.Contains(anchors(t, target), found[2]) {
				t.Errorf("%s: %s has no heading #%s", name, target, found[2])
			}
		}
	}
}

// anchors returns the names that GitHub gives to the headings of a page.
func anchors(t *testing.T, page string) (names []string) {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	for _, found := range heading.FindAllStringSubmatch(fence.ReplaceAllString(string(text), ""), -1) {
		names = append(names, strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return names
}

func TestShownScenariosAndCommands(t *testing.T) {
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", filepath.Join(bin, "leash"), "..").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	for name, text := range pages(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			r := reader{T: t, folder: t.TempDir()}
			if err := os.CopyFS(filepath.Join(r.folder, "examples"), os.DirFS("../examples")); err != nil {
				t.Fatal(err)
			}
			for _, at := range fence.FindAllStringSubmatchIndex(text, -1) {
				r.place = fmt.Sprintf("%s:%d", name, 1+strings.Count(text[:at[0]], "\n"))
				body := strings.ReplaceAll("\n"+text[at[6]:at[7]], "\n"+text[at[2]:at[3]], "\n")[1:]
				r.block(strings.Fields(text[at[4]:at[5]]), body)
			}
		})
	}
}

// A reader follows one page from top to bottom.
type reader struct {
	*testing.T
	folder, place string
	status        int // of the last command
}

func (r *reader) block(marks []string, body string) {
	for _, mark := range marks {
		if name, ok := strings.CutPrefix(mark, "file="); ok {
			if err := os.WriteFile(filepath.Join(r.folder, name), []byte(body), 0o644); err != nil {
				r.Fatal(err)
			}
		}
	}
	switch {
	case slices.Contains(marks, "console"):
		r.console(body)
	case slices.Contains(marks, "leash") && !slices.Contains(marks, "fragment"):
		command := "leash check -"
		if goalLine.MatchString(body) {
			command = "leash solve -"
		}
		out := r.run(command, body)
		if refused := r.status > 1; refused != slices.Contains(marks, "error") {
			r.Errorf("%s: %s exits with %d:\n%s", r.place, command, r.status, out)
		}
	}
}

func (r *reader) console(body string) {
	commands := strings.Split("\n"+body, "\n$ ")
	if commands[0] != "" {
		r.Errorf("%s: a console block must start with a $ line", r.place)
	}
	for _, entry := range commands[1:] {
		command, shown, _ := strings.Cut(strings.ReplaceAll(entry, "\\\n", ""), "\n")
		out := r.run(command, "")
		if strings.TrimSpace(shown) == "" {
			if r.status != 0 {
				r.Errorf("%s: %s exits with %d:\n%s", r.place, command, r.status, out)
			}
		} else if !matches(shown, out) {
			r.Errorf("%s: %s prints\n%s\nbut the page shows\n%s", r.place, command, out, shown)
		}
	}
}

func (r *reader) run(command, input string) string {
	// The subshell hands the last status on to $?.
	cmd := exec.CommandContext(r.Context(), "bash", "-c", fmt.Sprintf("(exit %d); %s", r.status, command))
	cmd.Dir, cmd.Stdin = r.folder, strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		r.Fatal(err)
	}
	r.status = cmd.ProcessState.ExitCode()
	return string(out)
}

func matches(shown, printed string) bool {
	tidy := func(text string) string { return strings.TrimRight(lineBlanks.ReplaceAllString(text, ""), "\n") + "\n" }
	var pattern strings.Builder
	for line := range strings.Lines(tidy(shown)) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`))
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(tidy(printed))
}

func TestOnlyDotsMatchLoosely(t *testing.T) {
	const printed = "rank 14  \nalpha 91\n"
	for shown, want := range map[string]bool{
		"rank 14\nalpha 91": true, "rank ...\n...": true, "...\nalpha 91\n...": true,
		"rank 14": false, "rank 1.\nalpha 91": false, "rank ...": false, "...\nalpha 9": false,
	} {
		if matches(shown, printed) != want {
			t.Errorf("%q: matches is %v", shown, !want)
		}
	}
}
