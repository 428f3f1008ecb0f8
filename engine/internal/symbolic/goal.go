package symbolic

import (
	"math/big"
	"slices"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/work"
)

// A goal is some automata that read the plant's states side by side. The
// automaton of n independent tasks has 2^n states, but as n levels it is small.
type goal struct {
	*ongoing.Monitor
	// endless is set when there is a rule or a duty.
	endless bool
	// states counts the combinations of the automata's states, and accepts says
	// whether one meets the goal. All in which a part has failed count as one.
	states  *big.Int
	accepts bool
	// minimal is set when those are known to be the states of the minimal automaton.
	minimal bool
}

// A watcher is a slot for an automaton's state, with what the automaton reads.
type watcher struct {
	states int
	reads  []*model.Expr
}

const (
	// fewStates is up to where the automata are multiplied out. That costs
	// little, and the goal's states then have the explicit engine's numbers.
	fewStates = 32
	// patience is how many reports of progress, some 10 ms each, the minimal
	// automaton may take when it is built only to compare sizes.
	patience = 24
)

func newGoal(m work.Meter, s *model.Scenario) (*goal, error) {
	if _, endless := s.Endless(); endless {
		monitor, err := ongoing.Build(m, s.Formulas())
		return &goal{Monitor: monitor, endless: true}, err
	}
	parts := Conjuncts(s.Goal())
	if len(parts) == 1 {
		return wholeGoal(m, s.Goal())
	}
	g := &goal{Monitor: &ongoing.Monitor{}}
	combinations := 1
	for _, part := range parts {
		a, err := dfa.Build(m, part)
		// A part may be past a limit that the whole is not, when the others contradict it.
		if err != nil || a.Rejecting == 0 {
			return wholeGoal(m, s.Goal())
		}
		g.Watchers = append(g.Watchers, task(part, a))
		combinations = min(combinations*a.Size(), fewStates+1)
	}
	if combinations <= fewStates {
		return wholeGoal(m, s.Goal())
	}
	independent, err := g.count(m, s)
	if err != nil || independent {
		// Two combinations differ in some part, and a word that tells those apart
		// can finish all other parts too. So no two are equivalent.
		g.minimal = true
		return g, err
	}

	if g.states.Cmp(big.NewInt(dfa.MaxStates)) > 0 {
		return g, nil
	}
	impatient, cancel := m.Impatient(patience)
	defer cancel()
	whole, err := wholeGoal(impatient, s.Goal())
	if err != nil {
		return g, m.Context.Err()
	}
	if whole.states.Cmp(g.states) != 0 {
		return whole, nil
	}
	g.minimal = true
	return g, nil
}

// Conjuncts returns the operands of the ands at the top of a formula.
func Conjuncts(f *ltl.Formula) (parts []*ltl.Formula) {
	f.Walk(func(part *ltl.Formula) bool {
		if part.Op != ltl.OpAnd {
			parts = append(parts, part)
		}
		return part.Op == ltl.OpAnd
	})
	return parts
}

func task(f *ltl.Formula, a *dfa.DFA) ongoing.Watcher {
	return ongoing.Watcher{Part: ongoing.Part{Kind: ongoing.Task, Formula: f}, Steps: a, Failed: a.Rejecting}
}

func wholeGoal(m work.Meter, f *ltl.Formula) (*goal, error) {
	a, err := dfa.Build(m, f)
	if err != nil {
		return nil, err
	}
	monitor := &ongoing.Monitor{Watchers: []ongoing.Watcher{task(f, a)}}
	return &goal{Monitor: monitor, states: big.NewInt(int64(a.Size())), accepts: a.Accepting != dfa.None, minimal: true}, nil
}

// count finds the combinations that some word leads to. It also reports
// whether the parts are independent: no two read the same proposition.
func (g *goal) count(m work.Meter, s *model.Scenario) (independent bool, err error) {
	// In this plant each proposition is a variable, free to change at every step.
	free := &model.Model{Components: []*model.Component{{At: s.Goals[0].At, States: []model.State{{}}}}}
	meanings := map[ltl.Atom]*model.Expr{}
	independent = true
	watchers := g.watchers(func(atom ltl.Atom) *model.Expr {
		if meanings[atom] == nil {
			meanings[atom] = &model.Expr{Op: model.OpRead, Index: len(free.Variables)}
			free.Variables = append(free.Variables, &model.Variable{High: 1})
		} else {
			independent = false
		}
		return meanings[atom]
	})
	space, err := New(m, machine.New(free), Options{watchers: watchers})
	if err != nil {
		return false, err
	}
	return independent, space.Do(m, "goal automaton", func() {
		p := newProduct(space, g)
		letters := space.levelsOf(0, free.Slots())
		reached := p.Grow(p.before(), func(sofar Set) Set { return p.Exists(p.read(sofar), letters) }).Last()
		g.states = p.Count(reached)
		g.states.Rsh(g.states, uint(len(free.Variables)))
		g.accepts = p.And(reached, p.met) != mdd.Empty
	})
}

// burden returns a graph's size, with what the explicit engine would spend on the
// goal's automaton added. A state of that costs as much as some ten of a graph's.
func (g *goal) burden(size game.Size) game.Size {
	if g.endless || len(g.Watchers) == 1 {
		return size
	}
	states := new(big.Int).Mul(g.states, big.NewInt(work.DefaultMaxStates/dfa.MaxStates))
	transitions := new(big.Int).Mul(states, big.NewInt(10))
	if states.Cmp(size.States) < 0 {
		states = size.States
	}
	return game.Size{States: states, Transitions: transitions.Add(transitions, size.Transitions)}
}

// watchers returns a slot for each automaton and, if there are rounds, one more that says when one has ended.
func (g *goal) watchers(meaning func(ltl.Atom) *model.Expr) (watchers []watcher) {
	var all []*model.Expr
	for _, w := range g.Watchers {
		var reads []*model.Expr
		for _, atom := range w.Steps.Atoms {
			reads = append(reads, meaning(atom))
		}
		watchers = append(watchers, watcher{w.Steps.Size(), reads})
		all = append(all, reads...)
	}
	if g.Rounds {
		watchers = append(watchers, watcher{2, slices.Clip(all)})
	}
	return watchers
}
