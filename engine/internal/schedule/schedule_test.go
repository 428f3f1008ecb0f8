package schedule

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/source"
)

var at = source.Span{Line: 1, Column: 1}

func TestLevelsAreExact(t *testing.T) {
	for _, c := range []struct {
		text             string
		step, bound, end int
		level            float64
	}{
		{"linear a=-0.35 b=70", 180, 7, 200, 7},
		{"linear a=-0.35 b=70", 179, 8, 200, 7.35},
		{"linear b = 30, a = −5e-1", 1, 30, 60, 29.5},
		{"linear a=-1/3 b=2", 3, 1, 6, 1},
		{"linear a=-0.3333333333333333333333333 b=2", 3, 2, 7, 1},
		{"linear a=-1 b=-4", 0, 0, 0, 0},
		{"deadline 40", 39, 1, 40, 1},
		{"deadline 1000000000000", 1, 999999999999, 1000000000000, 999999999999},
		{"table 9,9,6.5,4", 2, 7, 4, 6.5},
		{"table 3, 2, 0, 0", 2, 0, 2, 0},
		{"NONE", 0, 0, 0, 0},
	} {
		s, _, errs := Parse(c.text, at)
		if len(errs) > 0 {
			t.Errorf("%s: %v", c.text, errs)
		} else if s.Bound(c.step) != c.bound || s.Level(c.step) != c.level || s.End != c.end {
			t.Errorf("%s at %d: got %d, %v and the end %d; want %+v", c.text, c.step, s.Bound(c.step), s.Level(c.step), s.End, c)
		}
	}
}

var refused = map[string]string{
	"":                         "expected a schedule",
	"lineer a=-1 b=2":          "did you mean linear?",
	"linear a=0 b=2":           "never reaches 0",
	"linear a=0.5 b=2":         "rises",
	"linear a=-1":              "expected both",
	"linear a=-1 a=-2":         "once each",
	"linear a=-0,5 b=30":       "decimal comma: write -0.5",
	"linear a=-1 b=1,000":      "decimal comma",
	"linear a=-1 b=0x10":       "expected a number",
	"linear a=-1 b=1_0":        "expected a number",
	"linear a=-1 b=1e99999999": "expected a number",
	"linear a=-1/0 b=1":        "expected a number",
	"linear a=-1e-20 b=30":     "limit on schedule length",
	"deadline 1e30":            "limit on schedule length",
	"deadline 2.5":             "whole number",
	"deadline -1":              "whole number",
	"deadline 4 5":             "expected the end",
	"table":                    "expected a level",
	"table 3 4":                "rises from 3 to 4",
	"table 3 0 1":              "rises from 0 to 1",
	"table 9 9 6,5 4":          "decimal comma: write 6.5",
	"none 3":                   "expected the end",
}

func TestRefusals(t *testing.T) {
	for text, want := range refused {
		if _, _, errs := Parse(text, at); !strings.Contains(errs.Error(), want) {
			t.Errorf("%q: got %q, want %q", text, errs, want)
		}
	}
}

func TestOneCommaInATableIsPointedOut(t *testing.T) {
	if s, warnings, _ := Parse("table 6,5", at); s.End != 2 || !strings.Contains(warnings.Error(), "decimal comma") {
		t.Errorf("got %+v with the warnings %q", s, warnings)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("linear a=-0.35 b=70")
	f.Add("table 9,9,6.5")
	for text := range refused {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, _, errs := Parse(text, at)
		if len(errs) > 0 {
			return
		}
		if s.Bound(s.End) != 0 || s.Bound(1) > s.Bound(0) || s.End > 0 && s.Bound(s.End-1) == 0 {
			t.Errorf("%q does not fall to 0 at step %d", text, s.End)
		}
		if again, _, errs := Parse(s.Text, at); len(errs) > 0 || again.End != s.End {
			t.Errorf("%q is not read back from %q: %v", text, s.Text, errs)
		}
	})
}
