package codegen

import (
	"cmp"

	"github.com/lexshrink/lexshrink/dfa"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
)

// A Layout is a machine as tables.
type Layout struct {
	machine machine.Machine
	tables  *tables.Tables
	words   []*wordhash.Table
	direct  *direct.Plan
}

// NewLayout chooses the tables for a machine. The same machine always gives the same ones.
func NewLayout(public Machine) (*Layout, error) {
	m := public.internal()
	if err := m.Validate(); err != nil {
		return nil, err
	}
	words, err := wordhash.New(m.DFA, m.Repairs)
	if err != nil {
		return nil, err
	}
	h := heat.Measure(m.DFA)
	l := &Layout{machine: m, tables: tables.New(m.DFA, h), words: words}
	l.direct = direct.New(m, h, l.tables, l.coreBytes())
	return l, nil
}

// Bytes returns the size of the tables that the lexer reads. The names of the
// kinds are not counted: they are linked only into programs that print them.
func (l *Layout) Bytes() int {
	return l.coreBytes() + len(l.direct.First.Data) + len(wordhash.Masks(l.words, false)) + len(wordhash.Masks(l.words, true))
}

func (l *Layout) coreBytes() int {
	n := l.tables.Size()
	for _, t := range l.words {
		n += t.Size()
	}
	return n
}

// Cost returns Bytes plus an estimate of the code that only some layouts need.
// It is for comparing two layouts of one spec.
func (l *Layout) Cost() int {
	n := l.Bytes() + wordhash.LookupCode*len(l.words) + direct.StateCode*len(l.direct.Has)
	if l.tables.Rows.IsComb() {
		n += tables.CombCode
	}
	if l.tables.Lists != nil {
		n += tables.ListCode
	}
	return n
}

// DFA reads the tables back, byte by byte as the generated code does, and returns
// the automaton that they and the repairs amount to.
func (l *Layout) DFA() (*dfa.DFA, error) {
	plain, err := l.tables.Decode()
	if err == nil {
		err = l.direct.Check(plain)
	}
	if err != nil {
		return nil, err
	}
	// Tables are chosen by the kind that plain gives, not by a repaired one.
	repaired := plain
	for _, t := range l.words {
		words, err := t.Decode(len(plain.Starts()))
		if err != nil {
			return nil, err
		}
		found := dfa.Product(plain, words, func(kind, listed dfa.Kind) dfa.Kind {
			if kind != t.From {
				return dfa.None
			}
			return listed
		})
		repaired = dfa.Product(repaired, found, func(kind, listed dfa.Kind) dfa.Kind { return cmp.Or(listed, kind) })
	}
	return repaired, nil
}
