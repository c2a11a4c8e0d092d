package kmin

// The paper's Distance-Tree, with hashing in place of its tries and its spine,
// so that one construction serves total, partial and acyclic automata.
//
// Phase ℓ joins the classes at distance ℓ: those whose transitions are equal once
// the classes of phase ℓ-1 stand for their members. Each class keeps the row of
// one member in a hash table. The hash is a sum over the edges that do not lead
// into the class of Dead, so renaming a target updates it in O(1). The lighter
// class is renamed, or the one that is not Dead, so an edge is visited O(log n)
// times. Rows with equal hashes are compared for real, and the longer one is
// dropped, which pays for the comparison.

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
)

const noState dfa.State = -1

type builder struct {
	*Forest
	groups  []int
	rows    []row
	classes []class
	name    []dfa.State // the class that each state is in
	slots   []slot      // the table, with open addressing
	warmth  uint32      // keeps the reading ahead from being optimised away
	filled  int
	in      []inEdge    // by target; see class.firstIn
	dirty   []dfa.State // the rows that are out of the table
}

// A row is the transitions of a state, standing for a class until it is dropped.
type row struct {
	hash  uint64
	live  int32 // its edges that do not lead into the class of Dead
	node  node  // of the class; noNode once dropped
	dirty bool
}

// A slot is empty if its check is 0. It is left behind, stale, when its row changes.
type slot struct {
	check uint32
	row   dfa.State
}

// A class is named after one of its states. The entry of every state also links
// it to the next member, and to the edges that lead to it.
type class struct {
	weight     int32 // members plus their incoming edges
	next, last dfa.State
	firstIn    int32
}

type inEdge struct {
	from   dfa.State
	lo, hi dfa.Label
}

func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// edgeHash telescopes: a run of labels hashes to the sum of its parts.
func edgeHash(lo, hi dfa.Label, to dfa.State) uint64 {
	if to == dfa.Dead {
		return 0
	}
	return mix(uint64(to)<<32|uint64(hi+1)) - mix(uint64(to)<<32|uint64(lo))
}

func (f *Forest) buildTrees(groups []int) {
	b := newBuilder(f, groups)
	var renames []dfa.State
	for level := int32(1); len(b.dirty) > 0; level++ {
		for i, r := range b.dirty {
			if i%batch == 0 {
				b.warmRows(b.dirty[i:min(i+batch, len(b.dirty))])
			}
			if s := b.find(r); s.check == 0 {
				b.insert(s, r)
			} else {
				renames = append(renames, b.join(s, r, level))
			}
		}
		b.dirty = b.dirty[:0]
		for i, name := range renames {
			if i%batch == 0 {
				b.warmEdges(renames[i:min(i+batch, len(renames))])
			}
			b.rename(name)
		}
		renames = renames[:0]
	}
}

// On a large automaton the time goes to cache misses, each waiting for the branch
// on the one before. Reading ahead for a batch, with no branches, overlaps them.
const batch = 32

func (b *builder) warmRows(rows []dfa.State) {
	for _, r := range rows {
		b.warmth += b.slots[b.rows[r].hash>>32&uint64(len(b.slots)-1)].check
	}
	for _, r := range rows {
		b.warmth += uint32(b.name[r]) + uint32(b.classes[r].weight) + uint32(b.link[r]) + uint32(b.joined[r]) + uint32(b.parent[r])
	}
}

func (b *builder) warmEdges(names []dfa.State) {
	for _, q := range names {
		b.warmth += uint32(b.rows[b.in[b.classes[q].firstIn].from].live)
	}
}

func newBuilder(f *Forest, groups []int) *builder {
	n := f.dfa.States() + 1
	f.parent, f.level = make([]node, n, 2*n), make([]int32, n, 2*n)
	f.link, f.joined = make([]dfa.State, n), slices.Repeat([]int32{dfa.Infinite}, n)
	size := 8
	for size < 2*n {
		size *= 2
	}
	b := &builder{
		Forest: f, groups: groups,
		rows: make([]row, n), classes: make([]class, n+1), name: make([]dfa.State, n),
		slots: make([]slot, size), dirty: make([]dfa.State, n),
	}
	for q := range dfa.State(n) {
		f.parent[q], f.link[q], b.name[q], b.dirty[q] = noNode, q, q, q
		b.rows[q] = row{hash: mix(^uint64(b.group(q))), live: int32(len(f.dfa.Edges(q))), node: node(q), dirty: true}
		for _, e := range f.dfa.Edges(q) {
			b.rows[q].hash += edgeHash(e.Lo, e.Hi, e.To)
			b.classes[e.To].weight++
		}
	}
	end := int32(0)
	for q := range b.classes {
		in := b.classes[q].weight
		end += in
		b.classes[q] = class{weight: in + 1, next: noState, last: dfa.State(q), firstIn: end}
	}
	b.in = make([]inEdge, end+1)
	for q := range dfa.State(n) {
		for _, e := range f.dfa.Edges(q) {
			b.classes[e.To].firstIn--
			b.in[b.classes[e.To].firstIn] = inEdge{q, e.Lo, e.Hi}
		}
	}
	return b
}

func (b *builder) group(q dfa.State) int {
	if kind := b.dfa.Kind(q); int(kind) < len(b.groups) {
		return b.groups[kind]
	}
	return 0
}

// find returns the slot of the row in the table that is equal to r, or else the
// empty slot where r belongs.
func (b *builder) find(r dfa.State) *slot {
	hash := b.rows[r].hash
	for i := hash >> 32; ; i++ {
		s := &b.slots[i&uint64(len(b.slots)-1)]
		if s.check == 0 {
			return s
		}
		if s.check != check(hash) {
			continue
		}
		if twin := &b.rows[s.row]; twin.hash == hash && !twin.dirty && twin.node != noNode && b.equal(s.row, r) {
			return s
		}
	}
}

func check(hash uint64) uint32 { return uint32(hash) | 1 }

// insert fills an empty slot. When stale slots crowd the table it is built anew,
// which the insertions since the last time pay for.
func (b *builder) insert(s *slot, r dfa.State) {
	*s, b.rows[r].dirty = slot{check(b.rows[r].hash), r}, false
	b.filled++
	if b.filled < len(b.slots)/4*3 {
		return
	}
	clear(b.slots)
	b.filled = 0
	for q, r := range b.rows {
		if r.node != noNode && !r.dirty {
			*b.find(dfa.State(q)) = slot{check(r.hash), dfa.State(q)}
			b.filled++
		}
	}
}

// equal compares two rows with the same hash.
func (b *builder) equal(p, q dfa.State) bool {
	if b.rows[p].live == 0 && b.rows[q].live == 0 {
		return true // the hash is that of the group alone, and mix is one to one
	}
	for e, to := range dfa.Zip(b.dfa.Edges(p), b.dfa.Edges(q)) {
		if b.name[e.To] != b.name[to] {
			return false
		}
	}
	return b.group(p) == b.group(q)
}

// join makes one class of the classes of the row in s and of r. It returns the
// name that goes out of use.
func (b *builder) join(s *slot, r dfa.State, level int32) dfa.State {
	twin := s.row
	v := b.rows[twin].node
	if b.level[v] != level {
		b.parent[v] = node(len(b.parent))
		v = b.parent[v]
		b.parent, b.level = append(b.parent, noNode), append(b.level, level)
	}
	b.parent[b.rows[r].node] = v

	winner, loser := b.name[twin], b.name[r]
	for b.link[winner] != winner { // joined in this phase, and not yet renamed
		winner = b.link[winner]
	}
	if loser == dfa.Dead || winner != dfa.Dead && b.classes[loser].weight > b.classes[winner].weight {
		winner, loser = loser, winner
	}
	b.classes[winner].weight += b.classes[loser].weight
	b.link[loser], b.joined[loser] = winner, level

	if twin != dfa.Dead && len(b.dfa.Edges(r)) < len(b.dfa.Edges(twin)) {
		s.row, b.rows[r].dirty = r, false
		twin, r = r, twin
	}
	b.rows[twin].node, b.rows[r].node = v, noNode
	return loser
}

// rename moves the members of a class into the one that it joined, and takes the
// rows that lead to them out of the table.
func (b *builder) rename(loser dfa.State) {
	winner := b.link[loser]
	for q := loser; q != noState; q = b.classes[q].next {
		b.name[q] = winner
		for _, e := range b.in[b.classes[q].firstIn:b.classes[q+1].firstIn] {
			r := &b.rows[e.from]
			if r.node == noNode {
				continue
			}
			if !r.dirty {
				r.dirty, b.dirty = true, append(b.dirty, e.from)
			}
			r.hash += edgeHash(e.lo, e.hi, winner) - edgeHash(e.lo, e.hi, loser)
			if winner == dfa.Dead {
				r.live--
			}
		}
	}
	w := &b.classes[winner]
	b.classes[w.last].next, w.last = loser, b.classes[loser].last
}
