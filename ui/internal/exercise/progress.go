package exercise

import (
	"encoding/json"
	"hash/crc32"
	"unicode/utf16"
)

// mostProgress is what a course system keeps, in UTF-16 units.
const mostProgress = 4096

// Progress is all that it takes to go on after a reload. Course systems store it, so its keys never change.
type Progress struct {
	// Exercise is a Fingerprint. A course system may keep a record when the lecturer replaces the package.
	Exercise uint32 `json:"exercise"`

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

// Fingerprint tells one exercise from another.
func Fingerprint(task, scenario string) uint32 {
	return crc32.ChecksumIEEE([]byte(task + "\n" + scenario))
}

// ParseProgress reads what Text wrote of an exercise. It gives nil for anything else, which starts afresh.
func ParseProgress(text string, exercise uint32) *Progress {
	var p Progress
	if json.Unmarshal([]byte(text), &p) != nil || p.Exercise != exercise {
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
