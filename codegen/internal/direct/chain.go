package direct

// Finding fixed chains, such as the rest of "false", of a date or of a hash.

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/nfa"
)

const (
	// To test bytes at once is quicker only if there are at least two.
	minChain = 2
	// Each range of a set takes three operations.
	maxChainRanges = 3
)

// A chain is a row of states that accept nothing, and that each lead to only one other.
type chain struct {
	sets    []Set
	end     dfa.State
	literal bool // each set is one byte
}

// link returns the one state that follows q, or Dead if it has none, several, or a loop.
func link(d *dfa.DFA, q dfa.State) dfa.State {
	edges := d.Edges(q)
	if len(edges) == 0 || slices.ContainsFunc(edges, func(e dfa.Edge) bool { return e.To != edges[0].To || e.To == q || e.Hi >= nfa.End }) {
		return dfa.Dead
	}
	return edges[0].To
}

// chain returns the chain with which the block of q starts, or nil.
func (p *planner) chain(q dfa.State) *chain {
	if p.d.Kind(q) != dfa.None {
		return nil
	}
	return chainFrom(p.d, q)
}

// chainFrom returns the longest chain from q that one test can take, or nil. Only its first and its last
// state may have a kind.
func chainFrom(d *dfa.DFA, q dfa.State) *chain {
	c := &chain{end: q}
	literal, ascii := true, true
	for chains.on() && len(c.sets) < cells.WordBytes && (c.sets == nil || d.Kind(c.end) == dfa.None) && link(d, c.end) != dfa.Dead {
		to := link(d, c.end)
		set := bytesTo(d, c.end, to)
		ranges := set.ranges()
		literal = literal && len(ranges) == 1 && ranges[0].Lo == ranges[0].Hi
		ascii = ascii && set == set.ascii()
		if !literal && (!ascii || len(ranges) > maxChainRanges) {
			break
		}
		c.sets, c.end, c.literal = append(c.sets, set), to, literal
	}
	if len(c.sets) < minChain {
		return nil
	}
	return c
}
