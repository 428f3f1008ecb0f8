package bundle

import (
	"context"
	"html"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/examples"
	"github.com/leash-des/leash/internal/tools/tool"
)

// Where index.html shows the first example while the module loads.
const (
	textMark    = "<!-- the first example's text -->"
	pictureMark = "<!-- the first example's picture -->"
)

// layOut is a script for Node.js that turns its argument from DOT into SVG, with the page's own Graphviz.
const layOut = `
import { instance } from "@viz-js/viz";
const svg = (await instance()).renderString(process.argv[1], { format: "svg_inline" });
// Graphviz's comments and titles hold only its own names for things.
console.log(svg.replace(/(<!--[^]*?-->|<title>.*<\/title>)\n/g, ""));`

// withPreview writes the first example into a page that has places for it.
func (b *build) withPreview(page string) (string, error) {
	if !strings.Contains(page, pictureMark) {
		return page, nil
	}
	example, _ := examples.Find(examples.Default)
	dot, err := rankMap(example.Text)
	if err != nil {
		return "", err
	}
	svg, err := tool.Output(b.root, nil, "node", "--input-type=module", "--eval", layOut, dot)
	if err != nil {
		return "", err
	}
	return strings.NewReplacer(textMark, html.EscapeString(example.Text), pictureMark, svg).Replace(page), nil
}

// rankMap draws a scenario's product as the page's overview does, with a column for each rank.
func rankMap(text string) (string, error) {
	scenario, err := engine.Parse(text)
	if err != nil {
		return "", err
	}
	solution, err := scenario.Solve(context.Background(), engine.Options{})
	if err != nil {
		return "", err
	}
	product := solution.Graph(engine.View{Kind: engine.ViewProduct, MaxNodes: solution.Result().Product.States})
	graph := draw.Trim(draw.OnMap(product), draw.RanksOnly)
	return draw.Picture{Graph: graph, Places: draw.ByRank(graph), Faint: true, Roomy: true}.DOT(), nil
}
