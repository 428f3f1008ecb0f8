package ltl

// Connective returns the plain spelling and the length of the Boolean operator or
// constant that opens text, if it is a symbol. Expressions share these spellings.
func Connective(text []rune) (spelling string, length int) {
	s := scanner{text: text}
	op, ok := s.symbol()
	if !ok || op.IsTemporal() {
		return "", 0
	}
	return symbols[op], s.next
}
