package tables

import (
	"math/bits"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
)

// Rows holds the transitions of the hot states, in one of two forms.
//
// A grid has the cell for a row and a class at class*Count + Spare + row. Where it
// costs little, spare empty rows stand for the dead state and the leaves, so that
// any state can be stepped from.
//
// A comb slides the rows into each other's gaps: the cell is at Base[row] + class,
// holds its row above its low TargetBits, and counts only if that row is the one
// asked for. This takes one more load for a step, so it must save much.
type Rows struct {
	Count, Spare int
	Cells        cells.Table
	Base         cells.Table // width 0 in a grid
	TargetBits   int
}

const (
	// Match has its fastest loop on a grid with spare rows, so a comb replaces that
	// only if it is at most this part of it.
	combShare = 0.7
)

func (r Rows) IsComb() bool { return r.Base.Width > 0 }

func (r Rows) size() int { return len(r.Cells.Data) + len(r.Base.Data) }

func (r Rows) at(row, class int) int {
	if !r.IsComb() {
		return r.Cells.At(class*r.Count + r.Spare + row)
	}
	if cell := r.Cells.At(r.Base.At(row) + class); cell>>r.TargetBits == row {
		return cell & (1<<r.TargetBits - 1)
	}
	return 0
}

// newRows packs targets, which are by row and class. A grid of up to keptGrid bytes is
// taken whatever a comb would save.
func newRows(targets [][]int, columns, spare, keptGrid int) Rows {
	count := spare + len(targets)
	grid, live := make([]int, count*columns), make([][]int, len(targets))
	order := make([]int, len(targets))
	for row := range targets {
		order[row] = row
		for class, to := range targets[row] {
			grid[class*count+spare+row] = to
			if to != 0 {
				live[row] = append(live[row], class)
			}
		}
	}
	plain := Rows{Count: count, Spare: spare, Cells: cells.Pack(grid, max(8, cells.BitsFor(grid)))}
	if plain.size() <= keptGrid {
		return plain
	}

	comb := Rows{Count: len(targets), TargetBits: max(cells.BitsFor(grid), 16-max(8, bits.Len(uint(len(targets)))))}
	slices.SortStableFunc(order, func(a, b int) int { return len(live[b]) - len(live[a]) })
	var packed []int
	base, firstGap := make([]int, len(targets)), 0
	for _, row := range order {
		for firstGap < len(packed) && packed[firstGap] != 0 {
			firstGap++
		}
		at := max(0, firstGap-columns)
		for slices.ContainsFunc(live[row], func(class int) bool { return at+class < len(packed) && packed[at+class] != 0 }) {
			at++
		}
		packed = append(packed, make([]int, max(0, at+columns-len(packed)))...)
		for _, class := range live[row] {
			packed[at+class] = row<<comb.TargetBits | targets[row][class]
		}
		base[row] = at
	}
	comb.Cells, comb.Base = cells.Fast(packed), cells.Fast(base)
	if comb.size() < plain.size() && (spare == 0 || float64(comb.size()) <= combShare*float64(plain.size())) {
		return comb
	}
	return plain
}
