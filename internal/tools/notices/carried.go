package notices

import (
	_ "embed"
	"fmt"
	"regexp"

	"github.com/leash-des/leash/internal/tools/tool"
)

// Licences that are not shipped with their code, each copied whole from its project's source.
var (
	//go:embed licences/viz.txt
	vizLicence string
	//go:embed licences/graphviz.txt
	graphvizLicence string
	//go:embed licences/expat.txt
	expatLicence string
	//go:embed licences/emscripten.txt
	emscriptenLicence string
	//go:embed licences/musl.txt
	muslLicence string
	// Some distributions move this one out of GOROOT.
	//go:embed licences/go.txt
	goLicence string
)

// graphvizTerms is what section 3.1 of its licence asks of whoever passes on the compiled program.
const graphvizTerms = `Copyright (c) AT&T Intellectual Property and the contributors named at https://graphviz.org.
Graphviz and its source code are available under the Eclipse Public License, version 2.0.

`

// addViz covers Viz.js, which has no licence file, and what is compiled into it: two C libraries, and Emscripten's runtime.
func (l List) addViz(name, folder string) error {
	const provenance = "lib/provenance.json"
	files := tool.Files{}
	if err := files.Read(folder, provenance); err != nil {
		return err
	}
	l[name] = vizLicence
	for _, library := range []struct{ name, archive, licence string }{
		{"Graphviz", "graphviz", graphvizTerms + graphvizLicence},
		{"Expat", "expat", expatLicence},
	} {
		source := regexp.MustCompile(`https://[^"]*/` + library.archive + `-([\d.]+)\.tar\.gz`).FindSubmatch(files[provenance])
		if source == nil {
			return fmt.Errorf("%s no longer says which %s it holds", name, library.name)
		}
		title := fmt.Sprintf("%s %s", library.name, source[1])
		l[title] = fmt.Sprintf("Compiled into %s. The source code is at\n%s\n\n%s", name, source[0], library.licence)
	}

	compiler := regexp.MustCompile(`emscripten/emsdk:([\d.]+)`).FindSubmatch(files[provenance])
	if compiler == nil {
		return fmt.Errorf("%s no longer says which Emscripten built it", name)
	}
	l[fmt.Sprintf("Emscripten %s", compiler[1])] = fmt.Sprintf("Its runtime is compiled into %s.\n\n%s", name, emscriptenLicence)
	l["musl"] = fmt.Sprintf("Emscripten's C library, compiled into %s.\n\n%s", name, muslLicence)
	return nil
}
