package syntax

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/sorting"
)

// An Editor gathers small changes to a text, and leaves the rest as it was
// typed. Every change is stated in terms of the tree as it was parsed, so none
// moves another. A change inside a stretch that another replaces is dropped.
type Editor struct {
	// Tree is the tree of the text before any change.
	Tree *File

	text string
	// starts holds the offset of each line.
	starts []int
	// newline is the text's own line end.
	newline string
	splices []splice
}

// A splice puts text in place of the bytes from start to end.
type splice struct {
	start, end int
	text       string
}

// Edit starts to edit a text, which may have errors.
func Edit(text string) *Editor {
	e := &Editor{Tree: Parse("", text), text: text, newline: "\n"}
	for offset := 0; offset < len(text); {
		e.starts = append(e.starts, offset)
		content, whole := cutLine(text[offset:])
		if offset == 0 && whole == content+"\r\n" {
			e.newline = "\r\n"
		}
		offset += len(whole)
	}
	return e
}

// String returns the text with the changes made.
func (e *Editor) String() string {
	sorting.Stable(e.splices, func(a, b splice) int {
		// What is inserted before a stretch comes before what replaces it.
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(min(a.end-a.start, 1), min(b.end-b.start, 1)), cmp.Compare(b.end, a.end))
	})
	var b strings.Builder
	done := 0
	for _, s := range e.splices {
		if s.start < done {
			continue
		}
		b.WriteString(e.text[done:s.start])
		// A whole line cannot follow a last line that has no end.
		if s.start == len(e.text) && endsLine(s.text) && b.Len() > 0 && !endsLine(b.String()) {
			b.WriteString(e.newline)
		}
		b.WriteString(s.text)
		done = s.end
	}
	b.WriteString(e.text[done:])
	return b.String()
}

// offset returns the byte that a line and a column are at.
func (e *Editor) offset(line, column int) int {
	if line > len(e.starts) {
		return len(e.text)
	}
	start := e.starts[line-1]
	rest, _ := cutLine(e.text[start:])
	for ; column > 1 && rest != ""; column-- {
		_, size := utf8.DecodeRuneInString(rest)
		rest = rest[size:]
		start += size
	}
	return start
}

// Replace puts text in place of a name, an expression or any other part of a line.
func (e *Editor) Replace(at source.Span, text string) {
	e.splices = append(e.splices, splice{e.offset(at.Line, at.Column), e.offset(at.Line, at.End), text})
}

// ReplaceRest puts text in place of a statement from a place to its end, and keeps the comment after it.
func (e *Editor) ReplaceRest(s *Statement, from source.Span, text string) {
	start := e.offset(from.Line, from.Column)
	lastLine := s.At.Line + countLines(s.typed) - 1
	content, _ := cutLine(e.text[e.starts[lastLine-1]:])
	end := start
	if tokens := tokensOf(content); len(tokens) > 0 {
		end = max(start, e.offset(lastLine, tokens[len(tokens)-1].end+1))
	}
	e.splices = append(e.splices, splice{start, end, text})
}

// ReplaceKeyword changes the first word of a statement.
func (e *Editor) ReplaceKeyword(s *Statement, keyword string) {
	at := s.At
	at.End = at.Column + len(s.Kind.Keyword())
	e.Replace(at, keyword)
}

// end returns the offset after a statement and its body.
func (s *Statement) end() int {
	return s.bodyEnd() + len(s.closer)
}

func (s *Statement) bodyEnd() int {
	if len(s.Body) > 0 {
		return s.Body[len(s.Body)-1].end()
	}
	return s.offset + len(s.typed)
}

// put replaces whole lines with others, which it indents.
func (e *Editor) put(start, end int, indent, lines string) {
	var b strings.Builder
	for line := range strings.Lines(lines) {
		if line = strings.TrimRight(line, "\r\n"); line != "" {
			b.WriteString(indent + line)
		}
		b.WriteString(e.newline)
	}
	e.splices = append(e.splices, splice{start, end, b.String()})
}

// InsertBefore adds lines before a statement, indented as it is. [Print] makes such lines.
func (e *Editor) InsertBefore(s *Statement, lines string) {
	e.put(s.offset, s.offset, indentation(s.typed), lines)
}

// InsertAfter adds lines after a statement and its body.
func (e *Editor) InsertAfter(s *Statement, lines string) {
	e.put(s.end(), s.end(), indentation(s.typed), lines)
}

// Append adds lines at the end of a block's body or, given nil, of the text.
func (e *Editor) Append(block *Statement, lines string) {
	if block == nil {
		e.put(len(e.text), len(e.text), "", lines)
		return
	}
	e.put(block.bodyEnd(), block.bodyEnd(), bodyIndentation(block), lines)
}

// Prepend adds lines at the start of a block's body.
func (e *Editor) Prepend(block *Statement, lines string) {
	start := block.offset + len(block.typed)
	e.put(start, start, bodyIndentation(block), lines)
}

func bodyIndentation(block *Statement) string {
	if i := slices.IndexFunc(block.Body, func(s *Statement) bool { return s.Kind != Blank }); i >= 0 {
		return indentation(block.Body[i].typed)
	}
	return indentation(block.typed) + "  "
}

// LastLine returns the line that a statement and its body end on.
func (e *Editor) LastLine(s *Statement) int {
	last, _ := slices.BinarySearch(e.starts, s.end())
	return last
}

// ReplaceStatement puts lines in place of a statement, its comment and its body.
func (e *Editor) ReplaceStatement(s *Statement, lines string) {
	e.put(s.offset, s.end(), indentation(s.typed), lines)
}

// Delete removes a statement with its comment and its body.
func (e *Editor) Delete(s *Statement) { e.ReplaceStatement(s, "") }

// Remove takes out a statement that has no body, and leaves its comments.
func (e *Editor) Remove(s *Statement) { e.ReplaceStatement(s, commentsIn(s.typed)) }

// CommentOut turns a statement and its body into comments.
func (e *Editor) CommentOut(s *Statement) {
	var b strings.Builder
	for rest := e.text[s.offset:s.end()]; rest != ""; {
		_, whole := cutLine(rest)
		indent := indentation(whole)
		b.WriteString(indent + "# " + whole[len(indent):])
		rest = rest[len(whole):]
	}
	e.splices = append(e.splices, splice{s.offset, s.end(), b.String()})
}

// AddName puts a name in a list, after one that is there.
func (e *Editor) AddName(after, name Name) {
	end := e.offset(after.At.Line, after.At.End)
	e.splices = append(e.splices, splice{end, end, " " + name.String()})
}

// RemoveNames takes the unwanted names out of a list, each with the space or the
// comma beside it. If that would leave none, it changes nothing and reports false.
func (e *Editor) RemoveNames(list []Name, unwanted func(Name) bool) bool {
	lastKept := -1
	for i, n := range list {
		if !unwanted(n) {
			lastKept = i
		}
	}
	if lastKept < 0 {
		return false
	}
	for i, n := range list {
		start := e.offset(n.At.Line, n.At.Column)
		end := e.offset(n.At.Line, n.At.End)
		switch {
		case i > lastKept:
			start = e.offset(list[i-1].At.Line, list[i-1].At.End)
		case unwanted(n):
			end = e.offset(list[i+1].At.Line, list[i+1].At.Column)
		default:
			continue
		}
		e.cut(n.At, start, end)
	}
	return true
}
