package classical

// SizeAmong counts the supervisor's states that pass a test, and the transitions that leave them.
func (s *Supervisor) SizeAmong(wanted func(x int32) bool) (states, transitions int) {
	for x := range int32(len(s.Reached)) {
		if !s.Reached[x] || !wanted(x) {
			continue
		}
		states++
		for _, y := range s.Targets(x) {
			if s.Allows(x, y) {
				transitions++
			}
		}
	}
	return states, transitions
}
