// Package optimise makes a WebAssembly module from Go's linker smaller to
// download and faster to run.
//
// Go writes WebAssembly one instruction at a time, and does not tidy it
// afterwards. Binaryen's wasm-opt does not see through Go's way of jumping, and
// makes the download larger. The passes here each replace a few instructions by
// others with the same effect. Memory holds the same bytes at every call, so
// checks, the collector and the lines in a panic are as Go made them. Code in
// a shape that a pass does not know is left as it is.
package optimise

import (
	"bytes"
	"errors"
)

// Codes of the WebAssembly binary format.
const (
	headerSize       = 8
	codeSection      = 10
	dataSection      = 11
	dataCountSection = 12
)

var errModule = errors.New("the Go module is not laid out as expected")

// Module returns an optimised copy of a module.
func Module(module []byte) ([]byte, error) {
	in := &reader{data: module}
	out := bytes.Clone(in.bytes(headerSize))
	for in.more() {
		id := in.byte()
		section := in.sized()
		var err error
		switch id {
		case codeSection:
			section, err = optimiseCode(section)
		case dataSection:
			section, err = joinData(section)
		case dataCountSection:
			err = errModule // it would mean that the code names the segments
		}
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, id), section)
	}
	return out, in.err
}

func optimiseCode(section []byte) ([]byte, error) {
	in := &reader{data: section}
	count := in.unsigned()
	out := appendUnsigned(nil, count)
	for index := range count {
		body := in.sized()
		f, err := decode(body)
		if err != nil {
			return nil, err
		}
		if f.followsGoConvention() {
			f.jumpDirectly()
			f.foldStackOffsets()
			f.simplifyConditions()
			f.countAddresses(numberOf(index))
			f.returnInPlace()
			body = f.encode()
		}
		out = appendSized(out, body)
	}
	return out, in.err
}
