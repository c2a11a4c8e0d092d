package tables

import (
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/cost"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

// Choosing a layout, and numbering the states for it.

const (
	// Rows are for speed. They get baseCells, and more in step with the states, so
	// that fewer states mean fewer bytes.
	baseCells     = 1 << 10
	cellsPerState = 2
	// maxCells keeps the rows well inside a processor's first cache.
	maxCells = 8 << 10
	// A layout for size still has this many cells, which hold the states that most bytes pass through.
	smallCells = 384
	// A spec that skips nothing is likely to serve Match or Find, which read only the tables.
	// There a step in a grid takes half as long as one in a comb, so a grid of so many bytes stays.
	matcherGrid = 1 << 10
	// Kinds are read often, so they are packed tight or cut short only to save this much.
	kindSaving = 256
	// Spare rows may make a grid larger by 1/sparePart.
	sparePart = 6
	// Below so many states, a stream saves less than its opcodes and its code take.
	minStream = 2000
	// A stream is chosen for its size, so the rows beside it get only one cell for this many states.
	statesPerCell = 3
)

// minKindSaving says how many bytes the kinds must save to be packed tight.
var minKindSaving = [...]int{machine.Speed: kindSaving + 1, machine.LinkedBytes: cost.Unpacking, machine.TableBytes: 0}

// A tabler lays out one DFA.
type tabler struct {
	dfa           *dfa.DFA
	wide          dfa.State    // the added leaf, or Dead
	base          Tables       // the classes
	ascii         int          // the classes below this have ASCII bytes
	edges         [][]dfa.Edge // of each state, over classes
	order         []dfa.State  // by heat
	inFailingLoop []bool

	shortcuts *machine.Shortcuts
	aim       machine.Aim
	keptGrid  int // see newRows
}

// New gives rows to the hottest states that read ASCII, or to all states if that
// costs no more than the lists and their code.
func New(m *machine.Machine, h *heat.Heat) *Tables {
	b := newTabler(m, h)
	var inner, hot []dfa.State
	for _, q := range b.order {
		if len(b.edges[q]) > 0 {
			inner = append(inner, q)
			if int(b.edges[q][0].Lo) < b.ascii {
				hot = append(hot, q)
			}
		}
	}
	cellBudget := min(maxCells, baseCells+cellsPerState*len(hot))
	if m.Aim != machine.Speed || m.TightTables {
		cellBudget = smallCells
	}
	rivals := []*Tables{b.layOut(hot[:min(len(hot), cellBudget/b.ascii)], b.ascii, false)}
	if m.Aim == machine.TableBytes {
		rivals = append(rivals, b.layOut(nil, b.ascii, false))
	}
	if len(inner)*b.base.Classes <= maxCells || m.Aim != machine.Speed && len(inner) < minStream {
		rivals = append(rivals, b.layOut(inner, b.base.Classes, false))
	} else if rows, ok := b.rowsBesideStream(inner); ok {
		rivals = append(rivals, b.layOut(rows, b.base.Classes, true))
	}
	weight := func(t *Tables) int {
		if m.Aim == machine.TableBytes || m.TightTables {
			return t.Size()
		}
		return t.Size() + t.Code()
	}
	rivals = slices.DeleteFunc(rivals, func(t *Tables) bool { return t == nil })
	slices.Reverse(rivals) // so that the simpler one wins a tie
	return slices.MinFunc(rivals, func(x, y *Tables) int { return weight(x) - weight(y) })
}

func newTabler(m *machine.Machine, h *heat.Heat) *tabler {
	b := &tabler{dfa: m.DFA, order: h.Order, shortcuts: m.Shortcuts, aim: m.Aim}
	if m.Aim == machine.Speed && !m.TightTables && !m.Any(func(k machine.Kind) bool { return k.Skip }) {
		b.keptGrid = matcherGrid
	}
	if m.Runes != nil {
		b.wide = dfabuild.States(m.DFA)
		var with dfa.Builder
		for q := dfa.State(1); q < b.wide; q++ {
			edges := slices.Clone(m.DFA.Edges(q))
			if runes.Reads(m.DFA, q) {
				high := slices.IndexFunc(edges, func(e dfa.Edge) bool { return e.Lo >= utf8.RuneSelf })
				edges = slices.Insert(edges, high, dfa.Edge{Lo: utf8.RuneSelf, Hi: 0xff, To: b.wide})
			}
			with.Add(m.DFA.Kind(q), edges...)
		}
		with.Add(dfa.None)
		b.dfa, b.order = dfabuild.Build(&with, m.DFA.Starts()...), append(slices.Clone(h.Order), b.wide)
	}
	d, t := b.dfa, &b.base
	class, n := d.ByteClasses()
	t.Class, t.ByteClasses = cells.Table{Data: string(class[:]), Width: 8}, n
	t.TokenStarts = m.StartCount
	if m.Aim == machine.TableBytes {
		var classes []int
		for _, c := range class {
			classes = append(classes, int(c))
		}
		t.Class = cells.Pack(classes, cells.BitsFor(classes))
	}
	var firstLabels []dfa.Label // of each class
	for c := range class {
		if int(class[c]) == len(firstLabels) {
			firstLabels = append(firstLabels, dfa.Label(c))
		}
	}
	for q := range dfabuild.States(d) {
		if t.End == 0 && d.Step(q, nfa.End) != dfa.Dead {
			t.End, firstLabels = n, append(firstLabels, nfa.End)
		}
	}
	if m.Runes != nil {
		t.Runes = len(firstLabels)
		for class := range m.Runes.Classes {
			firstLabels = append(firstLabels, runes.Label(class))
		}
	}
	t.Classes = len(firstLabels)
	b.ascii, _ = slices.BinarySearch(firstLabels, utf8.RuneSelf)
	b.inFailingLoop, b.edges = inFailingLoops(d), make([][]dfa.Edge, dfabuild.States(d))
	for q := range dfabuild.States(d) {
		for _, e := range d.Edges(q) {
			lo, _ := slices.BinarySearch(firstLabels, e.Lo)
			end, _ := slices.BinarySearch(firstLabels, e.Hi+1)
			if lo < end {
				b.edges[q] = dfa.AppendEdge(b.edges[q], dfa.Edge{Lo: dfa.Label(lo), Hi: dfa.Label(end - 1), To: e.To})
			}
		}
	}
	return b
}

// rowsBesideStream returns the states that get rows if the others go in a stream:
// those on cycles, which a stream cannot hold, and then those with most edges.
func (b *tabler) rowsBesideStream(inner []dfa.State) (rows []dfa.State, ok bool) {
	if len(inner) < minStream || b.base.Classes > maxStreamClasses {
		return nil, false
	}
	cyclic := onCycles(b.dfa, func(dfa.State) bool { return true })
	width := make([]int, len(b.edges))
	var others []dfa.State
	for _, q := range inner {
		for _, e := range b.edges[q] {
			width[q] += e.Width()
		}
		if cyclic[q] || slices.Contains(b.dfa.Starts(), q) {
			rows = append(rows, q)
		} else {
			others = append(others, q)
		}
	}
	if len(rows)*b.base.Classes > maxCells {
		return nil, false
	}
	slices.SortStableFunc(others, func(p, q dfa.State) int { return width[q] - width[p] })
	return append(rows, others[:max(0, min(maxCells, len(inner)/statesPerCell)/b.base.Classes-len(rows))]...), true
}

// The parts that states are sorted into, in the order of their numbers.
const (
	leaf = iota
	hotOther
	hotInFailingLoop
	coldInFailingLoop
	coldTarget // of a row, or of itself: numbered early, so that rows have narrow cells and runs a short table
	coldAccepting
	cold
	partCount
)

func (b *tabler) sortStates(hot []dfa.State, columns int) (parts [partCount][]dfa.State) {
	partOf := make([]int, len(b.edges))
	for q := range dfabuild.States(b.dfa) {
		partOf[q] = cold
		if b.dfa.Kind(q) != dfa.None {
			partOf[q] = coldAccepting
		}
	}
	for _, q := range hot {
		for _, e := range b.edges[q] {
			if int(e.Lo) < columns {
				partOf[e.To] = coldTarget
			}
		}
	}
	for q, edges := range b.edges {
		if len(edges) == 0 {
			partOf[q] = leaf
		} else if b.inFailingLoop[q] {
			partOf[q] = coldInFailingLoop
		} else if dfabuild.Loops(b.dfa, dfa.State(q)) {
			partOf[q] = coldTarget
		}
	}
	for _, q := range hot {
		partOf[q] = hotOther
		if b.inFailingLoop[q] {
			partOf[q] = hotInFailingLoop
		}
	}
	parts[leaf] = []dfa.State{dfa.Dead}
	for _, q := range b.order {
		parts[partOf[q]] = append(parts[partOf[q]], q)
	}
	return parts
}

// layOut gives rows of so many columns to the hot states. It returns nil if the
// others are to go in a stream and do not fit one.
func (b *tabler) layOut(hot []dfa.State, columns int, stream bool) *Tables {
	parts := b.sortStates(hot, columns)
	order := slices.Concat(parts[:]...)
	if stream {
		order = slices.Concat(parts[:coldInFailingLoop]...)
	}
	number, kinds := make([]int, len(b.edges)), make([]int, len(order))
	for i, q := range order {
		number[q], kinds[i] = i, int(b.dfa.Kind(q))
	}
	if without := len(parts[cold]); without > kindSaving && !stream {
		kinds = kinds[:len(kinds)-without]
	}
	t := b.base
	t.Count, t.Leaves, t.Hot, t.Columns = len(order), len(parts[leaf]), len(hot), columns
	t.FailingLoops.First, t.FailingLoops.Count = t.Leaves+len(parts[hotOther]), len(parts[hotInFailingLoop])+len(parts[coldInFailingLoop])
	t.Kinds, t.WithKinds = cells.Fast(kinds), len(kinds)
	if tight := cells.Tight(kinds); len(t.Kinds.Data)-len(tight.Data) >= minKindSaving[b.aim] && tight.Width > 0 {
		t.Kinds = tight
	}
	spare := 0
	switch {
	case stream:
		t.Stream = b.newStream(number, t.Count)
		if t.Stream == nil {
			return nil
		}
	case t.Leaves+t.Hot < t.Count || columns < t.Classes:
		t.Lists = b.bestLists(&t, order, number)
	case t.Leaves <= t.Hot/sparePart && b.wide == dfa.Dead && b.aim == machine.Speed:
		spare = t.Leaves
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
	t.Rows, t.Number, t.Wide = newRows(targets, columns, spare, b.keptGrid), number, number[b.wide]
	if b.wide != dfa.Dead {
		t.Number = number[:b.wide]
	}
	t.startIndex = map[int]int{}
	for i, q := range b.dfa.Starts() {
		t.Starts, t.startIndex[number[q]] = append(t.Starts, number[q]), i+1
	}
	if t.TokenStarts > 1 {
		t.StartStates = cells.Tight(t.Starts[:t.TokenStarts])
	}
	t.Shortcuts = newShortcuts(b.shortcuts, t.Starts)
	if b.aim != machine.TableBytes {
		t.Runs = NewRuns(b.dfa, order[t.Leaves:])
	}
	return &t
}
