package tables

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
)

// Shortcuts holds the state to which each class of words leads from each start. Starts
// that agree share a row.
type Shortcuts struct {
	Classes int
	Rows    cells.Table // of each start, its row plus one, or 0 if it has no shortcuts
	Targets cells.Table // at row*Classes + class-1: the state plus one, or 0 for none
}

func (s Shortcuts) size() int { return len(s.Rows.Data) + len(s.Targets.Data) }

// newShortcuts needs the number of each start of the machine's DFA.
func newShortcuts(from *machine.Shortcuts, starts []int) Shortcuts {
	if from == nil {
		return Shortcuts{}
	}
	var distinct [][]int
	rows := make([]int, len(from.Targets))
	for start, targets := range from.Targets {
		if slices.Max(targets) == 0 {
			continue
		}
		row := make([]int, len(targets))
		for class, target := range targets {
			if target != 0 {
				row[class] = starts[target] + 1
			}
		}
		rows[start] = 1 + slices.IndexFunc(distinct, func(other []int) bool { return slices.Equal(other, row) })
		if rows[start] == 0 {
			distinct = append(distinct, row)
			rows[start] = len(distinct)
		}
	}
	return Shortcuts{from.Classes(), cells.Tight(rows), cells.Tight(slices.Concat(distinct...))}
}

// Target reads the tables as generated code does. It returns the index of a start of the
// decoded DFA that is the target, or -1 for none.
func (t *Tables) Target(start, class int) int {
	s := t.Shortcuts
	if s.Rows.At(start) == 0 || class > s.Classes {
		return -1
	}
	q := s.Targets.At((s.Rows.At(start)-1)*s.Classes + class - 1)
	if q == 0 {
		return -1
	}
	return t.startIndex[q-1] - 1
}
