package kmin

// The k-minimal DFA keeps the states whose value is above k, and merges each of
// the others into its k-ancestor: the first label on its way to the root that is
// kept. All of this is linear, given the forest.

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
)

// A Size is the number of states, not counting Dead, that is needed from K on.
type Size struct{ K, States int }

// Sizes returns the size at k = 0 and at each k where it drops.
func (f *Forest) Sizes() []Size {
	drops := make([]int32, f.MaxK()+1)
	for _, v := range f.value {
		if v != never {
			drops[v]++
		}
	}
	sizes := []Size{{0, f.dfa.States()}}
	for k, n := range drops {
		if n > 0 {
			sizes = append(sizes, Size{k, sizes[len(sizes)-1].States - int(n)})
		}
	}
	return sizes
}

// MaxK returns the least k that gives the hyper-minimal size.
func (f *Forest) MaxK() int {
	k := int32(0)
	for _, v := range f.value {
		if v != never {
			k = max(k, v)
		}
	}
	return int(k)
}

// Merge returns a DFA with the fewest states in which every word of k or more
// letters keeps its kind. It pays no heed to how many shorter words change; see
// [Forest.FewestErrors].
func (f *Forest) Merge(k int) *dfa.DFA {
	return f.merged(f.ancestors(k)).build()
}

// ancestors returns the k-ancestor of each state.
func (f *Forest) ancestors(k int) []dfa.State {
	image := slices.Clone(f.label)
	for v, q := range slices.Backward(f.label) {
		if f.value[q] != never && int(f.value[q]) <= k {
			image[v] = image[f.parent[v]]
		}
	}
	return image[:len(f.value)]
}

// A draft is an automaton that is being worked on. Its first states have the
// numbers of the forest's DFA, and those that nothing leads to do not count.
// Slices of edges are replaced, never written to, so a copy is cheap.
type draft struct {
	starts []dfa.State
	states []draftState
}

type draftState struct {
	edges  []dfa.Edge
	kind   dfa.Kind
	origin dfa.State // the state of the forest's DFA that it was made for
}

// merged returns the draft in which each state is replaced by its image.
func (f *Forest) merged(image []dfa.State) draft {
	d := draft{states: make([]draftState, len(image))}
	for _, q := range f.dfa.Starts() {
		d.starts = append(d.starts, image[q])
	}
	for q := range dfa.State(len(image)) {
		if image[q] == q {
			d.states[q] = draftState{retarget(f.dfa.Edges(q), image), f.dfa.Kind(q), q}
		}
	}
	return d
}

// retarget returns a copy of edges that leads to the images of their targets.
func retarget(edges []dfa.Edge, image []dfa.State) []dfa.Edge {
	out := make([]dfa.Edge, 0, len(edges))
	for _, e := range edges {
		e.To = image[e.To]
		out = appendEdge(out, e)
	}
	return out
}

// appendEdge adds e to a row in the form that a DFA keeps.
func appendEdge(edges []dfa.Edge, e dfa.Edge) []dfa.Edge {
	if e.To == dfa.Dead {
		return edges
	}
	return dfa.AppendEdge(edges, e)
}

func (d draft) clone() draft { return draft{slices.Clone(d.starts), slices.Clone(d.states)} }

func (d draft) build() *dfa.DFA {
	var b dfa.Builder
	for _, s := range d.states[1:] {
		b.Add(s.kind, s.edges...)
	}
	built, err := b.Build(d.starts...)
	if err != nil {
		panic("kmin: a draft is malformed: " + err.Error())
	}
	return built.From(d.starts...)
}
