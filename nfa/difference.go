package nfa

// x - y and x !/ y both need to know that y does not match, so y is made
// deterministic first. x stays as it is, and so keeps its order of preference.

import (
	"encoding/binary"
	"iter"
	"slices"
)

// deterministic returns a graph for the words of g in which a text has at most one
// path. A node either forks, by assertions that exclude each other and cover all
// places, or has edges in order of their bytes and then perhaps a jump to exit.
func (c *shared) deterministic(g *graph) *graph {
	// A key is a set of nodes, four bytes each. Unless closed, what can be reached
	// from them without reading is still to be added.
	type key struct {
		nodes  string
		closed bool
	}
	encode := func(set []ID, closed bool) key {
		slices.Sort(set)
		var b []byte
		for _, n := range slices.Compact(set) {
			b = binary.LittleEndian.AppendUint32(b, uint32(n))
		}
		c.work += len(set)
		return key{string(b), closed}
	}
	seen, turn := make([]int, len(g.nodes)), 0
	closure := func(roots []ID, at sidePairs) (set []ID, asserts bool) {
		turn++
		for stack := slices.Clone(roots); len(stack) > 0; c.work++ {
			n := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if n == exit {
				set = append(set, exit)
			} else if seen[n] != turn {
				seen[n] = turn
				for _, e := range g.nodes[n] {
					asserts = asserts || e.Lo == assertLabel
					if e.Lo >= 0 {
						set = append(set, n)
					} else if e.Lo != assertLabel || sidePairs(e.Hi)&at != 0 {
						stack = append(stack, e.To)
					}
				}
			}
		}
		return set, asserts
	}
	d, _, _ := explore(c, func(k key, id func(key) ID) (edges []Edge) {
		var set []ID
		for i := 0; i < len(k.nodes); i += 4 {
			set = append(set, ID(binary.LittleEndian.Uint32([]byte(k.nodes[i:i+4]))))
		}
		if !k.closed {
			closed, asserts := closure(set, 0)
			if asserts {
				return fork(func(at sidePairs) ID { closed, _ := closure(set, at); return id(encode(closed, true)) })
			}
			slices.Sort(closed)
			set = slices.Compact(closed)
		}
		accepts := len(set) > 0 && set[0] == exit
		if accepts {
			set = set[1:]
		}
		for e, targets := range g.moves(set) {
			edges = appendEdge(edges, Edge{e.Lo, e.Hi, id(encode(targets, false))})
		}
		if accepts {
			edges = append(edges, jump(exit))
		}
		return edges
	}, encode([]ID{g.root}, false))
	return d
}

// fork returns assertions that lead from each place to its target.
func fork(target func(sidePairs) ID) (edges []Edge) {
	for at := sidePairs(1); at != 0; at <<= 1 {
		to := target(at)
		if i := slices.IndexFunc(edges, func(e Edge) bool { return e.To == to }); i >= 0 {
			edges[i].Hi |= int32(at)
		} else {
			edges = append(edges, assertion(at, to))
		}
	}
	return edges
}

// moves yields the runs of bytes that some nodes can read, with where they lead.
func (g *graph) moves(set []ID) iter.Seq2[Edge, []ID] {
	return func(yield func(Edge, []ID) bool) {
		var all []Edge
		var cuts []int32
		for _, n := range set {
			for _, e := range g.nodes[n] {
				if e.Lo >= 0 {
					all, cuts = append(all, e), append(cuts, e.Lo, e.Hi+1)
				}
			}
		}
		slices.Sort(cuts)
		cuts = slices.Compact(cuts)
		targets := make([][]ID, len(cuts))
		for _, e := range all {
			for i, _ := slices.BinarySearch(cuts, e.Lo); cuts[i] <= e.Hi; i++ {
				targets[i] = append(targets[i], e.To)
			}
		}
		for i, to := range targets {
			if to != nil && !yield(Edge{Lo: cuts[i], Hi: cuts[i+1] - 1}, to) {
				return
			}
		}
	}
}

// The next three are for a deterministic graph, in which nowhere is a node too.

func (g *graph) forks(n ID) bool {
	return n != nowhere && len(g.nodes[n]) > 0 && g.nodes[n][0].Lo == assertLabel
}

func (g *graph) accepts(n ID) bool {
	return n != nowhere && len(g.nodes[n]) > 0 && g.nodes[n][len(g.nodes[n])-1].Lo == Epsilon
}

// follow returns the edges of n for all the bytes from lo to hi.
func (g *graph) follow(n ID, lo, hi int32) (edges []Edge) {
	if n != nowhere {
		for _, e := range g.nodes[n] {
			e.Lo, e.Hi = max(e.Lo, lo), min(e.Hi, hi)
			if e.Lo <= e.Hi {
				if lo < e.Lo {
					edges = append(edges, Edge{lo, e.Lo - 1, nowhere})
				}
				edges, lo = append(edges, e), e.Hi+1
			}
		}
	}
	if lo <= hi {
		edges = append(edges, Edge{lo, hi, nowhere})
	}
	return edges
}

// subtract returns a graph for the words of x that the deterministic y lacks.
func (c *shared) subtract(x, y *graph) *graph {
	type pair struct{ x, y ID }
	g, _, _ := explore(c, func(at pair, id func(pair) ID) (edges []Edge) {
		switch {
		case y.forks(at.y):
			for _, e := range y.nodes[at.y] {
				edges = append(edges, Edge{e.Lo, e.Hi, id(pair{at.x, e.To})})
			}
		case at.x != exit:
			for _, e := range x.nodes[at.x] {
				if e.Lo < 0 {
					edges = append(edges, Edge{e.Lo, e.Hi, id(pair{e.To, at.y})})
					continue
				}
				for _, part := range y.follow(at.y, e.Lo, e.Hi) {
					edges = append(edges, Edge{part.Lo, part.Hi, id(pair{e.To, part.To})})
				}
			}
		case !y.accepts(at.y):
			edges = append(edges, jump(exit))
		}
		return edges
	}, pair{x.root, y.root})
	return g
}

// refutation returns a graph for the shortest texts which show that no word of
// the deterministic y comes next: y cannot read their last byte, or the input ends.
func (c *shared) refutation(y *graph) *graph {
	g, _, _ := explore(c, func(n ID, id func(ID) ID) (edges []Edge) {
		switch {
		case n == nowhere || len(y.nodes[n]) == 0:
			return []Edge{jump(exit)}
		case y.accepts(n):
			return nil
		case y.forks(n):
			edges = slices.Clone(y.nodes[n])
		default:
			edges = y.follow(n, 0, 0xff)
		}
		for i := range edges {
			edges[i].To = id(edges[i].To)
		}
		if !y.forks(n) {
			edges = append(edges, Edge{End, End, exit})
		}
		return edges
	}, y.root)
	return g
}

// depth returns the most bytes that a path through an acyclic graph reads, or
// some number above maxAhead.
func (g *graph) depth() int {
	depths := map[ID]int{exit: 0}
	var from func(n ID) int
	from = func(n ID) int {
		deepest, known := depths[n]
		if !known {
			depths[n] = maxAhead + 1 // if a cycle leads back here
			for _, e := range g.nodes[n] {
				if e.Lo >= 0 {
					deepest = max(deepest, from(e.To)+1)
				} else {
					deepest = max(deepest, from(e.To))
				}
			}
			depths[n] = deepest
		}
		return deepest
	}
	return from(g.root)
}
