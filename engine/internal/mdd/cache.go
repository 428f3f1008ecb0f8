package mdd

// A result is an entry of the cache, which is forgetful: a newer result takes
// an older one's place. No operation is looked up with Empty as a, so a zero
// entry matches nothing.
type result struct {
	a, b  Node
	op    operation
	value Node
}

const resultBytes = 16

// An operation tells the cache's entries apart. One that is not negative is
// the image under that Relation, and those below opSteps belong to a Steps.
type operation int32

const (
	opOr operation = -1 - iota
	opAnd
	opMinus
	opXor
	opMeets
	opExists
	opSteps
)

// largestCache is 64 MB. A larger one is no faster, since each look-up misses the processor's caches.
const largestCache = 1 << 22

func mix(a, b Node, c int32) uint32 {
	return uint32(((uint64(a)<<32|uint64(b))*golden>>29 + uint64(uint32(c)) + uint64(a)<<35) * golden >> 32)
}

func (f *Forest) cached(op operation, a, b Node) (Node, bool) {
	r := &f.cache[mix(a, b, int32(op))&uint32(len(f.cache)-1)]
	return r.value, r.a == a && r.b == b && r.op == op
}

// leave ends a step that began with enter, and remembers its result.
func (f *Forest) leave(op operation, a, b, value Node) Node {
	f.depth.Leave()
	f.misses++
	if f.misses > 2*len(f.cache) {
		f.growCache()
	}
	f.cache[mix(a, b, int32(op))&uint32(len(f.cache)-1)] = result{a, b, op, value}
	return value
}

func (f *Forest) growCache() {
	f.misses = 0
	old := f.cache
	length := grown(len(old))
	if length > largestCache || resultBytes*length > min(f.Limits.Bytes/8, f.Limits.Bytes-f.Bytes()) {
		return
	}
	f.cache = newTable[result](length)
	for _, r := range old {
		if r.a != Empty {
			f.cache[mix(r.a, r.b, int32(r.op))&uint32(length-1)] = r
		}
	}
}
