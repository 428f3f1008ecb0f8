package engine

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/leash-des/leash/engine/internal/format"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

// MaxFileSize is the default limit on a file, in megabytes of 2^20 bytes.
const MaxFileSize = source.MaxFileSize

// A File is one model: scenario text, or a file of libFAUDES, UMDES, Supremica
// or TCT, in any common encoding. The format is told by the content.
type File struct {
	// Name is what messages call the file. It also names an automaton that has no name.
	Name string
	Data []byte
	// Spec makes every automaton in the file a spec, and Plant a plant. With
	// neither, the file decides, and an automaton of no stated kind is a plant.
	Spec, Plant bool
}

// Decode returns the file's text, and its format: "leash", "gen", "fsm", "wmod",
// "xml" or "ads". It fails only if the file is too large or is not text.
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
}

// Parse reads text in the scenario language.
func Parse(text string) (*Scenario, error) {
	l := loader{texts: texts{"": text}}
	l.addScenario(File{}, text)
	return l.finish(Overrides{})
}

// Load joins files into one scenario. Plants decide over specs whether an event
// is controllable, and where plants disagree it is uncontrollable. The goals of
// any file may refer to the components of all.
func Load(files []File, o Overrides) (*Scenario, error) {
	l := loader{texts: texts{}}
	for _, f := range files {
		l.add(f, cmp.Or(max(o.MaxFileSize, 0), MaxFileSize))
	}
	return l.finish(o)
}

// A loader gathers files.
type loader struct {
	texts    texts
	drafts   []*model.Draft
	automata []format.Automaton
	// foreign holds the other tools' files that were read.
	foreign []*format.File
	// typed is the text of the last scenario file, if its kinds were left alone.
	typed          string
	warnings, errs source.Diagnostics
	// unread is set when a whole file was refused, so that what it holds is unknown.
	unread bool
}

func (l *loader) add(f File, megabytes int) {
	for name, n := f.Name, 2; ; n++ {
		if _, taken := l.texts[f.Name]; !taken {
			break
		}
		f.Name = fmt.Sprintf("%s (%d)", name, n)
	}
	text, warnings, err := source.Decode(f.Name, f.Data, megabytes)
	l.texts[f.Name], l.warnings = text, append(l.warnings, warnings...)
	if l.refused(err) {
		return
	}
	clean := format.Clean(text)
	kind := format.Detect(f.Name, clean)
	if kind == format.Leash {
		l.addScenario(f, text)
		return
	}
	l.texts[f.Name] = clean
	file, err := format.Read(kind, f.Name, clean)
	if l.refused(err) {
		return
	}
	l.foreign, l.warnings = append(l.foreign, file), append(l.warnings, file.Warnings...)
	l.addAutomata(f, file.Automata)
}

func (l *loader) refused(err error) bool {
	errs, refused := errors.AsType[source.Diagnostics](err)
	l.errs, l.unread = append(l.errs, errs...), l.unread || refused
	return refused
}

func (l *loader) addScenario(f File, text string) {
	draft, errs := model.Read(f.Name, text)
	l.drafts, l.errs = append(l.drafts, draft), append(l.errs, errs...)
	if !l.addAutomata(f, format.FromDraft(draft)) {
		l.typed = text
	}
}

// addAutomata reports whether it had to change the kind of any.
func (l *loader) addAutomata(f File, automata []format.Automaton) (changed bool) {
	for _, a := range automata {
		spec := f.Spec || a.Spec && !f.Plant
		a.Spec, changed = spec, changed || spec != a.Spec
	}
	l.automata = append(l.automata, automata...)
	return changed
}

func (l *loader) finish(o Overrides) (*Scenario, error) {
	if l.unread {
		return nil, l.texts.public(l.errs)
	}
	s := &Scenario{texts: l.texts}
	alone := len(l.drafts) == 1 && len(l.foreign) == 0
	var draft *model.Draft
	if alone {
		draft = l.drafts[0]
	} else {
		draft = l.join(o.BlockAbsent)
	}
	changed, overrideErrs := o.apply(draft, s.texts)
	core, resolveErrs := draft.Resolve()
	if errs := slices.Concat(l.errs, overrideErrs, resolveErrs); len(errs) > 0 {
		return nil, s.texts.public(errs)
	}
	s.core, core.Warnings = core, append(l.warnings, core.Warnings...)
	if alone && !changed {
		s.text = l.typed
	}
	return s, nil
}

// join makes one draft of all the files.
func (l *loader) join(blockAbsent bool) *model.Draft {
	automata, warnings := format.Join(l.automata, blockAbsent)
	l.warnings = append(l.warnings, warnings...)
	joined := &model.Draft{Model: *automata, Doubtful: map[string]bool{}}
	for _, d := range l.drafts {
		joined.Title, joined.Description = cmp.Or(joined.Title, d.Title), cmp.Or(joined.Description, d.Description)
		joined.Declared = append(joined.Declared, d.Declared...)
		joined.Definitions = append(joined.Definitions, d.Definitions...)
		joined.Goals = append(joined.Goals, d.Goals...)
		joined.End = d.End
		maps.Copy(joined.Doubtful, d.Doubtful)
		if first := joined.Schedule; first != nil && d.Schedule != nil && first.Text != d.Schedule.Text {
			l.errs.Addf(d.Schedule.At, "expected at most one permissiveness line; there is another in %s", first.At.File)
		}
		joined.Schedule = cmp.Or(joined.Schedule, d.Schedule)

		// What a file says of events that it does not have is meant for the other files.
		own := map[string]bool{}
		for _, event := range d.Events() {
			own[event] = true
		}
		for _, event := range d.Declared {
			if !own[event.Text] {
				joined.Uncontrollable[event.Text] = true
			}
		}
	}
	for _, file := range l.foreign {
		joined.Title, joined.Description = cmp.Or(joined.Title, file.Title), cmp.Or(joined.Description, file.Description)
	}
	return joined
}
