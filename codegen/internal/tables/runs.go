package tables

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
)

// Runs lets a state that has just looped pass further bytes of its loop eight at a time.
//
// A run is up to four ranges of ASCII, each as two bounds. Adding the first to a byte sets
// its top bit if the byte is at least the range's lowest, and adding the second if it is above
// the highest. An unused range has two zeros. A loop with more ranges keeps the commonest, and
// takes a single step on the others.
type Runs struct {
	Of     cells.Table // of each state after the leaves, up to the last that loops
	Bounds string      // of each run in turn
}

const (
	runRanges = 4
	runBytes  = 2 * runRanges
)

func (r Runs) size() int { return len(r.Of.Data) + len(r.Bounds) }

// NewRuns returns the runs for some states, which are given in order.
func NewRuns(d *dfa.DFA, inner []dfa.State) Runs {
	var of []int
	var distinct []string
	for i, q := range inner {
		// Generated code may look for the run of any state that loops, even on a label that is no byte.
		if !dfabuild.Loops(d, q) {
			continue
		}
		bounds := runBounds(d, q)
		if !slices.Contains(distinct, bounds) {
			distinct = append(distinct, bounds)
		}
		of = append(of, make([]int, i+1-len(of))...)
		of[i] = slices.Index(distinct, bounds)
	}
	return Runs{cells.Tight(of), strings.Join(distinct, "")}
}

func runBounds(d *dfa.DFA, q dfa.State) string {
	var loop []dfa.Edge
	for _, e := range d.Edges(q) {
		if e.To == q && e.Lo < utf8.RuneSelf {
			loop = append(loop, dfa.Edge{Lo: e.Lo, Hi: min(e.Hi, utf8.RuneSelf-1)})
		}
	}
	slices.SortStableFunc(loop, func(a, b dfa.Edge) int { return cmp.Compare(heat.Share(b.Lo, b.Hi), heat.Share(a.Lo, a.Hi)) })
	bounds := make([]byte, runBytes)
	for i, e := range loop[:min(len(loop), runRanges)] {
		bounds[2*i], bounds[2*i+1] = byte(0x80-e.Lo), byte(0x7f-e.Hi)
	}
	return string(bounds)
}

// Fits reports whether the run of a state, which had an index in those given to NewRuns,
// passes only bytes on which that state loops. It tests as generated code does.
func (r Runs) Fits(index int, loopsOn func(b int) bool) bool {
	if r.Of.Width > 0 && index*r.Of.Width/8+r.Of.Window() > len(r.Of.Data) || (r.Of.At(index)+1)*runBytes > len(r.Bounds) {
		return false
	}
	bounds := r.Bounds[r.Of.At(index)*runBytes:]
	for b := range utf8.RuneSelf {
		inside := 0
		for _, bound := range []byte(bounds[:runBytes]) {
			if b+int(bound) > 0xff { // the carry would spoil the next byte
				return false
			}
			inside ^= b + int(bound)
		}
		if inside&0x80 != 0 && !loopsOn(b) {
			return false
		}
	}
	return true
}
