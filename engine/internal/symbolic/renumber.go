package symbolic

// Adopt returns the number of a position that has the number x in another numbering of the same product.
func (p *Positions) Adopt(other *Positions, x int32) int32 {
	defer p.lock()()
	return p.table.Add(other.vector(x))
}

// Renumbered returns the same supervisor, with no position numbered but the initial one.
func (s *Supervisor) Renumbered() *Supervisor {
	defer s.lock()()
	fresh := *s
	fresh.Positions = newPositions(s.product)
	return &fresh
}
