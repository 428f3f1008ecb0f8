package library

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/leash-des/leash/internal/store/wire"
)

// A Draft is a model as this tab has it.
type Draft struct {
	key   string
	model wire.Model
	// seen holds the fingerprints of the texts that this tab read or wrote under key.
	seen []uint64
	// work says that the model has a text or a name that the store lacks.
	work bool
	// named says that the model's name replaces the stored one.
	named   bool
	changes int
}

func newKey() string { return strconv.FormatUint(rand.Uint64(), 36) }

func fingerprint(text string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(text))
	return hash.Sum64()
}

// Begin starts a draft from an example or a link. Nothing is stored until it
// changes, and it is not listed until its text does.
func (l *Library) Begin(m wire.Model) *Draft {
	m.Name = ""
	return &Draft{key: newKey(), model: m}
}

// Key names d's record. It changes when Flush has to set d beside another version.
func (l *Library) Key(d *Draft) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return d.key
}

// Change gives d the text, run, seed and view of m, and says whether any was new.
func (l *Library) Change(d *Draft, m wire.Model) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	old := d.model
	if m.Text == old.Text && slices.Equal(m.Run, old.Run) && m.Seed == old.Seed && m.View == old.View {
		return false
	}
	d.work = d.work || m.Text != old.Text
	d.model = wire.Model{Name: old.Name, Text: m.Text, Run: slices.Clone(m.Run), Seed: m.Seed, View: m.View, Saved: l.now().UnixMilli()}
	l.hold(d)
	return true
}

// Keep lists d even though its text is unedited.
func (l *Library) Keep(d *Draft) {
	l.mu.Lock()
	defer l.mu.Unlock()
	d.work, d.model.Saved = true, l.now().UnixMilli()
	l.hold(d)
}

func (l *Library) hold(d *Draft) {
	d.changes++
	if !slices.Contains(l.unsaved, d) {
		l.unsaved = append(l.unsaved, d)
	}
}

// add holds m as a model of its own, under key if that is free.
func (l *Library) add(key string, m wire.Model) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.hold(&Draft{key: key, model: m, work: true, named: true})
}

// pending gives the unsaved drafts, and a copy of each as it is now.
func (l *Library) pending() (drafts []*Draft, copies []Draft) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, d := range l.unsaved {
		copies = append(copies, *d)
	}
	return slices.Clone(l.unsaved), copies
}

// Unsaved says whether closing the tab would lose a text or a name.
func (l *Library) Unsaved() bool {
	_, copies := l.pending()
	return slices.ContainsFunc(copies, func(d Draft) bool { return d.work })
}

// Flush writes every unsaved draft. One whose record was changed elsewhere is
// set beside it, and its new name is in forks. One that fails stays unsaved.
func (l *Library) Flush() (forks []string, err error) {
	drafts, _ := l.pending()
	for _, d := range drafts {
		fork, failure := l.write(d)
		if fork != "" {
			forks = append(forks, fork)
		}
		if failure != nil {
			err = failure
		}
	}
	return forks, err
}

func (l *Library) write(d *Draft) (fork string, err error) {
	for {
		old, err := l.store.Get(l.Key(d))
		if err != nil {
			return fork, err
		}
		now, verdict := l.prepare(d, old)
		switch verdict {
		case beside:
			fork = now.model.Name
			continue
		case overwrite:
			record, err := wire.EncodeRecord(now.model)
			if err != nil {
				return fork, err
			}
			if swapped, err := l.store.Swap(now.key, old, record); err != nil {
				return fork, err
			} else if !swapped {
				continue
			}
		}
		l.settle(d, now)
		return fork, nil
	}
}

type verdict int

const (
	overwrite verdict = iota
	beside
	leave
)

// prepare decides what d may do to the record old, and gives d as it is to be written.
func (l *Library) prepare(d *Draft, old []byte) (Draft, verdict) {
	l.mu.Lock()
	defer l.mu.Unlock()
	stored, err := wire.Model{Visit: true}, error(nil)
	if old != nil {
		stored, err = wire.DecodeRecord(old)
		known := err == nil && (stored.Text == d.model.Text || slices.Contains(d.seen, fingerprint(stored.Text)))
		if err == nil && !d.named && !stored.Visit {
			d.model.Name = stored.Name
		}
		switch {
		case !known && !d.work: // a run on an outdated text is not worth a second version
			return *d, leave
		case !known:
			d.key, d.seen, d.named = newKey(), nil, true
			d.model.Name = l.Name(d.model) + " (second version)"
			return *d, beside
		}
	}
	d.model.Visit = stored.Visit && !d.work
	// If the tab closes now, the rescued draft must know either text as its own.
	d.seen = []uint64{fingerprint(stored.Text), fingerprint(d.model.Text)}
	return *d, overwrite
}

// settle records that d, as it was in written, needs no more writing.
func (l *Library) settle(d *Draft, written Draft) {
	l.mu.Lock()
	defer l.mu.Unlock()
	d.seen = []uint64{fingerprint(written.model.Text)}
	if d.changes == written.changes {
		l.release(d)
	}
}

func (l *Library) release(d *Draft) {
	d.work, d.named = false, false
	l.unsaved = slices.DeleteFunc(l.unsaved, func(other *Draft) bool { return other == d })
}
