package engine_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

var crossChecks = flag.Int("cross-checks", 45, "how many random scenarios of each kind to solve on both engines")

var onDiagrams = engine.Options{Engine: engine.Symbolic}

// randomNumbers returns a scenario with guards, updates and every operator, some of it at fault.
func randomNumbers(r *rand.Rand) string {
	pick := func(among ...string) string { return among[r.IntN(len(among))] }
	var number, truth func(depth int) string
	number = func(depth int) string {
		if depth == 0 || r.IntN(4) == 0 {
			return pick("x", "x", "y", "y", "w", "1", "2", "3", "(-2)", "(b + 0)", "(A.s1 * 2)")
		}
		form := pick("(%s + %s)", "(%s - %s)", "(%s + %s)", "(%s * %s)", "min(%s, %s)", "max(%s, %s)", "(%s / %s)", "(%s %% %s)", "(abs(%s) - -%s)", "("+truth(0)+" ? %s : %s)")
		if r.IntN(60) == 0 {
			form = "(y * 4611686018427387904 + %s + %s)"
		}
		right := number(depth - 1)
		if strings.ContainsAny(form, "/") || strings.Contains(form, "%%") {
			right = pick("2", "3", "(-3)", "(y + 5)", "(y + 5)", "x", "(y - b)")
		}
		return fmt.Sprintf(form, number(depth-1), right)
	}
	truth = func(depth int) string {
		switch {
		case depth == 0:
			return pick("b", "!b", "A.s0", "A.s1", "!B.s1", "x > 0", "y < 1", "light == red", "light != green")
		case r.IntN(2) == 0:
			return number(depth) + pick(" == ", " != ", " < ", " <= ", " > ", " >= ") + number(depth-1)
		}
		return "((" + truth(depth-1) + ")" + pick(" & ", " | ", " -> ", " <-> ", " xor ") + "(" + truth(depth-1) + "))"
	}
	effect := func() (text string) {
		if r.IntN(4) == 0 {
			text += " [" + truth(r.IntN(3)) + "]"
		}
		updates := []string{"x := " + pick("x + 1", "x - 1", number(1)), "y := " + number(r.IntN(3)), "b := " + truth(1), "light := " + pick("red", "amber", "green"), "w := (w * 7 + x) % 11 * 1000"}
		r.Shuffle(len(updates), func(i, j int) { updates[i], updates[j] = updates[j], updates[i] })
		if n := r.IntN(5) / 2; n > 0 {
			text += " / " + strings.Join(updates[:n], ", ")
		}
		return text
	}

	var b strings.Builder
	fmt.Fprintf(&b, "var x : 0..%s\nvar y : -3..2 = 0\nvar b : bool\nvar light : red amber green\nvar w : %s = 0\n", pick("2", "5", "20"), pick("0..4", "-20000..1000000000"))
	b.WriteString("plant All {\n on e0 [" + truth(0) + "]\n on e1 e2 e3 e4\n}\nuncontrollable e0\n")
	for _, name := range []string{"plant A", "plant B", pick("plant C", "spec C", "spec C")} {
		b.WriteString(name + " {\n initial s0\n states s1 s2\n marked s0 " + pick("s1", "s2") + "\n")
		for e := range 5 {
			if r.IntN(2) == 0 {
				continue
			}
			for s := range 3 {
				if r.IntN(6) > 0 {
					fmt.Fprintf(&b, " s%d -> s%d : e%d%s\n", s, r.IntN(3), e, effect())
				}
				if r.IntN(25) == 0 {
					fmt.Fprintf(&b, " s%d -> s%d : e%d [%s] / x := %s\n", s, r.IntN(3), e, truth(1), pick("x", "1"))
				}
			}
		}
		b.WriteString("}\n")
	}
	fmt.Fprintf(&b, "%s D {\n on e%d%s\n on e4%s\n}\n", pick("plant", "spec"), r.IntN(4), effect(), effect())
	if r.IntN(3) == 0 {
		b.WriteString("forbidden A.s2 & " + truth(2) + "\n")
	}
	if r.IntN(3) == 0 {
		b.WriteString("marked " + truth(1) + "\n")
	}
	fmt.Fprintf(&b, "define p = %s\ndefine q = %s\n", pick("A.s2", "x == 2", "x / (y + 3) > 0"), pick("B.s1", "y > x", "light == green", "marked"))
	return b.String() + "goal " + pick("F(p | q)", "F(!p & X !q)", "X(p | !q)", "!q U p", "F p & F q", "G F !p", "G(q -> X !q)") + "\n"
}

// randomTasks returns a scenario whose goal has too many parts to be multiplied out.
func randomTasks(r *rand.Rand) string {
	var b strings.Builder
	b.WriteString("uncontrollable e0\nplant P {\n initial s0\n")
	const states = 7
	for s := range states {
		fmt.Fprintf(&b, " label s%d : l%d\n s%d -> s%d : e1\n s%d -> s%d : e2\n", s, s, s, (s+1)%states, s, r.IntN(states))
		if r.IntN(4) == 0 {
			fmt.Fprintf(&b, " s%d -> s%d : e0\n", s, r.IntN(states))
		}
	}
	b.WriteString(" events e0\n}\n")
	forms := []string{"F l%[1]d", "F l%[1]d", "F(l%[1]d & X !l%[1]d)", "F[0:5] l%[1]d", "X F l%[1]d", "F(l%[1]d & X F l%[1]d)", "!l%[2]d U l%[1]d"}
	for s := range states {
		fmt.Fprintf(&b, "goal "+forms[r.IntN(len(forms))]+"\n", s, r.IntN(states))
	}
	return b.String()
}

func TestEnginesAgree(t *testing.T) {
	for name, random := range map[string]func(*rand.Rand) string{
		"automata": randomScenario,
		"numbers":  randomNumbers,
		"tasks":    randomTasks,
		"ongoing":  func(r *rand.Rand) string { return randomArena(r).text() },
	} {
		t.Run(name, func(t *testing.T) {
			seeds, outcomes := *crossChecks, map[string]int{}
			if name == "tasks" {
				seeds /= 5
			}
			for seed := range uint64(seeds) {
				text := random(rand.New(rand.NewPCG(seed, 2)))
				outcomes[crossCheck(t, text)]++
				if t.Failed() {
					t.Fatalf("seed %d:\n%s", seed, text)
				}
			}
			t.Log(outcomes)
			if min(outcomes["solvable"], outcomes["unsolvable"]) < seeds/15 || name == "numbers" && outcomes["fault"] < seeds/15 {
				t.Errorf("some outcome is too rare to mean much: %v", outcomes)
			}
		})
	}
}

// agree compares two values by their JSON.
func agree(t *testing.T, what string, symbolic, explicit any) {
	t.Helper()
	if got, want := string(must(json.Marshal(symbolic))), string(must(json.Marshal(explicit))); got != want {
		t.Errorf("%s:\nsymbolic %s\nexplicit %s", what, got, want)
	}
}

// crossCheck solves a scenario on both engines, and returns what kind of answer it had.
func crossCheck(t *testing.T, text string) string {
	t.Helper()
	scenario, err := engine.Parse(text)
	if err != nil {
		t.Errorf("%v", err)
		return "unread"
	}
	wantMarked, wantErr := scenario.SupconMarked(t.Context(), engine.Options{})
	gotMarked, gotErr := scenario.SupconMarked(t.Context(), onDiagrams)
	if agree(t, "fault in supcon", gotErr, wantErr); gotErr == nil && wantErr == nil {
		compareClassical(t, gotMarked, wantMarked)
	}
	want, wantErr := scenario.Solve(t.Context(), engine.Options{})
	got, gotErr := scenario.Solve(t.Context(), onDiagrams)
	if agree(t, "fault", gotErr, wantErr); gotErr != nil || wantErr != nil {
		return "fault"
	}

	report := got.Report()
	report.Engine = engine.Explicit
	agree(t, "report", report, want.Report())
	agree(t, "warnings", got.Warnings(), want.Warnings())
	compareProducts(t, got, want, len(scenario.Summary().Goals) > 2)
	for _, query := range []string{"", "s1", "rank=1", "s2 x=1", "s"} {
		gotPage, gotTotal := got.States(query, 2, 5)
		wantPage, wantTotal := want.States(query, 2, 5)
		agree(t, "search for "+query, []any{gotTotal, ranksOf(gotPage)}, []any{wantTotal, ranksOf(wantPage)})
	}
	if report.Ongoing == "" {
		compareClassical(t, must(got.Supcon(t.Context())), must(want.Supcon(t.Context())))
	} else {
		agree(t, "monitor", monitorEdges(got), monitorEdges(want))
	}
	if !report.Solvable {
		compareExplanations(t, got, want)
		return "unsolvable"
	}
	agree(t, "schedule", got.Schedule(), want.Schedule())
	agree(t, "sample", must(got.Sample(t.Context(), 5, 1)), must(want.Sample(t.Context(), 5, 1)))
	agree(t, "run", must(got.Run(t.Context(), 7)), must(want.Run(t.Context(), 7)))
	v, w := must(got.Supervisor()), must(want.Supervisor())
	for step := 0; step < 20 && w.Pick(3) != "" && !t.Failed(); step++ {
		agree(t, "status", []any{v.Current(), withoutTargets(v.Choices())}, []any{w.Current(), withoutTargets(w.Choices())})
		agree(t, "step", v.Step(w.Pick(3)), w.Step(w.Pick(3)))
	}
	return "solvable"
}

func ranksOf(states []engine.State) (ranks []int) {
	for _, s := range states {
		ranks = append(ranks, s.Rank)
	}
	return ranks
}

func withoutTargets(choices []engine.Choice) []engine.Choice {
	for i := range choices {
		choices[i].Target = min(choices[i].Target, 0)
	}
	return choices
}

// compareProducts goes through both products side by side.
func compareProducts(t *testing.T, got, want *engine.Solution, inParts bool) {
	t.Helper()
	const mostCompared = 300
	if want.Result().Product.States > 10*mostCompared {
		return
	}
	moves := func(s *engine.Solution) map[int]map[string]int {
		all := map[int]map[string]int{}
		g := s.Graph(engine.View{Unfold: true})
		for _, node := range g.Nodes {
			all[node.ID] = map[string]int{}
		}
		for _, e := range g.Edges {
			for _, event := range e.Events {
				all[e.From][event] = e.To
			}
		}
		return all
	}
	gotMoves, wantMoves := moves(got), moves(want)
	twins := map[int]int{0: 0}
	for head, queue := 0, []int{0}; head < min(len(queue), mostCompared) && !t.Failed(); head++ {
		x := queue[head]
		a, b := got.State(twins[x]), want.State(x)
		// A goal in parts numbers its states as they are seen, and words what is left part by part.
		if want.Report().Ongoing != "" {
			a.Goal, a.Name = b.Goal, b.Name
		} else if inParts {
			a.Goal, a.Name, a.Remaining = b.Goal, b.Name, b.Remaining
		}
		a.ID, a.Plant = b.ID, b.Plant
		agree(t, "state", []any{a, len(gotMoves[twins[x]])}, []any{b, len(wantMoves[x])})
		for event, y := range wantMoves[x] {
			if _, seen := twins[y]; !seen {
				twins[y] = gotMoves[twins[x]][event]
				queue = append(queue, y)
			}
			agree(t, "target of "+event, gotMoves[twins[x]][event], twins[y])
		}
	}
	agree(t, "plant's nodes", len(got.Graph(engine.View{Kind: "plant"}).Nodes), want.Result().Plant.States)
	if g := got.Graph(engine.View{Kind: "goal", MaxNodes: 10}); len(g.Nodes) == 0 || !g.Nodes[0].Initial {
		t.Errorf("the goal's graph is %+v", g)
	}
}

func compareClassical(t *testing.T, got, want *engine.Classical) {
	t.Helper()
	agree(t, "classical", []any{got.Size, got.Warnings, got.Loop != nil, got.Explanation != nil}, []any{want.Size, want.Warnings, want.Loop != nil, want.Explanation != nil})
	if a, b := got.Explanation, want.Explanation; a != nil && b != nil {
		a.Play.States = b.Play.States
		agree(t, "why it is empty", a, b)
	}
	if want.Size.States == 0 || t.Failed() {
		return
	}
	agree(t, "export", got.Scenario().Summary(), want.Scenario().Summary())
	v, w := must(extras.StartClassical(got)), must(extras.StartClassical(want))
	if loop := got.Loop; loop != nil {
		replay := *w
		var states []int
		for _, event := range loop.Events {
			states = append(states, replay.State().ID)
			agree(t, "step of the loop", replay.Step(event), nil)
		}
		agree(t, "end of the loop", []any{states[loop.LoopFrom], false}, []any{replay.State().ID, replay.State().Accepting})
	}
	for step := 0; step < 10 && w.Pick(1) != "" && !t.Failed(); step++ {
		agree(t, "classical run", []any{v.State().Name, v.Pick(1), withoutTargets(v.Choices())}, []any{w.State().Name, w.Pick(1), withoutTargets(w.Choices())})
		agree(t, "classical step", v.Step(w.Pick(1)), w.Step(w.Pick(1)))
	}
}

func compareExplanations(t *testing.T, got, want *engine.Solution) {
	t.Helper()
	a, b := must(got.Explain(t.Context())), must(want.Explain(t.Context()))
	for _, x := range a.Play.States {
		if got.State(x).Winning {
			t.Errorf("the losing play %v passes a winning state", a.Play.Events)
		}
	}
	if _, err := got.Duel(a.Play.Events); err != nil {
		t.Errorf("the plant does not keep to its own play %v: %v", a.Play.Events, err)
	}
	a.Play.States = b.Play.States
	if a.MoreRepairs || b.MoreRepairs {
		a.Repairs, a.MoreRepairs = b.Repairs, b.MoreRepairs
	}
	agree(t, "explanation", a, b)
}

// monitorEdges describes the Goal diagram without the numbers of its states.
func monitorEdges(s *engine.Solution) (edges []string) {
	g := s.Graph(engine.View{Kind: "goal"})
	describe := func(id int) string {
		node := g.Nodes[id]
		return fmt.Sprint(node.Note, node.Initial, node.Marked, node.Losing)
	}
	for _, e := range g.Edges {
		edges = append(edges, fmt.Sprint(describe(e.From), e.Label, describe(e.To), g.Partial))
	}
	slices.Sort(edges)
	return edges
}
