package kmin

import (
	"bufio"
	"fmt"
	"io"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/dot"
)

// WriteDOT draws the forest for Graphviz. An inner node shows the distance
// between the states that meet there. A leaf shows a state, its kind, its
// in-level, and the k from which it is merged away; those merged at k are grey.
func (f *Forest) WriteDOT(w io.Writer, k int, kindName func(dfa.Kind) string) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "digraph forest {\n\trankdir=LR\n\tnode [shape=box]")
	for v, parent := range f.parent {
		if v < len(f.value) {
			fmt.Fprintf(out, "\t%d [label=%s", v, dot.Quote(f.describe(dfa.State(v), kindName)))
			if f.value[v] != never && int(f.value[v]) <= k {
				fmt.Fprint(out, ", style=filled")
			}
			fmt.Fprintln(out, "]")
		} else {
			fmt.Fprintf(out, "\t%d [shape=ellipse, label=\"distance %d\"]\n", v, f.level[v])
		}
		if parent != noNode {
			fmt.Fprintf(out, "\t%d -> %d\n", parent, v)
		}
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

func (f *Forest) describe(q dfa.State, kindName func(dfa.Kind) string) string {
	if q == dfa.Dead {
		return "dead"
	}
	s := fmt.Sprint("state ", q)
	if kind := f.dfa.Kind(q); kind != dfa.None {
		s += ": " + kindName(kind)
	}
	if f.inLevels[q] != dfa.Infinite {
		s += fmt.Sprint("\nin-level ", f.inLevels[q])
	}
	if f.value[q] != never {
		s += fmt.Sprint(", merged from k = ", f.value[q])
	}
	return s
}
