package shrink

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

// What rules that look ahead need before and after shrinking.

// withoutFalseEnds drops the transitions on End that report no token before it.
// To kmin, End is a label like any other, and words with it are free to change.
func (s *Source) withoutFalseEnds(d *dfa.DFA) *dfa.DFA {
	if d == s.Exact || !s.LooksAhead() {
		return d
	}
	return dfabuild.Rewrite(d, func(q dfa.State) (dfa.Kind, []dfa.Edge) {
		if s.TokenMap.Outcome(d.Kind(d.Step(q, nfa.End))).Back == 0 {
			return d.Kind(q), onBytes(d.Edges(q))
		}
		return d.Kind(q), d.Edges(q)
	}).From(d.Starts()...)
}

// onBytes returns a copy of edges without End.
func onBytes(edges []dfa.Edge) (kept []dfa.Edge) {
	for _, e := range edges {
		e.Hi = min(e.Hi, nfa.End-1)
		if e.Lo <= e.Hi {
			kept = append(kept, e)
		}
	}
	return kept
}

// endingAtEnd returns d without the words that go on after End.
func (s *Source) endingAtEnd(d *dfa.DFA) *dfa.DFA {
	if !s.LooksAhead() {
		return d
	}
	var b dfa.Builder
	b.Add(1, dfa.Edge{Lo: 0, Hi: nfa.End - 1, To: 1}, dfa.Edge{Lo: nfa.End, Hi: nfa.End, To: 2})
	b.Add(1)
	inputs := dfabuild.Build(&b, slices.Repeat([]dfa.State{1}, len(d.Starts()))...)
	return dfa.Product(d, inputs, func(kind, possible dfa.Kind) dfa.Kind { return kind * possible })
}

// reportingEarly returns a DFA that lexes as the exact one does, and looks ahead less.
//
// After the "in" of `in\b`, any next label reports something: either In, one step
// late, or a longer name. So the state may as well report In at once, and then the
// late reports repeat it and can go. What is left is a plain keyword, which the lookup table can hold.
// A lossy k cannot start from here, since it may take the longer name away.
func (s *Source) reportingEarly() *dfa.DFA {
	d := s.mergeRules(s.Exact, false)
	if !s.LooksAhead() {
		return d
	}
	sure := sureToReport(d)
	type earlyState struct {
		q      dfa.State
		repeat dfa.Kind // would here repeat a report that was made early
	}
	var starts []earlyState
	for _, q := range d.Starts() {
		starts = append(starts, earlyState{q: q})
	}
	return dfabuild.Explore(starts, func(p earlyState, id func(earlyState) dfa.State) (dfa.Kind, []dfa.Edge) {
		kind, repeat := d.Kind(p.q), dfa.None
		if sure[p.q] {
			repeat = d.Kind(d.Step(p.q, nfa.End))
			rule, back := s.TokenMap.Split(repeat)
			kind = s.TokenMap.Kind(rule, back-1)
		}
		var edges []dfa.Edge
		for _, e := range d.Edges(p.q) {
			edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(earlyState{e.To, repeat})})
		}
		if kind == p.repeat {
			kind = dfa.None
		}
		return kind, edges
	}).Minimize()
}

// sureToReport marks the states from which every input comes to a further report.
func sureToReport(d *dfa.DFA) []bool {
	sure, silentlyInto := make([]bool, dfabuild.States(d)), make([][]dfa.State, dfabuild.States(d))
	var unsure []dfa.State
	for q := range dfabuild.States(d) {
		labels := 0
		for _, e := range d.Edges(q) {
			labels += e.Width()
			if d.Kind(e.To) == dfa.None {
				silentlyInto[e.To] = append(silentlyInto[e.To], q)
			}
		}
		sure[q] = labels > nfa.End
		if !sure[q] {
			unsure = append(unsure, q)
		}
	}
	for ; len(unsure) > 0; unsure = unsure[1:] {
		for _, q := range silentlyInto[unsure[0]] {
			if sure[q] {
				sure[q], unsure = false, append(unsure, q)
			}
		}
	}
	return sure
}
