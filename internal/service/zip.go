package service

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"

	"github.com/leash-des/leash/engine"
)

// zipped packs files into a zip archive, uncompressed. Package archive/zip would
// do it too, but it weighs more in the first visit than the page can spare.
func zipped(files []engine.File) ([]byte, error) {
	const version, utf8Names, stored, midnight, newYear1980 = 20, 1 << 11, 0, 0, 1<<5 | 1
	if len(files) >= math.MaxUint16 {
		return nil, errTooLarge
	}
	var archive, directory []byte
	for _, f := range files {
		common := slices.Concat(
			shorts(version, utf8Names, stored, midnight, newYear1980),
			longs(int(crc32.ChecksumIEEE(f.Data)), len(f.Data), len(f.Data)),
			shorts(len(f.Name), 0))
		// After the common fields: no comment, disk 0, no attributes, and where the file starts.
		directory = append(directory, slices.Concat([]byte("PK\x01\x02"), shorts(version), common, shorts(0, 0, 0), longs(0, len(archive)), []byte(f.Name))...)
		archive = append(archive, slices.Concat([]byte("PK\x03\x04"), common, []byte(f.Name), f.Data)...)
	}
	end := slices.Concat([]byte("PK\x05\x06"), shorts(0, 0, len(files), len(files)), longs(len(directory), len(archive)), shorts(0))
	return slices.Concat(archive, directory, end), nil
}

func shorts(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(v))
	}
	return data
}

func longs(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint32(data, uint32(v))
	}
	return data
}
