package expand

import (
	"slices"
	"strconv"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// Name writes out a name that stands by itself, and so can have no range.
func (x *Expander) Name(n syntax.Name, with *syntax.Index) syntax.Name {
	for b := n.Braces; b != nil; b = b.Next {
		if b.High != nil {
			x.Errorf(n.At, nil, "expected one name here, and %s is a list; to repeat the statement, put it in a loop: for i in A..B { ... }", n)
			return syntax.Name{Text: n.Text, At: n.At}
		}
	}
	if n.Braces == nil {
		return n
	}
	if names := x.appendName(nil, n, n.Braces, n.Text, "", with); len(names) > 0 {
		return names[0]
	}
	return syntax.Name{Text: n.Text, At: n.At}
}

// Names writes out a list. The result is nil only if the list is.
func (x *Expander) Names(list []syntax.Name, with *syntax.Index) []syntax.Name {
	if !slices.ContainsFunc(list, hasBraces) {
		x.spend(len(list))
		return list
	}
	names := make([]syntax.Name, 0, len(list))
	for _, n := range list {
		names = x.appendName(names, n, n.Braces, n.Text, "", with)
	}
	return names
}

// maxBraces bounds the braces of one name, for the sake of the call stack.
const maxBraces = 20

// appendName appends each name that n gives. Its braces before b have given text, from the listed values.
func (x *Expander) appendName(names []syntax.Name, n syntax.Name, b *syntax.Braces, text, values string, with *syntax.Index) []syntax.Name {
	if b == nil {
		x.spend(nameCost + len(text)/bytesPerUnit)
		x.checkSpelling(n, text, values)
		return append(names, syntax.Name{Text: text, At: n.At, Quoted: n.Quoted || n.Braces != nil && !syntax.IsNumber(text)})
	}
	if b == n.Braces && countBraces(b) > maxBraces {
		x.Refusef("nesting", n.At, "this name is past the limit of %d braces", maxBraces)
		return names
	}
	add := func(value int64) bool {
		if value < 0 {
			x.Errorf(n.At, with, "a name cannot hold the negative number %d; to go round a ring, write (i+N-1) %% N", value)
			return false
		}
		digits := strconv.FormatInt(value, 10)
		more := ""
		if n.Braces.Next != nil {
			more = values + "{" + digits + "}"
		}
		names = x.appendName(names, n, b.Next, text+digits+b.After, more, with)
		return true
	}
	if b.High == nil {
		if value, ok := x.Value(b.Low, with); ok {
			add(value)
		}
		return names
	}
	faults := x.faults
	for value := range x.values(&syntax.Range{Low: b.Low, High: b.High}, with) {
		if !add(value) || x.faults > faults {
			break
		}
	}
	return names
}

func countBraces(b *syntax.Braces) int {
	count := 0
	for ; b != nil; b = b.Next {
		count++
	}
	return count
}

// checkSpelling warns when two lists of values give one name, as 1, 11 and 11, 1 do in e{i}{j}.
func (x *Expander) checkSpelling(n syntax.Name, text, values string) {
	runOn := false
	for b := n.Braces; b != nil && b.Next != nil; b = b.Next {
		runOn = runOn || b.After == "" || syntax.IsNumber(b.After)
	}
	if !runOn {
		return
	}
	x.spend(1)
	if x.spelled[n.Braces] == nil {
		x.spelled[n.Braces] = map[string]string{}
	}
	earlier, seen := x.spelled[n.Braces][text]
	if seen && earlier != values {
		x.Warnf(n.At, nil, "%s gives the one name %s for both %s and %s; to keep them apart, put _ between the braces", n, source.Name(text), earlier, values)
	}
	x.spelled[n.Braces][text] = values
}
