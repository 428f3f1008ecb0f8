package format

import (
	"path"
	"strings"

	"github.com/leash-des/leash/engine/internal/cif"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// isCIF tells ESCET's language from scenario text, which opens with some of the same words.
func isCIF(name, text string) bool {
	if cif.Recognise(text) {
		return true
	}
	if !strings.EqualFold(path.Ext(name), ".cif") || Detect("", text) != Leash {
		return false
	}
	scenario := syntax.Parse(name, text)
	return len(scenario.All(syntax.Plant)) == 0 || len(scenario.Errors) > 0 && !strings.Contains(text, "->")
}

// ReadCIF reads files in CIF as one model, since they share their names.
func ReadCIF(files []cif.File, o Options) (*File, error) {
	read, err := cif.Read(files, cif.Options{Find: o.Find, Set: o.Set})
	if err != nil {
		return nil, err
	}
	return &File{Tree: read.Tree, Warnings: read.Warnings, Fixed: read.Fixed}, nil
}
