package bundle

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/tools/tool"
)

func bundled(t *testing.T, thread string) (tool.Files, error) {
	t.Helper()
	b := &build{root: t.TempDir(), files: tool.Files{}}
	if err := (tool.Files{
		"index.html":       []byte(`<head><script type="module" src="public/boot.js"></script></head>`),
		"public/boot.js":   []byte(`import t from "./thread.js?url"; import w from "leash:wasm"; console.log(t, w)`),
		"public/thread.js": []byte(thread),
		"public/leash.js":  []byte(`export { default } from "leash:wasm"`),
		"public/sw.js":     []byte(`import { version, files } from "leash:site"; console.log(version, files)`),
	}).Write(b.root); err != nil {
		t.Fatal(err)
	}
	b.wasm = b.addAsset("leash.wasm", nil)
	if err := b.pages(); err != nil {
		return nil, err
	}
	return b.files, b.scripts()
}

func TestADeepChangeRenamesAllThatLeadsToIt(t *testing.T) {
	var sites []tool.Files
	for _, thread := range []string{"postMessage(1)", "postMessage(1)", "postMessage(2)"} {
		files, err := bundled(t, thread)
		if err != nil {
			t.Fatal(err)
		}
		sites = append(sites, files)
	}
	for _, name := range []string{"index.html", "sw.js"} {
		if string(sites[0][name]) != string(sites[1][name]) || string(sites[0][name]) == string(sites[2][name]) {
			t.Errorf("%s must change with the thread's script, and not with the source's folder", name)
		}
	}
	address := regexp.MustCompile(`"([^"]+\.(?:js|wasm))"`)
	for name, data := range sites[0] {
		for _, found := range address.FindAllSubmatch(data, -1) {
			if _, ok := sites[0][filepath.Join(filepath.Dir(name), string(found[1]))]; !ok {
				t.Errorf("%s names %s, which is not in the site", name, found[1])
			}
		}
		if name != "sw.js" && !strings.Contains(string(sites[0]["sw.js"]), name) {
			t.Errorf("the service worker does not list %s", name)
		}
	}
}

func TestABrokenScriptIsNamed(t *testing.T) {
	if _, err := bundled(t, "let ="); err == nil || !strings.Contains(err.Error(), "public/thread.js:1") {
		t.Errorf("got %v", err)
	}
}

func TestOtherFoldersAreNotReplaced(t *testing.T) {
	folder := t.TempDir()
	if err := (tool.Files{"index.html": []byte("mine")}).Write(folder); err != nil {
		t.Fatal(err)
	}
	if Remove(folder) == nil {
		t.Error("no error")
	}
	if _, err := os.Stat(filepath.Join(folder, "index.html")); err != nil {
		t.Error(err)
	}
}
