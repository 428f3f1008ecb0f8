package draw

import "strings"

// Label breaks a text into lines as the diagrams do, and estimates their size in points.
func Label(text string) (lines []string, width, height float64) {
	if text == "" {
		return nil, 0, 0
	}
	text = wrapLines(shorten(text))
	width, height = textSize(text)
	return strings.Split(text, "\n"), width, height
}
