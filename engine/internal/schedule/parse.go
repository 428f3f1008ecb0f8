package schedule

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/source"
)

const (
	maxDigits   = 100
	maxExponent = 100
	kinds       = "linear a=-0.5 b=30, deadline 40, table 9 6.5 4, or none"
)

type word struct {
	text string
	at   source.Span
}

type parser struct {
	at             source.Span
	errs, warnings source.Diagnostics
}

// Parse reads a schedule whose text stands at the given place.
func Parse(text string, at source.Span) (s *Schedule, warnings, errs source.Diagnostics) {
	p := &parser{at: at}
	words, commas := split(text, at)
	if len(words) == 0 {
		p.errs.Addf(at, "expected a schedule: %s", kinds)
		return nil, nil, p.errs
	}
	kind, args := strings.ToLower(words[0].text), words[1:]
	if p.checkCommas(kind, args, commas); len(p.errs) > 0 {
		return nil, nil, p.errs
	}
	switch kind {
	case Linear:
		s = p.linear(args)
	case Deadline:
		s = p.deadline(args)
	case Table:
		s = p.table(args)
	case None:
		s = &Schedule{Kind: None, Text: None}
		p.end(args)
	default:
		p.errs.Addf(words[0].at, "unknown schedule %s: expected %s%s", source.Name(words[0].text), kinds,
			source.Suggest(kind, []string{Linear, Deadline, Table, None}))
	}
	if len(p.errs) > 0 {
		return nil, nil, p.errs
	}
	s.At = at
	return s, p.warnings, nil
}

// split cuts text into words, with "=" as one. It also returns each pair of
// words that has only a comma between two digits.
func split(text string, at source.Span) (words, commas []word) {
	line := []rune(text)
	apart := func(r rune) bool { return r == ',' || r == '=' || unicode.IsSpace(r) }
	for i := 0; i < len(line); {
		start := i
		for i++; !apart(line[start]) && i < len(line) && !apart(line[i]); {
			i++
		}
		w := word{strings.Map(plainMinus, source.Normal(string(line[start:i]))), at}
		w.at.Column, w.at.End = at.Column+start, at.Column+i
		if w.text == "" || w.text == "," || w.text == " " {
			continue
		}
		if start >= 2 && line[start-1] == ',' && unicode.IsDigit(line[start-2]) && unicode.IsDigit(line[start]) {
			pair := words[len(words)-1]
			pair.text, pair.at.End = pair.text+","+w.text, w.at.End
			commas = append(commas, pair)
		}
		words = append(words, w)
	}
	return words, commas
}

func plainMinus(r rune) rune {
	if source.IsDash(r) {
		return '-'
	}
	return r
}

// checkCommas refuses to guess at 0,5. In a table a comma may also part two entries.
func (p *parser) checkCommas(kind string, args, commas []word) {
	if len(commas) == 0 {
		return
	}
	pair := commas[0]
	pointed := strings.Replace(pair.text, ",", ".", 1)
	if kind == Table {
		for _, w := range args {
			if strings.Contains(w.text, ".") {
				return
			}
		}
		if len(args) == 2 {
			p.warnings.Addf(pair.at, "%s is read as two levels; if that is a decimal comma, write %s", pair.text, pointed)
		}
		if len(commas) == len(args)-1 {
			return
		}
	}
	switch whole, isGrouped := ungrouped(commas); {
	case isGrouped && kind == Deadline:
		p.errs.Addf(pair.at, "a number has no commas inside it: write %s", whole)
	case isGrouped:
		p.errs.Addf(pair.at, "a number has no commas inside it: write %s or, if that is a decimal comma, %s", whole, pointed)
	default:
		p.errs.Addf(pair.at, "%s has a decimal comma: write %s with a point, with no commas inside a number", pair.text, pointed)
	}
}

// ungrouped returns the first number with commas as 1000000, if they group its digits as in 1,000,000.
func ungrouped(commas []word) (string, bool) {
	whole, _, _ := strings.Cut(commas[0].text, ",")
	if lead := strings.TrimLeft(whole, "+-"); len(lead) > 3 || strings.HasPrefix(lead, "0") {
		return "", false
	}
	for i, pair := range commas {
		if i > 0 && pair.at.Column >= commas[i-1].at.End {
			break
		}
		_, group, _ := strings.Cut(pair.text, ",")
		if digits, _, _ := strings.Cut(group, "."); len(digits) != 3 {
			return "", false
		}
		whole += group
	}
	return whole, true
}

func (p *parser) end(rest []word) {
	if len(rest) > 0 {
		p.errs.Addf(rest[0].at, "expected the end of the schedule, found %s", rest[0].text)
	}
}

func (p *parser) linear(args []word) *Schedule {
	given := map[string]word{}
	for ; len(args) > 0; args = args[3:] {
		name := strings.ToLower(args[0].text)
		_, twice := given[name]
		if len(args) < 3 || args[1].text != "=" || name != "a" && name != "b" || twice {
			p.errs.Addf(args[0].at, "expected a=SLOPE and b=START, once each, as in linear a=-0.5 b=30")
			return nil
		}
		given[name] = args[2]
	}
	if len(given) < 2 {
		p.errs.Addf(p.at, "expected both a=SLOPE and b=START, as in linear a=-0.5 b=30")
		return nil
	}
	a, b := p.number(given["a"]), p.number(given["b"])
	if a == nil || b == nil {
		return nil
	}
	if a.Sign() >= 0 {
		fault := [...]string{"never reaches 0", "rises"}[a.Sign()]
		p.errs.Addf(given["a"].at, "with a=%s the level %s: expected a slope below 0", given["a"].text, fault)
		return nil
	}
	s := p.line(a, b)
	s.Text, s.StartText = "linear a="+given["a"].text+" b="+given["b"].text, given["b"].text
	return s
}

func (p *parser) line(a, b *big.Rat) *Schedule {
	s, ends := line(a, b)
	if !ends {
		p.errs = append(p.errs, source.Limitf("schedule", p.at, "this schedule passes the limit on schedule length, 10^15 steps: make it steeper or shorter"))
	}
	return s
}

func (p *parser) deadline(args []word) *Schedule {
	if len(args) == 0 {
		p.errs.Addf(p.at, "expected a number of steps, as in deadline 40")
		return nil
	}
	p.end(args[1:])
	n := p.number(args[0])
	if n == nil {
		return nil
	}
	if !n.IsInt() || n.Sign() < 0 {
		p.errs.Addf(args[0].at, "expected a whole number of steps, 0 or more, found %s", args[0].text)
		return nil
	}
	return Within(p.line(big.NewRat(-1, 1), n).End)
}

func (p *parser) table(args []word) *Schedule {
	if len(args) == 0 {
		p.errs.Addf(p.at, "expected a level for each step, as in table 9 6.5 4")
	}
	s := &Schedule{Kind: Table}
	texts := []string{Table}
	for i, w := range args {
		level := p.number(w)
		if level == nil {
			return nil
		}
		if level.Sign() > 0 {
			if i > 0 && level.Cmp(s.table[i-1]) > 0 {
				p.errs.Addf(w.at, "the level rises from %s to %s: expected levels that never rise", args[i-1].text, w.text)
				return nil
			}
			s.End = i + 1
		}
		s.table, s.bounds = append(s.table, level), append(s.bounds, ceil(level.Num(), level.Denom()))
		texts = append(texts, w.text)
	}
	s.Text = strings.Join(texts, " ")
	return s
}

// number reads a decimal, or a fraction of two such as -1/3.
func (p *parser) number(w word) *big.Rat {
	top, bottom, isFraction := strings.Cut(w.text, "/")
	n, d := decimal(top), big.NewRat(1, 1)
	if isFraction {
		d = decimal(bottom)
	}
	if n == nil || d == nil || d.Sign() == 0 {
		hint := ""
		if strings.ContainsFunc(w.text, unicode.IsUpper) || strings.Contains(w.text, "*") {
			hint = "; a constant or a calculation goes in braces, as in {2*N}"
		}
		p.errs.Addf(w.at, "expected a number such as 30, -0.5 or -1/3, of at most %d digits, found %s%s", maxDigits, w.text, hint)
		return nil
	}
	return n.Quo(n, d)
}

// decimal keeps from big.Rat the other bases, and exponents that would fill memory.
func decimal(text string) *big.Rat {
	digits, exponent, scientific := strings.Cut(strings.ToLower(text), "e")
	if len(digits) > maxDigits || strings.ContainsFunc(digits, func(r rune) bool { return !strings.ContainsRune("+-.0123456789", r) }) {
		return nil
	}
	if e, err := strconv.Atoi(exponent); scientific && (err != nil || e < -maxExponent || e > maxExponent) {
		return nil
	}
	r, _ := new(big.Rat).SetString(text)
	return r
}
