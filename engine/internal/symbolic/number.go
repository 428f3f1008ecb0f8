package symbolic

import (
	"math/bits"

	"github.com/leash-des/leash/engine/internal/mdd"
)

// A number is a whole number that depends on the state. It is kept as a bit
// vector in two's complement: for each bit, lowest first, the states in which it
// is 1. Arithmetic is then that of circuits, and never wraps, since a result gets
// as many bits as it needs. Sums and comparisons cost about the number of bits,
// whatever the range. Products and quotients can cost as much as the range.
type number []Set

// bit repeats the sign beyond the last bit.
func (n number) bit(i int) Set { return n[min(i, len(n)-1)] }

func (n number) negative() Set { return n[len(n)-1] }

// trimmed drops the bits that only repeat the sign.
func (n number) trimmed() number {
	for len(n) > 1 && n[len(n)-1] == n[len(n)-2] {
		n = n[:len(n)-1]
	}
	return n
}

func constant(value int64) number {
	n := make(number, bits.Len64(uint64(value^value>>63))+1)
	for i := range n {
		n[i] = Set(value >> i & 1)
	}
	return n
}

// counted returns 1 in a set, and 0 outside it.
func counted(set Set) number { return number{set, mdd.Empty}.trimmed() }

// codeAt returns the code that some levels spell.
func (s *Space) codeAt(levels []mdd.Level) number {
	n := make(number, digitBits*len(levels)+1)
	for i := range len(n) - 1 {
		l := levels[len(levels)-1-i/digitBits]
		var children [mdd.MaxSize]Set
		for digit := range children {
			children[digit] = Set(digit >> (i % digitBits) & 1)
		}
		n[i] = s.Make(l, children[:s.Size(l)])
	}
	return n.trimmed()
}

func (s *Space) add(a, b number) number { return s.addOrSubtract(a, b, false) }

func (s *Space) subtract(a, b number) number { return s.addOrSubtract(a, b, true) }

func (s *Space) addOrSubtract(a, b number, subtract bool) number {
	if len(b) == 1 && b[0] == mdd.Empty {
		return a
	}
	result := make(number, max(len(a), len(b))+1)
	carry := mdd.Empty
	for i := range result {
		differ := s.Xor(a.bit(i), b.bit(i))
		result[i] = s.Xor(differ, carry)
		if subtract {
			carry = s.If(differ, b.bit(i), carry)
		} else {
			carry = s.If(differ, carry, b.bit(i))
		}
	}
	return result.trimmed()
}

// choose returns one number within a condition, and another outside it.
func (s *Space) choose(condition Set, then, otherwise number) number {
	result := make(number, max(len(then), len(otherwise)))
	for i := range result {
		result[i] = s.If(condition, then.bit(i), otherwise.bit(i))
	}
	return result.trimmed()
}

func (s *Space) negateWhere(condition Set, a number) number {
	if condition == mdd.Empty {
		return a
	}
	return s.choose(condition, s.subtract(constant(0), a), a)
}

func (s *Space) abs(a number) number { return s.negateWhere(a.negative(), a) }

func (s *Space) equal(a, b number) Set {
	same := mdd.All
	for i := range max(len(a), len(b)) {
		same = s.Minus(same, s.Xor(a.bit(i), b.bit(i)))
	}
	return same
}

func (s *Space) less(a, b number) Set {
	less := mdd.Empty
	for i := range max(len(a), len(b)) - 1 {
		less = s.If(s.Xor(a.bit(i), b.bit(i)), b.bit(i), less)
	}
	return s.If(s.Xor(a.negative(), b.negative()), a.negative(), less)
}

// multiply shifts and adds. The last bit of b has a negative weight.
func (s *Space) multiply(a, b number) number {
	if len(b) > len(a) {
		a, b = b, a
	}
	product := constant(0)
	for i, bit := range b {
		if bit != mdd.Empty {
			shifted := append(make(number, i, i+len(a)), s.choose(bit, a, constant(0))...)
			product = s.addOrSubtract(product, shifted, i == len(b)-1)
		}
	}
	return product
}

// divide is long division, and truncates. Where b is 0 its results mean nothing.
func (s *Space) divide(a, b number) (quotient, remainder number) {
	dividend, divisor := s.abs(a), s.abs(b)
	quotient = make(number, len(dividend))
	remainder = constant(0)
	for i := len(dividend) - 2; i >= 0; i-- {
		remainder = append(number{dividend[i]}, remainder...).trimmed()
		rest := s.subtract(remainder, divisor)
		quotient[i] = s.Not(rest.negative())
		remainder = s.choose(quotient[i], rest, remainder)
	}
	return s.negateWhere(s.Xor(a.negative(), b.negative()), quotient.trimmed()), s.negateWhere(a.negative(), remainder)
}

// narrow cuts a number to 64 bits, and returns the states in which it did not fit.
func (s *Space) narrow(a number) (number, Set) {
	const width = 64
	overflow := mdd.Empty
	for i := width; i < len(a); i++ {
		overflow = s.Or(overflow, s.Xor(a[i], a[width-1]))
	}
	return a[:min(len(a), width)].trimmed(), overflow
}
