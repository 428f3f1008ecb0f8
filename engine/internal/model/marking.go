package model

// IsMarked returns the expression that holds in the plant's marked states.
func (m *Model) IsMarked() *Expr {
	all := &Expr{Op: OpAnd, Args: []*Expr{{Op: OpNumber, Value: 1}}}
	for i, c := range m.Components {
		in := c.in(i, func(s State) bool { return s.Marked })
		if len(in.States) < len(c.States) {
			all.Args = append(all.Args, in)
		}
	}
	for _, condition := range m.Marked {
		all.Args = append(all.Args, condition.Expr)
	}
	return all
}

// IsForbidden returns the expression that holds in the plant's forbidden states.
func (m *Model) IsForbidden() *Expr {
	some := &Expr{Op: OpOr, Args: []*Expr{{Op: OpNumber}}}
	for i, c := range m.Components {
		in := c.in(i, func(s State) bool { return s.Forbidden })
		if len(in.States) > 0 {
			some.Args = append(some.Args, in)
		}
	}
	for _, condition := range m.Forbidden {
		some.Args = append(some.Args, condition.Expr)
	}
	return some
}

// IsSetup returns the expression that holds in the plant's set-up states, or nil if it has none.
func (m *Model) IsSetup() *Expr {
	some := &Expr{Op: OpOr}
	for i, c := range m.Components {
		in := c.in(i, func(s State) bool { return s.Setup })
		if len(in.States) > 0 {
			some.Args = append(some.Args, in)
		}
	}
	if some.Args == nil {
		return nil
	}
	return some
}

// InSetup reports whether a state of the plant is a set-up state.
func (m *Model) InSetup(state Vector) bool {
	for i, c := range m.Components {
		if c.States[state[i]].Setup {
			return true
		}
	}
	return false
}

// in returns the test for some states of the component, which has the given index.
func (c *Component) in(index int, wanted func(State) bool) *Expr {
	e := &Expr{Op: OpIn, Index: index}
	for i, s := range c.States {
		if wanted(s) {
			e.States = append(e.States, i)
		}
	}
	return e
}
