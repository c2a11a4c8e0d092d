// Package machine is what every part of codegen starts from.
package machine

import (
	"fmt"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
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

func (m Machine) Validate() error {
	if len(m.DFA.Starts()) != len(m.Spec.Modes) {
		return fmt.Errorf("codegen: %d starts for %d modes", len(m.DFA.Starts()), len(m.Spec.Modes))
	}
	isRule := func(k dfa.Kind) bool { return k > 0 && int(k) <= len(m.Spec.Rules) }
	for q := range States(m.DFA) {
		if k := m.DFA.Kind(q); k != dfa.None && !isRule(k) {
			return fmt.Errorf("codegen: kind %d has no rule", k)
		}
		if edges := m.DFA.Edges(q); len(edges) > 0 && edges[len(edges)-1].Hi > 0xff {
			return fmt.Errorf("codegen: label %d is not a byte", edges[len(edges)-1].Hi)
		}
	}
	for _, r := range m.Repairs {
		if !isRule(r.From) || !isRule(r.To) || r.Word == "" || len(r.Word) > MaxRepairLen || r.Fold && casefold.LowerASCII(r.Word) != r.Word {
			return fmt.Errorf("codegen: the repair of %q is malformed", r.Word)
		}
		from, to := m.Rule(r.From), m.Rule(r.To)
		if from.Skip != to.Skip || from.Action != regex.Stay || to.Action != regex.Stay {
			return fmt.Errorf("codegen: the repair of %q would change what the lexer does with it", r.Word)
		}
	}
	return nil
}

func (m Machine) Rule(k dfa.Kind) regex.Rule { return m.Spec.Rules[k-1] }

// states is for ranging over the states of d, Dead included.
func States(d *dfa.DFA) dfa.State { return dfa.State(d.States() + 1) }

// kindValue returns the value of a kind in generated code, where 0 is
// KindInvalid and 1 is KindEOF.
func KindValue(k dfa.Kind) int {
	if k == dfa.None {
		return 0
	}
	return int(k) + 1
}

// kindOfValue undoes kindValue. KindEOF, which no table holds, becomes a kind
// that no DFA can have.
func KindOfValue(v int) dfa.Kind {
	if v <= 1 {
		return dfa.Kind(-v)
	}
	return dfa.Kind(v - 1)
}
