package nfa

import (
	"encoding/binary"
	"sort"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/regex"
)

// A graph is the automaton of one expression. It is built once, and copied into
// the NFA for each use. That of a class or a word list is acyclic, and has no two
// equal nodes.
type graph struct {
	nodes [][]Edge // an edge leads to a node or to exit
	root  ID
	size  int
	index map[string]ID
}

const (
	exit    ID = -1 // what follows the graph
	nowhere ID = -2
)

// add returns the node with these edges.
func (g *graph) add(edges []Edge) ID {
	key := make([]byte, 0, 64)
	for _, e := range edges {
		key = binary.LittleEndian.AppendUint32(append(key, byte(e.Lo), byte(e.Lo>>8), byte(e.Hi)), uint32(e.To))
	}
	if id, ok := g.index[string(key)]; ok {
		return id
	}
	id := ID(len(g.nodes))
	if g.index == nil {
		g.index = map[string]ID{}
	}
	g.index[string(key)] = id
	g.nodes = append(g.nodes, edges)
	g.size += 1 + len(edges)
	return id
}

// The forms of UTF-8 longer than a byte: the first lead byte, the continuation
// bytes, and the characters that may take this form.
var utf8Forms = []struct {
	lead  int32
	tail  int
	valid []regex.Range
}{
	{0xc0, 1, []regex.Range{{Lo: 0x80, Hi: 0x7ff}}},
	{0xe0, 2, []regex.Range{{Lo: 0x800, Hi: 0xd7ff}, {Lo: 0xe000, Hi: 0xffff}}},
	{0xf0, 3, []regex.Range{{Lo: 0x10000, Hi: unicode.MaxRune}}},
}

// class returns edges that read one member of set and lead to next.
func (g *graph) class(op regex.Op, set []regex.Range, next ID) []Edge {
	top := rune(utf8.RuneSelf - 1)
	if op == regex.OpBytes {
		top = 0xff
	}
	var edges []Edge
	for _, r := range clip(set, 0, top) {
		edges = append(edges, Edge{r.Lo, r.Hi, next})
	}
	for _, form := range utf8Forms {
		var part []regex.Range
		for _, v := range form.valid {
			part = append(part, clip(set, v.Lo, v.Hi)...)
		}
		if op == regex.OpRunes {
			edges = append(edges, g.fanOut(part, form.lead, form.tail, next)...)
		}
	}
	return edges
}

// fanOut returns the edges for the byte of set's characters that has tail bytes
// after it, and whose payload is added to mark. Their earlier bytes are equal.
func (g *graph) fanOut(set []regex.Range, mark int32, tail int, next ID) []Edge {
	var edges []Edge
	shift := 6 * tail
	full := nowhere // the node for a block that set covers
	for len(set) > 0 {
		lo := set[0].Lo >> shift << shift
		hi := lo + 1<<shift - 1
		isFull := set[0].Lo == lo && set[0].Hi >= hi
		to := next
		switch {
		case tail == 0:
		case isFull && full != nowhere:
			to = full
		default:
			to = g.add(g.fanOut(clip(set, lo, hi), 0x80, tail-1, next))
			if isFull {
				full = to
			}
		}
		b := mark | lo>>shift&0x3f
		if n := len(edges) - 1; n >= 0 && edges[n].To == to && edges[n].Hi == b-1 {
			edges[n].Hi = b
		} else {
			edges = append(edges, Edge{b, b, to})
		}
		for len(set) > 0 && set[0].Hi <= hi {
			set = set[1:]
		}
		if len(set) > 0 {
			set[0].Lo = max(set[0].Lo, hi+1)
		}
	}
	return edges
}

// clip returns a copy of the part of set from lo to hi.
func clip(set []regex.Range, lo, hi rune) []regex.Range {
	var part []regex.Range
	for i := sort.Search(len(set), func(i int) bool { return set[i].Hi >= lo }); i < len(set) && set[i].Lo <= hi; i++ {
		part = append(part, regex.Range{Lo: max(set[i].Lo, lo), Hi: min(set[i].Hi, hi)})
	}
	return part
}
