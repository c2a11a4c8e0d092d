package nfa

import "github.com/lexshrink/lexshrink/internal/numbering"

// Differences and context are products of automata. Each is written as a function
// from a state of the product to its edges, and explore does the rest.

const (
	// maxWork bounds the products of one spec to a few seconds and about 500 MB.
	maxWork = 40_000_000
	// workPerNode is the cost of a node of a product, in edges.
	workPerNode = 30
)

func (c *shared) exhausted() bool { return c.work > maxWork }

// explore builds the graph of the keys that can be reached from some first ones,
// and returns the node of each of those too. visit returns the edges for a key, and
// gets the node for any other from id. Once the work is exhausted, the graph is
// cut short.
func explore[K comparable](c *shared, visit func(key K, id func(K) ID) []Edge, first ...K) (g *graph, roots []ID, keys []K) {
	var met numbering.Keys[K]
	id := func(key K) ID {
		before := len(met.All)
		n := met.Number(key)
		c.work += workPerNode * (len(met.All) - before)
		return ID(n)
	}
	for _, key := range first {
		roots = append(roots, id(key))
	}
	g = new(graph)
	for i := 0; i < len(met.All); i++ {
		var edges []Edge
		if !c.exhausted() {
			edges = visit(met.All[i], id)
		}
		g.nodes, g.size = append(g.nodes, edges), g.size+1+len(edges)
		c.work += len(edges)
	}
	return g, roots, met.All
}

// appendEdge adds an edge that reads bytes, and joins it to the last if it can.
func appendEdge(edges []Edge, e Edge) []Edge {
	if n := len(edges) - 1; n >= 0 && edges[n].Lo >= 0 && edges[n].To == e.To && edges[n].Hi+1 == e.Lo {
		edges[n].Hi = e.Hi
		return edges
	}
	return append(edges, e)
}
