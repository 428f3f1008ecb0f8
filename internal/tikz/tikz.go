// Package tikz writes pictures for LaTeX: automata in the style of TikZ's
// automata library, and maps. All that it writes is ASCII.
package tikz

import (
	"math"
	"strconv"
	"strings"
)

// Automata is what a preamble needs for an [Automaton] or a [World].
const Automata = `\usepackage{tikz}\usetikzlibrary{automata}`

// alone starts a document unless the file is read into one. Each picture gets a page of its own size.
const alone = `\ifdefined\tikzpicture\else % These lines let pdflatex compile the file by itself.
  \documentclass{article}PREAMBLE\begin{document}\def\leashend{\end{document}}
  \AddToHook{env/tikzpicture/before}{\setbox0\hbox\bgroup}\hoffset=-66pt \voffset=-66pt
  \AddToHook{env/tikzpicture/after}{\egroup\pdfpagewidth\dimexpr\wd0+12pt\pdfpageheight\dimexpr\ht0+12pt\shipout\box0}
\fi
`

// File returns some pictures as a file that can be compiled, or read into a document that has the given preamble.
func File(preamble string, pictures ...string) string {
	body := strings.Join(pictures, "\n")
	text := "% Paste or \\input this in a document whose preamble has " + preamble + "\n" + strings.Replace(alone, "PREAMBLE", preamble, 1)
	if strings.Contains(body, `\leashchar`) {
		text += characterMacros
	}
	return text + body + `\csname leashend\endcsname` + "\n"
}

// number spells a length or a coordinate, to two decimals.
func number(value float64) string {
	// Adding 0 turns -0 into 0.
	return strconv.FormatFloat(math.Round(value*100)/100+0, 'f', -1, 64)
}

// options spells a list in square brackets, less its empty entries.
func options(list ...string) string {
	var kept []string
	for _, option := range list {
		if option != "" {
			kept = append(kept, option)
		}
	}
	if kept == nil {
		return ""
	}
	return "[" + strings.Join(kept, ", ") + "]"
}
