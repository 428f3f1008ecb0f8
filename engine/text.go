package engine

import (
	"maps"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/rewrite"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A scenario's text is that of its files, end to end, with a few statements changed
// to say what joining them and the overrides decided. So it keeps its comments and loops.

// A piece is what one file gives to the text.
type piece struct {
	// text is empty for a file of automata, which are printed.
	text        string
	typed       bool
	description string
	components  []*model.Component
	// names holds what the file calls its components, which joining may rename.
	names []string
	// spec and plant are those of the File.
	spec, plant bool
}

// compose returns the text of a scenario that was loaded from some pieces.
func compose(core *model.Scenario, pieces []piece, o Overrides) string {
	if !slices.ContainsFunc(pieces, func(p piece) bool { return p.typed }) {
		return core.String()
	}
	if p := pieces[0]; len(pieces) == 1 && !p.spec && !p.plant && o.changeNothing() {
		return p.text
	}
	text := concatenate(core, pieces)
	set := o.constants()
	for _, name := range slices.Sorted(maps.Keys(set)) {
		text = rewrite.SetConstant(text, name, set[name])
	}
	if o.Goal != "" {
		text = rewrite.SetGoal(text, strings.TrimSpace(oneLine(o.Goal)))
	}
	if o.Permissiveness != "" {
		text = rewrite.SetSchedule(text, strings.TrimSpace(oneLine(o.Permissiveness)))
	}
	text = withControl(text, core)

	// Some changes are more than a small edit, such as a new name for one component of a loop.
	if again, err := Parse(text); err != nil || !sameParts(again.core, core) {
		return core.String()
	}
	return text
}

func (o Overrides) changeNothing() bool {
	return o.Goal == "" && o.Permissiveness == "" && len(o.Set)+len(o.Controllable)+len(o.Uncontrollable) == 0
}

func concatenate(core *model.Scenario, pieces []piece) string {
	var all []string
	// declared holds the things that a text may say only once.
	declared := map[string]bool{}
	for _, p := range pieces {
		if p.typed {
			all = append(all, p.edited(declared))
		} else {
			all = append(all, (&model.Model{Description: p.description, Components: p.components}).String())
		}
	}
	if !declared[syntax.Title.Keyword()] && core.Title != "" {
		all[0] = rewrite.SetTitle(all[0], core.Title)
	}
	for i := range len(all) - 1 {
		all[i] = strings.TrimRightFunc(all[i], source.IsSpace) + "\n\n"
	}
	return strings.Join(all, "")
}

// edited returns a typed piece with its components' kinds and names as they were
// joined, and without what an earlier piece has declared.
func (p piece) edited(declared map[string]bool) string {
	renamed := map[string]string{}
	for i, c := range p.components {
		renamed[p.names[i]] = c.Name
	}
	e := syntax.Edit(p.text)
	own := map[string]bool{}
	for s := range syntax.Walk(e.Tree.Statements) {
		switch s.Kind {
		case syntax.Plant, syntax.Spec:
			if p.spec && s.Kind == syntax.Plant {
				e.ReplaceKeyword(s, syntax.Spec.Keyword())
			} else if p.plant && !p.spec && s.Kind == syntax.Spec {
				e.ReplaceKeyword(s, syntax.Plant.Keyword())
			}
			if name, ok := renamed[s.Name.Text]; ok && name != s.Name.Text && s.Name.Braces == nil {
				e.Replace(s.Name.At, source.Name(name))
			}
		case syntax.Title, syntax.Schedule, syntax.Const, syntax.Map, syntax.Var:
			key := s.Kind.Keyword()
			for _, name := range append([]syntax.Name{s.Name}, s.Names...) {
				if name.Text != "" {
					key += " " + name.String()
				}
			}
			own[key] = true
			if declared[key] {
				e.CommentOut(s)
			}
		}
	}
	maps.Copy(declared, own)
	return e.String()
}

// withControl makes the text say which events are uncontrollable and unobservable, as the scenario has them.
func withControl(text string, core *model.Scenario) string {
	said, _ := model.Read("", text)
	var freed, uncontrollable, unobservable []string
	for _, e := range core.Events() {
		switch {
		case core.Unobservable[e] && !said.Unobservable[e]:
			unobservable = append(unobservable, e)
		case core.Uncontrollable[e] && !said.Uncontrollable[e]:
			uncontrollable = append(uncontrollable, e)
		case !core.Uncontrollable[e] && said.Uncontrollable[e]:
			freed = append(freed, e)
		}
	}
	if len(freed) > 0 {
		text = rewrite.MakeControllable(text, freed)
	}
	return rewrite.Declare(rewrite.Declare(text, syntax.Uncontrollable, uncontrollable), syntax.Unobservable, unobservable)
}

// sameParts reports whether an edited text has all that edits set out to change.
// Printed automata number their states anew, so the two need not be the same game.
func sameParts(a, b *model.Scenario) bool {
	return slices.EqualFunc(a.Components, b.Components, func(a, b *model.Component) bool { return a.Name == b.Name && a.Spec == b.Spec }) &&
		slices.EqualFunc(a.Constants, b.Constants, func(a, b model.Constant) bool { return a.Name == b.Name && a.Value == b.Value }) &&
		slices.EqualFunc(a.Goals, b.Goals, func(a, b model.Goal) bool { return a.Formula.String() == b.Formula.String() }) &&
		!slices.ContainsFunc(a.Events(), func(e string) bool {
			return a.Uncontrollable[e] != b.Uncontrollable[e] || a.Unobservable[e] != b.Unobservable[e]
		})
}
