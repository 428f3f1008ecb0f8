// Package wire holds the formats that outlive a release: the record of a saved
// model, the share link and the library file. Whatever one release wrote, every
// later release must read; docs/sharing.md gives the layouts, and the comment on
// version says how to change them.
package wire

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/tinylib/msgp/msgp"
)

//go:generate go tool msgp -io=false -tests=false

// Model is a scenario with the place that its reader had reached.
type Model struct {
	// Name is the name given in the library, or the title in a link.
	Name string `msg:"n,omitempty"`
	Text string `msg:"t"`
	// Run is the events played so far.
	Run  []string `msg:"r,omitempty"`
	Seed uint64   `msg:"s,omitempty"`
	// View names the open tabs. A reader shows its default for one it does not know.
	View string `msg:"v,omitempty"`
	// Saved is the time of the last change, in Unix milliseconds. Links leave it out.
	Saved int64 `msg:"m,omitempty"`
	// Visit marks an example or link that was played but never edited.
	Visit bool `msg:"u,omitempty"`
}

// Why data cannot be read or written. The texts complete "this link ..." and "this record ...".
var (
	ErrCut      = errors.New("is cut short")
	ErrDamaged  = errors.New("is damaged")
	ErrNewer    = errors.New("was made by a newer version of Leash")
	ErrTooLarge = errors.New("holds too large a model")
)

const (
	// maxValues bounds the values in one body, and with them the events of a run.
	maxValues = 1 << 20
	// maxContainers bounds the arrays and maps in one body, and with them its depth.
	maxContainers = 64
)

// EncodeRecord gives the bytes that the browser stores for m.
func EncodeRecord(m Model) ([]byte, error) {
	body, err := marshal(m)
	if err != nil {
		return nil, err
	}
	return seal(body), nil
}

// DecodeRecord reads what EncodeRecord wrote, in this or any earlier release.
func DecodeRecord(record []byte) (Model, error) {
	body, size, err := unseal(record)
	if err != nil {
		return Model{}, err
	}
	if size != len(record) {
		return Model{}, ErrDamaged
	}
	return unmarshal(body)
}

// marshal refuses whatever unmarshal would, so that nothing is stored unreadable.
func marshal(m Model) ([]byte, error) {
	if !m.isText() {
		return nil, ErrDamaged
	}
	body, err := m.MarshalMsg(nil)
	if err != nil {
		return nil, err
	}
	return body, checkLengths(body)
}

func unmarshal(body []byte) (Model, error) {
	if err := checkLengths(body); err != nil {
		return Model{}, err
	}
	var m Model
	if _, err := m.UnmarshalMsg(body); err != nil || !m.isText() {
		return Model{}, ErrDamaged
	}
	return m, nil
}

func (m *Model) isText() bool {
	invalid := func(s string) bool { return !utf8.ValidString(s) }
	return !slices.ContainsFunc(m.Run, invalid) && !slices.ContainsFunc([]string{m.Name, m.Text, m.View}, invalid)
}

// checkLengths verifies, without allocating or recursing, that body is one map
// and holds every value that its headers claim. The generated decoder takes
// such claims on trust.
func checkLengths(body []byte) error {
	if msgp.NextType(body) != msgp.MapType {
		return ErrDamaged
	}
	claimed, containers := uint64(1), 0
	for read := uint64(0); read < claimed; read++ {
		var count uint32
		var err error
		switch msgp.NextType(body) {
		case msgp.MapType:
			count, body, err = msgp.ReadMapHeaderBytes(body)
			claimed += 2 * uint64(count)
			containers++
		case msgp.ArrayType:
			count, body, err = msgp.ReadArrayHeaderBytes(body)
			claimed += uint64(count)
			containers++
		default:
			body, err = msgp.Skip(body)
		}
		if err != nil || containers > maxContainers || claimed-read-1 > uint64(len(body)) {
			return ErrDamaged
		}
		if claimed > maxValues {
			return ErrTooLarge
		}
	}
	if len(body) > 0 {
		return ErrDamaged
	}
	return nil
}
