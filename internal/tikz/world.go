package tikz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/world"
)

const (
	// A cell is this many centimetres wide, unless the map would then be wider than a page's text.
	widestCell, widestMap = 0.8, 13.0
	// legibleCell is the least width of a cell in which a rank can be written.
	legibleCell = 0.42
	// shades is how many the ranks are drawn in.
	shades = 12
	// mostCorners keeps a picture within TeX's memory. A map that has more is drawn coarser.
	mostCorners = 9000
	// mostMarks bounds the cells of a trail or an estimate, and the names of zones, for the same reason.
	mostMarks = 400
)

const worldStyles = `    wall/.style={fill=black!65}, zone/.style={draw=black!55, rounded corners=1pt}, leash/.style={draw=orange!90!black, line width=1.6pt, line join=round},
    shade/.style={fill=blue!#1!teal!\the\numexpr38-#1/4\relax}, rank/.style={font=\scriptsize, text=black!70},
    tag/.style={draw=black!40, fill=white, rounded corners=2pt, inner sep=1pt, font=\tiny},
    token/.style={circle, draw=white, fill=#1, text=white, inner sep=0pt, minimum size=5mm, font=\scriptsize\bfseries},
    trail/.style={draw=#1, opacity=0.5, line width=1.6pt, line join=round, line cap=round}, maybe/.style={draw=#1, dashed, fill=#1, fill opacity=0.15},
    falls/.style={draw=green!45!black}, level/.style={draw=orange!70!black}, off/.style={draw=black!45, -|}, uncontrollable/.style={densely dotted}]
`

// An Arrow is a move that a token could make, with the page's classes for it.
type Arrow struct {
	Component int
	Offset    world.Point
	Classes   []string
}

// A layer is an outline, with the command that paints it.
type layer struct {
	command string
	outline world.Outline
}

// World returns a map as a tikzpicture, in which a unit is a cell.
func World(w world.Picture, arrows []Arrow) string {
	f := w.Floor
	cell := min(widestCell, widestMap/float64(max(f.Width, f.Height)))
	var b strings.Builder
	fmt.Fprintf(&b, "%% %s\n\\begin{tikzpicture}[x=%.4fcm, y=-%.4[2]fcm, >=stealth, even odd rule,\n%s", Text(f.Name), cell, worldStyles)
	fmt.Fprintf(&b, "  \\filldraw[fill=black!4, draw=black!30] (0,0) rectangle (%d,%d);\n", f.Width, f.Height)

	below := shadeLayers(w)
	above := []layer{{`\fill[wall]`, f.Walls}}
	for _, zone := range f.Zones {
		above = append(above, layer{`\draw[zone]`, zone.Outline})
	}
	if w.Reach != nil {
		above = append(above, layer{`\draw[leash]`, w.Reach.Leash})
	}
	grain := grainOf(slices.Concat(below, above))
	writeLayers(&b, below, grain)
	if cell >= legibleCell/2 {
		fmt.Fprintf(&b, "  \\draw[black!15, very thin, step=%.4fcm] (0,0) grid (%d,%d);\n", cell, f.Width, f.Height)
	}
	writeLayers(&b, above, grain)
	if cell >= legibleCell && w.Reach != nil {
		writeRanks(&b, w)
	}
	writeTrails(&b, w)
	writeZoneNames(&b, f.Zones)
	writeTokens(&b, w, arrows, cell)
	writeKey(&b, w)
	return b.String() + "\\end{tikzpicture}\n"
}

// shadeLayers paints each shade over all that is as far or farther, so that no seam shows between two.
func shadeLayers(w world.Picture) (layers []layer) {
	r := w.Reach
	if r == nil {
		return nil
	}
	count := min(shades, r.Highest-r.Lowest+1)
	for shade := range count {
		least := r.Lowest + shade*(r.Highest-r.Lowest+1)/count
		region := world.NewRegion(w.Floor.Width, w.Floor.Height, func(cell int) bool { return r.Ranks[cell] >= least })
		layers = append(layers, layer{fmt.Sprintf(`\fill[shade=%d]`, 100*shade/max(count-1, 1)), region.Outline()})
	}
	return layers
}

// grainOf returns how many cells must be drawn as one.
func grainOf(layers []layer) int {
	for grain := 1; ; grain++ {
		corners := 0
		for _, l := range layers {
			for _, loop := range coarsened(l.outline, grain) {
				corners += len(loop)
			}
		}
		if corners <= mostCorners {
			return grain
		}
	}
}

// coarsened moves each corner to a grid, and drops what then has no area.
func coarsened(outline world.Outline, grain int) (coarse world.Outline) {
	for _, loop := range outline {
		var corners []world.Point
		for _, p := range loop {
			corners = append(corners, world.Point{X: p.X / grain * grain, Y: p.Y / grain * grain})
		}
		corners = slices.Compact(corners)
		if len(corners) >= 4 {
			coarse = append(coarse, corners)
		}
	}
	return coarse
}

func writeLayers(b *strings.Builder, layers []layer, grain int) {
	for _, l := range layers {
		outline := coarsened(l.outline, grain)
		if len(outline) == 0 {
			continue
		}
		b.WriteString("  " + l.command)
		for _, loop := range outline {
			for i, p := range loop {
				fmt.Fprintf(b, "%s(%d,%d) --", gap(i), p.X, p.Y)
			}
			b.WriteString(" cycle")
		}
		b.WriteString(";\n")
	}
}

// gap is what comes before an item of a long list: now and then a new line, since TeX limits a line's length.
func gap(index int) string {
	const inLine = 10
	if index%inLine == 0 {
		return "\n    "
	}
	return " "
}

func middle(cell world.Point) string { return fmt.Sprintf("(%d.5,%d.5)", cell.X, cell.Y) }

func writeRanks(b *strings.Builder, w world.Picture) {
	b.WriteString(`  \path`)
	written := 0
	for cell, rank := range w.Reach.Ranks {
		if rank != world.Unreached {
			fmt.Fprintf(b, "%s%s node[rank] {%d}", gap(2*written), middle(world.Point{X: cell % w.Floor.Width, Y: cell / w.Floor.Width}), rank)
			written++
		}
	}
	b.WriteString(";\n")
}

func colour(t world.Token, w world.Picture) string {
	switch {
	case t.Opponent:
		return "red!70!black"
	case t.Component == w.Component:
		return "blue!70!black"
	}
	return "violet!80!black"
}

func tokensOn(w world.Picture) []world.Token {
	return slices.DeleteFunc(slices.Clone(w.Tokens), func(t world.Token) bool { return t.Map != w.Floor.Name })
}

// writeTrails draws where each token has been, and where it may be.
func writeTrails(b *strings.Builder, w world.Picture) {
	for _, t := range tokensOn(w) {
		if trail := t.Trail[max(len(t.Trail)-mostMarks, 0):]; len(trail) > 1 {
			fmt.Fprintf(b, "  \\draw[trail=%s] %s", colour(t, w), middle(trail[0]))
			for i, p := range trail[1:] {
				fmt.Fprintf(b, "%s-- %s", gap(i+1), middle(p))
			}
			b.WriteString(";\n")
		}
		for _, p := range t.Maybe[:min(len(t.Maybe), mostMarks)] {
			fmt.Fprintf(b, "  \\path[maybe=%s] %s circle (0.36);\n", colour(t, w), middle(p))
		}
	}
}

func writeZoneNames(b *strings.Builder, zones []world.Zone) {
	for _, zone := range zones {
		// A zone in more parts than this is a pattern, and one name will do.
		const mostLabels = 8
		labels := zone.Labels
		if len(labels) > mostLabels {
			labels = labels[:1]
		}
		for _, p := range labels {
			fmt.Fprintf(b, "  \\node[tag] at (%d.5,%d.95) {%s};\n", p.X, p.Y, Text(brief(zone.Name)))
		}
	}
}

func writeTokens(b *strings.Builder, w world.Picture, arrows []Arrow, cell float64) {
	standing := map[world.Point]int{}
	for _, t := range tokensOn(w) {
		// Tokens that share a cell stand a little apart.
		shift := ""
		if before := standing[t.At]; before > 0 {
			shift = fmt.Sprintf("shift={(%dmm,-%[1]dmm)}", 2*before)
		}
		standing[t.At]++
		shape := ""
		if t.Opponent {
			shape = "rectangle, minimum size=4.4mm"
		}
		fmt.Fprintf(b, "  \\node%s (t%d) at %s {%s};\n", options("token="+colour(t, w), shape, shift), t.Component, middle(t.At), Text(initials(t)))
		for _, a := range arrows {
			if a.Component == t.Component && a.Offset != (world.Point{}) {
				known := slices.DeleteFunc(slices.Clone(a.Classes), func(class string) bool { return !strings.Contains(worldStyles, " "+class+"/.style") })
				way := Point{float64(a.Offset.X), float64(a.Offset.Y)}.unit().times(0.58 / cell)
				fmt.Fprintf(b, "  \\draw%s (t%d) -- +(%s,%s);\n", options(append([]string{"->", "thick"}, known...)...), t.Component, number(way.X), number(way.Y))
			}
		}
	}
}

// initials returns what fits on a token: "R2" for Robot2.
func initials(t world.Token) string {
	if t.Unknown {
		return "?"
	}
	digits := t.Name[len(strings.TrimRight(t.Name, "0123456789")):]
	if len(digits) > 2 || digits == t.Name {
		digits = ""
	}
	return strings.ToUpper(fmt.Sprintf("%.1s", t.Name)) + digits
}

func brief(name string) string {
	const most = 24
	if letters := []rune(name); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return name
}

// writeKey names the tokens, and gives the values that stand beside the map on the page.
func writeKey(b *strings.Builder, w world.Picture) {
	var entries []string
	for _, t := range tokensOn(w) {
		entries = append(entries, fmt.Sprintf(`\textcolor{%s}{\textbf{%s}}~%s`, colour(t, w), Text(initials(t)), Text(brief(t.Name))))
	}
	if w.Reach != nil {
		entries = append(entries, `\textcolor{orange!90!black}{\rule[.4ex]{1em}{1.6pt}}~the leash`, fmt.Sprintf("ranks %d to %d", w.Reach.Lowest, w.Reach.Highest))
	}
	for _, v := range w.Values {
		entries = append(entries, Text(brief(v.Name))+"~=~"+Text(brief(v.Value)))
	}
	const mostEntries = 30
	if len(entries) > mostEntries {
		entries = append(entries[:mostEntries], `\dots`)
	}
	fmt.Fprintf(b, "  \\node[below right, xshift=2mm, align=left, font=\\footnotesize] at (%d,0) {%s};\n", w.Floor.Width, strings.Join(entries, "\\\\\n    "))
}
