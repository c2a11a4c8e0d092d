package codegen

import (
	"cmp"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/emit"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
)

// A Layout is a machine as tables, with the plan of its direct code.
type Layout struct {
	lexer emit.Lexer
}

// NewLayout chooses the tables for m. The same machine always gives the same ones.
func NewLayout(m Machine) (*Layout, error) {
	var repairs []machine.Repair
	for _, r := range m.Repairs {
		repairs = append(repairs, machine.Repair(r))
	}
	inner, err := machine.New(m.Spec, m.DFA, repairs)
	if err != nil {
		return nil, err
	}
	words, err := wordhash.New(inner.Bytes, inner.Repairs)
	if err != nil {
		return nil, err
	}
	guess := heat.Guess(inner.DFA)
	l := &Layout{emit.Lexer{Machine: inner, Tables: tables.New(inner, guess), Words: words}}
	l.lexer.Plan = direct.New(inner, guess.Observe(inner, m.Corpus), l.lexer.Tables, l.coreBytes())
	return l, nil
}

// Bytes returns the size of the tables that the lexer reads. The names of the
// kinds are not counted: they are linked only into programs that print them.
func (l *Layout) Bytes() int {
	masks := len(wordhash.Masks(l.lexer.Words, false)) + len(wordhash.Masks(l.lexer.Words, true))
	return l.coreBytes() + masks + l.lexer.Plan.Size() + l.lexer.Machine.MeaningBytes()
}

func (l *Layout) coreBytes() int {
	n := l.lexer.Tables.Size() + l.lexer.Machine.Runes.Size()
	for _, t := range l.lexer.Words {
		n += t.Size()
	}
	return n
}

// Cost returns Bytes plus an estimate of the code that only some layouts need.
// It is for comparing two layouts of one spec.
func (l *Layout) Cost() int {
	return l.Bytes() + wordhash.LookupCode*len(l.lexer.Words) + l.lexer.Plan.Code() + l.lexer.Tables.Code()
}

// DFA reads the tables back, byte by byte as the generated code does, and returns
// the automaton that they and the repairs amount to. It fails if the direct code
// would not lex as the tables do. Of several rules that lex alike, the automaton
// may name any.
func (l *Layout) DFA() (*dfa.DFA, error) {
	m := l.lexer.Machine
	plain, err := l.lexer.Tables.Decode()
	if err == nil {
		err = l.lexer.Plan.Check(m, l.lexer.Tables, plain)
	}
	if err == nil {
		plain, err = m.Runes.Expand(plain)
	}
	if err != nil {
		return nil, err
	}
	// The word tables are chosen by the kind that plain gives, not by a repaired one.
	layers := []*dfa.DFA{plain}
	for _, t := range l.lexer.Words {
		words, err := t.Decode(len(plain.Starts()))
		if err != nil {
			return nil, err
		}
		layers = append(layers, wordsOfKind(words, plain, t.From))
	}
	return m.Restore(overlay(layers))
}

// wordsOfKind returns those of words to which d gives a kind. Its work does not grow with d.
func wordsOfKind(words, d *dfa.DFA, kind dfa.Kind) *dfa.DFA {
	type pair struct{ word, q dfa.State }
	var starts []pair
	for i, q := range d.Starts() {
		starts = append(starts, pair{words.Starts()[i], q})
	}
	found := dfabuild.Explore(starts, func(p pair, id func(pair) dfa.State) (listed dfa.Kind, edges []dfa.Edge) {
		for _, e := range words.Edges(p.word) {
			for a := e.Lo; a <= e.Hi; a++ {
				if q := d.Step(p.q, a); q != dfa.Dead {
					edges = append(edges, dfa.Edge{Lo: a, Hi: a, To: id(pair{e.To, q})})
				}
			}
		}
		if d.Kind(p.q) == kind {
			listed = words.Kind(p.word)
		}
		return listed, edges
	})
	return found.From(found.Starts()...)
}

// overlay gives each word its kind in the last of layers that has one for it.
func overlay(layers []*dfa.DFA) *dfa.DFA {
	if len(layers) == 1 {
		return layers[0]
	}
	half := len(layers) / 2
	return dfa.Product(overlay(layers[:half]), overlay(layers[half:]), func(below, above dfa.Kind) dfa.Kind { return cmp.Or(above, below) })
}
