// Package normal puts text into Unicode's normal forms.
//
// A browser has the tables already, so there it is asked, and they are not downloaded again.
package normal

// Composed returns a text in NFC, where "é" is one character.
func Composed(text string) string { return inForm("NFC", text) }

// Decomposed returns a text in NFD, where "é" is "e" and an accent.
func Decomposed(text string) string { return inForm("NFD", text) }

// Plain returns a text in NFKC, where a mathematical "𝐅" is "F".
func Plain(text string) string { return inForm("NFKC", text) }
