package cif

import (
	"maps"
	"slices"
	"strconv"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// In Leash an event has one outcome in each state. In CIF an automaton may have
// several enabled edges, and a channel several senders and receivers. So each
// event is split into actions, which are Leash's events.
//
// An automaton's edges are coloured greedily, so that no two of one colour are
// enabled together. Each colour is an alternative. A party is a set of alternatives
// of which one must take part: those of one automaton, of all senders, or of all
// receivers. An action picks one alternative from each party. Nearly always there is
// only one to pick, and the action is the event. Colouring is quadratic in the edges
// that one location has for one event.

// An action is an event of the Leash text.
type action struct {
	name           string
	uncontrollable bool
	// parts holds the edges of each automaton that takes part.
	parts []*use
}

// A line is an edge of the Leash text.
type line struct {
	edge
	action *action
}

// branch makes an event's actions. One that no automaton has gets none.
func (r *reader) branch(e *event) {
	parties := r.parties(e)
	if len(parties) == 0 {
		return
	}
	if !e.uncontrollable {
		r.refuseChoice(e, parties)
	}

	picks := [][]*use{nil}
	for _, party := range parties {
		if len(picks)*len(party) > maxBranches {
			pastLimit(e.at, "branches", "%s can happen in more ways than the limit of %d, and each needs an event", e.text, maxBranches)
		}
		var longer [][]*use
		for _, pick := range picks {
			for i, alternative := range party {
				// The last may use the pick's own memory, so that one alternative costs no copy.
				if i < len(party)-1 {
					longer = append(longer, append(slices.Clone(pick), alternative))
				} else {
					longer = append(longer, append(pick, alternative))
				}
			}
		}
		picks = longer
	}

	for i, parts := range picks {
		a := &action{uncontrollable: e.uncontrollable, parts: r.deliver(e, parts)}
		if len(picks) == 1 {
			a.name = r.names.keep(e.text)
		} else {
			a.name = r.names.fresh(e.text + "_" + strconv.Itoa(i+1))
		}
		r.addAction(a)
		e.actions = append(e.actions, a)
	}
	if len(picks) > 1 {
		r.warnf(e.at, "%s can happen in %d ways, so it becomes the events %s to %s", e.text, len(picks), e.actions[0].name, e.actions[len(picks)-1].name)
	}
}

func (r *reader) addAction(a *action) {
	for _, part := range a.parts {
		r.spend(declarationWork + len(part.edges))
		part.automaton.alphabet = append(part.automaton.alphabet, a)
		for _, e := range part.edges {
			// The overflow is forbidden by a line of its own. With this guard, the range hides nothing.
			if a.uncontrollable && r.canOverflow(e) {
				e.guard = r.and(e.guard, r.staysInRange(e))
			}
			part.automaton.lines = append(part.automaton.lines, line{e, a})
		}
	}
}

// parties returns an event's parties. Those of a channel open with its senders and its receivers.
func (r *reader) parties(e *event) [][]*use {
	var parties [][]*use
	if e.channel {
		parties = make([][]*use, 2)
	}
	for _, u := range e.uses {
		alternatives := r.alternatives(e, u)
		if u.role == synchronises {
			parties = append(parties, alternatives)
		} else {
			parties[u.role-sends] = append(parties[u.role-sends], alternatives...)
		}
	}
	return parties
}

// hasRivals reports whether two edges may leave one location. Nearly always, each leaves a later one than the last.
func (u *use) hasRivals() bool {
	for i := 1; i < len(u.edges); i++ {
		if u.edges[i].from <= u.edges[i-1].from {
			return true
		}
	}
	return false
}

func (r *reader) alternatives(e *event, u *use) []*use {
	if !u.hasRivals() {
		return []*use{u}
	}
	var colours []*use
	// leaving holds, for each colour, the edges from each location.
	var leaving []map[int][]edge
	for _, next := range u.edges {
		conflicts := func(earlier edge) bool { return r.conflict(e, u, earlier, next) }
		colour := slices.IndexFunc(leaving, func(edges map[int][]edge) bool { return !slices.ContainsFunc(edges[next.from], conflicts) })
		if colour < 0 {
			colour = len(colours)
			colours = append(colours, &use{automaton: u.automaton, role: u.role})
			leaving = append(leaving, map[int][]edge{})
		}
		colours[colour].edges = append(colours[colour].edges, next)
		leaving[colour][next.from] = append(leaving[colour][next.from], next)
	}
	if u.automaton.spec && e.uncontrollable {
		for i, colour := range colours {
			r.fallBack(colour, leaving[i], leaving)
		}
	}
	return colours
}

// fallBack lets a requirement take an edge of another colour where it has none of
// this one. Otherwise it would seem to refuse the action.
func (r *reader) fallBack(colour *use, own map[int][]edge, all []map[int][]edge) {
	taken := maps.Clone(own)
	for _, other := range all {
		for _, from := range slices.Sorted(maps.Keys(other)) {
			free := r.not(r.anyGuard(taken[from], from))
			for _, e := range other[from] {
				e.guard = r.and(e.guard, free)
				if r.canHold(e.guard) != never {
					colour.edges = append(colour.edges, e)
				}
			}
			taken[from] = slices.Concat(taken[from], other[from])
		}
	}
}

// conflict reports whether two edges from one location need different actions.
func (r *reader) conflict(e *event, u *use, a, b edge) bool {
	r.spend(1)
	if e.uncontrollable && a.to == b.to && a.sent == b.sent && slices.Equal(a.updates, b.updates) {
		return false
	}
	both := r.canHold(r.and(r.offered(u, a), r.offered(u, b), r.staysInRange(a), r.staysInRange(b)))
	// In doubt a controllable event stays whole. If its edges do meet, solving says so.
	return both == sometimes || both == unknown && e.uncontrollable
}

// offered returns the condition that the automaton is at an edge whose guard holds.
func (r *reader) offered(u *use, e edge) *term {
	return r.and(r.has(u.automaton.slot, int64(e.from)), e.guard)
}

// offersAny is offered for some edge of a use.
func (r *reader) offersAny(u *use) *term {
	offers := make([]*term, len(u.edges))
	for i, e := range u.edges {
		offers[i] = r.offered(u, e)
	}
	return r.or(offers...)
}

func (r *reader) staysInRange(e edge) *term {
	return r.not(r.leaves(e, func(t *typ) interval { return t.interval }))
}

func (r *reader) canOverflow(e edge) bool {
	return e.updates != nil && r.canHold(r.and(e.guard, r.not(r.staysInRange(e)))) != never
}

// leaves returns the condition that an edge gives some variable a value outside its bounds.
func (r *reader) leaves(e edge, bounds func(*typ) interval) *term {
	var ways []*term
	for _, u := range e.updates {
		if u.value.typ != intType {
			continue
		}
		within := bounds(u.slot.typ)
		below := r.compare(syntax.OpLess, u.value, r.integer(within.low))
		above := r.compare(syntax.OpGreater, u.value, r.integer(within.high))
		for _, way := range []*term{below, above} {
			if r.canHold(way) != never {
				ways = append(ways, way)
			}
		}
	}
	return r.or(ways...)
}

// refuseChoice fails if two alternatives of a controllable event are open in one state.
func (r *reader) refuseChoice(e *event, parties [][]*use) {
	if !slices.ContainsFunc(parties, func(party []*use) bool { return len(party) > 1 }) {
		return
	}
	// A requirement does not count as stopping the event here, as in ESCET.
	var plants []*term
	for _, party := range parties {
		if len(party) == 0 || !party[0].automaton.spec {
			plants = append(plants, r.offeredBy(party))
		}
	}
	for _, party := range parties {
		for i, later := range party[min(1, len(party)):] {
			for _, candidate := range later.edges {
				if r.canHold(r.and(r.offered(later, candidate), r.offeredBy(party[:i+1]), r.and(plants...))) == sometimes {
					refuse(candidate.at, "nondeterminism on the controllable event "+e.text, "expected a guard that keeps this edge apart from the others for that event")
				}
			}
		}
	}
}

func (r *reader) offeredBy(alternatives []*use) *term {
	offers := make([]*term, len(alternatives))
	for i, u := range alternatives {
		offers[i] = r.offersAny(u)
	}
	return r.or(offers...)
}

// deliver puts the value that an action's sender sends in place of its receiver's "?".
func (r *reader) deliver(e *event, parts []*use) []*use {
	if e.received == nil {
		return parts
	}
	sent := r.byEdge(parts[0], func(e edge) *term { return e.sent }, r.constant(e.received.typ, max(e.received.typ.low, 0)))
	fill := r.substitution(func(leaf *term) *term {
		if leaf.slot == e.received {
			return sent
		}
		return leaf
	})
	receiver := &use{automaton: parts[1].automaton}
	for _, taken := range parts[1].edges {
		filled := &effect{to: taken.to}
		for _, u := range taken.updates {
			filled.updates = append(filled.updates, update{u.slot, fill(u.value)})
		}
		taken.effect = filled
		receiver.edges = append(receiver.edges, taken)
	}
	parts[1] = receiver
	return parts
}

// byEdge returns a value that depends on which edge an automaton takes. A plant
// always takes one. A requirement that has none gives the value idle.
func (r *reader) byEdge(u *use, valueOn func(edge) *term, idle *term) *term {
	var values []*term
	when := map[*term][]*term{}
	for _, e := range u.edges {
		v := valueOn(e)
		if when[v] == nil {
			values = append(values, v)
		}
		when[v] = append(when[v], r.offered(u, e))
	}
	result := idle
	if !u.automaton.spec && len(values) > 0 {
		result = values[0]
		values = values[1:]
	}
	for _, v := range values {
		result = r.choose(r.or(when[v]...), v, result)
	}
	return result
}
