package optimise

// The opcodes that the passes name. Those in a range are told by its two ends.
const (
	block        = 0x02
	loop         = 0x03
	ifThen       = 0x04
	ifElse       = 0x05
	end          = 0x0b
	br           = 0x0c
	brIf         = 0x0d
	brTable      = 0x0e
	ret          = 0x0f
	call         = 0x10
	callIndirect = 0x11
	drop         = 0x1a
	choose       = 0x1b // select
	localGet     = 0x20
	localSet     = 0x21
	localTee     = 0x22
	globalGet    = 0x23
	globalSet    = 0x24
	firstLoad    = 0x28
	lastLoad     = 0x35
	firstStore   = 0x36
	i64Store     = 0x37
	lastStore    = 0x3e
	memorySize   = 0x3f
	memoryGrow   = 0x40
	i32Const     = 0x41
	i64Const     = 0x42
	f32Const     = 0x43
	f64Const     = 0x44
	i32Eqz       = 0x45
	i64Eqz       = 0x50
	i64Eq        = 0x51
	i64Ne        = 0x52
	i64LtS       = 0x53
	i64LtU       = 0x54
	i64GtS       = 0x55
	i64GtU       = 0x56
	i64LeS       = 0x57
	i64LeU       = 0x58
	i64GeS       = 0x59
	i64GeU       = 0x5a
	f64Ge        = 0x66 // the last comparison
	i32Add       = 0x6a
	i64Add       = 0x7c
	i64Rotr      = 0x8a // the last operator on two i64
	i32WrapI64   = 0xa7
	i64ExtendU   = 0xad
	lastNumeric  = 0xc4
	prefixed     = 0xfc
)

// The types that the passes name.
const (
	i64Type  = 0x7e
	noResult = 0x40
)

func opens(op byte) bool    { return op == block || op == loop || op == ifThen }
func loads(op byte) bool    { return firstLoad <= op && op <= lastLoad }
func stores(op byte) bool   { return firstStore <= op && op <= lastStore }
func compares(op byte) bool { return i32Eqz <= op && op <= f64Ge }

// arity gives how many operands an instruction takes, for the common ones that give one value.
func arity(op byte) (operands int, known bool) {
	switch {
	case op == localGet, op == globalGet, i32Const <= op && op <= f64Const:
		return 0, true
	case op == localTee, loads(op), op == i32Eqz, op == i64Eqz, i32WrapI64 <= op && op <= lastNumeric:
		return 1, true
	case compares(op), op == i32Add, i64Add <= op && op <= i64Rotr:
		return 2, true
	case op == choose:
		return 3, true
	}
	return 0, false
}
