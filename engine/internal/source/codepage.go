package source

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The encodings of Chinese, Japanese and Korean, by the names that browsers know.
const (
	gb18030   = "gb18030"
	big5      = "big5"
	shiftJIS  = "shift_jis"
	eucJP     = "euc-jp"
	iso2022JP = "iso-2022-jp"
	eucKR     = "euc-kr"
)

const escape = 0x1b

// labelKey drops what tells one spelling of an encoding's name from another.
// Supremica and JFLAP write Java's names, so that windows-936, x-mswin-936,
// MS936 and Cp936 all occur, and all give 936.
func labelKey(label string) string {
	key := strings.TrimPrefix(strings.ToLower(label), "x-")
	key = strings.NewReplacer("-", "", "_", "", " ", "").Replace(key)
	for _, prefix := range []string{"cs", "windows", "ibm", "codepage", "cp", "mswin", "ms", "dos"} {
		key = strings.TrimPrefix(key, prefix)
	}
	return key
}

// multiByteName returns the East Asian encoding that a label means, or "". Like
// browsers, it takes the widest of each family, which only adds to the others.
func multiByteName(label string) string {
	switch labelKey(label) {
	case "gbk", "gb2312", "gb231280", "gb23121980", "gb18030", "gb180302000", "gb180302022", "936", "54936", "euccn", "chinese", "isoir58", "iso58gb231280":
		return gb18030
	case "big5", "big5hkscs", "big5hkscs2001", "cnbig5", "xbig5", "950", "950hkscs", "950hkscsxp":
		return big5
	case "shiftjis", "sjis", "932", "943", "31j", "kanji", "pck":
		return shiftJIS
	case "eucjp", "eucjis", "eucjplinux", "eucjpopen", "eucjpms", "ujis", "51932", "eucpkdfmtjapanese":
		return eucJP
	case "iso2022jp", "jis", "50220", "50221":
		return iso2022JP
	case "euckr", "949", "uhc", "korean", "ksc5601", "ksc56011987", "ksc56011989", "isoir149":
		return eucKR
	}
	return ""
}

// codePages are the one-byte encodings that browsers know, and the three commonest of DOS.
var codePages = []*charmap.Charmap{
	charmap.CodePage437, charmap.CodePage850, charmap.CodePage852, charmap.CodePage866,
	charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5, charmap.ISO8859_6, charmap.ISO8859_7,
	charmap.ISO8859_8, charmap.ISO8859_10, charmap.ISO8859_13, charmap.ISO8859_14, charmap.ISO8859_15, charmap.ISO8859_16,
	charmap.KOI8R, charmap.KOI8U, charmap.Macintosh, charmap.MacintoshCyrillic, charmap.Windows874,
	charmap.Windows1250, charmap.Windows1251, charmap.Windows1252, charmap.Windows1253, charmap.Windows1254,
	charmap.Windows1255, charmap.Windows1256, charmap.Windows1257, charmap.Windows1258,
}

// codePage returns the one-byte encoding that a label means, or nil. Like
// browsers, it reads Latin-1 as Windows-1252, and Latin-5 as Windows-1254.
func codePage(label string) *charmap.Charmap {
	key := labelKey(label)
	switch key {
	case "iso88591", "88591", "latin1", "isolatin1", "l1", "819":
		return charmap.Windows1252
	case "iso88599", "latin5":
		return charmap.Windows1254
	case "latin2":
		return charmap.ISO8859_2
	case "latin9":
		return charmap.ISO8859_15
	case "tis620", "iso885911":
		return charmap.Windows874
	case "macroman":
		return charmap.Macintosh
	}
	for _, page := range codePages {
		if labelKey(page.String()) == key {
			return page
		}
	}
	return nil
}

// isMultiByte reports whether data is in the East Asian encoding that it declares.
//
// A declaration goes stale when an editor saves the file again as UTF-8, where
// such text takes three bytes a character. Pairs alone prove nothing: the GBK
// for 状态 is valid UTF-8 too.
func isMultiByte(data []byte, encoding string) bool {
	switch encoding {
	case "":
		return false
	case iso2022JP:
		return bytes.IndexByte(data, escape) >= 0
	}
	return !utf8.Valid(data) || !slices.ContainsFunc(data, func(b byte) bool { return b >= 0xe0 })
}

// decodeMultiByte refuses damaged text: two names must not become one by replacement.
func decodeMultiByte(file string, data []byte, encoding string) (string, error) {
	text, supported := fromMultiByte(data, encoding)
	if !supported {
		return "", unsupportedEncoding(file, declaredEncoding(data))
	}
	if before, _, damaged := strings.Cut(text, string(utf8.RuneError)); damaged {
		return "", Diagnostics{Errorf(placeAfter(file, before),
			"the file says that it is in %s, but this character is not; save the file again as UTF-8", declaredEncoding(data))}
	}
	return text, nil
}

func unsupportedEncoding(file, label string) error {
	return Diagnostics{Errorf(placeAfter(file, ""), "the encoding %s is not supported; save the file as UTF-8", Quote(label))}
}

// placeAfter returns the place of the character that follows the start of a file.
func placeAfter(file, start string) Span {
	lines := Lines(start)
	column := utf8.RuneCountInString(lines[len(lines)-1]) + 1
	return Span{File: file, Line: len(lines), Column: column, End: column + 1}
}

// decodeCodePage reads text that is not valid UTF-8, one byte a character.
func decodeCodePage(file string, data []byte) (string, Diagnostics, error) {
	declared := declaredEncoding(data)
	guessed := declared == "" || strings.HasPrefix(declared, "utf") || strings.HasSuffix(declared, "ascii")
	if guessed {
		declared = "windows-1252"
	}
	page := codePage(declared)
	if page == nil {
		return "", nil, unsupportedEncoding(file, declared)
	}

	// A UTF-8 file may have had a few bytes of a code page pasted into it.
	sequences, strays, firstStray := 0, 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			sequences++
		} else if r == utf8.RuneError {
			if strays == 0 {
				firstStray = i
			}
			strays++
		}
		i += size
	}
	var text []byte
	var warnings Diagnostics
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if data[i] >= utf8.RuneSelf && (size == 1 || sequences < strays) {
			r, size = page.DecodeByte(data[i]), 1
			if r == utf8.RuneError { // A gap in the page keeps its number, so that names stay apart.
				r = rune(data[i])
			}
		}
		if guessed && i == firstStray {
			warnings.Addf(placeAfter(file, string(text)), "the file is not UTF-8, so it is read as Windows-1252; if %q is wrong here, save it as UTF-8", r)
		}
		text = utf8.AppendRune(text, r)
		i += size
	}
	return string(text), warnings, nil
}

// declaredEncoding returns, in lower case, the encoding that an XML declaration names.
func declaredEncoding(data []byte) string {
	if !bytes.Contains(data[:min(len(data), sample)], []byte("<?")) {
		return ""
	}
	head := strings.TrimSpace(strings.ToLower(string(data[:min(len(data), sample)])))
	declaration, _, _ := strings.Cut(head, "?>")
	_, rest, found := strings.Cut(declaration, "encoding")
	words := strings.FieldsFunc(rest, func(r rune) bool { return r != '-' && !IsNameRune(r) })
	if !strings.HasPrefix(head, "<?xml") || !found || len(words) == 0 {
		return ""
	}
	return words[0]
}
