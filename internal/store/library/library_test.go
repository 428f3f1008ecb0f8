package library

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/leash-des/leash/internal/store/wire"
)

type memory struct {
	records       map[string][]byte
	full, blocked bool
	// during runs once, inside the next Swap, as another tab or a keystroke might.
	during func()
	clock  int64
}

func newMemory() *memory { return &memory{records: map[string][]byte{}} }

func (s *memory) All() (map[string][]byte, error) {
	if s.blocked {
		return nil, ErrBlocked
	}
	return maps.Clone(s.records), nil
}

func (s *memory) Get(key string) ([]byte, error) {
	all, err := s.All()
	return all[key], err
}

func (s *memory) Swap(key string, old, replacement []byte) (bool, error) {
	if during := s.during; during != nil {
		s.during = nil
		during()
	}
	switch {
	case s.blocked:
		return false, ErrBlocked
	case !bytes.Equal(s.records[key], old):
		return false, nil
	case replacement == nil:
		delete(s.records, key)
	case s.full:
		return false, ErrFull
	default:
		s.records[key] = replacement
	}
	return true, nil
}

func (s *memory) tab() *Library {
	l := New(s, func(string) string { return "" })
	l.now = func() time.Time { s.clock++; return time.UnixMilli(s.clock) }
	return l
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func open(l *Library, key string) *Draft {
	d, _, err := l.Open(key)
	check(err)
	return d
}

func edit(l *Library, d *Draft, text string, run ...string) []string {
	l.Change(d, wire.Model{Text: text, Run: run})
	forks, _ := l.Flush()
	return forks
}

func write(l *Library, text string) *Draft {
	d := l.Begin(wire.Model{})
	edit(l, d, text)
	return d
}

// expect compares the listing, as "name:text" with "*" for unsaved, newest first.
func expect(t *testing.T, l *Library, want ...string) {
	t.Helper()
	listing, _ := l.List()
	var got []string
	for _, e := range listing.Entries {
		got = append(got, e.Model.Name+":"+e.Model.Text+map[bool]string{true: "*"}[e.Unsaved])
	}
	if !slices.Equal(got, want) {
		t.Errorf("listed %q, want %q", got, want)
	}
}

func newerRecord() []byte {
	frame := []byte{200, 1, 0xc0}
	return binary.BigEndian.AppendUint32(frame, crc32.ChecksumIEEE(frame))
}

func TestALinkIsListedOnlyOnceEditedAndOverwritesNothing(t *testing.T) {
	s := newMemory()
	l := s.tab()
	write(l, "mine")
	d := l.Begin(wire.Model{Name: "Sender's", Text: "linked"})
	if edit(l, d, "linked"); len(s.records) != 1 {
		t.Error("an untouched link was stored")
	}
	edit(l, d, "linked", "go")
	expect(t, l, ":mine")
	if _, m, err := s.tab().Open(must(s.tab().Latest())); err != nil || !slices.Equal(m.Run, []string{"go"}) {
		t.Errorf("the run did not come back: %+v, %v", m, err)
	}
	edit(l, d, "linked, edited")
	edit(l, d, "linked, edited", "go")
	expect(t, s.tab(), ":linked, edited", ":mine")
}

func TestTwoTabsKeepBothVersions(t *testing.T) {
	s := newMemory()
	a, b := s.tab(), s.tab()
	inA := write(a, "shared")
	inB := open(b, a.Key(inA))
	check(a.Rename(a.Key(inA), " Lab\n2 "))
	if forks := edit(b, inB, "shared", "go"); forks != nil {
		t.Errorf("a run and a new name conflicted: %q", forks)
	}
	edit(a, inA, "from A")
	edit(b, inB, "shared", "go", "go")
	expect(t, a, "Lab 2:from A")
	if forks := edit(b, inB, "from B"); !slices.Equal(forks, []string{"Lab 2 (second version)"}) {
		t.Errorf("forks: %q", forks)
	}
	edit(b, inB, "more from B")
	edit(a, inA, "more from A")
	expect(t, a, "Lab 2:more from A", "Lab 2 (second version):more from B")
}

func TestAWriteThatIsOvertakenKeepsBothVersions(t *testing.T) {
	s := newMemory()
	a, b := s.tab(), s.tab()
	inA := write(a, "shared")
	inB := open(b, a.Key(inA))
	s.during = func() { edit(b, inB, "from B") }
	edit(a, inA, "from A")
	expect(t, a, ":from B", "Untitled (second version):from A")
}

func TestFullOrBlockedStoreLosesNothing(t *testing.T) {
	for want, fail := range map[error]func(*memory) *bool{
		ErrFull:    func(s *memory) *bool { return &s.full },
		ErrBlocked: func(s *memory) *bool { return &s.blocked },
	} {
		s := newMemory()
		l := s.tab()
		*fail(s) = true
		first := write(l, "first")
		write(l, "second")
		check(l.Rename(l.Key(first), "One"))
		if _, err := l.Flush(); !errors.Is(err, want) || !l.Unsaved() || open(l, l.Key(first)) != first {
			t.Errorf("flush: %v, want %v", err, want)
		}
		l.Restore(must(l.Delete(l.Key(first))))
		expect(t, l, ":second*", "One:first*")

		file, _ := l.Export()
		elsewhere := newMemory().tab()
		must(elsewhere.Import(file))
		must(elsewhere.Flush())
		expect(t, elsewhere, ":second", "One:first")

		*fail(s) = false
		must(l.Flush())
		expect(t, s.tab(), ":second", "One:first")
	}
}

func TestUnreadableRecordsAreUntouchedAndHideNothing(t *testing.T) {
	s := newMemory()
	l := s.tab()
	damaged, newer := write(l, "one"), write(l, "two")
	write(l, "three")
	unreadable := map[string][]byte{l.Key(damaged): []byte("junk"), l.Key(newer): newerRecord()}
	maps.Copy(s.records, unreadable)
	edit(l, damaged, "one, edited")
	edit(l, newer, "two, edited")
	check(l.ForgetOldVisits())
	for key, record := range unreadable {
		if _, err := l.Delete(key); err == nil || l.Rename(key, "x") == nil || !bytes.Equal(s.records[key], record) {
			t.Errorf("%q became %q", record, s.records[key])
		}
	}
	expect(t, l, "Untitled (second version):two, edited", "Untitled (second version):one, edited", ":three")
	if listing := must(l.List()); listing.Damaged != 1 || listing.Newer != 1 {
		t.Errorf("%+v", listing)
	}
	if got := must(newMemory().tab().Import(must(l.Export()))); got != (Imported{Added: 3, Newer: 1, Lost: 1}) {
		t.Errorf("exported %+v", got)
	}
}

func TestDeleteUndoAndDuplicate(t *testing.T) {
	s := newMemory()
	l := s.tab()
	d := write(l, "text")
	key := l.Key(d)
	check(l.Rename(key, "Lab"))
	deleted := must(l.Delete(key))
	edit(l, d, "text", "go")
	expect(t, l)
	l.Restore(deleted)
	check(l.Duplicate(key))
	must(l.Flush())
	expect(t, l, "Lab (copy):text", "Lab:text")

	deleted = must(l.Delete(key))
	edit(l, d, "typed after deleting")
	l.Restore(deleted)
	must(l.Flush())
	expect(t, l, ":typed after deleting", "Lab (copy):text", "Lab (second version):text")
}

func TestImportReplacesNothingAndSurvivesDamage(t *testing.T) {
	from, to := newMemory(), newMemory()
	write(from.tab(), "one")
	write(from.tab(), "two")
	from.records["~"] = newerRecord()
	file := must(from.tab().Export())
	l := to.tab()
	write(l, "mine")
	damaged := bytes.Replace(file, []byte("\nA"), []byte("\nB"), 1)
	for _, c := range []struct {
		file []byte
		want Imported
	}{
		{damaged, Imported{Added: 1, Newer: 1, Lost: 1}},
		{file, Imported{Added: 1, Known: 1, Newer: 1}},
		{file, Imported{Known: 2, Newer: 1}},
	} {
		if got := must(l.Import(c.file)); got != c.want {
			t.Errorf("%+v, want %+v", got, c.want)
		}
		must(l.Flush())
	}
	if _, err := l.Import([]byte("goal F a")); !errors.Is(err, wire.ErrNotLibrary) || len(to.records) != 4 {
		t.Errorf("%v, %d records", err, len(to.records))
	}
}

func TestATabClosedInMidWriteIsRescued(t *testing.T) {
	for _, landed := range []bool{true, false} {
		s := newMemory()
		l := s.tab()
		d := write(l, "a")
		var note string
		s.during = func() {
			l.Change(d, wire.Model{Text: "abc"})
			note, s.full = must(l.Rescue()), !landed
		}
		edit(l, d, "ab")
		s.full = false
		next := s.tab()
		if next.Recover(note[:len(note)/2]) == nil {
			t.Error("half a note was accepted")
		}
		check(next.Recover(note))
		must(next.Flush())
		expect(t, next, ":abc")
	}
}

func TestOnlyOldVisitsAreForgotten(t *testing.T) {
	s := newMemory()
	l := s.tab()
	write(l, "work")
	for i := range visitsKept + 5 {
		edit(l, l.Begin(wire.Model{Text: "example"}), "example", fmt.Sprint(i))
	}
	latest := must(l.Latest())
	check(l.ForgetOldVisits())
	if expect(t, l, ":work"); len(s.records) != visitsKept+1 || s.records[latest] == nil {
		t.Errorf("%d records", len(s.records))
	}
}

// Each edit appends a word, so a word that no model holds in the end was lost.
func TestNoWordIsEverLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := newMemory()
		type tab struct {
			*Library
			draft *Draft
			text  string
		}
		tabs := make([]*tab, 3)
		for i := range tabs {
			l := s.tab()
			tabs[i] = &tab{l, l.Begin(wire.Model{}), ""}
		}
		var words []string
		pick := func(t *rapid.T) *tab { return tabs[rapid.IntRange(0, 2).Draw(t, "tab")] }
		typeIn := func(tab *tab) {
			words = append(words, fmt.Sprintf("<%d>", len(words)))
			tab.text += words[len(words)-1]
			tab.Change(tab.draft, wire.Model{Text: tab.text})
		}
		entry := func(t *rapid.T, tab *tab) string {
			listing, _ := tab.List()
			if len(listing.Entries) == 0 {
				t.Skip()
			}
			return listing.Entries[rapid.IntRange(0, len(listing.Entries)-1).Draw(t, "entry")].Key
		}
		t.Repeat(map[string]func(*rapid.T){
			"type": func(t *rapid.T) { typeIn(pick(t)) },
			"step": func(t *rapid.T) {
				tab := pick(t)
				tab.Change(tab.draft, wire.Model{Text: tab.text, Seed: rapid.Uint64().Draw(t, "seed")})
			},
			"flush": func(t *rapid.T) { _, _ = pick(t).Flush() },
			"flush, overtaken": func(t *rapid.T) {
				first, second := pick(t), pick(t)
				s.during = func() {
					if typeIn(second); second != first {
						_, _ = second.Flush()
					}
				}
				_, _ = first.Flush()
				s.during = nil
			},
			"open": func(t *rapid.T) {
				tab := pick(t)
				if d, m, err := tab.Open(entry(t, tab)); err == nil {
					tab.draft, tab.text = d, m.Text
				}
			},
			"delete and undo": func(t *rapid.T) {
				tab := pick(t)
				if deleted, err := tab.Delete(entry(t, tab)); err == nil {
					tab.Restore(deleted)
				}
			},
			"reload": func(t *rapid.T) {
				tab := pick(t)
				note := must(tab.Rescue())
				tab.Library, tab.text = s.tab(), ""
				if tab.draft = tab.Begin(wire.Model{}); note != "" {
					check(tab.Recover(note))
				}
			},
			"fill":  func(*rapid.T) { s.full = !s.full },
			"block": func(*rapid.T) { s.blocked = !s.blocked },
		})
		s.full, s.blocked = false, false
		for _, tab := range tabs {
			must(tab.Flush())
		}
		all := fmt.Sprint(must(s.tab().List()).Entries)
		for _, word := range words {
			if !strings.Contains(all, word) {
				t.Fatalf("%s is not in %s", word, all)
			}
		}
	})
}
