package library

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/sorting"
	"github.com/leash-des/leash/internal/store/wire"
)

// visitsKept is how many played but unedited examples and links keep their runs.
const visitsKept = 30

// longestName is in characters. A title can be as long as a line.
const longestName = 250

// An Entry is one model of the library.
type Entry struct {
	Key   string
	Model wire.Model
	// Unsaved marks a model that only this tab holds as it is.
	Unsaved bool
}

// A Listing is the library's models, last changed first, and a count of the
// records that cannot be read. Those are never written to or deleted.
type Listing struct {
	Entries        []Entry
	Damaged, Newer int
}

// Name is what to call m: the name that it was given, or else its title.
func (l *Library) Name(m wire.Model) string {
	name := m.Name
	if name == "" {
		name = cmp.Or(l.title(m.Text), "Untitled")
	}
	if runes := []rune(name); len(runes) > longestName {
		return string(runes[:longestName]) + "…"
	}
	return name
}

// survey lists all that can be read, visits too. On an error it still lists the unsaved drafts.
func (l *Library) survey() (Listing, map[string][]byte, error) {
	records, err := l.store.All()
	var listing Listing
	entries := map[string]Entry{}
	for key, record := range records {
		switch m, err := wire.DecodeRecord(record); {
		case errors.Is(err, wire.ErrNewer):
			listing.Newer++
		case err != nil:
			listing.Damaged++
		default:
			entries[key] = Entry{Key: key, Model: m}
		}
	}
	_, copies := l.pending()
	for _, d := range copies {
		stored, ok := entries[d.key]
		if ok && !d.named {
			d.model.Name = stored.Model.Name
		}
		d.model.Visit = !d.work && (!ok || stored.Model.Visit)
		entries[d.key] = Entry{Key: d.key, Model: d.model, Unsaved: d.work}
	}
	listing.Entries = slices.Collect(maps.Values(entries))
	sorting.Stable(listing.Entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(b.Model.Saved, a.Model.Saved), cmp.Compare(a.Key, b.Key))
	})
	return listing, records, err
}

func isVisit(e Entry) bool { return e.Model.Visit }

// List gives the models. When the store fails, it gives the error and those that this tab holds.
func (l *Library) List() (Listing, error) {
	listing, _, err := l.survey()
	listing.Entries = slices.DeleteFunc(listing.Entries, isVisit)
	return listing, err
}

// Latest gives the key of whatever changed last, or "" if nothing ever did.
func (l *Library) Latest() (string, error) {
	listing, _, err := l.survey()
	if len(listing.Entries) == 0 {
		return "", err
	}
	return listing.Entries[0].Key, nil
}

// ForgetOldVisits removes the runs of all but the latest visits.
func (l *Library) ForgetOldVisits() error {
	listing, records, err := l.survey()
	if err != nil {
		return err
	}
	visits := slices.DeleteFunc(listing.Entries, func(e Entry) bool { return !isVisit(e) })
	for _, e := range visits[min(len(visits), visitsKept):] {
		if _, err := l.store.Swap(e.Key, records[e.Key], nil); err != nil {
			return err
		}
	}
	return nil
}

// held calls use with the newest unsaved draft under key, if there is one.
func (l *Library) held(key string, use func(*Draft)) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, d := range slices.Backward(l.unsaved) {
		if d.key == key {
			use(d)
			return true
		}
	}
	return false
}

func (l *Library) read(key string) (record []byte, m wire.Model, err error) {
	if record, err = l.store.Get(key); err != nil {
		return nil, m, err
	}
	if record == nil {
		return nil, m, ErrMissing
	}
	m, err = wire.DecodeRecord(record)
	return record, m, err
}

// Open gives the model under key, and the draft through which to change it.
func (l *Library) Open(key string) (d *Draft, m wire.Model, err error) {
	if l.held(key, func(unsaved *Draft) { d, m = unsaved, unsaved.model }) {
		return d, m, nil
	}
	if _, m, err = l.read(key); err != nil {
		return nil, m, err
	}
	return &Draft{key: key, model: m, seen: []uint64{fingerprint(m.Text)}}, m, nil
}

// Rename names the model under key. With no name it goes by its title again.
func (l *Library) Rename(key, name string) error {
	name = strings.Join(strings.Fields(name), " ")
	if l.held(key, func(d *Draft) {
		d.model.Name, d.named, d.work = name, true, true
		d.changes++
	}) {
		return nil
	}
	for {
		old, m, err := l.read(key)
		if err != nil {
			return err
		}
		m.Name = name
		record, err := wire.EncodeRecord(m)
		if err != nil {
			return err
		}
		if swapped, err := l.store.Swap(key, old, record); swapped || err != nil {
			return err
		}
	}
}

// Duplicate adds a copy of the model under key, for Flush to write.
func (l *Library) Duplicate(key string) error {
	_, m, err := l.Open(key)
	if err != nil {
		return err
	}
	m.Name, m.Saved = l.Name(m)+" (copy)", l.now().UnixMilli()
	l.add(newKey(), m)
	return nil
}

// Delete removes the model under key, and returns it for Restore.
func (l *Library) Delete(key string) (Entry, error) {
	deleted := Entry{Key: key}
	var seen []uint64
	deleted.Unsaved = l.held(key, func(d *Draft) {
		deleted.Model, seen = d.model, d.seen
		l.release(d)
	})
	for {
		old, m, err := l.read(key)
		switch {
		case deleted.Unsaved && (err != nil || !slices.Contains(seen, fingerprint(m.Text))):
			return deleted, nil // what is stored, if anything, is another tab's
		case err != nil:
			return Entry{}, err
		case !deleted.Unsaved:
			deleted.Model = m
		}
		if swapped, err := l.store.Swap(key, old, nil); swapped || err != nil && deleted.Unsaved {
			return deleted, nil
		} else if err != nil {
			return Entry{}, err
		}
	}
}

// Restore undoes Delete, once Flush has run.
func (l *Library) Restore(deleted Entry) { l.add(deleted.Key, deleted.Model) }
