package tables

import (
	"slices"
	"sort"

	"github.com/lexshrink/lexshrink/dfa"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
)

// tables is a DFA in the form that generated code reads. States are numbered
//
//	| 0: dead | leaves | hot ... risky | risky ... cold |
//	          1        leaves          leaves+hot       count
//
// A leaf has no edges. A hot state has a row with one cell for each of the first
// classes of bytes. All other transitions are in lists. A risky state lies on a
// loop that never accepts, where a scan can run far and then fail.
type Tables struct {
	Count, Leaves, Hot int
	Risky              struct{ First, Count int }
	Number             []int // of each state of the DFA
	Starts             []int
	Class              cells.Table // of each byte
	Classes, Columns   int
	Kinds              cells.Table
	WithKinds          int    // the states from here on accept nothing, and are not in kinds
	Rows               rows   // row q-leaves is for state q
	Lists              *lists // nil if the rows hold everything
}

const (
	// Rows are for speed. They get cells in step with the states, so that fewer
	// states mean fewer bytes, and stay well inside a processor's first cache.
	baseCells, cellsPerState, maxCells = 2 << 10, 12, 8 << 10
	// Kinds are read often, so they are packed tight or cut short only to save this much.
	kindSaving = 256
	// Spare rows may add this part to a grid.
	sparePart = 6
	// listCode is about the size of the code that searches lists.
	ListCode = 700
)

func (t *Tables) Size() int {
	return len(t.Class.Data) + len(t.Kinds.Data) + t.Rows.size() + t.Lists.size()
}

// row returns the row that a state of the DFA has, if that is below hot.
func (t *Tables) Row(q dfa.State) int { return t.Number[q] - t.Leaves }

// A tabler lays out one DFA.
type tabler struct {
	dfa     *dfa.DFA
	class   [256]uint8
	classes int
	edges   [][]dfa.Edge // of each state, over classes
	order   []dfa.State  // by heat
	risky   []bool
}

// newTables gives rows to the hottest states that read ASCII, or to all states if
// that costs no more than the lists and their code.
func New(d *dfa.DFA, h heat.Heat) *Tables {
	b := &tabler{dfa: d, order: h.Order, risky: riskyStates(d), edges: make([][]dfa.Edge, machine.States(d))}
	b.class, b.classes = d.ByteClasses()
	var firstBytes []dfa.Label
	for c, class := range b.class {
		if int(class) == len(firstBytes) {
			firstBytes = append(firstBytes, dfa.Label(c))
		}
	}
	for q := range machine.States(d) {
		for _, e := range d.Edges(q) {
			lo, _ := slices.BinarySearch(firstBytes, e.Lo)
			end, _ := slices.BinarySearch(firstBytes, e.Hi+1)
			if lo < end {
				b.edges[q] = appendRun(b.edges[q], dfa.Edge{Lo: dfa.Label(lo), Hi: dfa.Label(end - 1), To: e.To})
			}
		}
	}
	ascii, _ := slices.BinarySearch(firstBytes, 0x80)
	var inner, hot []dfa.State
	for _, q := range b.order {
		if len(b.edges[q]) > 0 {
			inner = append(inner, q)
			if int(b.edges[q][0].Lo) < ascii {
				hot = append(hot, q)
			}
		}
	}
	best := b.layOut(hot[:min(len(hot), min(maxCells, baseCells+cellsPerState*len(hot))/ascii)], ascii)
	if len(inner)*b.classes <= maxCells {
		if all := b.layOut(inner, b.classes); all.Size() <= best.Size()+ListCode {
			return all
		}
	}
	return best
}

// appendRun adds e to edges, joining it to the last if it can. Dead is a target
// like any other.
func appendRun(edges []dfa.Edge, e dfa.Edge) []dfa.Edge {
	if n := len(edges) - 1; n >= 0 && edges[n].To == e.To && edges[n].Hi+1 == e.Lo {
		edges[n].Hi = e.Hi
		return edges
	}
	return append(edges, e)
}

// riskyStates marks the states that do not accept and lie on or between cycles
// of such states.
func riskyStates(d *dfa.DFA) []bool {
	var forward, backward = make([][]dfa.State, machine.States(d)), make([][]dfa.State, machine.States(d))
	for q := range machine.States(d) {
		for _, e := range d.Edges(q) {
			if d.Kind(q) == dfa.None && d.Kind(e.To) == dfa.None {
				forward[q], backward[e.To] = append(forward[q], e.To), append(backward[e.To], q)
			}
		}
	}
	risky := slices.Repeat([]bool{true}, len(forward))
	peel := func(out, in [][]dfa.State) {
		waiting := make([]int, len(in))
		var free []dfa.State
		for q := range machine.States(d) {
			if waiting[q] = len(in[q]); waiting[q] == 0 {
				free = append(free, q)
			}
		}
		for i := 0; i < len(free); i++ {
			risky[free[i]] = false
			for _, t := range out[free[i]] {
				if waiting[t]--; waiting[t] == 0 {
					free = append(free, t)
				}
			}
		}
	}
	peel(forward, backward)
	peel(backward, forward)
	return risky
}

func (b *tabler) layOut(hot []dfa.State, columns int) *Tables {
	const (
		leaf = iota
		hotSafe
		hotRisky
		coldRisky
		coldTarget // of a row: numbered early, so that rows have narrow cells
		coldAccepting
		cold
		places
	)
	place := make([]int, len(b.edges))
	for q := range machine.States(b.dfa) {
		if place[q] = cold; b.dfa.Kind(q) != dfa.None {
			place[q] = coldAccepting
		}
	}
	for _, q := range hot {
		for _, e := range b.edges[q] {
			if int(e.Lo) < columns {
				place[e.To] = coldTarget
			}
		}
	}
	for q, edges := range b.edges {
		if len(edges) == 0 {
			place[q] = leaf
		} else if b.risky[q] {
			place[q] = coldRisky
		}
	}
	for _, q := range hot {
		if place[q] = hotSafe; b.risky[q] {
			place[q] = hotRisky
		}
	}
	parts := [places][]dfa.State{leaf: {dfa.Dead}}
	for _, q := range b.order {
		parts[place[q]] = append(parts[place[q]], q)
	}
	order := slices.Concat(parts[:]...)
	number, kinds := make([]int, len(b.edges)), make([]int, len(order))
	for i, q := range order {
		number[q], kinds[i] = i, machine.KindValue(b.dfa.Kind(q))
	}
	if without := len(parts[cold]); without > kindSaving {
		kinds = kinds[:len(kinds)-without]
	}
	t := &Tables{
		Count: len(order), WithKinds: len(kinds), Leaves: len(parts[leaf]), Hot: len(hot),
		Class: cells.Table{string(b.class[:]), 8}, Classes: b.classes, Columns: columns,
		Kinds: cells.Fast(kinds), Number: number,
	}
	if tight := cells.Tight(kinds); len(t.Kinds.Data)-len(tight.Data) > kindSaving && tight.Width > 0 {
		t.Kinds = tight
	}
	t.Risky.First, t.Risky.Count = t.Leaves+len(parts[hotSafe]), len(parts[hotRisky])+len(parts[coldRisky])
	for _, q := range b.dfa.Starts() {
		t.Starts = append(t.Starts, number[q])
	}
	targets := make([][]int, t.Hot)
	for i, q := range order[t.Leaves:][:t.Hot] {
		targets[i] = make([]int, columns)
		for _, e := range b.edges[q] {
			for c := int(e.Lo); c <= int(e.Hi) && c < columns; c++ {
				targets[i][c] = number[e.To]
			}
		}
	}
	spare := 0
	if t.Leaves+t.Hot < t.Count || columns < b.classes {
		t.Lists = b.bestLists(t, order, number)
	} else if t.Leaves <= t.Hot/sparePart {
		spare = t.Leaves
	}
	t.Rows = newRows(targets, columns, spare)
	return t
}

// step reads the tables as the generated code does.
func (t *Tables) step(q, class int) int {
	for q >= t.Leaves {
		if q < t.Leaves+t.Hot && class < t.Columns {
			return t.Rows.at(q-t.Leaves, class)
		}
		l := t.Lists
		first, end := l.First.At(q-t.Leaves), l.First.At(q-t.Leaves+1)
		i := first + sort.Search(end-first, func(i int) bool { return l.Lo.At(first+i) > class }) - 1
		if i >= first && class <= l.Lo.At(i)+l.Span.At(i) {
			return l.To.At(i)
		}
		q = l.Like.At(q - t.Leaves)
	}
	return 0
}

// decode returns the automaton that the tables hold, with their state numbers.
func (t *Tables) Decode() (*dfa.DFA, error) {
	var runs []dfa.Edge // of bytes, with the class for a target
	for b := range dfa.Label(256) {
		runs = appendRun(runs, dfa.Edge{Lo: b, Hi: b, To: dfa.State(t.Class.At(int(b)))})
	}
	var b dfa.Builder
	edges, next := slices.Clone(runs), make([]dfa.State, t.Classes)
	for q := 1; q < t.Count; q++ {
		for class := range next {
			next[class] = dfa.State(t.step(q, class))
		}
		for i, run := range runs {
			edges[i].To = next[run.To]
		}
		kind := dfa.None
		if q < t.WithKinds {
			kind = machine.KindOfValue(t.Kinds.At(q))
		}
		b.Add(kind, edges...)
	}
	var starts []dfa.State
	for _, q := range t.Starts {
		starts = append(starts, dfa.State(q))
	}
	return b.Build(starts...)
}
