// Package formats is the one list of file formats, for the engine, the command line and the page.
package formats

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/internal/plural"
)

// A Content is what a file that Leash writes holds.
type Content int

// The contents. The zero Content is that of a format that is only read.
const (
	Model Content = iota + 1
	Goal
	Ranks
	Controller
)

// A Format is a kind of file.
type Format struct {
	// Name is what --to takes and File.Decode gives.
	Name string
	// Ending is the extension of what is written, where that is not the name.
	Ending string
	// Tool is whose files these are, if Leash reads them.
	Tool   string
	Writes Content
	// Note says what is written, in a few words.
	Note string
	// Several is set when a file holds one automaton, so that a model may take several.
	Several bool
}

// All lists the formats, in the order in which they are offered.
var All = []Format{
	{Name: "leash", Tool: "Leash", Writes: Model, Note: "scenario text"},
	{Name: "wmod", Tool: "Supremica", Writes: Model, Note: "a module for Supremica"},
	{Name: "gen", Tool: "libFAUDES", Writes: Model, Note: "automata for libFAUDES", Several: true},
	{Name: "fsm", Tool: "UMDES", Writes: Model, Note: "automata for UMDES, DESUMA and MDESops", Several: true},
	{Name: "dot", Writes: Model, Note: "a Graphviz graph for each component"},
	{Name: "tikz", Ending: "tex", Writes: Model, Note: "a TikZ picture of each component and map, for LaTeX"},
	{Name: "hoa", Writes: Goal, Note: "the goal automaton in the Hanoi format, for Spot and others"},
	{Name: "json", Writes: Ranks, Note: "the ranks, as a list of states and a list of transitions"},
	{Name: "csv", Writes: Ranks, Note: "the ranks, as one table with a row for each transition"},
	{Name: "c", Ending: "h", Writes: Controller, Note: "the on-line supervisor as one C99 header, with no heap and no floats"},
	{Name: "python", Ending: "py", Writes: Controller, Note: "the on-line supervisor as one typed Python module"},
	{Name: "xml", Tool: "Supremica"},
	{Name: "cif", Tool: "ESCET"},
	{Name: "ads", Tool: "TCT"},
	{Name: "jff", Tool: "JFLAP"},
	{Name: "nadzoru", Tool: "Nadzoru"},
	{Name: "ides", Tool: "IDES"},
	{Name: "map", Tool: "Moving AI"},
}

// Named returns the format with a name, or the zero Format.
func Named(name string) Format {
	if i := slices.IndexFunc(All, func(f Format) bool { return f.Name == name }); i >= 0 {
		return All[i]
	}
	return Format{}
}

// Extension returns the extension of what is written, without its dot.
func (f Format) Extension() string { return cmp.Or(f.Ending, f.Name) }

// ForExtension returns the name of the format that is written with an extension, or else the extension.
func ForExtension(extension string) string {
	for _, f := range All {
		if f.Extension() == extension {
			return f.Name
		}
	}
	return extension
}

// Writing returns the names of the formats that hold a content or, with none given, all that are written.
func Writing(contents ...Content) []string {
	var names []string
	for _, f := range All {
		if f.Writes != 0 && (len(contents) == 0 || slices.Contains(contents, f.Writes)) {
			names = append(names, f.Name)
		}
	}
	return names
}

// Tools names the tools whose files are read: "Leash, Supremica, ... or Moving AI".
func Tools() string {
	var tools []string
	for _, f := range All {
		if f.Tool != "" && !slices.Contains(tools, f.Tool) {
			tools = append(tools, f.Tool)
		}
	}
	return plural.Either(tools)
}
