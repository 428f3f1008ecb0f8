// Package examples lists the bundled scenarios.
package examples

import (
	"strings"

	_ "github.com/leash-des/leash/examples" // fills files.FS
	"github.com/leash-des/leash/internal/examples/files"
)

// Default names the example that a first visit shows.
const Default = "surveillance"

// topics is the order of the menu. Links hold the examples' names, so none may go.
var topics = []struct {
	title string
	names []string
}{
	{"Ranks and the leash", []string{"first-lesson", Default, "courier"}},
	{"What cannot be controlled", []string{"factory", "cat-and-mouse", "museum", "slippery-floor"}},
	{"Goals and forbidden states", []string{"keys-and-doors", "river-crossing"}},
	{"Variables and large models", []string{"canal-lock", "rover", "philosophers", "warehouse"}},
	{"Goals that never end", []string{"patrol", "gardener", "lift"}},
	{"Hidden events", []string{"in-the-dark"}},
}

// An Example is a bundled scenario. Its opening comment gives the description
// and then, after "Try:", one thing to try.
type Example struct {
	Name, Title, Description, Try, Text string
}

// A Topic is the examples that teach one thing.
type Topic struct {
	Title    string
	Examples []Example
}

// ByTopic returns all the examples, simplest first.
func ByTopic() []Topic {
	all := make([]Topic, len(topics))
	for i, topic := range topics {
		all[i].Title = topic.title
		for _, name := range topic.names {
			example, _ := Find(name)
			all[i].Examples = append(all[i].Examples, example)
		}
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
