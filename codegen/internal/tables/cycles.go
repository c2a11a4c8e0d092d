package tables

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
)

// inFailingLoops marks the states that do not accept and lie on or between cycles
// of such states.
func inFailingLoops(d *dfa.DFA) []bool {
	return onCycles(d, func(q dfa.State) bool { return d.Kind(q) == dfa.None })
}

// onCycles marks the states that lie on or between cycles of states that count.
func onCycles(d *dfa.DFA, counts func(dfa.State) bool) []bool {
	var forward, backward = make([][]dfa.State, dfabuild.States(d)), make([][]dfa.State, dfabuild.States(d))
	for q := range dfabuild.States(d) {
		for _, e := range d.Edges(q) {
			if counts(q) && counts(e.To) {
				forward[q], backward[e.To] = append(forward[q], e.To), append(backward[e.To], q)
			}
		}
	}
	cyclic := slices.Repeat([]bool{true}, len(forward))
	peel := func(out, in [][]dfa.State) {
		waiting := make([]int, len(in))
		var free []dfa.State
		for q := range dfabuild.States(d) {
			waiting[q] = len(in[q])
			if waiting[q] == 0 {
				free = append(free, q)
			}
		}
		for i := 0; i < len(free); i++ {
			cyclic[free[i]] = false
			for _, t := range out[free[i]] {
				waiting[t]--
				if waiting[t] == 0 {
					free = append(free, t)
				}
			}
		}
	}
	peel(forward, backward)
	peel(backward, forward)
	return cyclic
}
