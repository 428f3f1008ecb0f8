package optimise

import (
	"bytes"
	"compress/flate"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/tools/tool"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func compile(t *testing.T, flags string) []byte {
	file := filepath.Join(t.TempDir(), "flow.wasm")
	must(tool.Output(".", tool.ForWasm, "go", "build", "-o", file, "-ldflags=-s -w", "-gcflags="+flags, "./testdata/flow.go"))
	return must(os.ReadFile(file))
}

// run returns all that a module prints. The program ends with a panic.
func run(t *testing.T, module []byte) string {
	file := filepath.Join(t.TempDir(), "flow.wasm")
	if err := os.WriteFile(file, module, 0o644); err != nil {
		t.Fatal(err)
	}
	out, err := must(tool.InNode(file)).CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 2 {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}

func packedSize(module []byte) int {
	var packed bytes.Buffer
	w := must(flate.NewWriter(&packed, flate.DefaultCompression))
	must(w.Write(module))
	must(0, w.Close())
	return packed.Len()
}

func TestAProgramDoesTheSameAndIsSmaller(t *testing.T) {
	for _, flags := range []string{"", "-l"} {
		whole := compile(t, flags)
		optimised := must(Module(whole))
		want := strings.Split(run(t, whole), "\n")
		printed := run(t, optimised)
		got := strings.Split(printed, "\n")
		for i := range min(len(got), len(want)) {
			if got[i] != want[i] {
				t.Fatalf("with flags %q, line %d is\n%s\nand not\n%s", flags, i+1, got[i], want[i])
			}
		}
		ending := regexp.MustCompile(`(?s)\nsum 500500\npanic: on purpose\n.*main\.fail\(.*flow\.go:116\b`)
		if len(got) != len(want) || !ending.MatchString(printed) {
			t.Errorf("with flags %q it printed\n%s", flags, printed)
		}
		// A release of Go that writes other code would be passed over, and this would tell.
		if before, after := packedSize(whole), packedSize(optimised); after > before*85/100 {
			t.Errorf("with flags %q it packs to %d bytes, from %d", flags, after, before)
		}
	}
}

const header = "\x00asm\x01\x00\x00\x00"

func TestJoinedDataIsTheSameMemory(t *testing.T) {
	const code = "\x0a\x01\x00"
	// "c" at address 64, which takes two bytes when signed, and "ab" at address 1.
	module := header + code + "\x0b\x0f\x02" + "\x00\x41\xc0\x00\x0b\x01c" + "\x00\x41\x01\x0b\x02ab"
	want := header + code + "\x0b\x47\x01" + "\x00\x41\x00\x0b\x41\x00ab" + strings.Repeat("\x00", 61) + "c"
	if got, err := Module([]byte(module)); err != nil || string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWhatCannotBeReadIsRefused(t *testing.T) {
	for name, sections := range map[string]string{
		"a section that is cut":     "\x0b\x0f\x02",
		"an unknown instruction":    "\x0a\x05\x01\x03\x00\xfd\x0b",
		"a block with no end":       "\x0a\x06\x01\x04\x00\x02\x40\x0b",
		"a branch out of the body":  "\x0a\x06\x01\x04\x00\x0c\x01\x0b",
		"segments that code names":  "\x0c\x01\x01",
		"a segment with no address": "\x0b\x04\x01\x01\x01a",
	} {
		if _, err := Module([]byte(header + sections)); !errors.Is(err, errModule) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestSignedNumbers(t *testing.T) {
	for value, want := range map[int64]string{
		0: "\x00", 63: "\x3f", 64: "\xc0\x00", -1: "\x7f", -64: "\x40", -65: "\xbf\x7f",
		math.MaxInt64: strings.Repeat("\xff", 9) + "\x00",
		math.MinInt64: strings.Repeat("\x80", 9) + "\x7f",
	} {
		if got := string(appendSigned(nil, value)); got != want {
			t.Errorf("%d is written %q", value, got)
		}
		if got := (&reader{data: []byte(want)}).signed(); got != value {
			t.Errorf("%q is read as %d", want, got)
		}
	}
}
