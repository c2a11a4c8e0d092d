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
	buckets []dfa.State // the first row of each chain
	in      []inEdge    // by target; see class.firstIn
	dirty   []dfa.State // the rows that are out of the table
}

// A row is the transitions of a state, standing for a class until it is dropped.
type row struct {
	hash  uint64
	next  dfa.State // in its chain
	node  node      // of the class; noNode once dropped
	dirty bool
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

func (f *Forest) build(groups []int) {
	b := newBuilder(f, groups)
	var renames []dfa.State
	for level := int32(1); len(b.dirty) > 0; level++ {
		for _, r := range b.dirty {
			b.rows[r].dirty = false
			if twin := b.find(r); twin == noState {
				b.insert(r)
			} else {
				renames = append(renames, b.join(twin, r, level))
			}
		}
		b.dirty = b.dirty[:0]
		for _, name := range renames {
			b.rename(name)
		}
		renames = renames[:0]
	}
}

func newBuilder(f *Forest, groups []int) *builder {
	n := f.dfa.States() + 1
	f.parent, f.level = make([]node, n, 2*n), make([]int32, n, 2*n)
	f.link, f.joined = make([]dfa.State, n), slices.Repeat([]int32{dfa.Infinite}, n)
	size := 1
	for size < n {
		size *= 2
	}
	b := &builder{
		Forest: f, groups: groups,
		rows: make([]row, n), classes: make([]class, n+1), name: make([]dfa.State, n),
		buckets: slices.Repeat([]dfa.State{noState}, size), dirty: make([]dfa.State, n),
	}
	for q := range dfa.State(n) {
		f.parent[q], f.link[q], b.name[q], b.dirty[q] = noNode, q, q, q
		b.rows[q] = row{hash: mix(^uint64(b.group(q))), node: node(q), dirty: true}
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
	b.in = make([]inEdge, end)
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

func (b *builder) bucket(r dfa.State) *dfa.State {
	return &b.buckets[b.rows[r].hash&uint64(len(b.buckets)-1)]
}

func (b *builder) insert(r dfa.State) {
	head := b.bucket(r)
	b.rows[r].next, *head = *head, r
}

func (b *builder) remove(r dfa.State) {
	at := b.bucket(r)
	for *at != r {
		at = &b.rows[*at].next
	}
	*at = b.rows[r].next
}

// find returns the row in the table that is equal to r, or noState.
func (b *builder) find(r dfa.State) dfa.State {
	twin := *b.bucket(r)
	for twin != noState && (b.rows[twin].hash != b.rows[r].hash || !b.equal(twin, r)) {
		twin = b.rows[twin].next
	}
	return twin
}

func (b *builder) equal(p, q dfa.State) bool {
	for e, to := range dfa.Zip(b.dfa.Edges(p), b.dfa.Edges(q)) {
		if b.name[e.To] != b.name[to] {
			return false
		}
	}
	return b.group(p) == b.group(q)
}

// join makes one class of the classes of twin, which is in the table, and of r.
// It returns the name that goes out of use.
func (b *builder) join(twin, r dfa.State, level int32) dfa.State {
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

	if len(b.dfa.Edges(r)) < len(b.dfa.Edges(twin)) {
		b.remove(twin)
		b.insert(r)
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
				b.remove(e.from)
				r.dirty, b.dirty = true, append(b.dirty, e.from)
			}
			r.hash += edgeHash(e.lo, e.hi, winner) - edgeHash(e.lo, e.hi, loser)
		}
	}
	w := &b.classes[winner]
	b.classes[w.last].next, w.last = loser, b.classes[loser].last
}
