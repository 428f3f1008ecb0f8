package address

import (
	"errors"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/store/wire"
)

func TestParse(t *testing.T) {
	data, err := wire.EncodeLink(wire.Model{Text: "linked"})
	if err != nil {
		t.Fatal(err)
	}
	for fragment, want := range map[string]struct {
		example, text string
		err           error
	}{
		"":                          {},
		"#guide":                    {},
		"#other=1":                  {},
		"#example=cat-and-mouse":    {example: "cat-and-mouse"},
		"#example%3DSurveillance).": {example: "surveillance"},
		"#example=":                 {err: wire.ErrCut},
		"#src=goal%20F%20a%20%26%20b%0A%23%20%C3%BC": {text: "goal F a & b\n# ü"},
		"#src=a=b&c+d%20100%":                        {text: "a=b&c+d 100%"},
		"#src=%2541":                                 {text: "%41"},
		"#src=T%C3":                                  {err: ErrEncoding},
		ForLink(data):                                {text: "linked"},
		"#s%3D" + data + "%29.":                      {text: "linked"},
		ForLink(data[:9]):                            {err: wire.ErrCut},
		"#s=":                                        {err: wire.ErrCut},
		"#s=not-a-link-at-all":                       {err: wire.ErrDamaged},
	} {
		got, err := Parse(fragment, 1)
		text := ""
		if got.Model != nil {
			text = got.Model.Text
		}
		if got.Example != want.example || text != want.text || !errors.Is(err, want.err) {
			t.Errorf("%q: example %q, text %q, %v", fragment, got.Example, text, err)
		}
	}
}

func TestParseEmbed(t *testing.T) {
	for query, want := range map[string]string{
		"":                           "",
		"?theme=dark":                "",
		"?embed":                     "?embed=play",
		"?embed=quiz&theme=<b>":      "?embed=play",
		"theme=light&embed=Exercise": "?embed=exercise&theme=light",
		"?task=Ranks":                "?embed=exercise&task=ranks",
		"?embed=play&task=goal":      "?embed=play",
		`?embed=exercise&task="><b>`: "?embed=exercise&task=---b-",
		"?embed=edit&amp;theme=dark": "?embed=edit&theme=dark",
	} {
		if got := ParseEmbed(query).Query(); got != want {
			t.Errorf("%q gave %q", query, got)
		}
	}
}

func TestTitleStaysText(t *testing.T) {
	frame := Frame("https://x.test/?a&b", `"><script>`, "100%", 1)
	if !strings.Contains(frame, `src="https://x.test/?a&amp;b" title="&#34;&gt;&lt;script&gt;"`) {
		t.Error(frame)
	}
}
