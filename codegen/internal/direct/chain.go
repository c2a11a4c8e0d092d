package direct

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/nfa"
)

// Finding fixed chains, such as the rest of "false", of a date or of a hash.

const (
	// A chain that is the only way on pays from two bytes. One beside other ways is
	// tried in vain on their tokens, so it must be longer.
	minOnlyChain = 2
	minChain     = 6
	// Each range of a set takes three operations.
	maxChainRanges = 3
)

type chain struct {
	sets    []Set
	states  []dfa.State // before each set
	end     dfa.State
	literal bool // each set is one byte
	onlyWay bool // its states have no other edges
}

// link returns the one state that follows q and has no loop, with the bytes that
// lead to it, or Dead.
func (p *planner) link(q dfa.State) (to dfa.State, onlyWay bool) {
	edges := p.d.Edges(q)
	if len(edges) > 0 && !slices.ContainsFunc(edges, func(e dfa.Edge) bool { return e.To != edges[0].To || e.To == q || e.Hi >= nfa.End }) {
		return edges[0].To, true
	}
	for _, e := range edges {
		loops := slices.ContainsFunc(p.d.Edges(e.To), func(f dfa.Edge) bool { return f.To == e.To })
		if e.To == q || e.Hi >= nfa.End && !loops || !loops && to != dfa.Dead && to != e.To {
			return dfa.Dead, false
		}
		if !loops {
			to = e.To
		}
	}
	return to, false
}

// chain returns the chain of up to 8 bytes from q, or nil.
func (p *planner) chain(q dfa.State) *chain {
	if c, known := p.chains[q]; known || !chains.on() {
		return c
	}
	c := p.follow(q, true)
	if len(c.sets) < minOnlyChain {
		if c = p.follow(q, false); len(c.sets) < minChain || p.inChain(q) {
			c = nil
		}
	}
	if p.chains[q] = c; c != nil {
		p.chainEnds[c.end] = true
	}
	return c
}

// inChain reports whether q lies inside a longer chain, and not where a test of
// it ends. If that test has failed, one from q would fail too.
func (p *planner) inChain(q dfa.State) bool {
	if p.linked == nil {
		p.linked = map[dfa.State]bool{}
		for _, from := range p.heat.Order[:min(len(p.heat.Order), maxCandidates)] {
			if to, only := p.link(from); !only {
				p.linked[to] = true
			}
		}
	}
	return p.linked[q] && !p.chainEnds[q]
}

// follow returns the longest chain from q that one test can take.
func (p *planner) follow(q dfa.State, onlyWay bool) *chain {
	c := &chain{end: q, onlyWay: onlyWay}
	literal, ascii := true, true
	// A token that ends within a chain that is the only way would go to the tables.
	for len(c.sets) < cells.WordBytes && (!onlyWay || p.d.Kind(c.end) == dfa.None) {
		// Chains that have come different ways go on as one from where there is no other.
		to, only := p.link(c.end)
		if to == dfa.Dead || onlyWay && !only || !onlyWay && only && p.d.Kind(c.end) == dfa.None {
			break
		}
		set := bytesTo(p.d, c.end, to)
		ranges := set.ranges()
		literal, ascii = literal && len(ranges) == 1 && ranges[0].Lo == ranges[0].Hi, ascii && set == set.ascii()
		if !literal && (!ascii || len(ranges) > maxChainRanges) {
			break
		}
		c.sets, c.states, c.end = append(c.sets, set), append(c.states, c.end), to
		c.literal = literal
	}
	return c
}
