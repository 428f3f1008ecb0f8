// Package csvcell spells text for a CSV file that a spreadsheet may open.
package csvcell

import "strings"

// Text spells a cell. An apostrophe goes before text that a spreadsheet would
// run as a formula, and before an apostrophe, so that it can be taken off again.
func Text(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, " "), "=+-@'\t\r") == 0 {
		text = "'" + text
	}
	// Some spreadsheets also split a row at semicolons, spaces or tabs.
	if strings.ContainsAny(text, "\",; \t\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
