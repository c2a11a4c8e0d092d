package tables

import (
	"cmp"
	"sort"

	"github.com/lexshrink/lexshrink/dfa"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
)

// Lists holds, for each state q that is not a leaf, the entries from
// First[q-Leaves] up to the next state's. An entry sends the classes from Lo to
// Lo+Extent to a state. A class without an entry goes where it goes from the state
// Like[q-Leaves], which is the dead state or one that is like the dead state.
type Lists struct {
	First, Like, Lo, Extent, To cells.Table
}

func (l *Lists) size() int {
	if l == nil {
		return 0
	}
	return len(l.First.Data) + len(l.Like.Data) + len(l.Lo.Data) + len(l.Extent.Data) + len(l.To.Data)
}

// find returns the entry of a list for a class.
func (l *Lists) find(list, class int) (to int, found bool) {
	first, end := l.First.At(list), l.First.At(list+1)
	i := first + sort.Search(end-first, func(i int) bool { return l.Lo.At(first+i) > class }) - 1
	if i >= first && class <= l.Lo.At(i)+l.Extent.At(i) {
		return l.To.At(i), true
	}
	return 0, false
}

// bestLists tries the lists with and without extents, and with and without states
// that are like others, and returns the smallest.
func (b *tabler) bestLists(t *Tables, order []dfa.State, number []int) *Lists {
	// own returns the part of a state's edges that its row does not cover.
	own := func(q dfa.State, edges []dfa.Edge) []dfa.Edge {
		if number[q] >= t.Leaves+t.Hot {
			return edges
		}
		var rest []dfa.Edge
		for _, e := range edges {
			e.Lo = max(e.Lo, dfa.Label(t.Columns))
			if e.Lo <= e.Hi {
				rest = append(rest, e)
			}
		}
		return rest
	}
	var best *Lists
	for _, like := range [][]dfa.State{make([]dfa.State, len(b.edges)), b.models(own)} {
		entries := make([][]dfa.Edge, len(b.edges))
		for _, q := range order {
			entries[q] = own(q, differences(b.edges[q], b.edges[like[q]]))
		}
		for _, extents := range []bool{true, false} {
			var first, likes, lo, extent, to []int
			for _, q := range order[t.Leaves:] {
				first, likes = append(first, len(lo)), append(likes, number[like[q]])
				for _, e := range entries[q] {
					for step := 1; e.Lo <= e.Hi; e.Lo += dfa.Label(step) {
						if extents {
							step = e.Width()
						}
						lo, extent, to = append(lo, int(e.Lo)), append(extent, step-1), append(to, number[e.To])
					}
				}
			}
			l := &Lists{cells.Tight(append(first, len(lo))), cells.Tight(likes), cells.Tight(lo), cells.Tight(extent), cells.Tight(to)}
			if best == nil || l.size() < best.size() {
				best = l
			}
		}
	}
	return best
}

// models returns, for each state, a hotter one from which it differs in fewer
// entries than from Dead, or else Dead. A model has no model itself. It tries two:
// the target of most of the state's classes, and the first owner of most of its edges.
func (b *tabler) models(own func(dfa.State, []dfa.Edge) []dfa.Edge) []dfa.State {
	like, isModel := make([]dfa.State, len(b.edges)), make([]bool, len(b.edges))
	owner := map[dfa.Edge]dfa.State{}
	votes := make([]int, len(b.edges))
	elect := func(edges []dfa.Edge, choice func(dfa.Edge) dfa.State) (winner dfa.State) {
		for _, e := range edges {
			if p := choice(e); isModel[p] {
				votes[p] += e.Width()
				if votes[p] > votes[winner] {
					winner = p
				}
			}
		}
		for _, e := range edges {
			votes[choice(e)] = 0
		}
		return winner
	}
	for _, q := range b.order {
		edges := own(q, b.edges[q])
		fewest := len(edges)
		if heat.RunsLong(b.dfa, q) {
			fewest = 0 // the likeliest model of all, as an identifier is for keywords
		}
		for _, p := range []dfa.State{
			elect(edges, func(e dfa.Edge) dfa.State { return e.To }),
			elect(edges, func(e dfa.Edge) dfa.State { return owner[e] }),
		} {
			if n := len(own(q, differences(b.edges[q], b.edges[p]))); n < fewest {
				like[q], fewest = p, n
			}
		}
		isModel[q] = like[q] == dfa.Dead
		if isModel[q] {
			for _, e := range b.edges[q] {
				owner[e] = cmp.Or(owner[e], q)
			}
		}
	}
	return like
}

// differences returns the entries that turn the edges of a model into edges.
func differences(edges, model []dfa.Edge) []dfa.Edge {
	if len(model) == 0 {
		return edges
	}
	var entries []dfa.Edge
	for e, to := range dfa.Zip(edges, model) {
		if e.To != to {
			entries = dfa.AppendEdge(entries, e)
		}
	}
	return entries
}
