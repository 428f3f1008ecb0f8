package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	ovenGen  = "../../engine/internal/format/testdata/oven.gen"
	pressADS = "../../engine/internal/format/testdata/press.ads"
)

func wantOutput(t *testing.T, status int, stdout, stderr string, args ...string) {
	t.Helper()
	out, errs, got := invoke(t, "State size:\n1\nMarker states:\n*\nTransitions:\n0 11 0\n", args...)
	if got != status || !strings.Contains(out, stdout) || stdout == "" && out != "" || !strings.Contains(errs, stderr) {
		t.Errorf("%v: got status %d and\n%s\n%s", args, got, out, errs)
	}
}

func TestConvert(t *testing.T) {
	wantOutput(t, 0, "cold -> heating : \"heat-up\"\n", "", "convert", ovenGen, "--to", "leash")
	wantOutput(t, 0, "goal F marked\n", "", "convert", ovenGen, "--to", ".LEASH", "--goal", "F marked")
	wantOutput(t, 0, "digraph", "leaves out the goal and the schedule", "convert", surveillance, "--to", "dot")
	wantOutput(t, 0, "States: 6\n", "", "convert", surveillance, "--to", "hoa")
	wantOutput(t, 0, `{"version":1,"solvable":true,"alpha":91,`, "", "convert", surveillance, "--to", "json")
	wantOutput(t, 1, "state,rank,event", "no supervisor exists", "convert", loop, "--to", "csv")
	wantOutput(t, 2, "", "--goal 'F (!marked & F marked)'", "convert", ovenGen, "--to", "hoa")
	wantOutput(t, 2, "", "name a folder for them with -o", "convert", surveillance, "--to", "gen")
	wantOutput(t, 2, "", "expected --to with one of", "convert", surveillance)
	wantOutput(t, 2, "", `found "ads"`, "convert", surveillance, "--to", "ads")
	wantOutput(t, 0, `{"states":3,"transitions":4}`, "leaves them free", "supcon", "--marked", "--json", pressADS, "--spec", "-")
	wantOutput(t, 1, `{"states":0,"transitions":0}`, "", "supcon", "--marked", "--json", pressADS, "--spec", "-", "--block-absent", "--uncontrollable", "11")
	wantOutput(t, 0, "</Generator>\n", "The classical supervisor has 3 states", "supcon", "--marked", ovenGen, "--to", "gen")
}

func TestWrittenFiles(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	wantOutput(t, 0, "", "wrote "+in("a/b/Task.fsm"), "convert", surveillance, "--to", "fsm", "-o", in("a/b"))
	wantOutput(t, 0, `"events":10,"controllable":8`, "", "check", "--json", in("a/b/Position.fsm"), in("a/b/Task.fsm"))
	wantOutput(t, 0, "", "wrote "+in("a/Oven.wmod"), "convert", ovenGen, "--to", "wmod", "-o", in("a"))
	wantOutput(t, 0, `{"states":60,"transitions":135}`, "", "supcon", surveillance, "--json", "-o", in("s.gen"))
	wantOutput(t, 2, "", "need a folder", "convert", surveillance, "-o", in("s.gen"))
	wantOutput(t, 1, "empty", "Nothing is written", "supcon", "--marked", cases+"mixed-4.leash", "-o", in("s.gen"))
	wantOutput(t, 2, "", "more than", "convert", surveillance, "--to", "csv", "--max-states", "5", "-o", in("s.gen"))
	wantOutput(t, 0, `"states":60,"transitions":135}],"events":10,"controllable":8`, "", "check", "--json", in("s.gen"))
	wantOutput(t, 2, "", "cannot write "+in("absent/x.leash"), "convert", ovenGen, "-o", in("absent/x.leash"))
}

func TestFailedWriteLeavesFilesWhole(t *testing.T) {
	dir := t.TempDir()
	first, second, link := filepath.Join(dir, "first"), filepath.Join(dir, "second"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(first, []byte("old"), 0o600), os.WriteFile(second, []byte("old"), 0o600), os.Symlink(first, link)); err != nil {
		t.Fatal(err)
	}
	holds := func(path, want string) {
		t.Helper()
		if got, err := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("%s holds %q, %v", path, got, err)
		}
		if left, err := os.ReadDir(dir); err != nil || len(left) != 3 {
			t.Errorf("the folder holds %v, %v", left, err)
		}
	}
	write := content([]byte("new"))
	halfway := func(w io.Writer) error { return errors.Join(write(w), io.ErrShortWrite) }
	if err := replaceFiles(newFile{first, write}, newFile{second, halfway}); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v", err)
	}
	holds(first, "old")
	holds(second, "old")

	if err := replaceFiles(newFile{link, write}); err != nil {
		t.Fatal(err)
	}
	holds(first, "new")
	if info, err := os.Stat(first); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the file is now %v, %v", info, err)
	}
}
