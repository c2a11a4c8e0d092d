package dfa

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/lexshrink/lexshrink/internal/text/dot"
	"github.com/lexshrink/lexshrink/nfa"
)

// WriteDOT draws d for Graphviz, with the names that the two functions give to
// kinds and to the indexes of starts.
func (d *DFA) WriteDOT(w io.Writer, kindName func(Kind) string, startName func(int) string) error {
	const runsPerLine = 6
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "digraph dfa {\n\trankdir=LR\n\tnode [shape=circle]")
	for i, q := range d.starts {
		fmt.Fprintf(out, "\tstart%d [shape=plaintext, label=%s]\n", i, dot.Quote(startName(i)))
		if q != Dead {
			fmt.Fprintf(out, "\tstart%d -> %d\n", i, q)
		}
	}
	for q := State(1); int(q) <= d.States(); q++ {
		if kind := d.kinds[q]; kind != None {
			fmt.Fprintf(out, "\t%d [shape=box, peripheries=2, label=%s]\n", q, dot.Quote(fmt.Sprintf("%d\n%s", q, kindName(kind))))
		}
		var targets []State
		runs := map[State][]string{}
		for _, e := range d.Edges(q) {
			if runs[e.To] == nil {
				targets = append(targets, e.To)
			}
			gap := " "
			if len(runs[e.To])%runsPerLine == 0 {
				gap = "\n"
			}
			runs[e.To] = append(runs[e.To], gap+rangeText(e))
		}
		for _, to := range targets {
			fmt.Fprintf(out, "\t%d -> %d [label=%s]\n", q, to, dot.Quote(strings.Join(runs[to], "")[1:]))
		}
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

func rangeText(e Edge) string {
	text := func(a Label) string {
		switch {
		case a == nfa.End:
			return "end"
		case a > 0xff:
			return fmt.Sprintf("#%d", a)
		case a > ' ' && a <= '~':
			return string(rune(a))
		}
		return fmt.Sprintf(`\x%02x`, int(a))
	}
	if e.Lo == e.Hi {
		return text(e.Lo)
	}
	return text(e.Lo) + "-" + text(e.Hi)
}
