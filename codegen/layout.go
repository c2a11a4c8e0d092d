package codegen

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/lexshrink/lexshrink/codegen/internal/cost"
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/emit"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/spans"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/tagged"
)

// A Layout is a machine as tables, with the plan of its direct code.
type Layout struct {
	lexer           emit.Lexer
	spansWithGroups func() (*spans.Tables, error) // calls layOutGroups once
}

// NewLayout chooses the tables for m. The same machine always gives the same ones.
func NewLayout(m Machine) (*Layout, error) {
	in, err := m.input()
	if err != nil {
		return nil, err
	}
	inner, err := machine.New(in)
	if err != nil {
		return nil, err
	}
	words, err := wordhash.New(inner)
	if err != nil {
		return nil, err
	}
	guess := heat.Guess(inner)
	l := &Layout{lexer: emit.Lexer{Machine: inner, Tables: tables.New(inner, guess), Words: words}}
	l.spansWithGroups = sync.OnceValues(l.layOutGroups)
	if inner.Tagged != nil {
		l.lexer.Spans = spans.New(inner.Tagged, m.Aim == Speed)
	}
	l.lexer.Plan = direct.New(inner, guess.Observe(inner, m.Corpus), l.lexer.Tables, l.coreBytes())
	return l, nil
}

// input returns m in the terms of package machine, where the targets of shortcuts are further starts.
func (m Machine) input() (machine.Input, error) {
	in := machine.Input{Spec: m.Spec, DFA: m.DFA, StartCount: len(m.DFA.Starts()), Aim: machine.Aim(m.Aim)}
	in.TightTables = m.TightTables && m.Aim == Speed
	for _, r := range m.Repairs {
		in.Repairs = append(in.Repairs, machine.Repair(r))
	}
	if m.Shortcuts == nil {
		return in, nil
	}
	in.Shortcuts = &machine.Shortcuts{Prefixes: m.Shortcuts.Prefixes}
	classes := 0
	for _, w := range m.Shortcuts.Words {
		in.Shortcuts.Words = append(in.Shortcuts.Words, machine.Repair{Word: w.Word, Fold: w.Fold, To: dfa.Kind(w.Class)})
		classes = max(classes, min(w.Class, len(m.Shortcuts.Words)))
	}
	starts, index := slices.Clone(m.DFA.Starts()), map[dfa.State]int{}
	for _, targets := range m.Shortcuts.Targets {
		row := make([]int, classes)
		for i := range row {
			q, has := targets[i+1]
			if !has {
				continue
			}
			if q < 0 || int(q) > m.DFA.States() {
				return in, fmt.Errorf("codegen: a shortcut leads to state %d, which does not exist", q)
			}
			if index[q] == 0 {
				index[q], starts = len(starts), append(starts, q)
			}
			row[i] = index[q]
		}
		in.Shortcuts.Targets = append(in.Shortcuts.Targets, row)
	}
	in.DFA = m.DFA.From(starts...)
	return in, nil
}

// Bytes returns the size of the tables that the lexer reads. The names of the
// kinds are not counted: they are linked only into programs that print them. Nor are
// the tables that [Options].Groups adds.
func (l *Layout) Bytes() int { return l.bytesWith(l.lexer.Spans) }

// bytesWith is Bytes for some tables of groups and closings, or for nil.
func (l *Layout) bytesWith(spanTables *spans.Tables) int {
	masks := len(wordhash.Masks(l.lexer.Words, false)) + len(wordhash.Masks(l.lexer.Words, true))
	var closings *tagged.Set
	if spanTables != nil {
		closings = spanTables.Set
	}
	return l.coreBytes() + masks + l.lexer.Plan.Size() + spanTables.Size() + l.lexer.Machine.MeaningBytes(closings)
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
	return l.Bytes() + cost.Lookup*len(l.lexer.Words) + l.lexer.Plan.Code() + l.lexer.Tables.Code()
}

// DFA reads the tables back, byte by byte as the generated code does, and returns
// the automaton that they and the repairs amount to. It fails if the direct code
// would not lex as the tables do, or if those for closings are wrong. Of several rules that
// lex alike, the automaton may name any. With shortcuts it may report a token later than it need.
func (l *Layout) DFA() (*dfa.DFA, error) {
	m := l.lexer.Machine
	plain, err := l.lexer.Tables.Decode()
	if err == nil {
		err = cmp.Or(l.lexer.Plan.Check(m, l.lexer.Tables, plain), l.lexer.Spans.Check())
	}
	if err == nil {
		plain, err = m.Runes.Expand(plain)
	}
	if err == nil {
		err = m.CheckClosings(plain)
	}
	if err != nil {
		return nil, err
	}
	// The word tables are chosen by the kind that plain gives, not by a repaired one.
	layers := []*dfa.DFA{plain}
	var listed []*dfa.DFA
	for _, t := range l.lexer.Words {
		words, err := t.Decode(len(plain.Starts()))
		if err != nil {
			return nil, err
		}
		if t.From == dfa.None {
			listed = append(listed, words.From(words.Starts()[0]))
		} else {
			layers = append(layers, wordsOfKind(words, plain, t.From))
		}
	}
	d, err := m.Restore(overlay(layers))
	if err != nil || m.Shortcuts == nil {
		return d, err
	}
	return m.ExpandShortcuts(d, overlay(listed), l.lexer.Tables.Target), nil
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
