package released

import (
	"errors"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"

	"github.com/leash-des/leash/internal/tools/tool"
)

const root = "../../.."

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func source(t *testing.T) string {
	t.Helper()
	folder, err := Source(root)
	if errors.Is(err, ErrAbsent) {
		t.Skip(err)
	}
	return must(folder, err)
}

func engineIn(t *testing.T, folder string) *types.Package {
	t.Helper()
	config := &packages.Config{Dir: folder, Mode: packages.NeedName | packages.NeedTypes, BuildFlags: []string{"-trimpath"}}
	loaded := must(packages.Load(config, "./engine"))
	if packages.PrintErrors(loaded) > 0 || loaded[0].Types.Scope().Lookup("Solution") == nil {
		t.Fatalf("package engine in %s did not load", folder)
	}
	return loaded[0].Types
}

// shape is a type as it is written, without the packages of its names.
func shape(t types.Type) string {
	return types.TypeString(t, func(*types.Package) string { return "" })
}

var (
	retyped      = regexp.MustCompile(`: changed from (.*) to (.*)$`)
	internalPath = regexp.MustCompile(`[\w./-]+/internal/[\w/]+\.`)
)

func TestTheGoAPIIsCompatible(t *testing.T) {
	before := engineIn(t, source(t))
	now := engineIn(t, root)
	for _, change := range apidiff.Changes(before, now).Changes {
		// apidiff does not follow a type that has moved behind an alias. The loop below checks those.
		sides := retyped.FindStringSubmatch(internalPath.ReplaceAllString(change.Message, ""))
		if moved := sides != nil && sides[1] == sides[2]; !moved && !change.Compatible {
			t.Error(change.Message)
		}
	}
	for _, name := range before.Scope().Names() {
		old := before.Scope().Lookup(name)
		alias, ok := now.Scope().Lookup(name).(*types.TypeName)
		if !ok || !alias.IsAlias() || !old.Exported() {
			continue
		}
		if was, is := shape(old.Type().Underlying()), shape(alias.Type().Underlying()); was != is {
			t.Errorf("%s was %s and is %s", name, was, is)
		}
		for _, receiver := range [][2]types.Type{{old.Type(), alias.Type()}, {types.NewPointer(old.Type()), types.NewPointer(alias.Type())}} {
			for method := range types.NewMethodSet(receiver[0]).Methods() {
				kept := types.NewMethodSet(receiver[1]).Lookup(nil, method.Obj().Name())
				if method.Obj().Exported() && (kept == nil || shape(kept.Type()) != shape(method.Type())) {
					t.Errorf("%s is gone or changed", method)
				}
			}
		}
	}
}

func TestTheReleasedExamplesPass(t *testing.T) {
	examples := must(os.ReadFile(filepath.Join(source(t), "engine", "example_test.go")))
	folder := t.TempDir()
	if err := (tool.Files{"example_test.go": examples}).Write(folder); err != nil {
		t.Fatal(err)
	}
	// A file that is named on the command line takes its imports from the module of the working folder.
	cmd := exec.Command("go", "test", "-v", "-vet=off", "-trimpath", filepath.Join(folder, "example_test.go"))
	cmd.Dir = root
	out, err := cmd.CombinedOutput()
	if err != nil || strings.Count(string(out), "--- PASS") != strings.Count(string(examples), "\nfunc Example") {
		t.Errorf("%v\n%s", err, out)
	}
}
