// Package schedule reads permissiveness schedules and gives their levels exactly.
//
// Ranks are whole numbers, so rank < level is the same as rank < ceil(level):
// the supervisor only needs Bound, and no float enters a decision.
package schedule

import (
	"math/big"
	"sort"
	"strconv"

	"github.com/leash-des/leash/engine/internal/source"
)

// The kinds of schedule, as they are typed.
const (
	Linear   = "linear"
	Deadline = "deadline"
	Table    = "table"
	None     = "none"
)

// MaxSteps is how long a schedule may take to reach 0.
const MaxSteps = 1_000_000_000_000_000

// A Schedule is the paper's permissiveness function eta, before it is capped
// at alpha. It never rises, and is 0 from step End on.
type Schedule struct {
	Kind string
	// Text is the schedule in the scenario language.
	Text string
	At   source.Span
	End  int

	// A line has level(k) = (start - fall*k) / unit.
	start, fall, unit *big.Int
	// StartText is b of a linear schedule, as it was typed.
	StartText string

	table  []*big.Rat
	bounds []int
}

// Within returns the schedule `deadline steps`.
func Within(steps int) *Schedule {
	s, _ := line(big.NewRat(-1, 1), big.NewRat(int64(steps), 1))
	s.Kind, s.Text = Deadline, "deadline "+strconv.Itoa(steps)
	return s
}

// line makes max(a*k + b, 0) for a < 0, and reports whether it ends in time.
func line(a, b *big.Rat) (*Schedule, bool) {
	s := &Schedule{
		Kind:  Linear,
		start: new(big.Int).Mul(b.Num(), a.Denom()),
		fall:  new(big.Int).Mul(a.Num(), b.Denom()),
		unit:  new(big.Int).Mul(a.Denom(), b.Denom()),
	}
	s.fall.Neg(s.fall)
	s.End = ceil(s.start, s.fall)
	return s, s.End <= MaxSteps
}

// ceil returns n/d rounded up, held within [0, MaxSteps+1].
func ceil(n, d *big.Int) int {
	if n.Sign() <= 0 {
		return 0
	}
	q, r := new(big.Int).QuoRem(n, d, new(big.Int))
	if !q.IsInt64() || q.Int64() > MaxSteps {
		return MaxSteps + 1
	}
	return int(q.Int64()) + r.Sign()
}

// small reports whether the line can be worked in machine integers.
func (s *Schedule) small() bool {
	return s.start.BitLen() < 62 && s.fall.BitLen() < 62 && s.unit.BitLen() < 62
}

func (s *Schedule) numerator(step int) *big.Int {
	n := big.NewInt(int64(step))
	return n.Sub(s.start, n.Mul(n, s.fall))
}

// Bound returns the level at a step, rounded up.
func (s *Schedule) Bound(step int) int {
	switch {
	case step >= s.End:
		return 0
	case s.Kind == Table:
		return s.bounds[step]
	case s.small():
		unit := s.unit.Int64()
		return int((s.start.Int64() - s.fall.Int64()*int64(step) + unit - 1) / unit)
	}
	return ceil(s.numerator(step), s.unit)
}

// Level returns the level at a step, for showing.
func (s *Schedule) Level(step int) float64 {
	switch {
	case step >= s.End:
		return 0
	case s.Kind == Table:
		return nearest(s.table[step])
	}
	return nearest(new(big.Rat).SetFrac(s.numerator(step), s.unit))
}

// Slope returns a of a linear schedule, -1 for a deadline, and 0 otherwise.
func (s *Schedule) Slope() float64 {
	if s.fall == nil {
		return 0
	}
	return -nearest(new(big.Rat).SetFrac(s.fall, s.unit))
}

func nearest(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

// Until returns the last step at which the level is above rank, or -1.
func (s *Schedule) Until(rank int) int {
	return sort.Search(s.End, func(step int) bool { return s.Bound(step) <= rank }) - 1
}
