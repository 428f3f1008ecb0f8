// Package examples lists the bundled scenarios.
package examples

import (
	"strings"

	_ "github.com/leash-des/leash/examples" // fills files.FS
	"github.com/leash-des/leash/internal/examples/files"
)

// Default names the example that a first visit shows.
const Default = "surveillance"

// names is the order of the menu. Links hold these names, so none may go.
var names = []string{
	"first-lesson", Default, "courier", "museum", "gardener", "cat-and-mouse", "factory", "philosophers",
	"keys-and-doors", "river-crossing", "canal-lock", "rover", "slippery-floor", "in-the-dark", "patrol", "lift", "warehouse",
}

// An Example is a bundled scenario. Its opening comment gives the description
// and then, after "Try:", one thing to try.
type Example struct {
	Name, Title, Description, Try, Text string
}

// All returns the examples, simplest first.
func All() []Example {
	all := make([]Example, len(names))
	for i, name := range names {
		all[i], _ = Find(name)
	}
	return all
}

// Find returns the example that #example=name opens.
func Find(name string) (Example, bool) {
	data, err := files.FS.ReadFile(name + ".leash")
	if err != nil {
		return Example{}, false
	}
	example := Example{Name: name, Text: string(data)}
	var words []string
	for line := range strings.Lines(example.Text) {
		if title, ok := strings.CutPrefix(line, "title "); ok {
			example.Title = strings.TrimSpace(title)
			break
		}
		words = append(words, strings.Fields(strings.TrimPrefix(line, "#"))...)
	}
	example.Description, example.Try, _ = strings.Cut(strings.Join(words, " "), " Try: ")
	return example, true
}
