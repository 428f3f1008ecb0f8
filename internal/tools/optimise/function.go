package optimise

import "slices"

// A function is a decoded body. Its branches name their blocks by labels, and
// not by how far out they lie, so a pass may add and remove blocks freely.
type function struct {
	locals []locals
	code   []instruction
	labels int64 // how many are in use; label 0 is the whole body
}

// locals declares some local variables of one type.
type locals struct {
	count int64
	kind  byte
}

type instruction struct {
	op byte
	// n is a constant, an index or an offset. In a branch, a block or its end, it is the label.
	n int64
	// table holds the labels of a br_table, with the default last.
	table []int64
	// rest holds the operands that no pass reads, such as an alignment.
	rest []byte
}

func (i instruction) is(op byte, n int64) bool { return i.op == op && i.n == n }

// The variables of Go's calling convention.
const (
	nextBlock   = 0 // the one parameter: the place in the function at which to go on
	stackTop    = 1 // a local copy of the stack pointer
	stackGlobal = 0 // the stack pointer itself
)

// followsGoConvention tells compiled functions from the few in the runtime that have conventions of their own.
func (f *function) followsGoConvention() bool {
	return len(f.code) > 2 && f.code[0].is(globalGet, stackGlobal) && f.code[1].is(localSet, stackTop)
}

// begins reports whether some code opens with these opcodes.
func begins(code []instruction, ops ...byte) bool {
	return len(code) >= len(ops) && slices.EqualFunc(code[:len(ops)], ops, func(i instruction, op byte) bool { return i.op == op })
}

func decode(body []byte) (*function, error) {
	in := &reader{data: body}
	f := &function{labels: 1}
	for count := in.unsigned(); count > 0 && in.more(); count-- {
		f.locals = append(f.locals, locals{in.unsigned(), in.byte()})
	}
	open := []int64{0}
	label := func() int64 {
		depth := int(in.unsigned())
		if depth >= len(open) {
			in.fail()
			return 0
		}
		return open[len(open)-1-depth]
	}
	for in.more() && len(open) > 0 {
		i := instruction{op: in.byte()}
		switch {
		case opens(i.op):
			i.rest = in.bytes(1)
			i.n = f.newLabel()
			open = append(open, i.n)
		case i.op == end:
			i.n = open[len(open)-1]
			open = open[:len(open)-1]
		case i.op == br, i.op == brIf:
			i.n = label()
		case i.op == brTable:
			for count := in.unsigned(); count >= 0 && in.more(); count-- {
				i.table = append(i.table, label())
			}
		default:
			i.readOperands(in)
		}
		f.code = append(f.code, i)
	}
	if in.more() || len(open) > 0 {
		in.fail()
	}
	return f, in.err
}

func (f *function) newLabel() int64 {
	f.labels++
	return f.labels - 1
}

func hasIndex(op byte) bool {
	return op == call || localGet <= op && op <= globalSet || op == memorySize || op == memoryGrow
}

// readOperands refuses an instruction that Go does not write today, since its length is unknown.
func (i *instruction) readOperands(in *reader) {
	switch op := i.op; {
	case hasIndex(op):
		i.n = in.unsigned()
	case op == i32Const, op == i64Const:
		i.n = in.signed()
	case loads(op), stores(op):
		i.rest = in.bytes(1)
		i.n = in.unsigned()
	case op == callIndirect:
		i.rest = appendUnsigned(appendUnsigned(nil, in.unsigned()), in.unsigned())
	case op == f32Const:
		i.rest = in.bytes(4)
	case op == f64Const:
		i.rest = in.bytes(8)
	case op == prefixed:
		i.rest = readPrefixed(in)
	case op < block, op == ifElse, op == ret, op == drop, op == choose, i32Eqz <= op && op <= lastNumeric:
	default:
		in.fail()
	}
}

func readPrefixed(in *reader) []byte {
	const lastTruncation, memoryCopy, memoryFill = 7, 10, 11
	switch which := in.byte(); {
	case which <= lastTruncation:
		return []byte{which}
	case which == memoryCopy:
		return []byte{which, in.byte(), in.byte()}
	case which == memoryFill:
		return []byte{which, in.byte()}
	}
	in.fail()
	return nil
}

func (f *function) encode() []byte {
	out := appendUnsigned(nil, int64(len(f.locals)))
	for _, l := range f.locals {
		out = append(appendUnsigned(out, l.count), l.kind)
	}
	depth := int64(0)
	depthOf := make([]int64, f.labels)
	for _, i := range f.code {
		out = append(append(out, i.op), i.rest...)
		switch {
		case opens(i.op):
			depth++
			depthOf[i.n] = depth
		case i.op == end:
			depth--
		case i.op == br, i.op == brIf:
			out = appendUnsigned(out, depth-depthOf[i.n])
		case i.op == brTable:
			out = appendUnsigned(out, int64(len(i.table)-1))
			for _, label := range i.table {
				out = appendUnsigned(out, depth-depthOf[label])
			}
		case i.op == i32Const, i.op == i64Const:
			out = appendSigned(out, i.n)
		case hasIndex(i.op), loads(i.op), stores(i.op):
			out = appendUnsigned(out, i.n)
		}
	}
	return out
}
