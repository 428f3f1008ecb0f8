package exercise

import (
	"encoding/json"
	"unicode/utf16"
)

// mostProgress is what a course system keeps, in UTF-16 units.
const mostProgress = 4096

// Progress is all that it takes to go on after a reload. Course systems store it, so its keys never change.
type Progress struct {
	// Seed and Step say where a run has come to, since the seed alone decides its events.
	Seed    uint64 `json:"seed,string,omitempty"`
	Step    int    `json:"step,omitempty"`
	Score   Score  `json:"score,omitzero"`
	Halved  int    `json:"halved,omitempty"`
	Picked  []int  `json:"picked,omitempty"`
	Checked bool   `json:"checked,omitempty"`

	Hinted bool   `json:"hinted,omitempty"`
	Answer string `json:"answer,omitempty"`
}

// ParseProgress reads what Text wrote. It gives nil for anything else, which starts afresh.
func ParseProgress(text string) *Progress {
	var p Progress
	if json.Unmarshal([]byte(text), &p) != nil {
		return nil
	}
	return &p
}

// Text spells the progress. If that is too long it leaves the answer out, and whole is false.
func (p Progress) Text() (text string, whole bool) {
	// Progress holds only strings and finite numbers.
	data, _ := json.Marshal(p)
	if len(utf16.Encode([]rune(string(data)))) <= mostProgress {
		return string(data), true
	}
	p.Answer = ""
	p.Picked = nil
	data, _ = json.Marshal(p)
	return string(data), false
}

// Progress returns the exercise as it stands, at a step of a seed's run.
func (e *Exercise) Progress(seed uint64, step int) Progress {
	p := Progress{Seed: seed, Step: step, Score: e.score, Halved: e.halved, Checked: e.Checked, Hinted: e.Hinted}
	for i, o := range e.Options {
		if o.Picked {
			p.Picked = append(p.Picked, i)
		}
	}
	return p
}

// Resume restores the score and the answer so far, once the step has been asked again.
func (e *Exercise) Resume(p Progress) {
	for _, i := range p.Picked {
		e.Toggle(max(i, 0))
	}
	e.score = p.Score
	e.halved = p.Halved
	e.Checked = p.Checked
	e.Hinted = p.Hinted
}
