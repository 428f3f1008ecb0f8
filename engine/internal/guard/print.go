package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// longestInline is up to where a part of a diagram is written in its place. A longer one gets a define.
const longestInline = 60

// A printer writes formulas, and gathers their defines.
type printer struct {
	// vocabulary is nil for a printer that makes no defines.
	vocabulary *model.Vocabulary
	defines    strings.Builder
	names      map[*formula]string
	last       int
}

func newPrinter(scenario *model.Scenario) *printer {
	return &printer{vocabulary: scenario.Vocabulary, names: map[*formula]string{}}
}

func inline(f *formula) string { return new(printer).unnamed(f) }

// unnamed writes a formula out. Its operands may be defines.
func (p *printer) unnamed(f *formula) string {
	if f.operands == nil {
		return f.text
	}
	stack.Descend()
	texts := make([]string, len(f.operands))
	for i, operand := range f.operands {
		texts[i] = p.operand(operand, f.operator)
	}
	return strings.Join(texts, string(f.operator))
}

func (p *printer) operand(f *formula, of operator) string {
	if p.names[f] != "" {
		return p.names[f]
	}
	text := p.unnamed(f)
	if f.nameable && p.vocabulary != nil && len(text) > longestInline {
		p.names[f] = p.freshName()
		fmt.Fprintf(&p.defines, "define %s = %s\n", p.names[f], text)
		return p.names[f]
	}
	// & binds tighter than |, but nobody should have to know.
	if f.operands != nil && f.operator != of {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) freshName() string {
	for {
		p.last++
		if fresh := fmt.Sprint("case", p.last); !p.vocabulary.Has(ltl.Atom{Name: fresh}) {
			return fresh
		}
	}
}

// spell writes the file.
func spell(scenario *model.Scenario, lines []line) string {
	p := newPrinter(scenario)
	var body strings.Builder
	for _, l := range lines {
		fmt.Fprintf(&body, "  on %s [%s]\n", source.Name(l.event), p.unnamed(l.guard))
	}
	if len(lines) == 0 {
		body.WriteString("  # No event has to be restricted.\n")
	}

	name := "Supervisor"
	for n := 2; slices.ContainsFunc(scenario.Components, func(c *model.Component) bool { return c.Name == name }); n++ {
		name = fmt.Sprint("Supervisor", n)
	}
	text := "# The classical supervisor, as guards.\n"
	if slices.ContainsFunc(scenario.Components, func(c *model.Component) bool { return c.Spec }) {
		text += "# The model's own specs stay in force beside it.\n"
	}
	if p.defines.Len() > 0 {
		text += p.defines.String() + "\n"
	}
	return text + "spec " + name + " {\n" + body.String() + "}\n"
}
