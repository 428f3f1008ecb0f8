package classical

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/work"
)

// The supremal controllable, normal and nonblocking supervisor is the textbook
// one on the closed loop of the plant and its observer, with one more rule: the
// pairs of one estimate look alike, so they are kept or removed together.

// A Normal supervisor acts on the observable events alone. Its Supervisor is the closed loop.
type Normal struct {
	*Supervisor
	Observer *estimate.Observer
	Loop     *estimate.ClosedLoop
}

// SolveNormal computes the supervisor for the marked states of a plant that is
// not Determined. It fails past the meter's limits, or when cancelled.
func SolveNormal(m work.Meter, g *plant.Plant) (*Normal, error) {
	isUnsafe := func(members []int32) bool {
		return slices.ContainsFunc(members, func(x int32) bool { return g.Unsafe[x] })
	}
	o, err := estimate.Observe(m, estimate.Watched{
		Graph: &g.Graph, Initials: g.Initials, Hidden: g.Unobservable,
		Barred: g.Barred(), Final: isUnsafe, At: g.Model.Components[0].At,
	})
	if err != nil {
		return nil, err
	}
	loop, err := o.Close(m, func(b int32) bool { return !isUnsafe(o.Members(b)) })
	if err != nil {
		return nil, err
	}

	p := Problem{
		Graph: &loop.Graph, Uncontrollable: g.Uncontrollable, Marked: make([]bool, loop.States()), Unsafe: make([]bool, loop.States()),
	}
	p.alike = func(pair int32) (first, end int32) {
		if pair == loop.Outside {
			return pair, pair + 1
		}
		return loop.Span(loop.Estimate(pair))
	}
	p.Unsafe[loop.Outside] = true
	marked := g.MarkedStates()
	for b := range int32(o.Seen.States()) {
		unsafe := isUnsafe(o.Members(b))
		first, end := loop.Span(b)
		for pair := first; pair < end; pair++ {
			p.Marked[pair] = marked[loop.Member(pair)] && !unsafe
			p.Unsafe[pair] = unsafe
		}
	}
	s, err := Solve(m, p)
	return &Normal{s, o, loop}, err
}

// Has reports whether the supervisor has an estimate.
func (n *Normal) Has(estimate int32) bool {
	first, end := n.Loop.Span(estimate)
	return first < end && n.Reached[first]
}

// IsMarked reports whether some member of an estimate is marked. If the supervisor
// marks those estimates, running it beside the plant keeps the plant's marking.
func (n *Normal) IsMarked(estimate int32) bool {
	first, end := n.Loop.Span(estimate)
	return slices.Contains(n.Marked[first:end], true)
}
