package dfa

// An inclusion compares the languages of an automaton's states. It lets two
// states read the same letters, and searches for a word that only the first
// accepts. Answers are kept, so it is at worst quadratic in the diagram.
type inclusion struct {
	*DFA
	known map[[2]branch]bool
	work  int
}

// maxInclusionWork bounds the pairs that all searches look at. Past it the
// answer is no, which costs states but changes no language.
const maxInclusionWork = 1 << 21

func newInclusion(d *DFA) inclusion { return inclusion{DFA: d, known: map[[2]branch]bool{}} }

// implies reports whether every good prefix from p is one from q.
func (c *inclusion) implies(p, q int32) bool {
	start := [2]branch{leaf(p), leaf(q)}
	if holds, known := c.known[start]; known || p == q {
		return holds || p == q
	}
	// cameFrom leads back to the start, since every pair on the way to a counterexample fails too.
	cameFrom := map[[2]branch][2]branch{start: start}
	for queue := [][2]branch{start}; len(queue) > 0; queue = queue[1:] {
		pair := queue[0]
		holds, known := c.known[pair]
		if holds || pair[0] == pair[1] || c.isState(pair[1], c.Accepting) {
			continue
		}
		c.work++
		if known || c.isState(pair[0], c.Accepting) && pair[1].isLeaf() || c.work > maxInclusionWork {
			for ; pair != start; pair = cameFrom[pair] {
				c.known[pair] = false
			}
			c.known[start] = false
			return false
		}
		for _, next := range c.following(pair) {
			if _, seen := cameFrom[next]; !seen {
				cameFrom[next] = pair
				queue = append(queue, next)
			}
		}
	}
	for pair := range cameFrom {
		c.known[pair] = true
	}
	return true
}

func (c *inclusion) isState(b branch, q int32) bool { return b.isLeaf() && b.state() == q }

// following returns the pairs after one more proposition or, once a letter is read, at the start of the next.
func (c *inclusion) following(pair [2]branch) [][2]branch {
	atom := c.firstTested(pair[0], pair[1])
	if atom == None {
		return [][2]branch{{c.roots[pair[0].state()], c.roots[pair[1].state()]}}
	}
	return [][2]branch{
		{c.assume(pair[0], atom, 0), c.assume(pair[1], atom, 0)},
		{c.assume(pair[0], atom, 1), c.assume(pair[1], atom, 1)},
	}
}

// firstTested returns the first proposition that any of the branches tests, or None.
func (d *DFA) firstTested(branches ...branch) int32 {
	first := int32(None)
	for _, b := range branches {
		if !b.isLeaf() && (first == None || d.levels[d.tests[b].atom] > d.levels[first]) {
			first = d.tests[b].atom
		}
	}
	return first
}

// assume returns where b leads if a proposition, at or above its first, has a value.
func (d *DFA) assume(b branch, atom int32, value int) branch {
	if b.isLeaf() || d.tests[b].atom != atom {
		return b
	}
	return d.tests[b].next[value]
}
