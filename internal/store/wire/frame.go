package wire

import (
	"encoding/binary"
	"hash/crc32"
)

// version is the newest format that this release reads, and the one it writes.
//
// A new key needs no new version if an old release may safely ignore it, and
// drop it when it saves. For any other change:
//
//  1. Raise version, and have unseal return the version that it found.
//  2. Convert older bodies as they are decoded. A record takes the new version
//     when it is next saved; the store is never rewritten in bulk.
//  3. Add golden files beside testdata/v1.*. Those stay as they are, with their test.
const version = 1

const checksumSize = 4

// seal frames body as: version, length, body, CRC-32 of all that. The frame is
// the same in every version, so a newer record can be told from a damaged one.
func seal(body []byte) []byte {
	frame := binary.AppendUvarint([]byte{version}, uint64(len(body)))
	frame = append(frame, body...)
	return binary.BigEndian.AppendUint32(frame, crc32.ChecksumIEEE(frame))
}

// unseal opens the frame at the start of data, and gives its body and its size.
func unseal(data []byte) (body []byte, size int, err error) {
	if len(data) == 0 {
		return nil, 0, ErrCut
	}
	length, width := binary.Uvarint(data[1:])
	if width < 0 || data[0] == 0 {
		return nil, 0, ErrDamaged
	}
	start := 1 + width
	if room := len(data) - start - checksumSize; width == 0 || room < 0 || length > uint64(room) {
		if data[0] > version {
			return nil, 0, ErrDamaged
		}
		return nil, 0, ErrCut
	}
	end := start + int(length)
	if binary.BigEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return nil, 0, ErrDamaged
	}
	if data[0] > version {
		return nil, 0, ErrNewer
	}
	return data[start:end], end + checksumSize, nil
}
