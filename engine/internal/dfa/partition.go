package dfa

// A partition groups states into blocks that can be split in time proportional
// to the states marked.
type partition struct {
	states  []int32 // block by block, the marked ones first
	members []member
	blocks  []block
	touched []int32
}

type member struct{ block, position int32 }

type block struct{ start, unmarked, end int32 }

func newPartition(size int) *partition {
	p := &partition{states: make([]int32, size), members: make([]member, size), blocks: make([]block, 1, size)}
	p.blocks[0].end = int32(size)
	for q := range int32(size) {
		p.states[q] = q
		p.members[q].position = q
	}
	return p
}

func (p *partition) statesOf(b int) []int32 { return p.states[p.blocks[b].start:p.blocks[b].end] }

// mark picks a state that is not yet marked, by swapping it with the first unmarked one of its block.
func (p *partition) mark(q int32) {
	m := &p.members[q]
	b := &p.blocks[m.block]
	if b.unmarked == b.start {
		p.touched = append(p.touched, m.block)
	}
	other := p.states[b.unmarked]
	p.states[m.position] = other
	p.members[other].position = m.position
	p.states[b.unmarked] = q
	m.position = b.unmarked
	b.unmarked++
}

// split parts the marked states from the others. The smaller side of each block
// becomes a new one, so a state moves a logarithmic number of times.
func (p *partition) split() {
	for _, index := range p.touched {
		old := p.blocks[index]
		small, large := block{old.start, old.start, old.unmarked}, block{old.unmarked, old.unmarked, old.end}
		if small.end-small.start > large.end-large.start {
			small, large = large, small
		}
		p.blocks[index] = large
		if small.start < small.end {
			for _, q := range p.states[small.start:small.end] {
				p.members[q].block = int32(len(p.blocks))
			}
			p.blocks = append(p.blocks, small)
		}
	}
	p.touched = p.touched[:0]
}
