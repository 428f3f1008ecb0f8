package filename

import (
	"strings"
	"testing"
)

func TestNamesAreSafe(t *testing.T) {
	for _, c := range []struct{ name, stem, slug string }{
		{"Tank 2/b", "Tank_2_b", "tank-2-b"},
		{"../-x_y", "x_y", "x-y"},
		{"?", "model", "scenario"},
		{"COM1", "COM1_", "com1_"},
		{"हिन्दी", "हिन्दी", "हिन्दी"},
		{strings.Repeat("é", 99), strings.Repeat("é", 50), strings.Repeat("é", 50)},
	} {
		if Stem(c.name) != c.stem || Slug(c.name) != c.slug {
			t.Errorf("%q gives %q and %q", c.name, Stem(c.name), Slug(c.name))
		}
	}
}
