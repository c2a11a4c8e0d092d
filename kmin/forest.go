package kmin

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
)

// never is the value of a state that no k merges away.
const never = dfa.Infinite

// A node is a vertex of the forest. Nodes up to the number of states are the
// leaves, Dead included, and a parent always has a higher number than its child.
type node int32

const noNode node = -1

// A Forest is the distance forest of a minimal DFA. It does not change once
// built, and is safe for concurrent use.
type Forest struct {
	dfa      *dfa.DFA
	inLevels []int32

	parent []node
	level  []int32 // of each node: the distance between leaves that first meet there

	// The merges that built the forest, as a union by size: the class named q
	// joined the class link[q] at distance joined[q]. Chains are O(log n) long.
	link   []dfa.State
	joined []int32

	// The state that q is merged into once k reaches value[q].
	submit []dfa.State
	value  []int32
	label  []dfa.State // of each node: the state below it with the highest in-level
}

// NewForest minimises d and builds its distance forest, in expected
// O(m log n) time and O(m) space for m edges. Kind k is in group groups[k], or
// in group 0 if the slice is too short, so nil puts all kinds in one group.
func NewForest(d *dfa.DFA, groups []int) *Forest {
	d = d.Minimize()
	f := &Forest{dfa: d, inLevels: d.InLevels()}
	f.buildTrees(groups)
	f.assignValues()
	return f
}

// DFA returns the minimal DFA. Its states are the ones that f speaks of.
func (f *Forest) DFA() *dfa.DFA { return f.dfa }

// Distance returns the distance between two states, or [dfa.Infinite], in
// O(log n) time.
func (f *Forest) Distance(p, q dfa.State) int {
	distance := int32(0)
	for p != q && distance != dfa.Infinite {
		if f.joined[p] > f.joined[q] {
			p, q = q, p
		}
		distance, p = max(distance, f.joined[p]), f.link[p]
	}
	return int(distance)
}

// assignValues labels the nodes and finds each state's submit state and value:
// its in-level plus the level of the first ancestor that has another label.
func (f *Forest) assignValues() {
	n := len(f.inLevels)
	f.label = slices.Repeat([]dfa.State{-1}, len(f.parent))
	for v, parent := range f.parent {
		if v < n {
			f.label[v] = dfa.State(v)
		}
		if parent == noNode {
			continue
		}
		// On a tie the lower state wins, so Dead is never merged away.
		q, old := f.label[v], f.label[parent]
		if old < 0 || f.inLevels[q] > f.inLevels[old] || f.inLevels[q] == f.inLevels[old] && q < old {
			f.label[parent] = q
		}
	}
	f.submit, f.value = make([]dfa.State, n), slices.Repeat([]int32{never}, n)
	for v, parent := range f.parent {
		if q := f.label[v]; parent != noNode && f.label[parent] != q && f.inLevels[q] != dfa.Infinite {
			f.submit[q], f.value[q] = f.label[parent], f.inLevels[q]+f.level[parent]
		}
	}
}

// leafOrder returns a position for each state, such that the states within any
// distance of one state have consecutive positions.
func (f *Forest) leafOrder() []int32 {
	leaves := make([]int32, len(f.parent))
	for v, parent := range f.parent {
		leaves[v] = max(leaves[v], 1)
		if parent != noNode {
			leaves[parent] += leaves[v]
		}
	}
	next := make([]int32, len(f.parent)) // the first position below a node not yet given out
	nextTree := int32(0)
	for v, parent := range slices.Backward(f.parent) {
		from := &nextTree
		if parent != noNode {
			from = &next[parent]
		}
		next[v] = *from
		*from += leaves[v]
	}
	return next[:len(f.inLevels)]
}
