package wire

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io"
	"strings"
)

// MaxLinkContent is the most bytes that a link may decompress to.
const MaxLinkContent = 4 << 20

// maxExpansion is the most that DEFLATE can expand its input.
const maxExpansion = 1032

// Link is a share link that has been read and checked.
type Link struct {
	Model Model
	// Data is what follows "#s=", rid of whatever was added to it on its way.
	Data string
	// Content is the msgp body, which is the same however it was compressed.
	Content []byte
}

// EncodeLink gives what follows "#s=" in the link to m.
func EncodeLink(m Model) (string, error) {
	m.Saved, m.Visit = 0, false
	content, err := marshal(m)
	if err != nil {
		return "", err
	}
	if len(content) > MaxLinkContent {
		return "", ErrTooLarge
	}
	body, err := deflate(content)
	if err != nil {
		return "", err
	}
	return spell(seal(body)), nil
}

// DecodeLink reads what EncodeLink wrote, in this or any earlier release, even
// after a chat or mail program has wrapped, escaped or punctuated it.
func DecodeLink(data string) (Link, error) {
	raw, err := unspell(data)
	if err != nil {
		return Link{}, err
	}
	body, size, err := unseal(raw)
	if err != nil {
		return Link{}, err
	}
	content, err := inflate(body)
	if err != nil {
		return Link{}, err
	}
	m, err := unmarshal(content)
	if err != nil {
		return Link{}, err
	}
	return Link{Model: m, Data: spell(raw[:size:size]), Content: content}, nil
}

func deflate(content []byte) ([]byte, error) {
	body := bytes.NewBuffer(binary.AppendUvarint(nil, uint64(len(content))))
	w, err := flate.NewWriter(body, flate.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(content)
	err = errors.Join(err, w.Close())
	return body.Bytes(), err
}

func inflate(body []byte) ([]byte, error) {
	size, width := binary.Uvarint(body)
	switch {
	case width <= 0:
		return nil, ErrDamaged
	case size > MaxLinkContent:
		return nil, ErrTooLarge
	case size > maxExpansion*uint64(len(body)):
		return nil, ErrDamaged
	}
	r := flate.NewReader(bytes.NewReader(body[width:]))
	content := make([]byte, size)
	if _, err := io.ReadFull(r, content); err != nil {
		return nil, ErrDamaged
	}
	if _, err := io.ReadFull(r, make([]byte, 1)); !errors.Is(err, io.EOF) {
		return nil, ErrDamaged
	}
	return content, nil
}

// spell adds a zero byte, so that a link ends in "A": programs that look for
// the end of an address drop a final "-" or "_".
func spell(frame []byte) string {
	return base64.RawURLEncoding.EncodeToString(append(frame, 0))
}

// unspell decodes the base64url digits in data and passes over all else. The
// frame's length and checksum decide whether what is left is a link.
func unspell(data string) ([]byte, error) {
	for range 3 { // each redirecting service on the way may escape it again
		data = Unescape(data)
	}
	digits := strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || '0' <= r && r <= '9' || 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z' {
			return r
		}
		return -1
	}, data)
	if len(digits)%4 == 1 {
		digits = digits[:len(digits)-1]
	}
	raw, err := base64.RawURLEncoding.DecodeString(digits)
	if err != nil {
		return nil, ErrDamaged
	}
	return raw, nil
}

// Unescape undoes percent-encoding. A "%" that begins no escape stays, as does "+".
func Unescape(s string) string {
	out := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		if s[i] == '%' && i+2 < len(s) {
			if b, err := hex.DecodeString(s[i+1 : i+3]); err == nil {
				out = append(out, b[0])
				i += 2
				continue
			}
		}
		out = append(out, s[i])
	}
	return string(out)
}
