// Package spans lays out the automata of package tagged, which find groups and closings.
// Their states are numbered
//
//	| 0: dead | plain | plain, with rows | moving, with rows | moving | matched |
//	                  FirstRow           FirstMoving                  FirstMatched
//
// A moving state has moves to make as it is entered. A row has a cell for each class of the
// labels that are not bytes beyond ASCII. Every other transition is in a sorted list. So the
// hundreds of states that decode a class such as \pL take a few bytes each.
package spans

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/nfa"
)

// Tables is the automata of a spec, laid out.
type Tables struct {
	Set                                           *tagged.Set
	FirstRow, RowCount, FirstMoving, FirstMatched int

	Starts  cells.Table // by automaton and side
	Classes cells.Table // of each label that rows are for
	Rows    cells.Table // at class*RowCount + state - FirstRow
	// The entries of the state q are those from ListStarts[q] to ListStarts[q+1]. Each is for
	// the labels after those of the one before, up to its own.
	ListStarts, ListLabels, ListTargets cells.Table
	// The moves of q start at MoveStarts[q-FirstMoving], and end where those of the next do.
	MoveStarts, MoveTargets, MoveSources cells.Table
	Reports, Beyond                      cells.Table // of each state; see tagged.Step
	Runs                                 tables.Runs // of each state below FirstMoving
	// RunWords, where speed counts, has each of the runs' bounds in all bytes of a word.
	RunWords   string
	Ways       cells.Table // see wayCells
	WayTraits  cells.Table // see traits
	Contenders cells.Table // as in tagged.Set

	order  []dfa.State // by number
	number []int
}

// wayCells returns what Ways holds for a way.
func wayCells(w tagged.Way) []int {
	return []int{int(w.Own), int(w.Body), int(w.Head), int(w.Tail), w.Repeats}
}

// Number returns the number that a state of the automata has in the tables.
func (t *Tables) Number(q dfa.State) int { return t.number[q] }

// traits returns the bits that WayTraits holds for a way, in the order that the skeleton reads.
func traits(w tagged.Way) (bits int) {
	for i, has := range []bool{w.Recalls, w.Folds, w.Ordered, w.Stops} {
		if has {
			bits |= 1 << i
		}
	}
	return bits
}

// Size returns the bytes of all tables. Nil has none.
func (t *Tables) Size() (bytes int) {
	if t == nil {
		return 0
	}
	for _, table := range []cells.Table{
		t.Starts, t.Classes, t.Rows, t.ListStarts, t.ListLabels, t.ListTargets,
		t.MoveStarts, t.MoveTargets, t.MoveSources, t.Reports, t.Beyond, t.Runs.Of, t.Ways, t.WayTraits, t.Contenders,
	} {
		bytes += len(table.Data)
	}
	return bytes + len(cmp.Or(t.RunWords, t.Runs.Bounds))
}

// New lays a set out. Without rows it is smaller and slower.
func New(set *tagged.Set, withRows bool) *Tables {
	t := &Tables{Set: set}
	t.numberStates(withRows)
	var starts, ways, wayTraits []int
	for _, q := range set.DFA.Starts() {
		starts = append(starts, t.number[q])
	}
	for _, w := range set.Ways {
		ways, wayTraits = append(ways, wayCells(w)...), append(wayTraits, traits(w))
	}
	t.Starts, t.Ways = cells.Tight(starts), cells.Tight(ways)
	t.WayTraits, t.Contenders = cells.Tight(wayTraits), cells.Tight(set.Contenders)
	t.Runs = tables.NewRuns(set.DFA, t.order[:t.FirstMoving])
	if withRows {
		t.RunWords = spread(t.Runs.Bounds)
	}
	t.packRows()
	t.packLists()
	t.packSteps()
	return t
}

// spread returns each of some bytes as many times as a word has.
func spread(bytes string) (words string) {
	for i := range len(bytes) {
		words += strings.Repeat(bytes[i:i+1], cells.WordBytes)
	}
	return words
}

// The parts that states are sorted into, in the order of their numbers.
const (
	plain = iota
	plainWithRow
	movingWithRow
	moving
	matched
	partCount
)

func (t *Tables) numberStates(withRows bool) {
	d := t.Set.DFA
	var parts [partCount][]dfa.State
	for q := range dfabuild.States(d) {
		step, edges := t.Set.Step(q), d.Edges(q)
		hasRow := withRows && len(edges) > 0 && edges[0].Lo < utf8.RuneSelf
		part := plain
		switch {
		case step.Matched:
			part = matched
		case step.Moves != nil && hasRow:
			part = movingWithRow
		case step.Moves != nil:
			part = moving
		case hasRow:
			part = plainWithRow
		}
		parts[part] = append(parts[part], q)
	}
	t.order, t.number = slices.Concat(parts[:]...), make([]int, dfabuild.States(d))
	for n, q := range t.order {
		t.number[q] = n
	}
	t.FirstRow, t.RowCount = len(parts[plain]), len(parts[plainWithRow])+len(parts[movingWithRow])
	t.FirstMoving, t.FirstMatched = t.FirstRow+len(parts[plainWithRow]), len(t.order)-len(parts[matched])
}

// inRows reports whether the rows hold the step from the state with a number on a label.
func (t *Tables) inRows(q, label int) bool {
	return t.FirstRow <= q && q < t.FirstRow+t.RowCount && (label < utf8.RuneSelf || label >= nfa.End)
}

// target returns the number of the state that follows the one with a number.
func (t *Tables) target(q, label int) int {
	return t.number[t.Set.DFA.Step(t.order[q], dfa.Label(label))]
}

func (t *Tables) packRows() {
	if t.RowCount == 0 {
		return
	}
	classes := make([]int, t.Set.Labels)
	var columns [][]int
	for label := range classes {
		if !t.inRows(t.FirstRow, label) {
			continue
		}
		column := make([]int, t.RowCount)
		for row := range column {
			column[row] = t.target(t.FirstRow+row, label)
		}
		classes[label] = slices.IndexFunc(columns, func(other []int) bool { return slices.Equal(column, other) })
		if classes[label] < 0 {
			classes[label], columns = len(columns), append(columns, column)
		}
	}
	t.Classes, t.Rows = cells.Fast(classes), cells.Fast(slices.Concat(columns...))
}

func (t *Tables) packLists() {
	starts := []int{0}
	var labels, targets []int
	for q, state := range t.order {
		lowest, highest := 0, t.Set.Labels-1
		if t.inRows(q, 0) {
			lowest, highest = utf8.RuneSelf, nfa.End-1
		}
		for _, e := range t.Set.DFA.Edges(state) {
			lo, hi := max(int(e.Lo), lowest), min(int(e.Hi), highest)
			if lo > hi {
				continue
			}
			if lo > lowest {
				labels, targets = append(labels, lo-1), append(targets, 0)
			}
			labels, targets, lowest = append(labels, hi), append(targets, t.number[e.To]), hi+1
		}
		starts = append(starts, len(labels))
	}
	t.ListStarts, t.ListLabels, t.ListTargets = cells.Tight(starts), cells.Tight(labels), cells.Tight(targets)
}

func (t *Tables) packSteps() {
	starts := []int{0}
	var targets, sources, reports, beyond []int
	for q, state := range t.order {
		step := t.Set.Step(state)
		reports, beyond = append(reports, step.Reports), append(beyond, step.Beyond)
		for _, m := range step.Moves {
			targets, sources = append(targets, m.To), append(sources, m.From)
		}
		if q >= t.FirstMoving {
			starts = append(starts, len(targets))
		}
	}
	t.Reports, t.Beyond = cells.Tight(reports), cells.Tight(beyond)
	if targets != nil {
		t.MoveStarts, t.MoveTargets, t.MoveSources = cells.Fast(starts), cells.Fast(targets), cells.Fast(sources)
	}
}

// step reads the tables as generated code does.
func (t *Tables) step(q, label int) int {
	if t.inRows(q, label) {
		return t.Rows.At(t.Classes.At(label)*t.RowCount + q - t.FirstRow)
	}
	for i := t.ListStarts.At(q); i < t.ListStarts.At(q+1); i++ {
		if label <= t.ListLabels.At(i) {
			return t.ListTargets.At(i)
		}
	}
	return 0
}

// Check reads every cell back, and returns an error unless the tables hold the automata.
func (t *Tables) Check() error {
	if t == nil {
		return nil
	}
	for i, q := range t.Set.DFA.Starts() {
		if t.Starts.At(i) != t.number[q] {
			return fmt.Errorf("codegen: start %d of the automata for groups and closings is wrong", i)
		}
	}
	if t.RunWords != "" && t.RunWords != spread(t.Runs.Bounds) {
		return errors.New("codegen: the runs of the automata for groups and closings are wrong")
	}
	for i, way := range t.Set.Ways {
		for cell, want := range wayCells(way) {
			if t.Ways.At(i*len(wayCells(way))+cell) != want || t.WayTraits.At(i) != traits(way) {
				return fmt.Errorf("codegen: way %d for groups and closings is wrong", i)
			}
		}
	}
	for q := range t.order {
		if part := t.wrongPart(q); part != "" {
			return fmt.Errorf("codegen: state %d of the automata for groups and closings is wrong in %s", q, part)
		}
	}
	return nil
}

// wrongPart returns the first part of a state that is wrong, if any.
func (t *Tables) wrongPart(q int) string {
	loops := false
	for label := range t.Set.Labels {
		if t.step(q, label) != t.target(q, label) {
			return fmt.Sprint("its step on label ", label)
		}
		loops = loops || t.step(q, label) == q
	}
	got := tagged.Step{Matched: q >= t.FirstMatched, Reports: t.Reports.At(q), Beyond: t.Beyond.At(q)}
	if q >= t.FirstMoving {
		for i := t.MoveStarts.At(q - t.FirstMoving); i < t.MoveStarts.At(q-t.FirstMoving+1); i++ {
			got.Moves = append(got.Moves, tagged.Move{To: t.MoveTargets.At(i), From: t.MoveSources.At(i)})
		}
	}
	switch want := t.Set.Step(t.order[q]); {
	case got.Matched != want.Matched || got.Reports != want.Reports || got.Beyond != want.Beyond || !slices.Equal(got.Moves, want.Moves):
		return "what it does as it is entered"
	case loops && q != 0 && q < t.FirstMoving && !t.Runs.Fits(q, func(b int) bool { return t.step(q, b) == q }):
		return "its run"
	}
	return ""
}
