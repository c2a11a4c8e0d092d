// Package cells packs numbers of one width into a string. Constant strings are
// Go's only read-only data, so every table of a generated lexer is one.
//
// Cells follow each other from the low bits up. With a width of 5:
//
//	byte 0            byte 1
//	1 1 1 0 0 0 0 0   3 2 2 2 2 2 1 1   ...   padding
//
// A cell is read through the Window bytes that it starts in, and the data is
// padded for that. At width 0 every cell is 0, and there is no data.
package cells

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cost"
)

// A Table is packed cells.
type Table struct {
	Data  string
	Width int // in bits
}

// WordBytes is the most that generated code loads at once.
const WordBytes = 8

// BitsFor returns the width that holds all of values.
func BitsFor[T int | uint64](values []T) int {
	if len(values) == 0 {
		return 0
	}
	return bits.Len64(uint64(slices.Max(values)))
}

// Tight packs a table that is read rarely, or is very large.
func Tight(values []int) Table {
	width := BitsFor(values)
	if 0 < width && width < 8 && len(values)*(8-width)/8 < cost.Unpacking {
		width = 8
	}
	return Pack(values, width)
}

// Fast packs a table in whole bytes.
func Fast[T int | uint64](values []T) Table { return Pack(values, max(8, (BitsFor(values)+7)&^7)) }

// Pack packs values, which must fit a width of up to 56 bits, or of 64.
func Pack[T int | uint64](values []T, width int) Table {
	if width == 0 {
		return Table{}
	}
	t := Table{Width: width}
	data := make([]byte, len(values)*width/8+WordBytes)
	for i, v := range values {
		at := data[i*width/8:]
		binary.LittleEndian.PutUint64(at, binary.LittleEndian.Uint64(at)|uint64(v)<<(i*width%8))
	}
	if len(values) > 0 {
		t.Data = string(data[:(len(values)-1)*width/8+t.Window()])
	}
	return t
}

// Window returns how many bytes must be read for a cell: 1, 2, 4 or 8.
func (t Table) Window() int {
	worstShift := 8 - min(8, t.Width&-t.Width)
	return 1 << bits.Len(uint(t.Width+worstShift-1)/8)
}

// Mask returns a cell with all its bits set.
func (t Table) Mask() uint64 { return 1<<t.Width - 1 }

// Get returns cell i. Like generated code, it reads a whole window.
func (t Table) Get(i int) uint64 {
	if t.Width == 0 {
		return 0
	}
	return Word(t.Data[i*t.Width/8:][:t.Window()]) >> (i * t.Width % 8) & t.Mask()
}

// At is Get for a cell that fits an int.
func (t Table) At(i int) int { return int(t.Get(i)) }

// Word returns the first 8 bytes of s, or as many as it has, the first in the low bits.
func Word(s string) (w uint64) {
	for i := min(len(s), WordBytes) - 1; i >= 0; i-- {
		w = w<<8 | uint64(s[i])
	}
	return w
}

// Each returns a word that has b in all its bytes.
func Each(b int) uint64 { return uint64(b) * 0x0101010101010101 }
