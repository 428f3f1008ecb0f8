package task

import "strings"

// The question is the comment that opens the scenario, so it travels wherever the text does.

// hintLine opens the part of that comment which is for someone who has the text, and not for a student.
const hintLine = "Try:"

// Question returns the paragraphs of a scenario's description, up to a line that starts with "Try:".
func Question(description string) (paragraphs []string) {
	told, _, _ := strings.Cut("\n"+description, "\n"+hintLine)
	for paragraph := range strings.SplitSeq(told, "\n\n") {
		if words := strings.Fields(paragraph); len(words) > 0 {
			paragraphs = append(paragraphs, strings.Join(words, " "))
		}
	}
	return paragraphs
}

// IsCutShort reports whether a typed question has a line at which [Question] would stop.
func IsCutShort(question string) bool {
	for line := range strings.Lines(question) {
		if strings.HasPrefix(strings.TrimSpace(line), hintLine) {
			return true
		}
	}
	return false
}

// WithQuestion returns a scenario's text with a question in place of the comment that opens it.
func WithQuestion(text, question string) string {
	rest := strings.TrimLeft(text, "\ufeff \t\r\n")
	for isComment(rest) {
		end := strings.IndexFunc(rest+"\n", endsLine)
		rest = strings.TrimPrefix(strings.TrimPrefix(rest[end:], "\r"), "\n")
	}

	var comment strings.Builder
	// Whatever might end a line must start a comment again, or the question could add statements.
	question = strings.Map(func(r rune) rune {
		switch {
		case endsLine(r):
			return '\n'
		case r < ' ':
			return ' '
		}
		return r
	}, strings.ReplaceAll(question, "\r\n", "\n"))
	for line := range strings.SplitSeq(strings.TrimSpace(question), "\n") {
		comment.WriteString(strings.TrimSpace("# "+strings.TrimSpace(line)) + "\n")
	}
	// The blank line keeps the next comment out of the question.
	return comment.String() + "\n" + strings.TrimLeft(rest, "\r\n")
}

func isComment(text string) bool {
	text = strings.TrimLeft(text, " \t")
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//")
}

func endsLine(r rune) bool { return strings.ContainsRune("\n\r\v\f\u0085\u2028\u2029", r) }
