package kmin_test

import (
	"testing"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/kmin"
)

type graph struct {
	name     string
	vertices int
	edges    [][2]int // the lower vertex first
	colours  []int    // a proper 3-colouring, if there is one
	fewest   int64    // errors with 13 states
}

var graphs = []graph{
	{"triangle", 3, [][2]int{{0, 1}, {0, 2}, {1, 2}}, []int{0, 1, 2}, 3},
	{"K4", 4, [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}, nil, 14},
	{"5-cycle", 5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}}, []int{0, 1, 0, 1, 2}, 15},
	{"Petersen", 10, [][2]int{
		{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}, {0, 5}, {1, 6}, {2, 7}, {3, 8}, {4, 9}, {5, 7}, {7, 9}, {6, 9}, {6, 8}, {5, 8},
	}, []int{0, 1, 0, 1, 2, 1, 0, 2, 2, 1}, 120},
}

// gadget returns the DFA of section 4 of the paper, or with colours the one that
// has a state for each colour in place of one for each vertex.
func gadget(t *testing.T, g graph, colours []int) *dfa.DFA {
	const top, infinity, smile, frown, smile1, frown1, mixed1, vertex = 1, 2, 3, 4, 5, 8, 11, 14
	const a, b, firstVertex, firstEdge = 1, 2, 10, 100
	on := func(label, to int) dfa.Edge {
		return dfa.Edge{Lo: dfa.Label(label), Hi: dfa.Label(label), To: dfa.State(to)}
	}
	class := func(v int) int {
		if colours == nil {
			return v
		}
		return colours[v]
	}
	var build dfa.Builder
	var row []dfa.Edge
	for v := range g.vertices {
		row = append(row, on(firstVertex+v, vertex+class(v)))
	}
	build.Add(dfa.None, row...)
	build.Add(1, on(a, smile1), on(b, frown1))
	build.Add(1, on(b, infinity))
	build.Add(dfa.None, on(b, infinity))
	for _, c := range [][3]int{{smile1, smile, smile}, {frown1, frown, frown}, {mixed1, smile, frown}} {
		build.Add(dfa.None, on(a, c[0]+1))
		build.Add(dfa.None, on(a, c[0]+2))
		build.Add(dfa.None, on(a, c[1]), on(b, c[2]))
	}
	for v := range g.vertices {
		row = nil
		for i, e := range g.edges {
			switch {
			case class(e[1]) == v:
				row = append(row, on(firstEdge+i, frown1))
			case e[0] == v || colours != nil:
				row = append(row, on(firstEdge+i, smile1))
			default:
				row = append(row, on(firstEdge+i, mixed1))
			}
		}
		build.Add(dfa.None, row...)
	}
	d, err := build.Build(top)
	if err != nil {
		t.Fatal(err)
	}
	return d.Minimize()
}

func TestThreeColouringGadget(t *testing.T) {
	for _, g := range graphs {
		f := kmin.NewForest(gadget(t, g, nil), nil)
		if m, hyper := f.DFA().States(), f.Merge(f.MaxK()).States(); m != 13+g.vertices || hyper != 11 {
			t.Errorf("%s: %d states, and %d at -k max", g.name, m, hyper)
		}
		if g.colours != nil {
			coloured := gadget(t, g, g.colours)
			if n := kmin.Errors(f.DFA(), coloured); coloured.States() != 13 || n.Int64() != int64(len(g.edges)*(g.vertices-2)) {
				t.Errorf("%s: a colouring gives %d states and %v errors", g.name, coloured.States(), n)
			}
		}
		found := f.FewestErrors(f.MaxK(), kmin.Options{MaxStates: 13})
		if n := kmin.Errors(f.DFA(), found); found.States() > 13 || n.Int64() != g.fewest {
			t.Errorf("%s: the search gives %d states and %v errors; the fewest are %d", g.name, found.States(), n, g.fewest)
		}
	}
}
