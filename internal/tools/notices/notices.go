// Package notices gathers the licences of the third-party code in what Leash ships.
package notices

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/tools/tool"
)

// File is the name under which the notices are shipped.
const File = "THIRD-PARTY-NOTICES.txt"

const heading = "Leash includes the third-party software below, each part under its own licence.\n"

var licenceFiles = []string{"LICEN[CS]E*", "[Ll]icen[cs]e*", "COPYING*", "NOTICE*", "PATENTS"}

// A List holds licence texts by the name and version of what they cover.
type List map[string]string

// Text is the content of File.
func (l List) Text() []byte {
	text := []byte(heading)
	rule := strings.Repeat("=", 78)
	for _, name := range slices.Sorted(maps.Keys(l)) {
		text = fmt.Appendf(text, "\n%s\n%s\n%s\n\n%s\n", rule, name, rule, strings.TrimSpace(l[name]))
	}
	return text
}

// AddGo adds Go itself, and the modules that a program imports when it is built in env.
func (l List) AddGo(root string, env []string, program string) error {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}	{{.Dir}}{{end}}{{end}}`
	modules, err := tool.Output(root, env, "go", "list", "-deps", "-f", format, program)
	if err != nil {
		return err
	}
	for line := range strings.SplitSeq(modules, "\n") {
		if name, folder, ok := strings.Cut(line, "\t"); ok && l[name] == "" {
			if err := l.add(name, folder); err != nil {
				return err
			}
		}
	}
	goroot, err := tool.Output(root, nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	const name = "The Go runtime and standard library"
	if l.add(name, goroot) != nil {
		l[name] = goLicence
	}
	return nil
}

// AddPackage adds the npm package in folder.
func (l List) AddPackage(folder string) error {
	var manifest struct{ Name, Version string }
	if err := tool.ReadJSON(filepath.Join(folder, "package.json"), &manifest); err != nil {
		return err
	}
	name := manifest.Name + " " + manifest.Version
	if manifest.Name == "@viz-js/viz" {
		return l.addViz(name, folder)
	}
	return l.add(name, folder)
}

func (l List) add(name, folder string) error {
	files := tool.Files{}
	if err := files.Read(folder, licenceFiles...); err != nil {
		return err
	}
	if len(files) == 0 {
		return fmt.Errorf("%s has no licence file in %s", name, folder)
	}
	l[name] = ""
	for _, file := range files.Names() {
		l[name] += string(files[file]) + "\n"
	}
	return nil
}
