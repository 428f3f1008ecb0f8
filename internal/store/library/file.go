package library

import (
	"bytes"
	"maps"
	"slices"

	"github.com/leash-des/leash/internal/store/wire"
)

// Export gives a library file with every model, the unsaved and the unreadable
// too. When the store fails, it gives the error and a file of the unsaved ones.
func (l *Library) Export() ([]byte, error) {
	listing, stored, storeErr := l.survey()
	var records [][]byte
	for _, key := range slices.Sorted(maps.Keys(stored)) {
		if m, err := wire.DecodeRecord(stored[key]); err != nil || !m.Visit {
			records = append(records, stored[key])
		}
	}
	for _, e := range listing.Entries {
		if e.Unsaved {
			record, err := wire.EncodeRecord(e.Model)
			if err != nil {
				return nil, err
			}
			records = append(records, record)
		}
	}
	return wire.EncodeLibrary(records), storeErr
}

// Imported counts what became of the records of a file.
type Imported struct {
	// Known models were in the library already. Newer ones are stored for a later version.
	Added, Known, Newer, Lost int
}

// Import adds the models of a library file, for Flush to write. It replaces nothing.
func (l *Library) Import(file []byte) (Imported, error) {
	records, lost, err := wire.DecodeLibrary(file)
	if err != nil {
		return Imported{}, err
	}
	listing, stored, _ := l.survey() // if the store fails, the models are held and Flush says so
	known := map[[2]string]bool{}
	for _, e := range slices.DeleteFunc(listing.Entries, isVisit) {
		known[[2]string{e.Model.Name, e.Model.Text}] = true
	}
	imported := Imported{Lost: lost}
	for _, record := range records {
		m, err := wire.DecodeRecord(record)
		switch identity := [2]string{m.Name, m.Text}; {
		case err != nil:
			imported.Newer++
			if !slices.ContainsFunc(slices.Collect(maps.Values(stored)), func(r []byte) bool { return bytes.Equal(r, record) }) {
				if _, err := l.store.Swap(newKey(), nil, record); err != nil {
					return imported, err
				}
			}
		case known[identity]:
			imported.Known++
		default:
			known[identity] = true
			imported.Added++
			l.add(newKey(), m)
		}
	}
	return imported, nil
}
