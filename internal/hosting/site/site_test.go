package site

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/leash-des/leash/internal/tools/tool"
)

var module = strings.Repeat("\x00asm", 500)

func ask(method, target string, header ...string) *httptest.ResponseRecorder {
	request := httptest.NewRequest(method, target, nil)
	for i := 0; i < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	answer := httptest.NewRecorder()
	Handler(fstest.MapFS{
		"index.html":          {Data: []byte("<p>")},
		"leash.js":            {Data: []byte("export {}")},
		"assets/leash-1.wasm": {Data: []byte(module)},
	}).ServeHTTP(answer, request)
	return answer
}

func TestTypesAndCaching(t *testing.T) {
	for target, want := range map[string][2]string{
		"/?embed=play":         {"text/html; charset=utf-8", "no-cache"},
		"/leash.js":            {"text/javascript; charset=utf-8", "no-cache"},
		"/assets/leash-1.wasm": {"application/wasm", "public, max-age=31536000, immutable"},
	} {
		header := ask("GET", target).Header()
		if got := [2]string{header.Get("Content-Type"), header.Get("Cache-Control")}; got != want {
			t.Errorf("%s: %q, want %q", target, got, want)
		}
		if code := ask("GET", target, "If-None-Match", header.Get("ETag")).Code; code != http.StatusNotModified {
			t.Errorf("%s again: status %d", target, code)
		}
	}
}

func TestCompressesOnlyWhenAsked(t *testing.T) {
	for _, offer := range []string{"", "br", "gzip; q=0"} {
		if ask("GET", "/assets/leash-1.wasm", "Accept-Encoding", offer).Body.String() != module {
			t.Errorf("%q: the body is not plain", offer)
		}
	}
	answer := ask("GET", "/assets/leash-1.wasm", "Accept-Encoding", "br, gzip;q=0.5")
	reader, err := gzip.NewReader(answer.Body)
	if err != nil {
		t.Fatal(err)
	}
	if body, err := io.ReadAll(reader); err != nil || string(body) != module || answer.Header().Get("Content-Encoding") != "gzip" {
		t.Errorf("got %d bytes, %v, %v", len(body), answer.Header(), err)
	}
}

func TestServesOnlyFiles(t *testing.T) {
	for _, target := range []string{"/absent", "/assets/", "/../site.go"} {
		if code := ask("GET", target).Code; code != http.StatusNotFound {
			t.Errorf("%s: status %d", target, code)
		}
	}
	if code := ask("POST", "/").Code; code != http.StatusMethodNotAllowed {
		t.Errorf("POST: status %d", code)
	}
}

func TestStampFollowsTheInputs(t *testing.T) {
	root := t.TempDir()
	stampWith := func(name string) string {
		if err := (tool.Files{name: []byte(name)}).Write(root); err != nil {
			t.Fatal(err)
		}
		stamp, err := Stamp(root)
		if err != nil {
			t.Fatal(err)
		}
		return stamp
	}
	last := stampWith("go.mod")
	for name, counts := range map[string]bool{
		"public/js/a.js": true, "engine/a.go": true, "examples/a.leash": true, "package-lock.json": true,
		"engine/a_test.go": false, "engine/testdata/a": false, "docs/a.md": false, "public/.a.swp": false,
	} {
		stamp := stampWith(name)
		if (stamp != last) != counts {
			t.Errorf("%s: the stamp changed: %v", name, !counts)
		}
		last = stamp
	}

	folder := filepath.Join(root, Folder)
	if err := (tool.Files{Folder + ".stamp": []byte(last)}).Write(root); err != nil || Fresh(folder, last) {
		t.Errorf("a stamp with no site counts as fresh (%v)", err)
	}
	if stampWith(Folder+"/index.html") != last || !Fresh(folder, last) || Fresh(folder, "other") {
		t.Error("a build is fresh only for its own stamp")
	}
}
