// Package codegen lays a DFA out as compact tables, and writes them as a Go lexer.
//
// [NewLayout] chooses the tables, [Layout.DFA] reads them back so that they can
// be checked, and [Layout.Source] writes the file.
package codegen

import (
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/kmin"
	"github.com/lexshrink/lexshrink/regex"
)

// A Machine is what a lexer is made from.
type Machine struct {
	// Spec gives the names of the rules, what they do, and the encoding. Their
	// expressions are used only for closings and groups.
	Spec *regex.Spec
	// DFA has the starts and the kinds that [dfa.Determinize] gives: without
	// context, one start for each mode, and kind i+1 for rule i.
	DFA     *dfa.DFA
	Repairs []Repair
	// Shortcuts may be nil.
	Shortcuts *Shortcuts
	Aim       Aim
	// TightTables, with the aim Speed, keeps the direct code but packs the tables behind it more tightly.
	TightTables bool
	// Corpus, if not empty, holds typical tokens. The direct code is then for the
	// states that they use, which are otherwise guessed.
	Corpus []kmin.Sample
}

// A Repair gives the kind To to a word to which the DFA gives the kind From.
// Neither is None. A repair without Fold wins over one with it.
type Repair struct {
	Word     string // 1 to MaxRepairLen bytes
	Fold     bool   // in any ASCII letter case; Word is in lower case
	From, To dfa.Kind
}

// MaxRepairLen is the length of the longest word that can be repaired.
const MaxRepairLen = machine.MaxRepairLen

// Shortcuts let a lexer look up the word that a token starts with, and go on in the state
// that it finds. A word ends wherever its last byte and the next are not both ASCII word
// characters. The longest one with a target counts, and what the DFA would have matched on
// the way there does not. If there is none, the DFA reads the token from its start.
type Shortcuts struct {
	Words []ListedWord
	// Targets holds, for each start, the state of the DFA that some classes lead to.
	Targets []map[int]dfa.State
	// Prefixes lets a word end anywhere, which takes a lookup for each byte.
	Prefixes bool
}

// A ListedWord is a word of [Shortcuts]. One without Fold wins over one with it.
type ListedWord struct {
	Word  string // 1 to MaxRepairLen bytes
	Fold  bool   // in any ASCII letter case; Word is in lower case
	Class int    // from 1 up, with no gaps
}

// An Aim says what a layout is to be best at. It changes no token.
type Aim uint8

// The aims.
const (
	Speed       Aim = iota
	LinkedBytes     // of code and tables together; there is no direct code
	TableBytes      // of the tables alone, whatever that costs in code and time
)
