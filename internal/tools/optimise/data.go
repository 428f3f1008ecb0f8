package optimise

import "bytes"

// joinData rewrites a data section as one segment. Go's linker leaves out runs of
// zeros by cutting the data into tens of thousands of segments, whose headers
// compress far worse than the zeros do.
func joinData(section []byte) ([]byte, error) {
	in := &reader{data: section}
	var memory []byte
	for count := in.unsigned(); count > 0; count-- {
		opening := in.bytes(2)
		address := in.signed()
		if !bytes.Equal(opening, []byte{0, i32Const}) || address < 0 || in.byte() != end {
			return nil, errModule
		}
		data := in.sized()
		missing := int(address) + len(data) - len(memory)
		memory = append(memory, make([]byte, max(missing, 0))...)
		copy(memory[address:], data)
	}
	// One segment, for memory 0, at address 0.
	return appendSized([]byte{1, 0, i32Const, 0, end}, memory), in.err
}
