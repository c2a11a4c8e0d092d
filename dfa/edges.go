package dfa

import (
	"cmp"
	"iter"
	"slices"
)

// Follow returns where a label leads among the edges of one state.
func Follow(edges []Edge, a Label) State {
	lo, hi := 0, len(edges)
	for lo < hi {
		if m := int(uint(lo+hi) >> 1); edges[m].Hi < a {
			lo = m + 1
		} else {
			hi = m
		}
	}
	if lo < len(edges) && edges[lo].Lo <= a {
		return edges[lo].To
	}
	return Dead
}

// AppendEdge adds e to the edges of one state. It joins e to the last of them if that has the
// same target, and ends just before it.
func AppendEdge(edges []Edge, e Edge) []Edge {
	if n := len(edges) - 1; n >= 0 && edges[n].To == e.To && edges[n].Hi+1 == e.Lo && e.Lo <= e.Hi {
		edges[n].Hi = e.Hi
		return edges
	}
	return append(edges, e)
}

// Zip walks the edges of two states side by side. For each run of labels that
// either defines and on which neither changes, it yields the run as an edge of
// a, and the target in b.
func Zip(a, b []Edge) iter.Seq2[Edge, State] {
	return func(yield func(Edge, State) bool) {
		end := Edge{Lo: MaxLabel + 1, Hi: MaxLabel + 1}
		at := Label(0)
		for i, j := 0, 0; i < len(a) || j < len(b); {
			x, y := end, end
			if i < len(a) {
				x = a[i]
			}
			if j < len(b) {
				y = b[j]
			}
			at = max(at, min(x.Lo, y.Lo))
			if x.Lo > at {
				x = Edge{Hi: x.Lo - 1}
			}
			if y.Lo > at {
				y = Edge{Hi: y.Lo - 1}
			}
			hi := min(x.Hi, y.Hi)
			if !yield(Edge{at, hi, x.To}, y.To) {
				return
			}
			if i < len(a) && a[i].Hi == hi {
				i++
			}
			if j < len(b) && b[j].Hi == hi {
				j++
			}
			at = hi + 1
		}
	}
}

// ByteClasses puts bytes in one class if no state tells them apart. It returns
// the class of each byte, numbered in order of their first bytes, and how many
// there are.
func (d *DFA) ByteClasses() (class [256]uint8, n int) {
	var id, count, fresh [256]int // by byte; and by id, for the bytes with one target
	size := []int{256}
	var edges []Edge
	var group []Label
	for q := State(1); int(q) <= d.States(); q++ {
		edges = append(edges[:0], d.Edges(q)...)
		slices.SortFunc(edges, func(a, b Edge) int { return cmp.Compare(a.To, b.To) })
		for i, e := range edges {
			for b := e.Lo; b <= min(e.Hi, 0xff); b++ {
				group = append(group, b)
				count[id[b]]++
			}
			if i+1 < len(edges) && edges[i+1].To == e.To {
				continue
			}
			for _, b := range group {
				old := id[b]
				if n := count[old]; n > 0 {
					count[old], fresh[old] = 0, old
					if n < size[old] {
						size[old] -= n
						fresh[old], size = len(size), append(size, n)
					}
				}
				id[b] = fresh[old]
			}
			group = group[:0]
		}
	}
	number := make([]int, len(size))
	for b, c := range id {
		if number[c] == 0 {
			n++
			number[c] = n
		}
		class[b] = uint8(number[c] - 1)
	}
	return class, n
}

// A reversal lists the edges into each state.
type reversal struct {
	first []int32
	in    []inEdge
}

type inEdge struct {
	from State
	edge int32 // index in DFA.edges
}

func (d *DFA) reverse() reversal {
	r := reversal{make([]int32, len(d.kinds)+2), make([]inEdge, len(d.edges))}
	for _, e := range d.edges {
		r.first[e.To+2]++
	}
	for i := 2; i < len(r.first); i++ {
		r.first[i] += r.first[i-1]
	}
	for q := range d.kinds {
		for i := d.first[q]; i < d.first[q+1]; i++ {
			slot := &r.first[d.edges[i].To+1]
			r.in[*slot] = inEdge{State(q), i}
			*slot++
		}
	}
	return r
}

func (r reversal) into(q State) []inEdge { return r.in[r.first[q]:r.first[q+1]] }
