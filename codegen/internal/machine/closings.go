package machine

// A plain closing is found fastest by the lexer's own DFA, with its runs and its direct code. So the
// states that search for it are put after its opening, and report a kind of their own where it ends.
// The opening still accepts. If it stays the last match, the closing is missing.

import (
	"errors"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/tagged"
)

// maxSearchStates bounds the states of one such search, each of which may be needed for several openings.
const maxSearchStates = 64

// plainSearches returns the search for each kind of opening whose closing can go in the DFA.
func (m *Machine) plainSearches() map[dfa.Kind]*dfa.DFA {
	// These tables are the smallest, and released budgets count on their sizes. Gaps and parameters
	// weigh a match by where its opening ends.
	if m.Aim == TableBytes || m.TokenMap.HasGaps() || len(m.Recalled) > 0 {
		return nil
	}
	searches := map[dfa.Kind]*dfa.DFA{}
	for value, k := range m.Kinds {
		if k.Closing == nil || k.Back > 0 || k.Changes != nil {
			continue
		}
		if search := m.Tagged.PlainSearch(k.Closing); search != nil && search.States() <= maxSearchStates {
			searches[dfa.Kind(value)] = search
		}
	}
	return searches
}

// absorbClosings puts the plain closings in m.Bytes, and drops m.Tagged if nothing then needs it.
func (m *Machine) absorbClosings() {
	searches := m.plainSearches()
	if len(searches) == 0 {
		return
	}
	needsTagged := len(m.Tagged.Passes) > 0
	for value, k := range m.Kinds {
		needsTagged = needsTagged || k.Closing != nil && searches[dfa.Kind(value)] == nil
	}
	if !needsTagged {
		m.Tagged = nil
	}
	m.Bytes = m.withSearches(searches).Minimize()
}

// withSearches returns m.Bytes with a search running beside it, from each report of an opening to the next report.
func (m *Machine) withSearches(searches map[dfa.Kind]*dfa.DFA) *dfa.DFA {
	type progress struct {
		q, inSearch dfa.State
		opening     dfa.Kind
	}
	d := m.Bytes
	// enter returns where the two stand once d has come to q. A report of d is a longer match than the opening was.
	enter := func(q dfa.State, before progress) progress {
		if search := searches[d.Kind(q)]; search != nil {
			return progress{q, search.Starts()[0], d.Kind(q)}
		}
		if d.Kind(q) != dfa.None || before.inSearch == dfa.Dead {
			return progress{q: q}
		}
		return progress{q, before.inSearch, before.opening}
	}
	var starts []progress
	for i, q := range d.Starts() {
		if i < m.StartCount { // no token is empty
			starts = append(starts, progress{q: q})
		} else {
			starts = append(starts, enter(q, progress{}))
		}
	}
	return dfabuild.Explore(starts, func(at progress, id func(progress) dfa.State) (dfa.Kind, []dfa.Edge) {
		kind := d.Kind(at.q)
		var searching, edges []dfa.Edge
		if search := searches[at.opening]; search != nil {
			searching = search.Edges(at.inSearch)
			if end := search.Kind(at.inSearch); end != dfa.None {
				kind = m.closedKind(at.opening, int(end-tagged.EndsHere))
			}
		}
		for e, inSearch := range dfa.Zip(d.Edges(at.q), searching) {
			edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(enter(e.To, progress{inSearch: inSearch, opening: at.opening}))})
		}
		return kind, edges
	})
}

// closedKind returns the kind for an opening with its closing, which is seen so many labels after its end.
func (m *Machine) closedKind(opening dfa.Kind, back int) dfa.Kind {
	closed := Kind{Outcome: m.Kinds[opening].Outcome, IsClosed: true}
	closed.Closing, closed.Back = nil, back
	if !slices.Contains(m.Kinds, closed) {
		m.Kinds = append(m.Kinds, closed)
	}
	return dfa.Kind(slices.Index(m.Kinds, closed))
}

// CheckClosings returns an error unless a DFA that was read back from the tables finds the closings that m does.
func (m *Machine) CheckClosings(d *dfa.DFA) error {
	if !m.Any(func(k Kind) bool { return k.IsClosed }) {
		return nil
	}
	differences := dfa.Product(d, m.Bytes, func(found, wanted dfa.Kind) dfa.Kind { return found ^ wanted })
	if differences.Minimize().States() > 0 {
		return errors.New("codegen: the tables do not find a closing where it ends")
	}
	return nil
}
