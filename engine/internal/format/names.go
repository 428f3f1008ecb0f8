package format

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
)

func unchanged(name string) string { return name }

// distinct spells each name so that no two are alike. A name that spell leaves
// alone keeps its spelling, if it is the first such; others get _2, _3 and so on.
func distinct(names []string, spell func(string) string) []string {
	result := make([]string, len(names))
	taken := make(map[string]bool, len(names))
	var rest []int
	for i, name := range names {
		if result[i] = spell(name); result[i] == name && !taken[name] {
			taken[name] = true
		} else {
			rest = append(rest, i)
		}
	}
	last := map[string]int{}
	for _, i := range rest {
		for base := result[i]; taken[result[i]]; {
			last[base]++
			result[i] = fmt.Sprintf("%s_%d", base, last[base]+1)
		}
		taken[result[i]] = true
	}
	return result
}

// fresh returns a name that is not among those taken.
func fresh(name string, taken []string) string {
	return distinct(append(taken, name), unchanged)[len(taken)]
}

// show spells a name for a message.
func show(name string) string {
	const longest = 60
	if name == "" {
		return "nothing"
	}
	if utf8.RuneCountInString(name) > longest {
		name = fmt.Sprintf("%.*s…", longest, name)
	}
	return source.Name(strings.ReplaceAll(name, "\t", " "))
}

// showAll spells the first few of a list of names.
func showAll(names []string) string {
	return abridge(len(names), func(i int) string { return show(names[i]) })
}

func abridge(count int, item func(int) string) string {
	const most = 6
	items := make([]string, min(count, most))
	for i := range items {
		items[i] = item(i)
	}
	if count > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items, ", "), count-most)
	}
	return strings.Join(items, ", ")
}
