package machine_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/modeltest"
)

// outcome words what the event e does in the initial state.
func outcome(x *machine.Machine) string {
	state := x.Model.Start()
	event, _ := x.EventID("e")
	frame := machine.NewFrame(state)
	var o machine.Outcome
	x.Fire(frame, event, &o)
	if frame.Fault != nil {
		return x.Report(frame.Fault, state, nil).Error()
	}
	if !o.Happens {
		why, _ := x.Blocked(state, &o)
		return fmt.Sprintf("%s (plants agree: %v, overflow: %v)", why, o.PlantsAgree, x.Overflow(&o) != nil)
	}
	var names []string
	for next := range o.Successors(state) {
		names = append(names, x.Name(next))
	}
	return strings.Join(names, " or ")
}

func TestOneEvent(t *testing.T) {
	const head = "const N = 3\nvar a : 0..N = 3\nvar b : 0..N = 1\n"
	plant := func(name, lines string) string { return "plant " + name + " {\n" + lines + "\n}\n" }
	for _, c := range []struct{ text, want string }{
		{plant("P", "on e / a := b, b := a"), "a=1, b=3"},
		{plant("P", "on e / a := 0") + plant("Q", "on e [a == 3] / a := b - 1"), "a=0, b=1"},
		{plant("P", "on e [a < N]"), "is not possible: its guard a < N is false, as a is 3 (plants agree: false, overflow: false)"},
		{plant("P", "on e [b == 1 & Q.y]") + plant("Q", "initial x\nstates y"), "is not possible: its guard b == 1 & Q.y is false, as Q is in x (plants agree: false, overflow: false)"},
		{plant("P", "on e / a := a + 1"), "is not possible: P would make a 4, outside its range 0..3 (plants agree: false, overflow: true)"},
		{plant("P", "on e / a := a + 1") + plant("Q", "on e [b == 0]"), "is not possible: P would make a 4, outside its range 0..3; its guard b == 0 is false, as b is 1 (plants agree: false, overflow: false)"},
		{"spec S {\non e / a := a + 1\n}\n" + plant("P", "on e"), "is not possible: S would make a 4, outside its range 0..3 (plants agree: true, overflow: false)"},
		{plant("P", "on e / a := 0") + plant("Q", "on e / a := 1"), "is not possible: P would make a 0, but Q would make it 1 (plants agree: false, overflow: true)"},
		{"spec S {\non e / a := 0\n}\n" + plant("Q", "on e / a := 1"), "is not possible: Q would make a 1, but S would make it 0 (plants agree: true, overflow: false)"},
		{plant("P", "on e / a := a + 1\non e / a := 0"), "a=0, b=1"},
		{plant("P", "on e [a > 0] / b := 2\non e [b > 0] / b := b + 1"), "a=3, b=2"},
		{plant("P", "on e [a > 0] / b := 2\non e [b > 0] / b := 0") + plant("Q", "on e [false]"), "lines 5 and 6 of P are both enabled for e, with different effects, in the initial state (a=3, b=1)"},
		{plant("P", "on e [b != 1 & a / (b - 1) > 0]"), "is not possible: its guard b != 1 & a / (b - 1) > 0 is false, as b is 1 (plants agree: false, overflow: false)"},
		{plant("P", "on e [b != 1] / a := a / (b - 1)"), "is not possible: its guard b != 1 is false, as b is 1 (plants agree: false, overflow: false)"},
		{plant("P", "on e / a := a + 1, b := a % (b - 1)"), "this divides by zero, in the initial state"},
		{plant("P", "initial x\nx -> y z : e") + plant("Q", "initial u\nu -> u v : e / b := 0"), "y, u, a=3, b=0 or y, v, a=3, b=0 or z, u, a=3, b=0 or z, v, a=3, b=0"},
	} {
		x := modeltest.Machine(t, head+c.text)
		got := outcome(x)
		isFault := strings.Contains(c.want, "in the initial state")
		if got != c.want && (!isFault || !strings.Contains(got, c.want)) {
			t.Errorf("%s\ngot  %s\nwant %s", c.text, got, c.want)
		}
		if isFault && (!x.Risky() || x.FindFault(x.Model.Start()) == nil) {
			t.Errorf("the fault would be missed in\n%s", c.text)
		}
	}
}

// Each operator is held to big integers, at the values where machine words go wrong.
func TestArithmeticNeverWraps(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -7, -1, 0, 1, 2, 1 << 31, 1 << 32, math.MaxInt64}
	for op, exact := range map[model.Op]func(z, a, b *big.Int) *big.Int{
		model.OpAdd: (*big.Int).Add, model.OpSubtract: (*big.Int).Sub, model.OpMultiply: (*big.Int).Mul,
		model.OpDivide: (*big.Int).Quo, model.OpRemainder: (*big.Int).Rem,
	} {
		for _, a := range edges {
			for _, b := range edges {
				e := &model.Expr{Op: op, Args: []*model.Expr{{Value: a}, {Value: b}}}
				m := &model.Model{Forbidden: []model.Condition{{Expr: e}}}
				frame := machine.NewFrame(nil)
				got := machine.Compile(m, e).Eval(frame, 0)

				var want *big.Int
				if b != 0 || op != model.OpDivide && op != model.OpRemainder {
					want = exact(new(big.Int), big.NewInt(a), big.NewInt(b))
				}
				fails := want == nil || !want.IsInt64()
				if fails != (frame.Fault != nil) || !fails && got != want.Int64() || fails && !machine.New(m).Risky() {
					t.Errorf("operator %d on %d and %d gives %d with the fault %v, want %v", op, a, b, got, frame.Fault, want)
				}
			}
		}
	}
}

func TestDefinesAreWorkedOutOnce(t *testing.T) {
	text := "var n : 0..3 = 1\ndefine d0 = n == 1\nplant P {\non e [d200] / n := 2\n}\n"
	for i := range 200 {
		text += fmt.Sprintf("define d%d = d%[2]d & d%[2]d\n", i+1, i)
	}
	x := modeltest.Machine(t, text)
	if got := outcome(x); got != "n=2" || x.Risky() || !slices.Equal(x.Rule(0).Slots, []int{0, 1}) {
		t.Errorf("got %s, with %+v", got, x.Rule(0))
	}
}

// As floats the two large numbers are equal, so the divisor seems to be -1.
func TestRoundingHidesNoFault(t *testing.T) {
	x := modeltest.Machine(t, "var n : 1152921504606846977..1152921504606846978\nplant P {\non e [6 / (n - 1152921504606846976 - 1) > 0]\n}\n")
	if !x.Risky() || x.FindFault(x.Model.Start()) == nil {
		t.Error("the division by zero is missed")
	}
}

func TestWhereNamesAStateAndTheWayThere(t *testing.T) {
	x := modeltest.Machine(t, "plant P {\ninitial a b\na -> c : go\n}\n")
	twenty := strings.Repeat(" go", 20)
	for _, c := range []struct {
		state int64
		steps int
		want  string
	}{
		{0, 0, "in the initial state (a)"},
		{1, 0, "in the initial state (b)"},
		{2, 0, "in the reachable state (c)"},
		{2, 1, "in (c), after go"},
		{2, 43, "in (c), after" + twenty + " ... (3 more) ..." + twenty},
	} {
		if got := x.Where(model.Vector{c.state}, make([]int32, c.steps)); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
