// Package codegen lays a DFA out as compact tables, and writes them as a Go lexer.
//
// [NewLayout] chooses the tables, [Layout.DFA] reads them back so that they can
// be checked, and [Layout.Source] writes the file.
package codegen

import (
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

// A Machine is what a lexer is made from.
type Machine struct {
	// Spec gives the names of the rules, what they do, and the encoding. Their
	// expressions are not used.
	Spec *regex.Spec
	// DFA has one start for each mode, and kind i+1 for rule i.
	DFA     *dfa.DFA
	Repairs []Repair
}

// A Repair gives the kind To to a word to which the DFA gives the kind From.
// Neither is None. A repair without Fold wins over one with it.
type Repair struct {
	Word     string // 1 to MaxRepairLen bytes
	Fold     bool   // in any ASCII letter case; Word is in lower case
	From, To dfa.Kind
}

// MaxRepairLen is the length of the longest word that can be repaired.
const MaxRepairLen = 255

func (m Machine) internal() machine.Machine {
	inner := machine.Machine{Spec: m.Spec, DFA: m.DFA.Minimize()}
	for _, r := range m.Repairs {
		inner.Repairs = append(inner.Repairs, machine.Repair(r))
	}
	return inner
}
