package bundle

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/tools/tool"
)

// grant finds the words with which the MIT, BSD, ISC, Apache and Eclipse licences give their rights.
var grant = regexp.MustCompile(`Permission is hereby granted|Redistribution and use in source|Permission to use, copy|Grant of Copyright License|GRANT OF RIGHTS`)

func TestEverythingShippedHasTheTextOfItsLicence(t *testing.T) {
	root, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	if err := installPackages(root); err != nil {
		t.Fatal(err)
	}
	list, err := Notices(root)
	if err != nil {
		t.Fatal(err)
	}
	if err := list.AddGo(root, tool.ForWasm, "./wasm/worker"); err != nil {
		t.Fatal(err)
	}
	if err := list.AddGo(root, nil, "."); err != nil {
		t.Fatal(err)
	}
	for name, text := range list {
		if !grant.MatchString(strings.Join(strings.Fields(text), " ")) {
			t.Errorf("%s has no licence text, only: %.200s", name, text)
		}
	}

	var manifest struct{ Dependencies map[string]string }
	if err := tool.ReadJSON(filepath.Join(root, "package.json"), &manifest); err != nil {
		t.Fatal(err)
	}
	for name, version := range manifest.Dependencies {
		if list[name+" "+version] == "" {
			t.Errorf("%s %s is not listed", name, version)
		}
	}
	for _, wanted := range []string{
		`\nGraphviz \d+\.\d+\.\d+\n[^=]*=+[^=]*graphviz-[\d.]+\.tar\.gz[^=]*Eclipse Public License - v 2\.0`,
		`\nExpat \d+\.\d+\.\d+\n[^=]*=+[^=]*Expat maintainers`,
		`\nEmscripten \d+\.\d+\.\d+\n[^=]*=+[^=]*=+[^=]*Emscripten authors`,
		`\nmusl\n=+[^=]*Rich Felker`,
		`\n@viz-js/viz [^=]*=+[^=]*Michael Daines`,
	} {
		if !regexp.MustCompile(wanted).Match(list.Text()) {
			t.Errorf("the notices lack %s", wanted)
		}
	}
}

// A package that is only a tool has no notice, so the site must not import it.
func TestAnImportWithoutANoticeStopsTheBuild(t *testing.T) {
	b := &build{root: t.TempDir(), files: tool.Files{}}
	if err := (tool.Files{
		"package-lock.json":               []byte(`{"packages": {"node_modules/@a/listed": {}, "node_modules/tool": {"dev": true}}}`),
		"node_modules/@a/listed/index.js": []byte(`console.log(1)`),
		"node_modules/tool/index.js":      []byte(`console.log(2)`),
		"good.js":                         []byte(`import "@a/listed"`),
		"bad.js":                          []byte(`import "tool"`),
	}).Write(b.root); err != nil {
		t.Fatal(err)
	}
	if _, err := b.bundle(filepath.Join(b.root, "good.js"), 0, "."); err != nil {
		t.Error(err)
	}
	if _, err := b.bundle(filepath.Join(b.root, "bad.js"), 0, "."); err == nil || !strings.Contains(err.Error(), "node_modules/tool") {
		t.Errorf("got %v", err)
	}
}
