package syntax

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
)

// MaxErrors keeps a file that is no scenario at all from burying the first error.
const MaxErrors = 25

// maxBlocks bounds how deep blocks nest, for the sake of the call stack.
const maxBlocks = 50

// A parser reads a text a statement at a time. It goes on past an error, and
// guesses what was meant, so that the lines after it are not errors too.
type parser struct {
	cursor
	layout layout
	file   *File
	text   string
	// offset and number say where the next line starts.
	offset, number int
	// origins holds, for an imported tree, the place that each line stands for.
	origins []source.Span

	// open holds the blocks that are not closed yet, outermost first.
	open []*Statement
	// stray is set after an error about a statement of a component outside one.
	stray bool
	// unbalanced is set after an error about a brace, which leaves its partner alone.
	unbalanced bool
	// hopeless is set after an error that every further line would repeat.
	hopeless bool
	// inComment is set after an error about a /*, up to its */.
	inComment bool
	// closedAt is the offset of a } that is known to close the open component.
	closedAt int
}

// Parse reads a text. Whatever its errors, the tree prints as that text.
func Parse(name, text string) *File { return parse(name, text, nil) }

func parse(name, text string, origins []source.Span) *File {
	f := &File{Name: name, Doubtful: map[string]bool{}, Imported: origins != nil}
	f.End = source.Span{File: name, Line: 1, Column: 1, End: 2}
	p := &parser{file: f, text: text, number: 1, origins: origins}
	p.place = p.layout.span
	for p.offset < len(text) {
		if len(f.Errors) >= MaxErrors || p.hopeless || len(p.open) > maxBlocks {
			p.giveUp()
			return f
		}
		p.statement()
	}
	p.closeAtEnd()
	return f
}

// giveUp keeps the rest of the text as one statement.
func (p *parser) giveUp() {
	if len(p.open) > maxBlocks {
		refusal := source.Limitf("nesting", p.open[maxBlocks].At, "this is past the limit of %d blocks, one inside another", maxBlocks)
		p.file.Errors = append(p.file.Errors, refusal)
	}
	p.file.Incomplete = true
	p.breakOpenLoops()
	at := source.Span{File: p.file.Name, Line: p.number, Column: 1, End: 2}
	p.add(&Statement{Kind: Invalid, Broken: true, At: at, typed: p.text[p.offset:], offset: p.offset})
}

// body returns the list that the next statement goes in.
func (p *parser) body() *[]*Statement {
	if len(p.open) == 0 {
		return &p.file.Statements
	}
	return &p.open[len(p.open)-1].Body
}

func (p *parser) add(s *Statement) {
	body := p.body()
	*body = append(*body, s)
}

// owner returns the component or map that is open, and its index in p.open; or nil.
func (p *parser) owner() (*Statement, int) {
	for i, block := range p.open {
		if block.Kind != For {
			return block, i
		}
	}
	return nil, 0
}

func (p *parser) statement() {
	s := &Statement{offset: p.offset}
	content := p.readLine(s)
	closes := !p.inComment && len(p.open) > 0 && (p.token(0).is("}") || p.isEnd())
	if p.inComment {
		p.restOfComment(s, content)
	} else if len(p.tokens) > 0 {
		p.classify(s, content)
		p.file.End = p.place(len(p.line), len(p.line)+1)
	}
	s.typed = p.text[s.offset:p.offset]
	if p.fault != nil {
		s.Broken = true
		p.reword(s)
		p.file.Errors = append(p.file.Errors, *p.fault)
	}
	if s.Broken {
		p.doubt()
	}
	if closes {
		p.open[len(p.open)-1].closer = s.typed
		p.open = p.open[:len(p.open)-1]
		return
	}
	p.add(s)
	if !s.Kind.IsBlock() {
		return
	}
	// A block that is written on one line has had its error, and is not left open.
	if s.Broken && p.last().is("}") && !p.endsWithName() {
		s.Body = []*Statement{{Kind: Invalid, Broken: true, At: s.At, offset: p.offset}}
		return
	}
	p.open = append(p.open, s)
}

func (p *parser) last() token { return p.token(max(len(p.tokens)-1, 0)) }

// endsWithName reports whether the } that ends a header is that of a name, as in plant M{i}.
func (p *parser) endsWithName() bool {
	return p.token(2).is("{") && p.touches(2) && p.touches(3) && p.afterName(1) == len(p.tokens)
}

// doubt records the names on a broken line.
func (p *parser) doubt() {
	for i, t := range p.tokens {
		p.file.Doubtful[t.text] = true
		if p.opensBraces(i) && p.touches(i) {
			p.file.Incomplete = true
		}
	}
}

// classify decides what the statement is, by its first words and by where it stands, and reads it.
func (p *parser) classify(s *Statement, content string) {
	owner, depth := p.owner()
	first := p.token(0)
	word := first.keyword()
	inComponent := owner != nil && owner.Kind != Map
	switch {
	case first.is("}"):
		p.closingBrace(s)
	case p.isEnd():
		p.closingEnd()
	case word == "title" && owner == nil:
		p.title(s, content)
	case inComponent && p.isTransition(true):
		p.goOn(s, false)
		p.transition(s)
	case inComponent && kindOf(word, componentKinds) != Invalid:
		p.keyworded(s, kindOf(word, componentKinds))
	case inComponent && kindOf(word, sharedKinds) != Invalid:
		p.keyworded(s, kindOf(word, sharedKinds))
	case owner != nil && !inComponent && first.kind == quotedName:
		p.row(s)
	case owner != nil && !inComponent && (word == "zone" || word == "for"):
		p.keyworded(s, kindOf(word, []Kind{Zone, For}))
	case owner != nil && (IsKeyword(word) || slices.Contains(scheduleWords, word)):
		p.misplaced(s, owner, depth, content)
	case owner != nil:
		p.unknownInside(s, owner)
	default:
		p.atTop(s, content)
	}
}

// sharedKinds may stand in a component too, and mean there what they do at the top.
var sharedKinds = []Kind{Uncontrollable, Unobservable, Const, Var}

func (p *parser) keyworded(s *Statement, kind Kind) {
	s.Kind = kind
	p.goOn(s, kind == Goal || kind == Define || kind == ForbiddenIf || kind == MarkedIf || kind == Const)
	p.next = 1
	p.fields(s)
}

func (p *parser) atTop(s *Statement, content string) {
	word := p.token(0).keyword()
	kind := kindOf(word, topKinds)
	switch {
	case kind == Title:
		p.title(s, content)
	case p.isTransition(kind == Invalid):
		p.strayLine(s, "this transition")
	case kind != Invalid && (!p.stray || kind != MarkedIf && kind != ForbiddenIf):
		p.stray = false
		p.keyworded(s, kind)
	case slices.Contains(scheduleWords, word):
		p.bareSchedule(s)
	case kindOf(word, componentKinds) != Invalid:
		p.strayLine(s, word)
	default:
		p.unknownAtTop(s)
	}
}
