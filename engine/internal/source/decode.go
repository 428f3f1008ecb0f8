package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxFileSize is the default limit on a file, in megabytes of 2^20 bytes.
const MaxFileSize = 64

// sample is how many bytes are looked at to tell one encoding from another.
const sample = 4096

// Decode turns a file's bytes into text. It reads UTF-8, UTF-16 and UTF-32,
// with or without a byte-order mark, and the code page that an XML declaration
// names. Any other text is taken as Windows-1252, with a warning. A binary
// file, or one of more than the given number of megabytes, is refused.
func Decode(file string, data []byte, megabytes int) (text string, warnings Diagnostics, err error) {
	start := Span{File: file, Line: 1, Column: 1, End: 2}
	if (len(data)-1)>>20 >= megabytes {
		refusal := Errorf(start, "the file is larger than the limit of %d MB; on the command line, --max-file-size raises it", megabytes)
		refusal.Limit = "file-size"
		return "", nil, Diagnostics{refusal}
	}
	if kind := foreignKind(file, data); kind != "" {
		return "", nil, Diagnostics{Errorf(start, "this is %s", kind)}
	}
	if width, order := wideEncoding(data); width > 1 {
		if data, err = narrow(data, width, order); err != nil {
			return "", nil, Diagnostics{Errorf(start, "%v", err)}
		}
	}
	// DOS tools end a file with Ctrl-Z, and some pad it with zeros.
	data = bytes.TrimRight(bytes.TrimPrefix(data, []byte("\ufeff")), "\x00\x1a")
	if zero := bytes.IndexByte(data, 0); zero >= 0 {
		before := data[:zero]
		column := 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
		at := Span{File: file, Line: 1 + bytes.Count(before, []byte("\n")), Column: column, End: column + 1}
		return "", nil, Diagnostics{Errorf(at, "this is a binary file, or damaged text: it holds a zero byte")}
	} else if isBinary(data) {
		return "", nil, Diagnostics{Errorf(start, "this is a binary file, not a model saved as text")}
	}
	if utf8.Valid(data) {
		// A declaration goes stale when an editor saves the file again, and
		// text in a code page is hardly ever valid UTF-8 by chance.
		return string(data), nil, nil
	}
	return decodeCodePage(file, data)
}

// foreignKind describes a file that people mistake for a model, or returns "".
func foreignKind(file string, data []byte) string {
	head := data[:min(len(data), sample)]
	switch width, _ := wideEncoding(data); {
	case width == 1 && isBinary(head) && strings.HasSuffix(strings.ToLower(file), ".des"):
		return "a binary TCT .DES file; have TCT save it as .ADS, which is text"
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return "a zip archive or an office document; unpack it, or save it as plain text"
	case bytes.HasPrefix(head, []byte("%PDF-")):
		return "a PDF file; copy the model out of it as plain text"
	case bytes.HasPrefix(head, []byte(`{\rtf`)):
		return "rich text (RTF); save it as plain text"
	}
	return ""
}

// isBinary reports whether data holds a zero byte, or is thick with control characters.
func isBinary(data []byte) bool {
	head := data[:min(len(data), sample)]
	controls := 0
	for _, b := range head {
		if b < '\t' || b > '\r' && b < ' ' {
			controls++
		}
	}
	return controls > 2+len(head)/20 || bytes.IndexByte(data, 0) >= 0
}

// wideEncoding returns the width of the file's code units, and their byte order.
func wideEncoding(data []byte) (width int, order binary.ByteOrder) {
	head := data[:min(len(data), sample)]
	for _, width := range []int{4, 2} {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			units, ascii, alien := len(head)/width, 0, 0
			for i := range units {
				switch u := codeUnit(head[i*width:], width, order); {
				case i == 0 && u == 0xfeff:
					return width, order
				case u < '\t' || u > utf8.MaxRune:
					alien++
				case u < 0x7f:
					ascii++
				}
			}
			// Whatever its script, a model is full of ASCII spaces and punctuation.
			if ascii > units/4 && alien <= 1 {
				return width, order
			}
		}
	}
	return 1, nil
}

func codeUnit(data []byte, width int, order binary.ByteOrder) rune {
	if width == 2 {
		return rune(order.Uint16(data))
	}
	return rune(order.Uint32(data))
}

// narrow turns UTF-16 or UTF-32 into UTF-8. Unlike the decoders of x/text, it
// refuses damaged text: two names must not become one by replacement.
func narrow(data []byte, width int, order binary.ByteOrder) ([]byte, error) {
	text := make([]byte, 0, len(data)/width)
	i := 0
	for ; i+width <= len(data); i += width {
		r := codeUnit(data[i:], width, order)
		if width == 2 && utf16.IsSurrogate(r) && i+2*width <= len(data) {
			if pair := utf16.DecodeRune(r, codeUnit(data[i+width:], width, order)); pair != utf8.RuneError {
				r, i = pair, i+width
			}
		}
		if !utf8.ValidRune(r) {
			break
		}
		text = utf8.AppendRune(text, r)
	}
	// A shell may have added a one-byte line end.
	if len(bytes.Trim(data[i:], "\r\n\x00\x1a")) > 0 {
		return nil, fmt.Errorf("this UTF-%d text is damaged at byte %d; save the file again as UTF-8", 8*width, i)
	}
	return text, nil
}

// decodeCodePage reads text that is not valid UTF-8.
func decodeCodePage(file string, data []byte) (string, Diagnostics, error) {
	declared := declaredEncoding(data)
	guessed := declared == "" || strings.HasPrefix(declared, "utf") || strings.HasSuffix(declared, "ascii")
	if guessed {
		declared = "windows-1252"
	}
	page := []rune(codePage(declared))
	if len(page) == 0 {
		return "", nil, Diagnostics{Errorf(Span{File: file, Line: 1, Column: 1, End: 2},
			"the encoding %s is not supported; save the file as UTF-8", Quote(declared))}
	}

	// A UTF-8 file may have had a few bytes of a code page pasted into it.
	sequences, strays, firstStray := 0, 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			sequences++
		} else if r == utf8.RuneError {
			if strays++; strays == 1 {
				firstStray = i
			}
		}
		i += size
	}
	var text []byte
	var warnings Diagnostics
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if data[i] >= utf8.RuneSelf && (size == 1 || sequences < strays) {
			r, size = page[data[i]-utf8.RuneSelf], 1
		}
		if guessed && i == firstStray {
			lines := Lines(string(text))
			column := utf8.RuneCountInString(lines[len(lines)-1]) + 1
			warnings.Addf(Span{File: file, Line: len(lines), Column: column, End: column + 1},
				"the file is not UTF-8, so it is read as Windows-1252; if %q is wrong here, save it as UTF-8", r)
		}
		text = utf8.AppendRune(text, r)
		i += size
	}
	return string(text), warnings, nil
}

// declaredEncoding returns, in lower case, the encoding that an XML declaration names.
func declaredEncoding(data []byte) string {
	head := strings.TrimSpace(strings.ToLower(string(data[:min(len(data), sample)])))
	declaration, _, _ := strings.Cut(head, "?>")
	_, rest, found := strings.Cut(declaration, "encoding")
	words := strings.FieldsFunc(rest, func(r rune) bool { return r != '-' && !IsNameRune(r) })
	if !strings.HasPrefix(head, "<?xml") || !found || len(words) == 0 {
		return ""
	}
	return words[0]
}
