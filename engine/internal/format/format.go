// Package format reads and writes the model files of other tools.
//
// Detect tells a file's format from its text, Read gives the automata in it,
// and Join makes one model of the automata of several files. Write goes the
// other way. What would change a model's meaning is an error, and what is
// dropped is a warning.
package format

import (
	"path"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A Format is a kind of model file, named by its usual extension.
type Format string

// The formats that can be read.
const (
	Leash Format = "leash" // scenario text, which package syntax reads
	Gen   Format = "gen"   // libFAUDES
	FSM   Format = "fsm"   // UMDES, DESUMA and MDESops
	Wmod  Format = "wmod"  // Supremica and Waters modules
	XML   Format = "xml"   // Supremica's older format
	ADS   Format = "ads"   // TCT
	CIF   Format = "cif"   // ESCET, which ReadCIF reads

	JFLAP   Format = "jff"
	Nadzoru Format = "nadzoru"
	IDES    Format = "ides"
	Map     Format = "map" // Moving AI's grids
)

// An Automaton is a component, with what its file says of its events.
type Automaton struct {
	*model.Component
	// Claims has one entry for each of the component's Events.
	Claims []Claim
	// NoAlphabet is set when the format cannot list an event that has no
	// transition, and its tool takes such an event as blocked.
	NoAlphabet bool
	// Named is set when formulas in its file may refer to it by name.
	Named bool
}

// A Claim is what one file says of one event.
type Claim struct {
	At             source.Span
	Uncontrollable bool
	// Stated is false when the file is silent and its format's default applies.
	Stated       bool
	Unobservable bool
}

// A File is what a reader found.
type File struct {
	Title, Description string
	Automata           []Automaton
	Warnings           source.Diagnostics
	// Tree stands for a file with variables, loops or instances, in place of all the above but Warnings.
	Tree *syntax.File
	// Fixed names the constants that Tree holds only as numbers, with Options.Set applied.
	Fixed []string
	// Grid is the map of a Moving AI file.
	Grid *Grid
}

// Options say how files are read.
type Options struct {
	// KeepUnobservable keeps that events are unobservable. Otherwise that is dropped, with a warning.
	KeepUnobservable bool
	// Set replaces constants.
	Set map[string]int64
	// Find is nil when there are no other files.
	Find Finder
}

// A Finder returns the file to which the file from refers by a relative path, with
// slashes: its name, and its text after Clean. The error is fs.ErrNotExist if there
// is no such file, and source.Diagnostics if it is not text.
type Finder func(from, path string) (name, text string, err error)

var readers = map[Format]func(*reader){
	Gen: readGen, FSM: readFSM, ADS: readADS, Map: readMap,
	Wmod: readXML, XML: readXML, JFLAP: readXML, Nadzoru: readXML, IDES: readXML,
}

// Read reads text that has been through Clean, in any format but Leash and CIF.
func Read(format Format, name, text string, o Options) (*File, error) {
	r := newReader(name, text)
	if strings.TrimSpace(text) == "" {
		r.fail(place{}, "the file is empty")
		return nil, r.errors
	}
	readers[format](r)
	if len(r.errors) > 0 && Detect("", text) == Leash {
		// Only the file's extension spoke for this format.
		if foreign := Foreign(name, text); foreign != nil {
			return nil, foreign
		}
	}
	return r.finish(o)
}

// stem returns a file's name without its folder and extension.
func stem(file string) string {
	base := path.Base(strings.ReplaceAll(file, `\`, "/"))
	return strings.TrimSuffix(base, path.Ext(base))
}
