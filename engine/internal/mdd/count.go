package mdd

import "math/big"

// Count returns how many vectors a set has.
func (f *Forest) Count(set Node) *big.Int {
	return f.CountSteps(set, []Relation{Identity}, All)
}

// CountSteps returns how many steps of the relations lead from one set into
// another. A step that two relations have counts twice.
//
// One pass from the top serves all the relations: each joins in at its first
// level, so the cost is that of the levels it spans and not of the whole diagram.
func (f *Forest) CountSteps(from Node, relations []Relation, to Node) *big.Int {
	c := &counter{Forest: f, starting: make([][]Relation, f.Top()+1), sums: make([]big.Int, f.Top()+1), ends: []int32{0, 0, 1}, digits: []big.Word{1}}
	for _, r := range relations {
		if r != Never {
			l := f.table[r].level
			c.starting[l] = append(c.starting[l], r)
		}
	}
	f.memo.reset()
	total := new(big.Int)
	if len(c.starting[0]) == len(relations) {
		c.addPairs(total, f.Top(), from, Identity, to)
		total.Mul(total, big.NewInt(int64(len(relations))))
	} else {
		total.Set(c.view(c.all(f.Top(), from, to)))
	}
	f.lent = 0
	return total
}

// A counter keeps its numbers end to end in one array, to spare an allocation for each.
type counter struct {
	*Forest
	starting [][]Relation
	// Number i is digits[ends[i]:ends[i+1]]. Numbers 0 and 1 are themselves.
	digits []big.Word
	ends   []int32
	// sums holds the sum under way at each level: the even ones for pairs, the odd ones for all.
	sums                    []big.Int
	viewed, factor, product big.Int
}

func (c *counter) view(number int32) *big.Int {
	return c.viewed.SetBits(c.digits[c.ends[number]:c.ends[number+1]])
}

func (c *counter) store(k key, sum *big.Int) int32 {
	c.depth.Leave()
	c.digits = append(c.digits, sum.Bits()...)
	c.ends = append(c.ends, int32(len(c.digits)))
	if held := 8*cap(c.digits) + 4*cap(c.ends); held != c.lent {
		c.lent = held
		c.afford(0)
	}
	number := int32(len(c.ends) - 2)
	c.remember(k, number)
	return number
}

// all counts the steps of the relations that start at or below a level.
func (c *counter) all(l Level, from, to Node) int32 {
	if from == Empty || to == Empty {
		return 0
	}
	k := key{from, to, Never, l}
	if e := c.memo.find(k); e.a != Empty {
		return e.value
	}
	c.enter()
	if l == 0 {
		return c.store(k, big.NewInt(int64(len(c.starting[0]))))
	}
	sum := c.sums[l.Next()].SetUint64(0)
	for i := range c.Size(l) {
		if number := c.all(l-2, c.Child(from, l, i), c.Child(to, l, i)); number != 0 {
			sum.Add(sum, c.view(number))
		}
	}
	for _, r := range c.starting[l] {
		c.addArcs(sum, l, from, c.arcsOf(r), to)
	}
	return c.store(k, sum)
}

func (c *counter) addArcs(sum *big.Int, l Level, from Node, arcs []arc, to Node) {
	for _, a := range arcs {
		c.addPairs(sum, l-2, c.Child(from, l, int(a.from)), a.below, c.Child(to, l, int(a.to)))
	}
}

// addPairs adds the steps of one relation, over the levels up to l.
func (c *counter) addPairs(sum *big.Int, l Level, from Node, r Relation, to Node) {
	if from == Empty || to == Empty {
		return
	}
	if r == Identity && to == All {
		to = from
	}
	first := max(c.Level(from), c.Level(to), c.table[r].level)
	count := c.view(c.pairs(first, from, r, to))
	// Each level that is skipped multiplies the count by its size.
	for l > first {
		factor := uint64(1)
		for ; l > first && factor < 1<<58; l -= 2 {
			factor *= uint64(c.Size(l))
		}
		count = c.product.Mul(count, c.factor.SetUint64(factor))
	}
	sum.Add(sum, count)
}

// pairs counts the steps of one relation from the first level that it or a set tests.
func (c *counter) pairs(l Level, from Node, r Relation, to Node) int32 {
	if l == 0 {
		return 1
	}
	k := key{from, to, r, l}
	if e := c.memo.find(k); e.a != Empty {
		return e.value
	}
	c.enter()
	sum := c.sums[l].SetUint64(0)
	var skipped [MaxSize]arc
	c.addArcs(sum, l, from, c.arcsAt(r, l, &skipped), to)
	return c.store(k, sum)
}
