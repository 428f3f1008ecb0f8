package library

import (
	"encoding/json"

	"github.com/leash-des/leash/internal/store/wire"
)

// rescued is an unsaved draft on its way from a closing tab to the next one.
type rescued struct {
	Key    string   `json:"key"`
	Record []byte   `json:"record"`
	Seen   []uint64 `json:"seen"`
	Work   bool     `json:"work"`
	Named  bool     `json:"named"`
}

// Rescue packs the unsaved drafts for Recover, or gives "" if there are none.
// A closing tab cannot wait for the store, but it can leave a note.
func (l *Library) Rescue() (string, error) {
	_, copies := l.pending()
	if len(copies) == 0 {
		return "", nil
	}
	var drafts []rescued
	for _, d := range copies {
		record, err := wire.EncodeRecord(d.model)
		if err != nil {
			return "", err
		}
		drafts = append(drafts, rescued{d.key, record, d.seen, d.work, d.named})
	}
	note, err := json.Marshal(drafts)
	return string(note), err
}

// Recover takes over the drafts in a note from Rescue. On an error it takes none.
func (l *Library) Recover(note string) error {
	var drafts []rescued
	if err := json.Unmarshal([]byte(note), &drafts); err != nil {
		return err
	}
	var taken []*Draft
	for _, r := range drafts {
		m, err := wire.DecodeRecord(r.Record)
		if err != nil {
			return err
		}
		taken = append(taken, &Draft{key: r.Key, model: m, seen: r.Seen, work: r.Work, named: r.Named})
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.unsaved = append(l.unsaved, taken...)
	return nil
}
