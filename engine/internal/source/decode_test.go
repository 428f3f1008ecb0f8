package source

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

var decodings = []struct{ file, data, text, message string }{
	{data: "", text: ""},
	{data: "1", text: "1"},
	{data: "\xef\xbb\xbfé", text: "é"},
	{data: "\xff\xfea\x00\x3d\xd8\x00\xde", text: "a😀"},
	{data: "\xff\xfea\x00\n", text: "a"},
	{data: "\x16\x04 \x00\x16\x04\n\x00", text: "Ж Ж\n"},
	{data: "\x00a\x00\xe9", text: "aé"},
	{data: "\xff\xfe\x00\x00a\x00\x00\x00", text: "a"},
	{data: "goal F a\n\x00\x00\x1a", text: "goal F a\n"},
	{data: "a\n\x93\xe9\x94", text: "a\n“é”", message: "2:1: the file is not UTF-8"},
	{data: "\xc9\x94 \xe9 \xe8", text: "É” é è", message: "Windows-1252"},
	{data: "é → \xe9", text: "é → é", message: "1:5: the file is not UTF-8"},
	{data: `<?xml encoding='windows-1251'?>` + "\xc6", text: `<?xml encoding='windows-1251'?>Ж`},
	{data: `<?xml encoding="ISO-8859-1"?>é`, text: `<?xml encoding="ISO-8859-1"?>é`},
	{data: `<?xml encoding="Shift_JIS"?>` + "\x82\xa0", message: `the encoding "shift_jis" is not supported`},
	{data: "\xff\xfea\x00\x3d\xd8b\x00", message: "damaged at byte 4"},
	{file: "M1.DES", data: "A TCT file\x1a\x02\x00\x00\x00\xff\xff\x01\x00\x00\x00\x00\x00\x0b", message: "binary TCT"},
	{data: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x10", message: "binary file"},
	{data: "goal F\n a\x00b", message: "2:3: this is a binary file"},
	{data: "\x01\x02\x03\x04", message: "binary file"},
	{data: "PK\x03\x04", message: "zip"},
	{data: `{\rtf1 goal F a}`, message: "RTF"},
}

func TestDecode(t *testing.T) {
	for _, c := range decodings {
		text, warnings, err := Decode(c.file, []byte(c.data), 1)
		message := warnings.Error()
		if err != nil {
			message = err.Error()
		}
		if text != c.text || !strings.Contains(message, c.message) || c.message == "" && message != "" {
			t.Errorf("%q: got %q and %q, want %q and %q", c.data, text, message, c.text, c.message)
		}
	}
}

func TestCodePagesAgreeWithCharmap(t *testing.T) {
	for name, reference := range map[string]*charmap.Charmap{
		"windows-1250": charmap.Windows1250, "windows-1251": charmap.Windows1251, "windows-1252": charmap.Windows1252,
		"windows-1254": charmap.Windows1254, "iso-8859-2": charmap.ISO8859_2, "iso-8859-15": charmap.ISO8859_15,
	} {
		var want []rune
		for b := 128; b < 256; b++ {
			r := reference.DecodeByte(byte(b))
			if r == utf8.RuneError {
				r = rune(b)
			}
			want = append(want, r)
		}
		if got := codePage(name); got != string(want) {
			t.Errorf("%s: got %q, want %q", name, got, string(want))
		}
	}
}

func TestFileSizeLimit(t *testing.T) {
	data := bytes.Repeat([]byte("a"), 1<<20+1)
	if _, _, err := Decode("", data[1:], 1); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	if _, _, err := Decode("", data, 1); err == nil || !strings.Contains(err.Error(), "--max-file-size") {
		t.Errorf("past the limit: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range decodings {
		f.Add([]byte(c.data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, _ := Decode("", data, 1); !utf8.ValidString(text) || strings.Contains(text, "\x00") {
			t.Errorf("got %q", text)
		}
	})
}
