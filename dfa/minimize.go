package dfa

// Hopcroft's partition refinement, for partial automata as Valmari and Lehtinen
// do it, and on runs of labels instead of single ones.
//
// Two states reach a block on the same labels exactly when their sets of such
// labels begin and end at the same points. So a block splits the others once for
// each such point, and the cost is O(m log n) for m edges, however wide.

import "slices"

// Minimize returns the smallest DFA that gives every word, from every start, the
// kind that d does. Its states are numbered breadth first, so equivalent
// automata give equal results.
func (d *DFA) Minimize() *DFA {
	if d.minimal {
		return d
	}
	d = d.quotient(d.blocks())
	d.minimal = true
	return d
}

// trim returns d without the states that no accepted word passes through.
func (d *DFA) trim() *DFA {
	back := d.reverse()
	block := make([]int32, len(d.kinds))
	queue := make([]State, 0, len(d.kinds))
	for q, kind := range d.kinds {
		if kind != None {
			block[q], queue = int32(q), append(queue, State(q))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, in := range back.into(queue[i]) {
			if block[in.from] == 0 {
				block[in.from], queue = int32(in.from), append(queue, in.from)
			}
		}
	}
	return d.quotient(block)
}

// quotient returns the reachable part of d with one state for each block. Block
// 0 is Dead, and the others are numbered below the number of states.
func (d *DFA) quotient(block []int32) *DFA {
	number := make([]State, len(d.kinds))
	order := make([]State, 0, slices.Max(block))
	visit := func(q State) State {
		b := block[q]
		if b != 0 && number[b] == Dead {
			order = append(order, q)
			number[b] = State(len(order))
		}
		return number[b]
	}
	starts := make([]State, len(d.starts))
	for i, q := range d.starts {
		starts[i] = visit(q)
	}
	var b Builder
	b.grow(cap(order), len(d.edges))
	var row []Edge
	for i := 0; i < len(order); i++ {
		row = row[:0]
		for _, e := range d.Edges(order[i]) {
			row = append(row, Edge{e.Lo, e.Hi, visit(e.To)})
		}
		b.Add(d.kinds[order[i]], row...)
	}
	return b.finish(starts)
}

// refine returns the blocks of equivalent states of a trimmed automaton.
func (d *DFA) refine() []int32 {
	p := newPartition(d.kinds)
	back := d.reverse()
	var points pointLists
	// A block that splits keeps its larger part and appends the smaller one.
	for b := int32(1); int(b) < len(p.blocks); b++ {
		inBlock := func(e Edge) bool { return p.states[e.To].block == b }
		for _, q := range p.order[p.blocks[b].first:p.blocks[b].end] {
			for _, in := range back.into(q) {
				i, e := in.edge, d.edges[in.edge]
				if i == d.first[in.from] || d.edges[i-1].Hi+1 != e.Lo || !inBlock(d.edges[i-1]) {
					points.add(e.Lo, in.from)
				}
				if i+1 == d.first[in.from+1] || d.edges[i+1].Lo != e.Hi+1 || !inBlock(d.edges[i+1]) {
					points.add(e.Hi+1, in.from)
				}
			}
		}
		for _, list := range points.used {
			for _, q := range points.lists[list] {
				p.mark(q)
			}
			p.split()
			points.lists[list] = points.lists[list][:0]
		}
		points.used = points.used[:0]
	}
	block := make([]int32, len(d.kinds))
	for q, s := range p.states {
		block[q] = s.block
	}
	return block
}

// pointLists sorts states into one list for each point in the alphabet.
type pointLists struct {
	lists [][]State
	used  []int
	high  map[Label]int // the lists of the points from directPoints up
}

const directPoints = 1 << 16

func (p *pointLists) add(point Label, q State) {
	list := int(point)
	if point >= directPoints {
		if p.high == nil {
			p.high = map[Label]int{}
		}
		list = p.high[point]
		if list == 0 {
			list = directPoints + len(p.high)
			p.high[point] = list
		}
	}
	for len(p.lists) <= list {
		p.lists = append(p.lists, nil)
	}
	if len(p.lists[list]) == 0 {
		p.used = append(p.used, list)
	}
	p.lists[list] = append(p.lists[list], q)
}
