package bundle

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

// Codes of the WebAssembly binary format.
const (
	headerSize       = 8
	dataSection      = 11
	dataCountSection = 12
	i32Const         = 0x41
	endOfExpression  = 0x0b
)

var errModule = errors.New("the Go module is not laid out as expected")

// shrink rewrites a module's data as one segment. Go's linker leaves out runs of
// zeros by cutting the data into tens of thousands of segments, whose headers
// compress far worse than the zeros do.
func shrink(module []byte) ([]byte, error) {
	in := bytes.NewBuffer(module)
	out := bytes.Clone(in.Next(headerSize))
	for in.Len() > 0 {
		id := in.Next(1)[0]
		section, err := sized(in)
		if err != nil || id == dataCountSection {
			return nil, errModule
		}
		if id == dataSection {
			memory, err := initialMemory(bytes.NewBuffer(section))
			if err != nil {
				return nil, errModule
			}
			// One segment, for memory 0, at address 0.
			section = appendSized([]byte{1, 0, i32Const, 0, endOfExpression}, memory)
		}
		out = appendSized(append(out, id), section)
	}
	return out, nil
}

// initialMemory lays out the segments of a data section.
func initialMemory(in *bytes.Buffer) ([]byte, error) {
	count, err := binary.ReadUvarint(in)
	if err != nil {
		return nil, err
	}
	var memory []byte
	for range count {
		if !bytes.Equal(in.Next(2), []byte{0, i32Const}) {
			return nil, errModule
		}
		// An address is signed, but never negative, so it reads as unsigned too.
		address, err := binary.ReadUvarint(in)
		if err != nil || !bytes.Equal(in.Next(1), []byte{endOfExpression}) {
			return nil, errModule
		}
		data, err := sized(in)
		if err != nil {
			return nil, err
		}
		memory = append(memory, make([]byte, max(int(address)+len(data)-len(memory), 0))...)
		copy(memory[address:], data)
	}
	return memory, nil
}

func sized(in *bytes.Buffer) ([]byte, error) {
	size, err := binary.ReadUvarint(in)
	if err != nil || size > uint64(in.Len()) {
		return nil, io.ErrUnexpectedEOF
	}
	return in.Next(int(size)), nil
}

func appendSized(out, data []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(data))), data...)
}
