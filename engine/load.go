package engine

import (
	"cmp"
	"slices"
	"sync"

	"github.com/leash-des/leash/engine/internal/format"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// MaxFileSize is the default limit on a file, in megabytes of 2^20 bytes.
const MaxFileSize = source.MaxFileSize

// A File is one model: scenario text, or a file of another tool such as libFAUDES
// or Supremica, in any common encoding. The format is told by the content.
type File struct {
	// Name is what messages call the file. It also names an automaton that has no name.
	Name string
	Data []byte
	// Spec makes every automaton in the file a spec, and Plant a plant. With
	// neither, the file decides, and an automaton of no stated kind is a plant.
	Spec, Plant bool
}

// Decode returns the file's text, and its format: "leash", "gen", "fsm", "wmod",
// "xml", "cif", "ads", "jff", "nadzoru", "ides" or "map". It fails only if the
// file is too large or is not text.
func (f File) Decode() (text, kind string, err error) {
	text, _, err = source.Decode(f.Name, f.Data, MaxFileSize)
	if err != nil {
		return "", "", texts{}.public(err)
	}
	return text, string(format.Detect(f.Name, format.Clean(text))), nil
}

// Overrides replace what the files say. Empty ones change nothing.
type Overrides struct {
	Goal           string
	Permissiveness string
	Controllable   []string
	Uncontrollable []string
	// BlockAbsent makes a spec from a TCT file forbid the plant's events that
	// it does not mention, as TCT's supcon does. Otherwise it leaves them free.
	BlockAbsent bool
	// MaxFileSize replaces the limit [MaxFileSize].
	MaxFileSize int
	// Set gives constants other values, by name.
	Set map[string]int64
	// KeepUnobservable keeps the unobservable events of other tools' files.
	// Otherwise they are taken as observable, with a warning.
	KeepUnobservable bool
	// Find returns the file that the file named from refers to by a relative path
	// with slashes, such as an import in CIF, or else an error
	// that is [io/fs.ErrNotExist]. The files given to [Load] are searched as well,
	// and one that another refers to is no model of its own. Find may be nil.
	Find func(from, path string) (File, error) `json:"-"`
}

// Parse reads text in the scenario language.
func Parse(text string) (*Scenario, error) { return textLoader(text).finish(Overrides{}) }

func textLoader(text string) *loader {
	return &loader{texts: texts{"": text}, inputs: []input{{tree: syntax.Parse("", text), text: text}}}
}

// Load joins files into one scenario. Plants decide over specs whether an event
// is controllable, and where plants disagree it is uncontrollable. The goals and
// guards of any file may refer to the components, constants and variables of all.
func Load(files []File, o Overrides) (*Scenario, error) {
	l := loader{texts: texts{}}
	l.read(files, o)
	s, err := l.finish(o)
	if err != nil {
		return nil, err
	}
	s.files = slices.Clone(files)
	s.overrides = o
	return s, nil
}

// A loader gathers files.
type loader struct {
	texts          texts
	inputs         []input
	warnings, errs source.Diagnostics
	// unread is set when a whole file was refused, so that what it holds is unknown.
	unread bool
	// understood is what finish made of the files, errors or not.
	understood *model.Scenario
}

// An input is a file that was read. It has a tree, or automata of another tool, or both.
type input struct {
	File
	tree *syntax.File
	// text is that of the tree.
	text    string
	foreign *format.File
}

func (l *loader) finish(o Overrides) (*Scenario, error) {
	if l.unread {
		return nil, l.texts.public(l.errs)
	}
	o.Set = l.withoutFixed(o.constants())
	var trees []*syntax.File
	for _, in := range l.inputs {
		if in.tree != nil {
			trees = append(trees, in.tree)
		}
	}
	drafts, readErrs := model.Build(o.constants(), trees...)
	draft, pieces := l.join(drafts, o.BlockAbsent)
	overrideWarnings, overrideErrs := o.apply(draft, l.texts)
	core, resolveErrs := draft.Resolve()
	l.understood = core
	if errs := slices.Concat(l.errs, readErrs, overrideErrs, resolveErrs); len(errs) > 0 {
		if foreign := l.foreignTexts(); foreign != nil {
			errs = foreign
		}
		return nil, l.texts.public(errs)
	}
	core.Warnings = slices.Concat(l.warnings, overrideWarnings, core.Warnings)
	core.End = l.typedEnd()
	return &Scenario{core: core, texts: l.texts, text: sync.OnceValue(func() string { return compose(core, pieces, o) })}, nil
}

// typedEnd returns the end of the last file in the scenario language, where a goal could be added.
// The tree of another tool's file has an end too, but no goal can be written there.
func (l *loader) typedEnd() (end source.Span) {
	for _, in := range l.inputs {
		if in.foreign == nil {
			end = in.tree.End
		}
	}
	return end
}

// join makes one draft of all the files, given those of their trees.
func (l *loader) join(drafts []*model.Draft, blockAbsent bool) (*model.Draft, []piece) {
	var automata []format.Automaton
	var pieces []piece
	add := func(in input, p piece, more []format.Automaton) {
		p.spec = in.Spec
		p.plant = in.Plant
		for _, a := range more {
			a.Spec = in.Spec || a.Spec && !in.Plant
			p.components = append(p.components, a.Component)
			p.names = append(p.names, a.Name)
		}
		automata = append(automata, more...)
		pieces = append(pieces, p)
	}
	next := 0
	for _, in := range l.inputs {
		if in.tree != nil {
			add(in, piece{text: in.text, typed: true}, format.FromDraft(drafts[next]))
			next++
		}
		if in.foreign != nil && len(in.foreign.Automata) > 0 {
			add(in, piece{description: in.foreign.Description}, in.foreign.Automata)
		}
	}
	if len(l.inputs) == 1 && l.inputs[0].foreign == nil {
		return drafts[0], pieces
	}

	components, warnings := format.Join(automata, blockAbsent)
	joined, errs := model.Merge(components, drafts)
	l.warnings = append(l.warnings, warnings...)
	l.errs = append(l.errs, errs...)
	for _, in := range l.inputs {
		if in.foreign != nil {
			joined.Title = cmp.Or(joined.Title, in.foreign.Title)
			joined.Description = cmp.Or(joined.Description, in.foreign.Description)
		}
	}
	return joined, pieces
}
