package verify

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/work"
)

// A closed loop is observable, in the sense of Lin and Wonham, if no two of its
// runs look the same while a controllable event can happen after one, and is
// refused after the other. The runs that look the same end in one estimate of the
// loop's observer, which has such an event lead to its estimate Barred. So the
// first edge to that ends a counterexample with the fewest observed events.
//
// A refusal by one of the model's own specs counts too: a spec is not a sensor.

// findLookAlikes looks for two runs that the supervisor treats differently, and cannot tell apart.
func (f *Findings) findLookAlikes(m work.Meter, g *plant.Plant) error {
	barred := g.Barred()
	o, err := estimate.Observe(m, estimate.Watched{
		Graph: &g.Graph, Initials: g.Initials, Hidden: g.Unobservable, Barred: barred,
		Final: func([]int32) bool { return false }, At: g.Model.Components[0].At,
	})
	if err != nil || o.Barred < 0 {
		return err
	}

	way := o.Seen.WayTo(o.Barred, 1)
	last := len(way.Events) - 1
	seen, event := way.Events[:last], way.Events[last]
	members := o.Members(way.States[last])
	refusing := slices.IndexFunc(members, func(x int32) bool { return slices.Contains(barred(x), event) })
	allowing := slices.IndexFunc(members, func(x int32) bool { return g.Next(x, event) >= 0 })
	f.Unseen = runOf(g, o.RunTo(seen, members[refusing]), event)
	f.Twin = runOf(g, o.RunTo(seen, members[allowing]), -1)
	if f.Twin.TooLong() {
		f.Unseen = f.Twin
	}
	return nil
}
