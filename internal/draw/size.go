package draw

import (
	"strings"
	"unicode"
)

// The measures of a state's text, in points.
const (
	pointsPerInch = 72
	fontSize      = 13.0
	lineHeight    = 15.0
	// padding is the room on both sides together.
	padding = 13.0
)

func isASCII(text string) bool {
	// The middle dot of a product's states is narrow in every font.
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII && r != '·' })
}

// textSize estimates the room for some lines of text, in a font like Helvetica.
func textSize(text string) (width, height float64) {
	for line := range strings.Lines(text) {
		ems := 0.0
		for _, r := range line {
			ems += runeWidth(r)
		}
		width = max(width, ems*fontSize)
		height += lineHeight
	}
	return width, height
}

// runeWidth is a character's width as a share of the font's size.
func runeWidth(r rune) float64 {
	const firstWide = 0x2e80 // Chinese, Japanese, Korean and emoji lie above it
	switch {
	case r == '\n' || unicode.Is(unicode.Mn, r):
		return 0
	case strings.ContainsRune(" ,.·ijlt", r):
		return 0.28
	case r >= firstWide || strings.ContainsRune("MWmw", r):
		return 1
	case unicode.IsUpper(r):
		return 0.75
	}
	return 0.58
}

// nodeSize estimates the room for a state.
func nodeSize(n Node) (width, height float64) {
	text := wrap(n.Label)
	switch {
	case n.Label == "":
		return rankWidth(n.Rank), stateWidth
	case n.Rank >= 0:
		text += "\nrank " + rankText(n)
	case n.Note != "":
		text += "\n" + wrap(n.Note)
	}
	width, height = textSize(text)
	return width + padding, height + padding
}
