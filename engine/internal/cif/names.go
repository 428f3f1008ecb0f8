package cif

import (
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
)

// A namer gives flat names, each once: lock.gate.open becomes lock_gate_open.
type namer struct {
	// taken holds the names that are given out or kept for their owners, with the last suffix tried.
	taken map[string]int
	// reserved holds the names that would mean something else in an expression.
	reserved map[string]bool
}

func newNamer(top *scope, enumerations map[string]*typ) namer {
	n := namer{taken: map[string]int{}, reserved: wordSet("marked")}
	for _, e := range top.members {
		if e.kind != definitionDeclaration && e.kind != groupDeclaration {
			n.taken[e.name.text] = 1
		}
	}
	for _, enumeration := range enumerations {
		for _, literal := range enumeration.literals {
			n.reserved[literal] = true
		}
	}
	return n
}

// keep names something that is declared. What stands at the top keeps its name.
func (n namer) keep(path string) string {
	if strings.Contains(path, ".") {
		return n.fresh(path)
	}
	return path
}

// operand is keep for a name that will stand alone in expressions.
func (n namer) operand(path string) string {
	// A define is read as a formula, in which X, G and the like are operators.
	if !strings.Contains(path, ".") && (ltl.Atom{Name: path}).String() != path || n.reserved[path] {
		return n.fresh(path)
	}
	return n.keep(path)
}

// fresh returns a name that nothing else has, with a number after it if need be.
func (n namer) fresh(path string) string {
	flat := strings.ReplaceAll(path, ".", "_")
	name := flat
	for n.taken[name] > 0 || n.reserved[name] {
		n.taken[flat] = max(n.taken[flat], 1) + 1
		name = flat + "_" + strconv.Itoa(n.taken[flat])
	}
	n.taken[name] = 1
	return name
}
