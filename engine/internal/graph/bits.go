package graph

// Bit reports whether bit i is set in a row of words.
func Bit(words []uint64, i int) bool { return words[i/64]>>(i%64)&1 != 0 }

// SetBit sets bit i in a row of words.
func SetBit(words []uint64, i int) { words[i/64] |= 1 << (i % 64) }

// ClearBit clears bit i in a row of words.
func ClearBit(words []uint64, i int) { words[i/64] &^= 1 << (i % 64) }
