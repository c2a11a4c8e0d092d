package dfa

// OpenFST's text format for acceptors. Label 0 is epsilon there, so the byte 0
// is written as 256.

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/nfa"
)

const attZeroByte = 256

// An Acceptor is an automaton in the terms of OpenFST.
type Acceptor struct {
	DFA *DFA
	// Weights[k-1] is the final weight that stands for kind k. Weight 0 is a
	// plain final state.
	Weights []int
}

// ParseATT reads an acceptor as fstprint --acceptor writes it. One that is not
// deterministic goes through [Determinize] with the limit given, and a word with
// several final weights gets the lowest. The error for a bad line is a
// [go/scanner.ErrorList].
func ParseATT(filename string, data []byte, limit int) (*Acceptor, error) {
	text, err := textfile.Decode(filename, data)
	if err != nil {
		return nil, err
	}
	lines := bytes.Count(text, []byte("\n")) + 1
	r := &attReader{
		filename: filename,
		dense:    lines + 1,
		sparse:   map[int]State{},
		arcs:     make([]attArc, 0, lines),
		weights:  append(make([]int32, 0, lines+1), notFinal),
	}
	for line := range bytes.Lines(text) {
		r.number++
		if err := r.line(line); err != nil {
			return nil, err
		}
	}
	return r.build(limit)
}

const notFinal = -1

type attArc struct {
	from, to State
	label    Label // or nfa.Epsilon
}

type attReader struct {
	filename string
	number   int // of the current line
	start    State
	dense    int // the file's states below this keep their order
	sparse   map[int]State
	arcs     []attArc
	weights  []int32 // of each state
}

// state returns our state for one of the file's. Keeping the file's order where
// its numbers are dense keeps neighbours near in memory.
func (r *attReader) state(n int) State {
	q := State(n + 1)
	if n >= r.dense {
		if r.sparse[n] == Dead {
			r.sparse[n] = State(r.dense + 1 + len(r.sparse))
		}
		q = r.sparse[n]
	}
	for len(r.weights) <= int(q) {
		r.weights = append(r.weights, notFinal)
	}
	r.start = cmp.Or(r.start, q)
	return q
}

func (r *attReader) line(line []byte) error {
	var fields [5]struct{ start, end, value int } // value is -1 unless a fair number
	n := 0
	isSpace := func(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }
	for i := 0; i < len(line) && n < len(fields); i++ {
		if isSpace(line[i]) {
			continue
		}
		start, value := i, int64(0)
		for ; i < len(line) && !isSpace(line[i]); i++ {
			digit := line[i] - '0'
			longer := value*10 + int64(digit)
			if digit > 9 || value < 0 || longer > int64(MaxLabel) {
				longer = -1
			}
			value = longer
		}
		fields[n].start, fields[n].end, fields[n].value = start, i, int(value)
		n++
	}
	text := func(i int) string { return string(line[fields[i].start:fields[i].end]) }
	fail := func(i int, problem string) error {
		return textfile.ErrorAt(r.filename, r.number, utf8.RuneCount(line[:fields[i].start])+1, fmt.Sprintf("%.40q %s", text(i), problem))
	}
	if n == 4 {
		if w, err := strconv.ParseFloat(text(3), 64); err == nil && w == 0 {
			n-- // an arc with no weight, written out
		}
	}
	switch {
	case n == 0:
		return nil
	case fields[0].value < 0:
		return fail(0, `is not a state; a line reads "src dst label", or names a final state, in whole numbers`)
	case n >= 4:
		return fail(3, "is a fourth column, so this is a transducer or has weighted arcs; give an acceptor, as fstprint --acceptor writes it")
	case n == 3 && fields[1].value < 0:
		return fail(1, "is not a state; want a whole number")
	case n == 3 && fields[2].value < 0:
		return fail(2, fmt.Sprintf("is not a label; want a whole number up to %d, not a symbol", MaxLabel))
	case n == 3:
		label := Label(fields[2].value)
		switch label {
		case 0:
			label = nfa.Epsilon
		case attZeroByte:
			label = 0
		}
		r.arcs = append(r.arcs, attArc{r.state(fields[0].value), r.state(fields[1].value), label})
		return nil
	}
	weight := fields[1].value
	if weight < 0 {
		switch w, err := strconv.ParseFloat(text(1), 64); {
		case err == nil && math.IsInf(w, 1):
			weight = notFinal
		case err == nil && w >= 0 && w <= float64(MaxLabel) && w == math.Trunc(w):
			weight = int(w)
		default:
			return fail(1, "is not a kind; the weight of a final state must be a whole number, 0 or more")
		}
	}
	q := r.state(fields[0].value)
	if old := r.weights[q]; old != notFinal && int(old) != weight {
		return fail(0, fmt.Sprintf("is already final with weight %d", old))
	}
	r.weights[q] = int32(weight)
	return nil
}

func (r *attReader) build(limit int) (*Acceptor, error) {
	kindOf := map[int]Kind{}
	for _, w := range r.weights {
		if w != notFinal {
			kindOf[int(w)] = None
		}
	}
	a := &Acceptor{Weights: slices.Sorted(maps.Keys(kindOf))}
	for i, w := range a.Weights {
		kindOf[w] = Kind(i + 1)
	}
	d := &DFA{
		starts: []State{r.start},
		kinds:  make([]Kind, len(r.weights)),
		first:  make([]int32, len(r.weights)+2),
		edges:  make([]Edge, len(r.arcs)),
	}
	for q, w := range r.weights {
		if w != notFinal {
			d.kinds[q] = kindOf[int(w)]
		}
	}
	for _, arc := range r.arcs {
		d.first[arc.from+2]++
	}
	for i := 2; i < len(d.first); i++ {
		d.first[i] += d.first[i-1]
	}
	for _, arc := range r.arcs {
		d.edges[d.first[arc.from+1]] = Edge{arc.label, arc.label, arc.to}
		d.first[arc.from+1]++
	}
	// So far d is only a table of arcs: its rows may be unsorted and may overlap.
	deterministic := true
	for q := range d.kinds {
		row := d.Edges(State(q))
		slices.SortFunc(row, func(x, y Edge) int { return cmp.Compare(x.Lo, y.Lo) })
		for i, e := range row {
			deterministic = deterministic && e.Lo != nfa.Epsilon && (i == 0 || row[i-1].Lo != e.Lo)
		}
	}
	if deterministic {
		a.DFA = d.Minimize()
		return a, nil
	}
	n := &nfa.NFA{Starts: []nfa.ID{nfa.ID(d.starts[0])}}
	for q, kind := range d.kinds {
		n.States = append(n.States, nfa.State{First: d.first[q], End: d.first[q+1], Rule: int32(max(0, kind-1)), Accept: kind != None})
	}
	for _, e := range d.edges {
		n.Edges = append(n.Edges, nfa.Edge{Lo: int32(e.Lo), Hi: int32(e.Hi), To: nfa.ID(e.To)})
	}
	d, err := Determinize(n, limit)
	if err != nil {
		return nil, err
	}
	a.DFA = d.Minimize()
	return a, nil
}

// WriteATT writes what the first start accepts, as fstcompile --acceptor reads it.
func (a *Acceptor) WriteATT(w io.Writer) error {
	d := a.DFA.From(a.DFA.starts[0])
	out := bufio.NewWriter(w)
	for q := State(1); int(q) <= d.States(); q++ {
		for _, e := range d.Edges(q) {
			for label := e.Lo; label <= e.Hi; label++ {
				if label == attZeroByte {
					return fmt.Errorf("dfa: label %d cannot be written: it stands for the byte 0", label)
				}
				fmt.Fprintf(out, "%d\t%d\t%d\n", q-1, e.To-1, cmp.Or(label, attZeroByte))
			}
		}
		switch kind := int(d.kinds[q]); {
		case kind > len(a.Weights):
			return fmt.Errorf("dfa: kind %d has no weight", kind)
		case kind > 0 && a.Weights[kind-1] == 0:
			fmt.Fprintf(out, "%d\n", q-1)
		case kind > 0:
			fmt.Fprintf(out, "%d\t%d\n", q-1, a.Weights[kind-1])
		}
	}
	return out.Flush()
}
