package chart

import (
	"math"
	"regexp"
	"slices"
	"testing"
)

func TestCSVAndReadout(t *testing.T) {
	c := Chart{X: "Slope", Series: []Series{
		{Name: "Mean", Points: []Point{{X: -1, Y: 30.125, Error: 2}, {X: -0.5, Y: 57, Error: 3}}},
		{Name: "Other", Points: []Point{{X: -0.5, Y: 1}}},
	}}
	want := "Slope,Mean,\"Mean (standard deviation)\",Other\n-1,30.125,2,\n-0.5,57,3,1\n"
	if got := c.CSV(); got != want {
		t.Errorf("CSV = %q", got)
	}
	if got := c.Readout(-1); !slices.Equal(got, []string{"Slope: -1", "Mean: 30.13 ± 2"}) {
		t.Errorf("readout = %q", got)
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	c := Chart{Rows: func() [][]string { return [][]string{{"=1+1", "+a", "-b", "@c", "\t=d", "-2.5", `x,"y"`}} }}
	want := "'=1+1,'+a,'-b,'@c,\"'\t=d\",-2.5,\"x,\"\"y\"\"\"\n"
	if got := c.CSV(); got != want {
		t.Errorf("CSV = %q", got)
	}
}

func TestTicksAreRound(t *testing.T) {
	if got := (scale{0, 62, 0, 300}).ticks(52, true); !slices.Equal(got, []float64{0, 20, 40, 60}) {
		t.Errorf("ticks = %v", got)
	}
	if got := (scale{0, 2, 0, 900}).ticks(52, true); !slices.Equal(got, []float64{0, 1, 2}) {
		t.Errorf("whole ticks = %v", got)
	}
}

// vugu fails on an attribute of 16 KB, and a point that is not a number has no place.
func TestEveryPathCanBeRendered(t *testing.T) {
	wild := regexp.MustCompile(`\d{5}`)
	many := make([]Point, 50_000)
	for i := range many {
		many[i] = Point{X: float64(i), Y: 1e6 * (1 + math.Sin(float64(i)))}
	}
	for _, points := range [][]Point{nil, {{X: 3}}, {{Y: 1e-300}}, many[:maxPoints], many} {
		for _, style := range []Style{Line, Area, Bars} {
			for _, size := range []float64{0, 4000} {
				c := Chart{Series: []Series{{Style: style, Points: points}}}
				for _, shape := range c.Draw(size, size).Shapes {
					if len(shape.Path) > 16_000 || wild.MatchString(shape.Path) {
						t.Errorf("%d points, style %d: a path of %d bytes: %.60s", len(points), style, len(shape.Path), shape.Path)
					}
				}
			}
		}
	}
}
