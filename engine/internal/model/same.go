package model

import (
	"reflect"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// SameGame reports whether two scenarios have the same product and ranks, with
// states and events numbered alike. It compares every field but places and those
// tagged `game:"-"`, so a field that is added later counts unless it says otherwise.
func (s *Scenario) SameGame(o *Scenario) bool { return same(s, o) }

func same[T any](a, b *T) bool {
	c := comparer{seen: map[[2]uintptr]bool{}, fields: map[reflect.Type][]int{}}
	return c.equal(reflect.ValueOf(a), reflect.ValueOf(b))
}

type comparer struct {
	// seen holds the pairs of pointers that were followed. Expressions share their
	// parts, so following a pair again would take exponential time.
	seen map[[2]uintptr]bool
	// fields holds the indices of the fields that count, for each type of struct.
	fields map[reflect.Type][]int
}

func (c *comparer) equal(a, b reflect.Value) bool {
	stack.Descend()
	switch a.Kind() {
	case reflect.Pointer:
		if a.IsNil() || b.IsNil() {
			return a.IsNil() == b.IsNil()
		}
		pair := [2]uintptr{a.Pointer(), b.Pointer()}
		if c.seen[pair] {
			return true
		}
		c.seen[pair] = true
		return c.equal(a.Elem(), b.Elem())
	case reflect.Struct:
		for _, i := range c.fieldsOf(a.Type()) {
			if !c.equal(a.Field(i), b.Field(i)) {
				return false
			}
		}
		return true
	case reflect.Slice:
		equal := a.Len() == b.Len()
		for i := 0; equal && i < a.Len(); i++ {
			equal = c.equal(a.Index(i), b.Index(i))
		}
		return equal
	case reflect.Map:
		equal := a.Len() == b.Len()
		for entries := a.MapRange(); equal && entries.Next(); {
			other := b.MapIndex(entries.Key())
			equal = other.IsValid() && c.equal(entries.Value(), other)
		}
		return equal
	}
	return a.Equal(b)
}

func (c *comparer) fieldsOf(t reflect.Type) []int {
	fields, known := c.fields[t]
	if known {
		return fields
	}
	for i := range t.NumField() {
		if t != reflect.TypeFor[source.Span]() && t.Field(i).Tag.Get("game") != "-" {
			fields = append(fields, i)
		}
	}
	c.fields[t] = fields
	return fields
}
