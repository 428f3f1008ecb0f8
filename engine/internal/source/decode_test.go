package source

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"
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
	{data: `<?xml encoding="x-ISCII91"?>` + "\xa4", message: `the encoding "x-iscii91" is not supported`},
	{data: `<?xml encoding="IBM037"?>` + "\xa4", message: `is not supported`},
	{data: `<?xml encoding="GBK"?>` + "\n\xbb\xfa\xff ", message: `2:2: the file says that it is in gbk`},
	{data: `<?xml encoding="GBK"?>机器`, text: `<?xml encoding="GBK"?>机器`},
	{data: "\ufeff" + `<?xml encoding="GBK"?>é`, text: `<?xml encoding="GBK"?>é`},
	{data: `<?xml encoding="cp1252"?>` + "\x81\x8d", text: `<?xml encoding="cp1252"?>` + "\u0081\u008d"},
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

// The test runs under WebAssembly too, and there checks the browser's decoders.
func TestDeclaredEncodings(t *testing.T) {
	for _, c := range []struct{ labels, data, text string }{
		{"GBK GB2312 gb18030 x-gbk CP936 MS936 windows-936 x-mswin-936 EUC_CN", "\xbb\xfa\xc6\xf7", "机器"},
		{"GBK", "\xd7\xb4\xcc\xac", "状态"},
		{"GB18030", "\x95\x32\x82\x36", "𠀀"},
		{"Shift_JIS SJIS x-sjis windows-31j MS932 cp932 MS_Kanji csShiftJIS", "\x95\x5c\x8e\xa6\x87\x40", "表示①"},
		{"EUC-JP EUC_JP x-euc-jp", "\xb5\xa1\xb3\xa3", "機械"},
		{"ISO-2022-JP", "\x1b$B5!3#\x1b(B", "機械"},
		{"EUC-KR EUC_KR MS949 x-windows-949 ks_c_5601-1987 cp949", "\xb1\xe2\xb0\xe8", "기계"},
		{"Big5 Big5-HKSCS MS950 x-windows-950 cp950 csBig5", "\xbe\xf7\xbe\xb9\xa5\x5c", "機器功"},
		{"ISO-8859-1 ISO8859_1 latin1 Cp1252 windows-1252", "\xe9\x80", "é€"},
		{"ISO-8859-2 latin2 windows-1250", "\xe8", "č"},
		{"ISO-8859-9 latin5 windows-1254", "\xf0", "ğ"},
		{"ISO-8859-15 latin9", "\xa4", "€"},
		{"ISO-8859-7 windows-1253", "\xe1", "α"},
		{"KOI8-R KOI8-U", "\xf6", "Ж"},
		{"IBM866 cp866", "\x86", "Ж"},
		{"windows-1255", "\xe0", "א"},
		{"windows-1256", "\xc8", "ب"},
		{"x-windows-874 TIS-620", "\xa1", "ก"},
		{"MacRoman macintosh", "\x8e", "é"},
	} {
		for label := range strings.FieldsSeq(c.labels) {
			head := `<?xml version="1.0" encoding="` + label + `"?>`
			text, warnings, err := Decode("", []byte(head+c.data), 1)
			if text != head+c.text || len(warnings) > 0 || err != nil {
				t.Errorf("got %q, %v and %v, want %q", text, warnings, err, c.text)
			}
		}
	}
}

func TestFileSizeLimit(t *testing.T) {
	data := bytes.Repeat([]byte("a"), 1<<20+1)
	if _, _, err := Decode("", data[1:], 1); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	if _, _, err := Decode("", data, 1); err == nil || !strings.Contains(err.Error(), "limit of 1 MB") {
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
