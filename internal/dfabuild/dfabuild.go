// Package dfabuild makes a DFA from another, or from a spec.
package dfabuild

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/numbering"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// Minimal returns the minimal DFA of a spec. Before it is minimised, it may have up
// to stateLimit states.
func Minimal(spec *regex.Spec, stateLimit int) (*dfa.DFA, error) {
	n, err := nfa.Compile(spec)
	if err != nil {
		return nil, err
	}
	d, err := dfa.Determinize(n, stateLimit)
	if err != nil {
		return nil, err
	}
	return d.Minimize(), nil
}

// Rewrite returns d with each state's kind and edges replaced, and its states
// numbered as they were. The edges must stay in order.
func Rewrite(d *dfa.DFA, state func(q dfa.State) (dfa.Kind, []dfa.Edge)) *dfa.DFA {
	var b dfa.Builder
	for q := dfa.State(1); int(q) <= d.States(); q++ {
		kind, edges := state(q)
		b.Add(kind, edges...)
	}
	return Build(&b, d.Starts()...)
}

// Rename returns d with each kind other than None replaced.
func Rename(d *dfa.DFA, rename func(dfa.Kind) dfa.Kind) *dfa.DFA {
	return Rewrite(d, func(q dfa.State) (dfa.Kind, []dfa.Edge) {
		if d.Kind(q) == dfa.None {
			return dfa.None, d.Edges(q)
		}
		return rename(d.Kind(q)), d.Edges(q)
	})
}

// WithStarts returns d with other starts, and all its states, even those that they do not reach.
func WithStarts(d *dfa.DFA, starts []dfa.State) *dfa.DFA {
	var b dfa.Builder
	for q := dfa.State(1); int(q) <= d.States(); q++ {
		b.Add(d.Kind(q), d.Edges(q)...)
	}
	return Build(&b, starts...)
}

// Build is for a caller that makes a DFA from another, and so cannot fail.
func Build(b *dfa.Builder, starts ...dfa.State) *dfa.DFA {
	d, err := b.Build(starts...)
	if err != nil {
		panic("a DFA was rewritten wrongly: " + err.Error())
	}
	return d
}

// Alone is like Minimal, for a spec that has only one of its rules.
func Alone(spec *regex.Spec, rule regex.Rule, stateLimit int) (*dfa.DFA, error) {
	rule.Mode, rule.Target = 0, 0
	return Minimal(&regex.Spec{Modes: []string{""}, Rules: []regex.Rule{rule}, First: spec.First, Boundary: spec.Boundary}, stateLimit)
}

// Explore builds the DFA of the keys that can be reached from some first ones.
// visit returns the kind and the edges for a key, and gets the state for any other
// from id. The zero key is Dead.
func Explore[K comparable](first []K, visit func(key K, id func(K) dfa.State) (dfa.Kind, []dfa.Edge)) *dfa.DFA {
	var keys numbering.Keys[K]
	id := func(key K) dfa.State { return dfa.State(keys.Number(key)) }
	var dead K
	id(dead)
	var starts []dfa.State
	for _, key := range first {
		starts = append(starts, id(key))
	}
	var b dfa.Builder
	for i := 1; i < len(keys.All); i++ {
		kind, edges := visit(keys.All[i], id)
		b.Add(kind, edges...)
	}
	return Build(&b, starts...)
}

// States is for ranging over the states of d, Dead included.
func States(d *dfa.DFA) dfa.State { return dfa.State(d.States() + 1) }

// Predecessors returns, for each state of d, the source of each edge that leads to it.
func Predecessors(d *dfa.DFA) [][]dfa.State {
	into := make([][]dfa.State, States(d))
	for q := range States(d) {
		for _, e := range d.Edges(q) {
			into[e.To] = append(into[e.To], q)
		}
	}
	return into
}

// Loops reports whether some label leads from q back to it.
func Loops(d *dfa.DFA, q dfa.State) bool {
	return slices.ContainsFunc(d.Edges(q), func(e dfa.Edge) bool { return e.To == q })
}
