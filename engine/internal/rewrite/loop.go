package rewrite

import (
	"slices"
	"strconv"

	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A loopEditor takes some of the things that a loop or a range stands for out of
// a text. It does so with a filter, so that the text still follows its constants:
// without finish2, `uncontrollable finish{1..N}` becomes
//
//	for i in 1..N if i != 2 {
//	  uncontrollable finish{i}
//	}
type loopEditor struct {
	*syntax.Editor
	expander *expand.Expander
	// moved holds the statements of which a copy now stands elsewhere.
	moved map[*syntax.Statement]bool
}

func newLoopEditor(text string) *loopEditor {
	e := syntax.Edit(text)
	return &loopEditor{e, expand.New(nil, e.Tree), map[*syntax.Statement]bool{}}
}

// retire takes out a statement that has nothing left to say.
func (e *loopEditor) retire(s *syntax.Statement) {
	if e.moved[s] {
		e.Delete(s)
	} else {
		e.CommentOut(s)
	}
}

func loopsOf(around []*syntax.Statement) []*syntax.Range {
	var loops []*syntax.Range
	for _, block := range around {
		if block.Kind == syntax.For && !block.Broken {
			loops = append(loops, block.Range)
		}
	}
	return loops
}

// withdraw takes the unwanted events out of one name of a list. It reports whether that name must leave the list.
func (e *loopEditor) withdraw(s *syntax.Statement, around []*syntax.Statement, name syntax.Name, unwanted map[string]bool) bool {
	if name.Braces == nil {
		return unwanted[name.Text]
	}
	indexed, ranges := e.withoutRanges(name, loopsOf(around))
	var excluded []*syntax.Index
	kept := false
	e.each(append(loopsOf(around), ranges...), nil, func(with *syntax.Index) {
		if unwanted[e.expander.Name(indexed, with).Text] {
			excluded = append(excluded, with)
		} else {
			kept = true
		}
	})
	if len(excluded) == 0 || !kept {
		return len(excluded) > 0
	}
	rest := &syntax.Statement{Kind: s.Kind, Names: []syntax.Name{indexed}}
	if len(s.Names) == 1 {
		rest.Comment = s.Comment
	}
	return e.except(s, around, rest, ranges, excluded)
}

func (e *loopEditor) each(loops []*syntax.Range, with *syntax.Index, visit func(*syntax.Index)) {
	if len(loops) == 0 {
		visit(with)
		return
	}
	for index := range e.expander.Each(loops[0], with) {
		e.each(loops[1:], index, visit)
	}
}

// withoutRanges gives each range in a name an index of its own, and returns the loops over those.
func (e *loopEditor) withoutRanges(name syntax.Name, around []*syntax.Range) (syntax.Name, []*syntax.Range) {
	indexed := syntax.Name{Text: name.Text}
	var loops []*syntax.Range
	for b := name.Braces; b != nil; b = b.Next {
		value := b.Low
		if b.High != nil {
			index := e.freshIndex(slices.Concat(around, loops))
			loops = append(loops, syntax.Loop(index, b.Low, b.High))
			value = syntax.Ref(index)
		}
		indexed = indexed.Indexed(value, b.After)
	}
	return indexed, loops
}

func (e *loopEditor) freshIndex(around []*syntax.Range) string {
	for n := 0; ; n++ {
		name := "i" + strconv.Itoa(n)
		if n < 3 {
			name = "ijk"[n : n+1]
		}
		_, isConstant := e.expander.Constant(name)
		if !isConstant && !slices.ContainsFunc(around, func(r *syntax.Range) bool { return r.Index.Text == name }) {
			return name
		}
	}
}

// except makes rest hold for all values of the loops around s, and of some further
// loops, but the excluded. It reports whether s must then give up what rest says.
func (e *loopEditor) except(s *syntax.Statement, around []*syntax.Statement, rest *syntax.Statement, further []*syntax.Range, excluded []*syntax.Index) bool {
	loops := append(loopsOf(around), further...)
	innermost := *loops[len(loops)-1]
	var tests []*syntax.Expr
	if filter := innermost.Filter; filter != nil {
		tests = append(tests, filter)
	}
	for _, with := range excluded {
		if test := isAt(with); test.Op == syntax.OpEqual {
			tests = append(tests, syntax.Apply(syntax.OpNotEqual, test.Args...))
		} else {
			tests = append(tests, syntax.Apply(syntax.OpNot, test))
		}
	}
	innermost.Filter = syntax.Apply(syntax.OpAnd, tests...)
	loops[len(loops)-1] = &innermost

	if len(further) == 0 && len(s.Names) <= 1 && isAloneIn(s, around[len(around)-1]) {
		loop := around[len(around)-1]
		e.ReplaceRest(loop, loop.Range.Index.At, innermost.String()+" {")
		return false
	}
	for _, loop := range slices.Backward(loops) {
		rest = &syntax.Statement{Kind: syntax.For, Range: loop, Body: []*syntax.Statement{rest}}
	}
	outermost := s
	if len(around) > 0 {
		outermost = around[0]
	}
	e.InsertAfter(outermost, syntax.Print([]*syntax.Statement{rest}))
	e.moved[s] = len(s.Names) <= 1
	return true
}

func isAloneIn(s, block *syntax.Statement) bool {
	return block.Kind == syntax.For && !slices.ContainsFunc(block.Body, func(other *syntax.Statement) bool { return other != s && other.Kind != syntax.Blank })
}
