package dfa

import "slices"

// A register builds an automaton that has no two states with the same kind and
// edges.
type register struct {
	Builder
	slots []registered // a hash set, with open addressing
}

type registered struct {
	check uint32
	state State
}

func newRegister(states, edges int) *register {
	size := 16
	for size < states+states/2 {
		size *= 2
	}
	r := &register{slots: make([]registered, size)}
	r.grow(states, edges)
	return r
}

// add returns the state with this kind and these edges, adding it if it is new.
func (r *register) add(kind Kind, row []Edge) State {
	d := &r.d
	next := r.Add(kind, row...)
	edges := d.Edges(next)
	h := uint64(kind)
	for _, e := range edges {
		h = (h ^ uint64(e.Lo)<<32 ^ uint64(e.Hi)<<48 ^ uint64(e.To)) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	h *= 0x9e3779b97f4a7c15
	same := Dead
	for i := int(h >> 33); kind != None || len(edges) > 0; i++ {
		s := &r.slots[i&(len(r.slots)-1)]
		if s.state == Dead {
			*s = registered{uint32(h), next}
			return next
		}
		if s.check == uint32(h) && d.kinds[s.state] == kind && slices.Equal(d.Edges(s.state), edges) {
			same = s.state
			break
		}
	}
	d.kinds, d.first, d.edges = d.kinds[:next], d.first[:next+1], d.edges[:d.first[next]]
	return same
}

// blocks returns a number for each state that is equal for equivalent states, and
// 0 for those that accept nothing.
//
// Only the kernel, which cycles lead to, needs refinement. A state of the preamble
// is equivalent to any with the same kind and equivalent targets, so from the
// kernel backwards each takes one look into a hash table.
func (d *DFA) blocks() []int32 {
	preamble := d.topological()
	block := make([]int32, len(d.kinds))
	r := newRegister(d.States(), len(d.edges))
	var row []Edge
	mapped := func(q State) []Edge {
		row = row[:0]
		for _, e := range d.Edges(q) {
			row = append(row, Edge{e.Lo, e.Hi, State(block[e.To])})
		}
		return row
	}
	if len(preamble) < d.States() {
		for _, q := range preamble {
			block[q] = -1
		}
		var members, starts []State // with each state a start, the starts tell where each went
		for q := State(1); int(q) <= d.States(); q++ {
			if block[q] == 0 {
				members = append(members, q)
				block[q], starts = int32(len(members)), append(starts, State(len(members)))
			}
		}
		var b Builder
		for _, q := range members {
			b.Add(d.kinds[q], mapped(q)...)
		}
		kernel := b.finish(starts).trim()
		kernel = kernel.quotient(kernel.refine())
		for i, q := range members {
			block[q] = int32(kernel.starts[i])
		}
		for q := State(1); int(q) <= kernel.States(); q++ {
			r.add(kernel.kinds[q], kernel.Edges(q))
		}
	}
	for _, q := range slices.Backward(preamble) {
		block[q] = int32(r.add(d.kinds[q], mapped(q)))
	}
	return block
}
