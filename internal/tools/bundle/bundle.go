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
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/leash-des/leash/internal/hosting/site"
	"github.com/leash-des/leash/internal/scorm"
	"github.com/leash-des/leash/internal/tools/notices"
	"github.com/leash-des/leash/internal/tools/tool"
)

// copied are the files of public/ that keep their names and contents.
var copied = []string{"leash.d.ts", "lesson.css", "_headers", "*.svg", "*.png", "*.ico", "*.webmanifest", "*.txt", "*.leash", "icons/*"}

// A build gathers the site's files in memory.
type build struct {
	root     string
	wasm     string // the module's place in the site
	wasmExec string // the path of Go's support script

	mu    sync.Mutex // esbuild calls back from several goroutines
	files tool.Files
}

// Build writes the site for the source at root into folder, unless it is there
// already.
func Build(root, folder string) error {
	stamp, err := site.Stamp(root)
	if err != nil || site.Fresh(folder, stamp) {
		return err
	}
	if err := installPackages(root); err != nil {
		return err
	}
	b := &build{root: root, files: tool.Files{}}
	for _, step := range []func() error{b.module, b.copies, b.pages, b.list, b.scripts} {
		if err := step(); err != nil {
			return err
		}
	}
	if err := Remove(folder); err != nil {
		return err
	}
	if err := b.files.Write(folder); err != nil {
		return err
	}
	return os.WriteFile(site.StampFile(folder), []byte(stamp), 0o644)
}

func (b *build) copies() error {
	list, err := Notices(b.root)
	if err != nil {
		return err
	}
	b.files[notices.File] = list.Text()
	return b.files.Read(filepath.Join(b.root, "public"), copied...)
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
		page, err = b.withPreview(page)
		if err := errors.Join(failed, err); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		b.files[path.Base(name)] = []byte(page)
	}
	return nil
}

// list names the pages and all that they load, for those who cannot list a folder.
func (b *build) list() error {
	_, names := b.manifest()
	b.files[scorm.List] = []byte(strings.Join(names, "\n") + "\n")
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
	for _, name := range b.files.Names() {
		hash.Write([]byte(name))
		hash.Write(b.files[name])
		if name != "_headers" {
			names = append(names, name)
		}
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil)), names
}

// Remove removes a built site. It refuses a folder that holds anything else.
func Remove(folder string) error {
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		if earlier, _ := fs.Glob(os.DirFS(folder), site.Assets+"/leash-*.wasm"); len(earlier) == 0 {
			return fmt.Errorf("%s holds other files than a built site: empty it, or name another folder", folder)
		}
	}
	return errors.Join(os.RemoveAll(site.StampFile(folder)), os.RemoveAll(folder))
}
