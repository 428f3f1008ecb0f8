package wire

import (
	"bytes"
	"encoding/base64"
	"errors"
	"strconv"
)

// MaxLibraryFile is the most bytes of a library file that are read.
const MaxLibraryFile = 256 << 20

const libraryHeading = "Leash library, records: "

// ErrNotLibrary is the answer to a file of another kind.
var ErrNotLibrary = errors.New("is not a Leash library file")

// EncodeLibrary writes a heading and then one record a line, so that damage to
// the file costs only the records that it touches.
func EncodeLibrary(records [][]byte) []byte {
	file := []byte(libraryHeading + strconv.Itoa(len(records)) + "\n")
	for _, record := range records {
		file = append(base64.RawURLEncoding.AppendEncode(file, record), '\n')
	}
	return file
}

// DecodeLibrary gives the intact records of a library file, those of newer
// versions included, and the number that are damaged or missing.
func DecodeLibrary(file []byte) (records [][]byte, lost int, err error) {
	if len(file) > MaxLibraryFile {
		return nil, 0, ErrTooLarge
	}
	promised := -1
	for line := range bytes.Lines(bytes.TrimPrefix(file, []byte("\ufeff"))) {
		line = bytes.TrimSpace(line)
		if count, ok := bytes.CutPrefix(line, []byte(libraryHeading)); ok {
			promised, _ = strconv.Atoi(string(count)) // an unreadable count promises nothing
		} else if record := intactRecord(line); record != nil {
			records = append(records, record)
		} else if len(line) > 0 {
			lost++
		}
	}
	if promised < 0 && len(records) == 0 {
		return nil, 0, ErrNotLibrary
	}
	return records, max(lost, promised-len(records)), nil
}

func intactRecord(line []byte) []byte {
	record, err := base64.RawURLEncoding.AppendDecode(nil, line)
	if err != nil {
		return nil
	}
	if _, err := DecodeRecord(record); err != nil && !errors.Is(err, ErrNewer) {
		return nil
	}
	return record
}
