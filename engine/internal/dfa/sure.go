package dfa

// users is a diagram read backwards: for each branch, the tests that lead to it
// and, as leaves, the states whose root it is.
type users struct {
	states int32 // a branch's slot is its value plus this
	start  []int32
	list   []branch
}

func findUsers(d diagram) users {
	u := users{
		states: int32(len(d.roots)),
		start:  make([]int32, len(d.roots)+len(d.tests)+1),
		list:   make([]branch, len(d.roots)+2*len(d.tests)),
	}
	for _, root := range d.roots {
		u.start[u.slot(root)]++
	}
	for _, t := range d.tests {
		u.start[u.slot(t.next[0])]++
		u.start[u.slot(t.next[1])]++
	}
	for i := 1; i < len(u.start); i++ {
		u.start[i] += u.start[i-1]
	}
	add := func(used, user branch) {
		start := &u.start[u.slot(used)]
		*start--
		u.list[*start] = user
	}
	for q, root := range d.roots {
		add(root, leaf(int32(q)))
	}
	for i, t := range d.tests {
		add(t.next[0], branch(i))
		add(t.next[1], branch(i))
	}
	return u
}

func (u *users) slot(b branch) int32 { return int32(b) + u.states }

func (u *users) of(b branch) []branch {
	slot := u.slot(b)
	return u.list[u.start[slot]:u.start[slot+1]]
}

// sureStates returns the states from which every word reaches the accepting
// one. A prefix that leads to any of them is already good.
func sureStates(d diagram, u users, accepting int32) []int32 {
	if accepting == None {
		return nil
	}
	sure := []int32{accepting}
	halfSure := make([]bool, len(d.tests))
	for stack := []branch{leaf(accepting)}; len(stack) > 0; {
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, user := range u.of(b) {
			switch {
			case user == leaf(accepting):
			case user.isLeaf():
				sure = append(sure, user.state())
				stack = append(stack, user)
			case halfSure[user]:
				stack = append(stack, user)
			default:
				halfSure[user] = true
			}
		}
	}
	return sure
}
