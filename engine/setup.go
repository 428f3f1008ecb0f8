package engine

// countSetupApart moves the set-up states from the size of a supervisor on a plant to its Setup.
func (c *Classical) countSetupApart() {
	m := c.machine.Model
	if m.IsSetup() == nil {
		return
	}
	states, transitions := c.found.SizeAmong(func(x int32) bool { return m.InSetup(c.loop.State(x)) })
	// A size of 0 means an empty supervisor, so one that never leaves its set-up is counted whole.
	if states < c.Size.States {
		c.Setup = Size{States: states, Transitions: transitions}
		c.Size.States -= states
		c.Size.Transitions -= transitions
	}
}
