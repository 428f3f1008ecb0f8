package wire

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tinylib/msgp/msgp"
	"pgregory.net/rapid"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/examples"
)

// golden is what the files testdata/v1.* hold. They are never regenerated: they
// stand for what people have stored and sent.
var golden = Model{
	Name:  "Tür <1>",
	Text:  "title Tür <1>\nplant Door {\n  initial shut\n  shut -> ajar : push wait\n  ajar -> open : push\n}\ngoal F Door.open\n",
	Run:   []string{"wait"},
	Seed:  1<<63 + 5,
	View:  "play/product",
	Saved: 1_790_000_000_000,
	Visit: true,
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func linked(m Model) Model {
	m.Saved, m.Visit = 0, false
	return m
}

func resealed(frame []byte, version byte) []byte {
	frame = slices.Clone(frame[:len(frame)-checksumSize])
	frame[0] = version
	return binary.BigEndian.AppendUint32(frame, crc32.ChecksumIEEE(frame))
}

func linkOf(content []byte) string { return spell(seal(must(deflate(content)))) }

func TestVersion1OpensForEver(t *testing.T) {
	record := must(os.ReadFile("testdata/v1.record"))
	if m, err := DecodeRecord(record); err != nil || !reflect.DeepEqual(m, golden) {
		t.Errorf("record: %+v, %v", m, err)
	}
	link, err := DecodeLink(string(must(os.ReadFile("testdata/v1.link"))))
	if err != nil || !reflect.DeepEqual(link.Model, linked(golden)) {
		t.Errorf("link: %+v, %v", link.Model, err)
	}
	records, lost, err := DecodeLibrary(must(os.ReadFile("testdata/v1.leashlib")))
	if err != nil || lost != 0 || !reflect.DeepEqual(records, [][]byte{record}) {
		t.Errorf("library: %d records, %d lost, %v", len(records), lost, err)
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := rapid.Make[Model]().Draw(t, "model")
		if len(m.Run) == 0 {
			m.Run = nil
		}
		if got := must(DecodeRecord(must(EncodeRecord(m)))); !reflect.DeepEqual(got, m) {
			t.Fatalf("record gave %+v", got)
		}
		data := must(EncodeLink(m))
		if got := must(DecodeLink(data)); !reflect.DeepEqual(got.Model, linked(m)) || got.Data != data {
			t.Fatalf("link gave %+v", got)
		}
		if !strings.HasSuffix(data, "A") {
			t.Fatalf("link ends in %q", data[len(data)-1:])
		}
	})
}

func TestSurveillanceLinkIsShortEvenWithAWholeRun(t *testing.T) {
	example, _ := examples.Find("surveillance")
	solution := must(must(engine.Parse(example.Text)).Solve(t.Context(), engine.Options{}))
	longest := 0
	for seed := range uint64(100) {
		m := Model{Name: example.Title, Text: example.Text, Run: must(solution.Run(t.Context(), seed)).Events, Seed: seed, View: "play/product"}
		longest = max(longest, len("https://leash.example.org/playground/#s="+must(EncodeLink(m))))
	}
	if t.Logf("the longest link has %d characters", longest); longest >= 1000 {
		t.Fail()
	}
}

func TestLinkSurvivesChatAndMail(t *testing.T) {
	data := must(EncodeLink(golden))
	var escaped strings.Builder
	for _, c := range []byte(data) {
		fmt.Fprintf(&escaped, "%%%02x", c)
	}
	mangled := []string{escaped.String(), strings.ReplaceAll(escaped.String(), "%", "%25"), data[:len(data)-1]}
	for _, tail := range []string{".", ",", ").", "!?", ">", "%3E", "%22", "_", "**", "==", "%3D", "。", "%", ".Thanks", "&utm_source=chat"} {
		mangled = append(mangled, data+tail)
	}
	for _, gap := range []string{"\r\n", "%20", "%0A%3E%20", "=\n", "\u200b", "%C2%AD", "\\"} {
		mangled = append(mangled, data[:41]+gap+data[41:])
	}
	for _, text := range mangled {
		if link, err := DecodeLink(text); err != nil || link.Data != data {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestCutOrChangedLinkNeverOpensAsAnotherModel(t *testing.T) {
	data := must(EncodeLink(golden))
	for n := range len(data) - 2 { // the last two digits may spell only the padding
		if _, err := DecodeLink(data[:n]); !errors.Is(err, ErrCut) {
			t.Errorf("cut at %d: %v", n, err)
		}
	}
	for i := range data {
		for _, digit := range []string{"", "A", "z", "-", "7", "AA"} {
			link, err := DecodeLink(data[:i] + digit + data[i+1:])
			if err == nil && link.Data != data || errors.Is(err, ErrNewer) {
				t.Errorf("%q at %d: %+v, %v", digit, i, link.Model, err)
			}
		}
	}
}

func TestNewerIsToldFromDamaged(t *testing.T) {
	record := must(EncodeRecord(golden))
	if _, err := DecodeRecord(resealed(record, version+1)); !errors.Is(err, ErrNewer) {
		t.Errorf("newer record: %v", err)
	}
	if _, err := DecodeLink(spell(resealed(seal([]byte("anything")), version+1))); !errors.Is(err, ErrNewer) {
		t.Errorf("newer link: %v", err)
	}
	for bit := range 8 * len(record) {
		damaged := slices.Clone(record)
		damaged[bit/8] ^= 1 << (bit % 8)
		if _, err := DecodeRecord(damaged); err == nil || errors.Is(err, ErrNewer) {
			t.Errorf("bit %d: %v", bit, err)
		}
	}
}

func TestUnknownFieldsArePassedOver(t *testing.T) {
	body := must(msgp.AppendMapStrIntf(nil, map[string]any{"t": "text", "later": []any{1, map[string]any{"a": "b"}}}))
	if m, err := DecodeRecord(seal(body)); err != nil || m.Text != "text" {
		t.Errorf("%+v, %v", m, err)
	}
}

func field(name string) []byte { return msgp.AppendString(msgp.AppendMapHeader(nil, 1), name) }

func TestClaimsAreCheckedBeforeMemoryIsTaken(t *testing.T) {
	bomb := must(deflate(make([]byte, 2*MaxLinkContent)))
	_, width := binary.Uvarint(bomb)
	for name, c := range map[string]struct {
		data string
		want error
	}{
		"honest bomb":         {spell(seal(bomb)), ErrTooLarge},
		"bomb claiming less":  {spell(seal(append([]byte{100}, bomb[width:]...))), ErrDamaged},
		"size with no data":   {spell(seal(binary.AppendUvarint(nil, MaxLinkContent))), ErrDamaged},
		"frame of an exabyte": {spell(binary.AppendUvarint([]byte{version}, 1<<60)), ErrCut},
		"4 billion events":    {linkOf(msgp.AppendArrayHeader(field("r"), 1<<32-1)), ErrDamaged},
		"a million events":    {linkOf(msgp.AppendArrayHeader(field("r"), 1e6)), ErrDamaged},
		"4 GB of text":        {linkOf(append(field("t"), 0xdb, 0xff, 0xff, 0xff, 0xff)), ErrDamaged},
		"deep nesting":        {linkOf(append(append(field("x"), bytes.Repeat([]byte{0x91}, 50_000)...), 0)), ErrDamaged},
		"not UTF-8":           {linkOf(msgp.AppendString(field("t"), "\xff")), ErrDamaged},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := DecodeLink(c.data)
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, c.want) || taken > 512<<10 {
			t.Errorf("%s: %v after taking %d bytes", name, err, taken)
		}
	}
}

func TestWhatCannotBeReadIsNotWritten(t *testing.T) {
	if _, err := EncodeLink(Model{Text: strings.Repeat("x", MaxLinkContent)}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("long text: %v", err)
	}
	if _, err := EncodeRecord(Model{Run: make([]string, maxValues)}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("long run: %v", err)
	}
	if _, err := EncodeRecord(Model{Text: "\xff"}); !errors.Is(err, ErrDamaged) {
		t.Errorf("not UTF-8: %v", err)
	}
}

func TestDamageToALibraryFileCostsOnlyWhatItTouches(t *testing.T) {
	record := must(EncodeRecord(golden))
	file := string(EncodeLibrary([][]byte{record, resealed(record, version+1), record}))
	second := len(file) / 2
	for name, c := range map[string]struct {
		file       string
		kept, lost int
	}{
		"whole":            {file, 3, 0},
		"saved on Windows": {"\ufeff" + strings.ReplaceAll(file, "\n", "\r\n"), 3, 0},
		"one changed":      {file[:second] + "!" + file[second+1:], 2, 1},
		"cut":              {file[:second], 1, 2},
		"no heading":       {file[strings.Index(file, "\n"):], 3, 0},
		"empty library":    {string(EncodeLibrary(nil)), 0, 0},
	} {
		if records, lost, err := DecodeLibrary([]byte(c.file)); err != nil || len(records) != c.kept || lost != c.lost {
			t.Errorf("%s: %d kept, %d lost, %v", name, len(records), lost, err)
		}
	}
	for _, other := range []string{"", golden.Text} {
		if _, _, err := DecodeLibrary([]byte(other)); !errors.Is(err, ErrNotLibrary) {
			t.Errorf("%q: %v", other, err)
		}
	}
}

// FuzzDecodeLink also wraps its input at each layer, as no mutation gets past a checksum.
func FuzzDecodeLink(f *testing.F) {
	content := must(marshal(golden))
	f.Add(must(os.ReadFile("testdata/v1.link")))
	f.Add(content)
	f.Add(must(deflate(content)))
	f.Add(msgp.AppendArrayHeader(field("r"), 1<<32-1))
	f.Fuzz(func(t *testing.T, input []byte) {
		input = input[:min(len(input), 1<<16-1)]
		size := uint16(len(input))
		uncompressed := append(binary.AppendUvarint(nil, uint64(size)), 1) // one final stored block
		uncompressed = binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(uncompressed, size), ^size)
		for _, data := range []string{string(input), spell(seal(input)), spell(seal(append(uncompressed, input...)))} {
			link, err := DecodeLink(data)
			if err != nil {
				if !slices.Contains([]error{ErrCut, ErrDamaged, ErrNewer, ErrTooLarge}, err) {
					t.Fatalf("an error with no wording: %v", err)
				}
				continue
			}
			if again := must(DecodeLink(link.Data)); !reflect.DeepEqual(again, link) {
				t.Fatalf("%+v became %+v", link, again)
			}
			saved := must(DecodeRecord(must(EncodeRecord(link.Model))))
			if saved.Text != link.Model.Text || !slices.Equal(saved.Run, link.Model.Run) {
				t.Fatalf("%+v was saved as %+v", link.Model, saved)
			}
		}
	})
}

func FuzzDecodeLibrary(f *testing.F) {
	f.Add(must(os.ReadFile("testdata/v1.leashlib")))
	f.Fuzz(func(t *testing.T, file []byte) {
		records, _, err := DecodeLibrary(file)
		if err != nil {
			return
		}
		if again, lost, err := DecodeLibrary(EncodeLibrary(records)); err != nil || lost != 0 || !reflect.DeepEqual(again, records) {
			t.Fatalf("%d records became %d, with %d lost: %v", len(records), len(again), lost, err)
		}
	})
}
