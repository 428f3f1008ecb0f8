package service

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/leash-des/leash/engine"
)

// OpOpen joins files into scenario text. It does not use the request's text.
const OpOpen = "open"

// OpenArgs are the files, each with a name of its own.
type OpenArgs struct {
	Files       []engine.File `json:"files"`
	BlockAbsent bool          `json:"blockAbsent"`
	// SeeAll drops that events are unobservable.
	SeeAll bool `json:"seeAll"`
}

// Opened is the scenario that some files make, or why they make none.
type Opened struct {
	// Text is empty when there are errors, unless the one file is scenario text, which the editor can mend.
	Text     string              `json:"text"`
	Files    []OpenedFile        `json:"files"`
	Errors   []engine.Diagnostic `json:"errors"`
	Warnings []engine.Diagnostic `json:"warnings"`
	Summary  engine.Summary      `json:"summary"`
	// Hides is set when another tool's file has unobservable events, whether or not they are kept.
	Hides bool `json:"hides"`
	// Starters is empty when the files have a goal.
	Starters []Starter `json:"starters"`
}

// An OpenedFile is what one file holds by itself, with the kinds that it states.
type OpenedFile struct {
	Format     string             `json:"format"`
	Components []engine.Component `json:"components"`
	// Part is set when the file only serves another, as the module of an instance does.
	Part bool `json:"part"`
}

// A Starter is a goal to begin with.
type Starter struct {
	Goal    string `json:"goal"`
	Meaning string `json:"meaning"`
}

func init() { handle(OpOpen, open) }

func open(c *Call, args OpenArgs) (Opened, error) {
	var o Opened
	o.describe(args.Files)
	s, err := engine.Load(args.Files, engine.Overrides{BlockAbsent: args.BlockAbsent, KeepUnobservable: !args.SeeAll})
	if refused, ok := errors.AsType[*engine.Error](err); ok {
		o.Errors = refused.Diagnostics
		return o, nil
	}
	o.Text, o.Warnings, o.Summary = s.Text(), s.Warnings(), s.Summary()
	if len(o.Summary.Goals) == 0 {
		o.Starters = starters(c, o.Text)
	}
	return o, c.Err()
}

// describe opens each file by itself, with the others at hand for it to refer to.
func (o *Opened) describe(files []engine.File) {
	o.Files = make([]OpenedFile, len(files))
	for i, f := range files {
		// A file that cannot be read is reported by the join.
		text, format, _ := f.Decode()
		o.Files[i].Format = format
		if len(files) == 1 && format == "leash" {
			o.Text = text
		}
		find := func(_, wanted string) (engine.File, error) {
			for j, other := range files {
				if j != i && strings.EqualFold(other.Name, path.Base(wanted)) {
					o.Files[j].Part = true
					return other, nil
				}
			}
			return engine.File{}, fs.ErrNotExist
		}
		alone, err := engine.Load([]engine.File{{Name: f.Name, Data: f.Data}}, engine.Overrides{Find: find})
		if err == nil {
			o.Files[i].Components = alone.Summary().Components
			o.Hides = o.Hides || slices.ContainsFunc(alone.Warnings(), func(d engine.Diagnostic) bool { return d.Option == "KeepUnobservable" })
		}
	}
}

// starters tries out goals, and returns a few that can be forced but take some
// steps. It gives up early on a large model, and then offers the usual goal untried.
func starters(c *Call, text string) []Starter {
	const most, maxText, maxStates, patience = 3, 1 << 20, 50_000, time.Second
	reach := Starter{"F marked", "Reach a marked state"}
	if len(text) > maxText {
		return []Starter{reach}
	}
	candidates := []Starter{reach, {"F(!marked & F marked)", "Leave the marked states, and come back"}}
	byMarking := len(candidates)
	for _, proposition := range engine.Inspect(text).Propositions {
		if proposition != "marked" {
			candidates = append(candidates, Starter{"F " + proposition, "Reach " + proposition})
		}
	}

	// rank returns 0 for a goal that cannot be forced, and reports false if the model is too large.
	rank := func(goal string) (int, bool) {
		s, err := engine.Parse(WithGoal(text, goal))
		if err != nil {
			return 0, true
		}
		solution, err := s.Solve(c, engine.Options{MaxStates: maxStates})
		if err != nil || !solution.Result().Solvable {
			return 0, err == nil
		}
		return solution.Result().Rank, true
	}
	var found []Starter
	ranks := map[Starter]int{}
	for i, start := 0, time.Now(); i < len(candidates) && (i < byMarking || time.Since(start) < patience) && len(found) < 10*most; i++ {
		steps, small := rank(candidates[i].Goal)
		if !small {
			break
		}
		if steps > 0 {
			found = append(found, candidates[i])
			// Marking says what the model's author wanted. After that, the farther the better.
			ranks[candidates[i]] = steps
			if i < byMarking {
				ranks[candidates[i]] = maxStates
			}
		}
	}
	if len(found) == 0 {
		// An uncontrollable loop keeps any task from being forced, but the plant can still be kept running.
		again := Starter{"G F marked", "Keep coming back to a marked state"}
		if steps, _ := rank(again.Goal); steps > 0 {
			return []Starter{again, reach}
		}
		return []Starter{reach}
	}
	slices.SortStableFunc(found, func(a, b Starter) int { return ranks[b] - ranks[a] })
	return found[:min(len(found), most)]
}

// WithGoal returns scenario text with a goal added at its end.
func WithGoal(text, goal string) string {
	return strings.TrimRight(text, "\r\n") + "\n\ngoal " + goal + "\n"
}
