package codegen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// A Layout is a machine as tables.
type Layout struct {
	machine Machine
	tables  *tables
	words   []*wordTable
	direct  *directPlan
}

// NewLayout chooses the tables for m. The same machine always gives the same ones.
func NewLayout(m Machine) (*Layout, error) {
	m.DFA = m.DFA.Minimize()
	if err := m.validate(); err != nil {
		return nil, err
	}
	words, err := newWordTables(m.DFA, m.Repairs)
	if err != nil {
		return nil, err
	}
	h := measureHeat(m.DFA)
	l := &Layout{machine: m, tables: newTables(m.DFA, h), words: words}
	l.direct = planDirect(m, h, l.tables, l.coreBytes())
	return l, nil
}

// Bytes returns the size of the tables that the lexer reads. The names of the
// kinds are not counted: they are linked only into programs that print them.
func (l *Layout) Bytes() int {
	return l.coreBytes() + len(l.direct.first.data) + len(l.masks(false)) + len(l.masks(true))
}

// masks returns the table in which the 8 bytes at offset 8-n keep the first n of
// a word, for the word tables that fold coarsely or for the others, if there are any.
func (l *Layout) masks(coarse bool) string {
	if !slices.ContainsFunc(l.words, func(t *wordTable) bool { return t.coarse == coarse }) {
		return ""
	}
	keep := "\xff"
	if coarse {
		keep = string([]byte{0xff &^ casefold.Bit})
	}
	return strings.Repeat(keep, wordBytes) + strings.Repeat("\x00", wordBytes)
}

func (l *Layout) coreBytes() int {
	n := l.tables.size()
	for _, t := range l.words {
		n += t.size()
	}
	return n
}

// Cost returns Bytes plus an estimate of the code that only some layouts need.
// It is for comparing two layouts of one spec.
func (l *Layout) Cost() int {
	n := l.Bytes() + lookupCode*len(l.words) + stateCode*len(l.direct.has)
	if l.tables.rows.isComb() {
		n += combCode
	}
	if l.tables.lists != nil {
		n += listCode
	}
	return n
}

// DFA reads the tables back, byte by byte as the generated code does, and returns
// the automaton that they and the repairs amount to.
func (l *Layout) DFA() (*dfa.DFA, error) {
	plain, err := l.tables.decode()
	if err == nil {
		err = l.direct.check(plain)
	}
	if err != nil {
		return nil, err
	}
	// Tables are chosen by the kind that plain gives, not by a repaired one.
	repaired := plain
	for _, t := range l.words {
		words, err := t.decode(len(plain.Starts()))
		if err != nil {
			return nil, err
		}
		found := dfa.Product(plain, words, func(kind, listed dfa.Kind) dfa.Kind {
			if kind != t.from {
				return dfa.None
			}
			return listed
		})
		repaired = dfa.Product(repaired, found, func(kind, listed dfa.Kind) dfa.Kind { return cmp.Or(listed, kind) })
	}
	return repaired, nil
}
