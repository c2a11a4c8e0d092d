// Package machine puts a DFA in the terms of generated code, which all other parts
// of codegen share. Its kinds are the values of the generated type Kind:
//
//	| 0: Invalid | 1: EOF | the kinds of token ... | variants ... |
//
// A variant is a kind of token that does something else than the plain one: it
// ends earlier, changes the mode, or has other repairs. Variants stay in the lexer.
// The labels are
//
//	| 0 to 255: bytes | 256: End | from 257: classes of characters beyond ASCII |
package machine

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A Machine is what a lexer is made from.
type Machine struct {
	TokenMap *tokenmap.Map
	// Bytes is the minimal DFA over bytes. DFA is the same, but for the states that
	// step over a whole character by its class in Runes.
	Bytes, DFA *dfa.DFA
	Runes      *runes.Table // may be nil
	Repairs    []Repair
	Kinds      []Kind     // by value
	AtEnd      []dfa.Kind // of each mode: its \z rule, or None
	Gaps       []dfa.Kind // of each mode: that of its "else Name", or None
	// Recalled holds the kind of each rule that matches a parameter, by its index.
	Recalled map[int]dfa.Kind
	Tagged   *tagged.Set // the automata that it needs beside the DFA, or nil
	// The first StartCount starts of the DFAs are for tokens, and the rest are the targets of Shortcuts.
	StartCount  int
	Shortcuts   *Shortcuts // may be nil
	Aim         Aim
	TightTables bool // as in package codegen
}

// An Aim is as in package codegen.
type Aim uint8

// The aims.
const (
	Speed Aim = iota
	LinkedBytes
	TableBytes
)

// Input is what a user of codegen has given.
type Input struct {
	Spec        *regex.Spec
	DFA         *dfa.DFA
	StartCount  int
	Repairs     []Repair
	Shortcuts   *Shortcuts
	Aim         Aim
	TightTables bool
}

// A Kind is the meaning of one value.
type Kind struct {
	tokenmap.Outcome
	IsClosed bool     // it is an opening with its closing; see closings.go
	Repaired bool     // some of its words belong to another kind
	Source   dfa.Kind // what it was in the DFA given; None if no state has it
}

// A Repair is as in package codegen. To is always a plain kind.
type Repair struct {
	Word     string
	Fold     bool
	From, To dfa.Kind
}

func (r Repair) isWellFormed() bool {
	return r.Word != "" && len(r.Word) <= MaxRepairLen && (!r.Fold || casefold.LowerASCII(r.Word) == r.Word)
}

// MaxRepairLen is the length of the longest word that can be repaired.
const MaxRepairLen = 255

// New checks what a user of codegen has given, and converts it.
func New(in Input) (*Machine, error) {
	m := &Machine{TokenMap: tokenmap.New(in.Spec), StartCount: in.StartCount, Shortcuts: in.Shortcuts, Aim: in.Aim, TightTables: in.TightTables}
	d, repairs := in.DFA.Minimize(), in.Repairs
	if err := m.validate(d, repairs); err != nil {
		return nil, err
	}
	for t := range m.TokenMap.Names {
		m.Kinds = append(m.Kinds, Kind{Outcome: tokenmap.Outcome{Token: tokenmap.Token(t)}})
	}
	hosts := map[dfa.Kind]bool{}
	for _, r := range repairs {
		hosts[r.From] = true
	}
	values := map[Kind]dfa.Kind{{}: dfa.None}
	value := func(k dfa.Kind) dfa.Kind {
		key := Kind{Outcome: m.TokenMap.Outcome(k), Repaired: hosts[k]}
		if key.Repaired {
			key.Source = k
		}
		v, known := values[key]
		if !known {
			v = dfa.Kind(key.Token)
			if key.Back > 0 || m.Kinds[v].Source != dfa.None {
				v, m.Kinds = dfa.Kind(len(m.Kinds)), append(m.Kinds, Kind{})
			}
			values[key], m.Kinds[v] = v, Kind{Outcome: key.Outcome, Repaired: key.Repaired, Source: k}
		}
		return v
	}
	for _, r := range repairs { // first, so that their kinds are the plain ones
		from, to := value(r.From), value(r.To)
		m.Repairs = append(m.Repairs, Repair{r.Word, r.Fold, from, dfa.Kind(m.Kinds[to].Token)})
	}
	m.Bytes = dfabuild.Rename(d, value).Minimize()
	for _, k := range m.TokenMap.AtEnd {
		m.AtEnd = append(m.AtEnd, value(k))
	}
	for _, k := range m.TokenMap.Gaps {
		m.Gaps = append(m.Gaps, value(k))
	}
	m.Recalled = map[int]dfa.Kind{}
	for i, rule := range in.Spec.Rules {
		if rule.Recall != nil {
			m.Recalled[i] = value(m.TokenMap.Kind(i, 0))
		}
	}
	if m.TokenMap.NeedsTagged() {
		var err error
		if m.Tagged, err = m.TokenMap.Tagged(); err != nil {
			return nil, err
		}
		m.absorbClosings()
	}
	m.Runes, m.DFA = runes.Extract(m.Bytes)
	return m, nil
}

// Restore returns a DFA with the kinds that New was given, for one with ours. It leaves out the closings.
func (m *Machine) Restore(d *dfa.DFA) (*dfa.DFA, error) {
	for q := range dfabuild.States(d) {
		if k := d.Kind(q); k != dfa.None && (int(k) >= len(m.Kinds) || m.Kinds[k].Source == dfa.None && !m.Kinds[k].IsClosed) {
			return nil, fmt.Errorf("codegen: the tables hold the kind %d, which stands for nothing", k)
		}
	}
	return dfabuild.Rename(d, func(k dfa.Kind) dfa.Kind { return m.Kinds[k].Source }), nil
}

// Modes returns the number of modes.
func (m *Machine) Modes() int { return len(m.TokenMap.Spec.Modes) }

// Start returns the start state for a mode and the side before a token.
func (m *Machine) Start(mode int, before neighbor.Side) dfa.State {
	return m.DFA.Starts()[m.StartIndex(mode, before)]
}

// StartIndex returns the index of that start.
func (m *Machine) StartIndex(mode int, before neighbor.Side) int {
	if !m.LooksBehind() {
		return mode
	}
	return int(before)*m.Modes() + mode
}

// Starts returns the states in which a token starts.
func (m *Machine) Starts() []dfa.State { return m.DFA.Starts()[:m.StartCount] }

// Kind returns the meaning of the kind of a state.
func (m *Machine) Kind(q dfa.State) Kind { return m.Kinds[m.DFA.Kind(q)] }

// Final reports whether a token of a kind is returned as it is, with no more to do.
func (m *Machine) Final(k dfa.Kind) bool {
	return k != dfa.None && !m.Kinds[k].Repaired && m.Kinds[k].Outcome == tokenmap.Outcome{Token: tokenmap.Token(k)}
}

// Any reports whether some kind is such.
func (m *Machine) Any(such func(Kind) bool) bool { return slices.ContainsFunc(m.Kinds, such) }

// LooksBehind reports whether what stands before a token picks its start.
func (m *Machine) LooksBehind() bool { return m.StartCount > m.Modes() }

// Step returns the state after the first label of text, and the bytes that it takes.
func (m *Machine) Step(q dfa.State, text string) (dfa.State, int) {
	if text[0] < utf8.RuneSelf || !runes.Reads(m.DFA, q) {
		return m.DFA.Step(q, dfa.Label(text[0])), 1
	}
	r, size := utf8.DecodeRuneInString(text)
	if size == 1 {
		return dfa.Dead, 1
	}
	return m.DFA.Step(q, runes.Label(m.Runes.Class(r))), size
}
