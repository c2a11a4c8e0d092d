// Package tables holds the transitions of a DFA in the form that generated code
// reads. Labels map to classes, and states are numbered
//
//	| 0: dead | leaves | hot ... failing loops | failing loops ... cold | stream ... |
//	          1        Leaves                  Leaves+Hot               Count
//
// A leaf has no edges. A hot state has a row (rows.go), with one cell for each of
// the first Columns classes. All other transitions are either in lists (lists.go),
// or, for a large acyclic DFA, in a stream (stream.go). A failing loop is one that never
// accepts, so an attempt can run far in it and then fail. Its states are numbered together,
// which lets the lexer test for them at once. A state that loops has a run (runs.go).
//
// A state that steps on classes of characters sends every byte above ASCII to the
// leaf Wide, which tells the lexer to decode the character and step again.
package tables

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/cost"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/nfa"
)

// Tables is one DFA, laid out.
type Tables struct {
	Count, Leaves, Hot int
	FailingLoops       struct{ First, Count int }
	Wide               int   // 0 if no state steps on characters
	Number             []int // of each state of the DFA
	Starts             []int
	TokenStarts        int         // the starts after these are the targets of shortcuts
	StartStates        cells.Table // those for tokens, if there are several
	Shortcuts          Shortcuts
	startIndex         map[int]int // of each state in Starts, plus one

	Class            cells.Table // of each byte
	Classes, Columns int
	ByteClasses      int
	End              int // the class of the end of the input, or 0 if no state reads it
	Runes            int // the class for the characters of class 0, which the others follow

	Kinds     cells.Table
	WithKinds int // the states from here on are not in Kinds
	Rows      Rows
	Runs      Runs
	Lists     *Lists  // may be nil
	Stream    *Stream // may be nil, and is if Lists is not
}

// InFailingLoop reports whether a state of the DFA lies on or between loops that never accept.
func (t *Tables) InFailingLoop(q dfa.State) bool {
	return t.Number[q] >= t.FailingLoops.First && t.Number[q] < t.FailingLoops.First+t.FailingLoops.Count
}

// Size returns the bytes of all tables.
func (t *Tables) Size() int {
	return len(t.StartStates.Data) + t.Shortcuts.size() + len(t.Class.Data) + len(t.Kinds.Data) + t.Rows.size() + t.Runs.size() + t.Lists.size() + t.Stream.size()
}

// Code estimates the bytes of the code that only some layouts need.
func (t *Tables) Code() (n int) {
	if t.Rows.IsComb() {
		n += cost.Comb
	}
	if t.Lists != nil {
		n += cost.Lists
	}
	if t.Stream != nil {
		n += cost.Stream
	}
	if t.Shortcuts.Classes > 0 {
		n += cost.Shortcut
	}
	return n
}

// step reads the tables as the generated code does.
func (t *Tables) step(q, class int) int {
	for q >= t.Leaves {
		switch {
		case q < t.Leaves+t.Hot && class < t.Columns:
			return t.Rows.at(q-t.Leaves, class)
		case t.Stream != nil:
			return t.Stream.step(q, class)
		}
		if to, found := t.Lists.find(q-t.Leaves, class); found {
			return to
		}
		q = t.Lists.Like.At(q - t.Leaves)
	}
	return 0
}

func (t *Tables) kind(q int) dfa.Kind {
	switch {
	case q < t.WithKinds:
		return dfa.Kind(t.Kinds.At(q))
	case t.Stream != nil:
		return t.Stream.kind(q)
	}
	return dfa.None
}

// Decode reads every cell back, and returns the DFA that the tables hold, with its
// states numbered as in the one that they were made from.
func (t *Tables) Decode() (*dfa.DFA, error) {
	state := make(map[int]dfa.State, len(t.Number))
	for q, n := range t.Number {
		state[n] = dfa.State(q)
	}
	var runs []dfa.Edge // of labels, with the class for a target
	for b := range dfa.Label(256) {
		runs = dfa.AppendEdge(runs, dfa.Edge{Lo: b, Hi: b, To: dfa.State(t.Class.At(int(b)))})
	}
	if t.End > 0 {
		runs = append(runs, dfa.Edge{Lo: nfa.End, Hi: nfa.End, To: dfa.State(t.End)})
	}
	for class := t.Runes; t.Wide > 0 && class < t.Classes; class++ {
		label := runes.Label(class - t.Runes)
		runs = append(runs, dfa.Edge{Lo: label, Hi: label, To: dfa.State(class)})
	}
	if len(state) != len(t.Number) || slices.ContainsFunc(runs, func(e dfa.Edge) bool { return int(e.To) >= t.Classes }) {
		return nil, errors.New("codegen: the tables number two states alike, or have a class too many")
	}
	var b dfa.Builder
	var edges []dfa.Edge
	next := make([]int, t.Classes)
	for _, q := range t.Number[1:] {
		for class := range next {
			next[class] = t.step(q, class)
		}
		loopsOn := func(b int) bool { return next[t.Class.At(b)] == q }
		if t.Runs.Bounds != "" && slices.Contains(next, q) && !t.Runs.Fits(q-t.Leaves, loopsOn) {
			return nil, fmt.Errorf("codegen: the run of state %d passes a byte on which it does not loop", q)
		}
		edges = edges[:0]
		wide := t.Wide > 0 && next[t.Class.At(0xff)] == t.Wide
		for _, e := range runs {
			n := next[e.To]
			to, known := dfa.Dead, n == 0
			if !known {
				to, known = state[n]
			}
			switch high := e.Hi >= utf8.RuneSelf && e.Hi < nfa.End; {
			case wide && high && n == t.Wide && e.Lo >= utf8.RuneSelf, !wide && e.Lo > nfa.End:
			case !known || wide && high || e.Lo == runes.Label(0) && to != dfa.Dead:
				return nil, fmt.Errorf("codegen: the tables send state %d on label %d astray", q, e.Lo)
			default:
				edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: to})
			}
		}
		b.Add(t.kind(q), edges...)
	}
	var starts []dfa.State
	for i, q := range t.Starts {
		if t.StartStates.Width > 0 && i < t.TokenStarts {
			q = t.StartStates.At(i)
		}
		starts = append(starts, state[q])
	}
	return b.Build(starts...)
}
