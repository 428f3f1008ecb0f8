package optimise

import "encoding/binary"

// A reader takes values from the front of some data. After a fault it gives zeros, and keeps the error.
type reader struct {
	data []byte
	err  error
}

func (r *reader) more() bool { return len(r.data) > 0 }

func (r *reader) fail() {
	r.data = nil
	r.err = errModule
}

func (r *reader) bytes(count int64) []byte {
	if count < 0 || count > int64(len(r.data)) {
		r.fail()
		return nil
	}
	front := r.data[:count:count]
	r.data = r.data[count:]
	return front
}

func (r *reader) byte() byte {
	if front := r.bytes(1); len(front) == 1 {
		return front[0]
	}
	return 0
}

// sized reads a length, and then so many bytes.
func (r *reader) sized() []byte { return r.bytes(r.unsigned()) }

func (r *reader) unsigned() int64 {
	value, size := binary.Uvarint(r.data)
	if size <= 0 || value >= 1<<32 {
		r.fail()
		return 0
	}
	r.data = r.data[size:]
	return int64(value)
}

// signed reads LEB128, whose sign is not that of package binary.
func (r *reader) signed() int64 {
	var value int64
	for shift := 0; ; shift += 7 {
		b := r.byte()
		value |= int64(b&0x7f) << shift
		if b&0x80 != 0 {
			continue
		}
		if b&0x40 != 0 {
			value |= -1 << (shift + 7)
		}
		return value
	}
}

func appendUnsigned(out []byte, value int64) []byte { return binary.AppendUvarint(out, uint64(value)) }

func appendSigned(out []byte, value int64) []byte {
	for value < -0x40 || value >= 0x40 {
		out = append(out, byte(value)|0x80)
		value >>= 7
	}
	return append(out, byte(value)&0x7f)
}

func appendSized(out, data []byte) []byte {
	return append(appendUnsigned(out, int64(len(data))), data...)
}
