package classical

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/plant"
)

// A Mishap is a run of the plant that defeats every normal supervisor.
type Mishap struct {
	// Run ends in a state that is unsafe, or cannot reach a marked one, or where a spec refuses Barred.
	Run graph.Path
	// Barred is an event that the supervisor needs, or -1.
	Barred int32
	// Twin is a run that shows the same events as a part of Run, and for whose sake the
	// supervisor enabled them. It has no states if Run tells the whole story.
	Twin graph.Path
}

// Mishap explains a supervisor that is empty. g is the plant that it was made for.
func (n *Normal) Mishap(g *plant.Plant) Mishap {
	doubt := int32(len(g.Events))
	path := Defeat(&doubting{n.Removal(), n, doubt, game.Never}, append(slices.Clone(g.Uncontrollable), true))

	mishap := Mishap{Barred: -1}
	var seen []int32
	twin, twinSeen := int32(-1), 0
	last := path.States[0]
	for i, e := range path.Events {
		next := path.States[i+1]
		if e == doubt || next == n.Loop.Outside {
			twin = n.Loop.Member(last)
			twinSeen = len(seen)
		}
		if next == n.Loop.Outside {
			mishap.Barred = e
			break
		}
		if e != doubt && !g.Unobservable[e] {
			seen = append(seen, e)
		}
		last = next
	}

	// Where the estimate as a whole is at fault, one of its members is the cause.
	end := n.Loop.Member(last)
	members := n.Observer.Members(n.Loop.Estimate(last))
	if mishap.Barred >= 0 {
		end = members[slices.IndexFunc(members, func(x int32) bool { return slices.Contains(n.Observer.Watched.Barred(x), mishap.Barred) })]
	} else if n.Unsafe[last] && !g.Unsafe[end] {
		twin = end
		twinSeen = len(seen)
		end = members[slices.IndexFunc(members, func(x int32) bool { return g.Unsafe[x] })]
	}
	mishap.Run = n.Observer.RunTo(seen, end)
	// A twin that the run itself passes through adds nothing.
	if twin >= 0 && !slices.Contains(mishap.Run.States, twin) {
		mishap.Twin = n.Observer.RunTo(seen[:twinSeen], twin)
	}
	return mishap
}

// doubting gives the plant one more uncontrollable move: to turn out to be in
// the member for whose sake the estimate was removed.
type doubting struct {
	Removal
	normal *Normal
	doubt  int32
	// earliest is the first removal among the pairs that the play has been in. Only a
	// move to an earlier one is offered, since the supervisor must not take it.
	earliest int32
}

func (d *doubting) Edges(pair int32) (events, targets []int32) {
	d.earliest = min(d.earliest, d.RemovedAt(pair))
	events, targets = d.Removal.Edges(pair)
	first, end := d.normal.alike(pair)
	culprit := pair
	for other := first; other < end; other++ {
		if d.RemovedAt(other) < d.RemovedAt(culprit) {
			culprit = other
		}
	}
	if d.RemovedAt(culprit) >= d.earliest {
		return events, targets
	}
	return append(slices.Clone(events), d.doubt), append(slices.Clone(targets), culprit)
}
