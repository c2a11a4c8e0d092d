package dfa

import (
	"iter"
	"math"
	"math/big"
	"slices"
)

// Infinite is the in-level of a state that words of any length lead to.
const Infinite = math.MaxInt32

// topological returns the states that no cycle leads to, each before the states
// that it leads to.
func (d *DFA) topological() []State {
	waiting := make([]int32, len(d.kinds))
	for _, e := range d.edges {
		waiting[e.To]++
	}
	order := make([]State, 0, d.States())
	for q := 1; q < len(waiting); q++ {
		if waiting[q] == 0 {
			order = append(order, State(q))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, e := range d.Edges(order[i]) {
			waiting[e.To]--
			if waiting[e.To] == 0 {
				order = append(order, e.To)
			}
		}
	}
	return order
}

// InLevels returns, for each state, the length of the longest word that leads to
// it from a start, or [Infinite]. Dead has Infinite. Every state must be
// reachable, as it is in all that this package computes.
func (d *DFA) InLevels() []int32 {
	longest := make([]int32, len(d.kinds))
	levels := slices.Repeat([]int32{Infinite}, len(d.kinds))
	for _, q := range d.topological() {
		levels[q] = longest[q]
		for _, e := range d.Edges(q) {
			longest[e.To] = max(longest[e.To], longest[q]+1)
		}
	}
	return levels
}

// Count returns the number of words of each kind that d accepts, added up over
// its starts, without listing them. A kind with infinitely many has nil. Every
// state must be reachable.
func (d *DFA) Count() map[Kind]*big.Int {
	counts := map[Kind]*big.Int{}
	paths := make([]big.Int, len(d.kinds))
	var width, product big.Int
	for _, q := range d.starts {
		paths[q].Add(&paths[q], big.NewInt(1))
	}
	finite := make([]bool, len(d.kinds))
	for _, q := range d.topological() {
		finite[q] = true
		if kind := d.kinds[q]; kind != None {
			if counts[kind] == nil {
				counts[kind] = new(big.Int)
			}
			counts[kind].Add(counts[kind], &paths[q])
		}
		for _, e := range d.Edges(q) {
			paths[e.To].Add(&paths[e.To], product.Mul(&paths[q], width.SetInt64(int64(e.Width()))))
		}
		paths[q] = big.Int{}
	}
	for q, kind := range d.kinds {
		if kind != None && !finite[q] {
			counts[kind] = nil
		}
	}
	return counts
}

// The bands of labels, most readable first: visible ASCII and the space, what
// is not ASCII, and control bytes.
var bands = []Edge{{Lo: '!', Hi: '~'}, {Lo: ' ', Hi: ' '}, {Lo: 0x80, Hi: MaxLabel}, {Lo: 0, Hi: 0x1f}, {Lo: 0x7f, Hi: 0x7f}}

// tiers says how many of the bands the words of each turn may use.
var tiers = []int{2, 3, len(bands)}

// Words yields the words accepted from a state, with their kinds, shortest
// first. Among words of one length, those in printable ASCII come first, and
// those with control bytes last. The slice is reused. Every state must lead to
// a kind, as it does after [DFA.Minimize], [DFA.From] and [Product].
func (d *DFA) Words(from State) iter.Seq2[[]Label, Kind] {
	return func(yield func([]Label, Kind) bool) {
		// layers[i] holds the states that words of length i lead to.
		for layers := [][]State{{from}}; len(layers[len(layers)-1]) > 0; {
			last := layers[len(layers)-1]
			if slices.ContainsFunc(last, func(q State) bool { return d.kinds[q] != None }) {
				for tier := range tiers {
					if !d.wordsOfLength(layers, tier, yield) {
						return
					}
				}
			}
			var next []State
			for _, q := range last {
				for _, e := range d.Edges(q) {
					next = append(next, e.To)
				}
			}
			slices.Sort(next)
			layers = append(layers, slices.Clone(slices.Compact(next)))
		}
	}
}

// wordsOfLength yields the words that cross all layers and belong to one tier.
// It reports whether to go on.
func (d *DFA) wordsOfLength(layers [][]State, tier int, yield func([]Label, Kind) bool) bool {
	// A step is a run of labels that a word of this length and tier can go on by.
	type step struct {
		Edge
		new bool // outside the tier before
	}
	type layerState struct {
		depth int
		q     State
	}
	length := len(layers) - 1
	steps := map[layerState][]step{}
	for depth := length - 1; depth >= 0; depth-- {
		for _, q := range layers[depth] {
			for i, band := range bands[:tiers[tier]] {
				for _, e := range d.Edges(q) {
					e.Lo, e.Hi = max(e.Lo, band.Lo), min(e.Hi, band.Hi)
					if e.Lo <= e.Hi && (steps[layerState{depth + 1, e.To}] != nil || depth+1 == length && d.kinds[e.To] != None) {
						steps[layerState{depth, q}] = append(steps[layerState{depth, q}], step{e, tier > 0 && i >= tiers[tier-1]})
					}
				}
			}
		}
	}
	word := make([]Label, length)
	if length == 0 {
		return tier > 0 || yield(word, d.kinds[layers[0][0]])
	}
	// left[i] holds what is still to be tried as letter i.
	left := [][]step{slices.Clone(steps[layerState{0, layers[0][0]}])}
	isNew := make([]bool, length+1)
	isNew[0] = tier == 0
	for len(left) > 0 {
		i := len(left) - 1
		if len(left[i]) == 0 {
			left = left[:i]
			continue
		}
		s := left[i][0]
		word[i], isNew[i+1] = s.Lo, isNew[i] || s.new
		left[i][0].Lo++
		if s.Lo == s.Hi {
			left[i] = left[i][1:]
		}
		if i+1 < length {
			left = append(left, slices.Clone(steps[layerState{i + 1, s.To}]))
		} else if isNew[length] && !yield(word, d.kinds[s.To]) {
			return false
		}
	}
	return true
}
