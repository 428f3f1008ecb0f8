// Package bundle builds the static site from the source.
//
// Each HTML page names its scripts and styles as "public/NAME". Those, the Go
// module, and whatever a script imports with "?url" go into the assets folder
// under a hash of their content, so a page can only ever load its own release.
// Every address is relative, so the site works under any folder.
package bundle

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/leash-des/leash/internal/site"
)

// copied are the files of public/ that keep their names and contents.
var copied = []string{"leash.d.ts", "_headers", "*.svg", "*.png", "*.ico", "*.webmanifest", "*.txt", "*.leash", "icons/*"}

// A build gathers the site's files in memory.
type build struct {
	root     string
	wasm     string // the module's place in the site
	wasmExec string // the path of Go's support script

	mu    sync.Mutex // esbuild calls back from several goroutines
	files map[string][]byte
}

// Build writes the site for the source at root into folder, unless it is there
// already. A release build takes longer, and has a smaller module.
func Build(root, folder string, release bool) error {
	stamp, err := site.Stamp(root, release)
	if err != nil || site.Fresh(folder, stamp) {
		return err
	}
	if err := installPackages(root); err != nil {
		return err
	}
	b := &build{root: root, files: map[string][]byte{}}
	for _, step := range []func() error{b.module, b.copies, b.pages, b.scripts} {
		if err := step(); err != nil {
			return err
		}
	}
	if err := b.write(folder); err != nil {
		return err
	}
	return os.WriteFile(site.StampFile(folder), []byte(stamp), 0o644)
}

// output runs a program in root and returns what it prints.
func output(root string, env []string, program string, args ...string) (string, error) {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = root, append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", program, args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}

var forWasm = []string{"GOOS=js", "GOARCH=wasm"}

func (b *build) module() (err error) {
	goroot, err := output(b.root, nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	b.wasmExec = filepath.Join(goroot, "lib", "wasm", "wasm_exec.js")
	scratch, err := os.MkdirTemp("", "leash-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	file := filepath.Join(scratch, "leash.wasm")
	if _, err := output(b.root, forWasm, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", file, "./wasm/playground"); err != nil {
		return err
	}
	data, err := os.ReadFile(file)
	b.wasm = b.addAsset("leash.wasm", data)
	return err
}

func (b *build) public() fs.FS { return os.DirFS(filepath.Join(b.root, "public")) }

func (b *build) copies() error {
	for _, pattern := range copied {
		names, err := fs.Glob(b.public(), pattern)
		if err != nil {
			return err
		}
		for _, name := range names {
			if b.files[name], err = fs.ReadFile(b.public(), name); err != nil {
				return err
			}
		}
	}
	return nil
}

// reference matches a tag that names a file of public/.
var reference = regexp.MustCompile(`<[^<>]*"(public/[^"\s]+)"[^<>]*>`)

func (b *build) pages() error {
	others, err := fs.Glob(os.DirFS(b.root), "public/*.html")
	if err != nil {
		return err
	}
	for _, name := range append(others, "index.html") {
		text, err := os.ReadFile(filepath.Join(b.root, name))
		if err != nil {
			return err
		}
		var failed error
		page := reference.ReplaceAllStringFunc(string(text), func(tag string) string {
			source, format := reference.FindStringSubmatch(tag)[1], api.FormatESModule
			if strings.HasPrefix(tag, "<script") && !strings.Contains(tag, `type="module"`) {
				format = api.FormatIIFE
			}
			place, err := b.asset(filepath.Join(b.root, source), format)
			failed = errors.Join(failed, err)
			return strings.Replace(tag, source, place, 1)
		})
		if failed != nil {
			return fmt.Errorf("%s: %w", name, failed)
		}
		if name == "index.html" {
			// The largest download starts before any script has arrived.
			page = strings.Replace(page, "</head>", `<link rel="preload" href="`+b.wasm+`" as="fetch" crossorigin>`+"\n</head>", 1)
		}
		b.files[path.Base(name)] = []byte(page)
	}
	return nil
}

// addAsset files data under a name that holds its hash, and returns its place in the site.
func (b *build) addAsset(name string, data []byte) string {
	ext := path.Ext(name)
	place := fmt.Sprintf("%s/%s-%.5x%s", site.Assets, strings.TrimSuffix(name, ext), sha256.Sum256(data), ext)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.files[place] = data
	return place
}

// manifest gives a hash of the whole site so far, and the files that a browser can ask for.
func (b *build) manifest() (version string, names []string) {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		hash.Write([]byte(name))
		hash.Write(b.files[name])
		if name != "_headers" {
			names = append(names, name)
		}
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil)), names
}

// write replaces folder, but only if it is empty or an earlier build.
func (b *build) write(folder string) error {
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		if earlier, _ := fs.Glob(os.DirFS(folder), site.Assets+"/leash-*.wasm"); len(earlier) == 0 {
			return fmt.Errorf("%s holds other files than a built site: empty it, or name another folder", folder)
		}
	}
	if err := errors.Join(os.RemoveAll(site.StampFile(folder)), os.RemoveAll(folder)); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		file := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file, b.files[name], 0o644); err != nil {
			return err
		}
	}
	return nil
}
