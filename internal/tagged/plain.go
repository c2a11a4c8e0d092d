package tagged

// A closing that repeats nothing is a pattern like any other, if it needs no more than one label after it
// to tell. It can then be found by plain states, which a lexer may keep in its own tables.

import (
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// The kinds of a DFA from PlainSearch.
const (
	EndsHere   dfa.Kind = 1
	EndedByOne dfa.Kind = 2 // one label ago
)

// PlainSearch returns a DFA that reads the text after an opening, and stops at the closing that ends
// first. It returns nil if the closing repeats a text, looks back at the opening, or looks far ahead. So it
// does for one that always ends at once, since a single state cannot report both the opening and its closing.
func (s *Set) PlainSearch(closing *regex.Closing) *dfa.DFA {
	way, d := s.Ways[s.Closings[closing]], s.DFA
	isPlain := way.Tail == 0 && !s.MayEndInCharacter
	for before := range neighbor.Count {
		isPlain = isPlain && s.Start(way.Head, before) == s.Start(way.Head, 0)
	}
	if !isPlain {
		return nil
	}
	type progress struct {
		head  dfa.State
		ended bool // one label ago
	}
	search := dfabuild.Explore([]progress{{head: s.Start(way.Head, 0)}}, func(at progress, id func(progress) dfa.State) (_ dfa.Kind, edges []dfa.Edge) {
		split := d.Step(at.head, nfa.Split)
		switch {
		case at.ended:
			return EndedByOne, nil
		case s.Step(split).Matched:
			return EndsHere, nil
		}
		for label := range dfa.Label(nfa.End + 1) {
			next, ahead := progress{head: d.Step(at.head, label)}, d.Step(split, label)
			if s.Step(ahead).Matched {
				next = progress{ended: true}
			} else if ahead != dfa.Dead {
				isPlain = false
			}
			edges = dfa.AppendEdge(edges, dfa.Edge{Lo: label, Hi: label, To: id(next)})
		}
		return dfa.None, edges
	})
	if !isPlain || search.Kind(search.Starts()[0]) != dfa.None {
		return nil
	}
	return search.Minimize()
}
