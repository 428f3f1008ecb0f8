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
// with or without a byte-order mark, and the encoding that an XML declaration
// names. Any other text is taken as Windows-1252, with a warning. A binary
// file, or one of more than the given number of megabytes, is refused.
func Decode(file string, data []byte, megabytes int) (text string, warnings Diagnostics, err error) {
	start := placeAfter(file, "")
	if (len(data)-1)>>20 >= megabytes {
		return "", nil, Diagnostics{Limitf("file-size", start, "the file is larger than the limit of %d MB", megabytes)}
	}
	if kind := foreignKind(file, data); kind != "" {
		return "", nil, Diagnostics{Errorf(start, "this is %s", kind)}
	}
	width, order := wideEncoding(data)
	if width > 1 {
		if data, err = narrow(data, width, order); err != nil {
			return "", nil, Diagnostics{Errorf(start, "%v", err)}
		}
	}
	// A byte-order mark, or wide text, outweighs a declaration.
	multiByte := multiByteName(declaredEncoding(data))
	if width > 1 {
		multiByte = ""
	}
	// DOS tools end a file with Ctrl-Z, and some pad it with zeros.
	data = bytes.TrimRight(bytes.TrimPrefix(data, []byte("\ufeff")), "\x00\x1a")
	if zero := bytes.IndexByte(data, 0); zero >= 0 {
		return "", nil, Diagnostics{Errorf(placeAfter(file, string(data[:zero])), "this is a binary file, or damaged text: it holds a zero byte")}
	}
	if isMultiByte(data, multiByte) {
		text, err = decodeMultiByte(file, data, multiByte)
		if err == nil || !utf8.Valid(data) {
			return text, nil, err
		}
	}
	if isBinary(data) {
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
	// Wide text has zero bytes, or else opens with a byte-order mark, whose bytes are the two highest.
	if len(head) == 0 || head[0] < 0xfe && bytes.IndexByte(head, 0) < 0 {
		return 1, nil
	}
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
