package cells

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// cells is a table of numbers of one width, packed into a string from the low
// bits up. Constant strings are Go's only read-only data.
//
// Unless the width is 8, a cell is read through the 8 bytes that it starts in,
// and the data is padded for that. At width 0 every cell is 0 and there is no data.
type Table struct {
	Data  string
	Width int // in bits
}

const (
	WordBytes = 8
	// Reading a cell that is not a byte takes about this much more code.
	unpackCode = 64
)

func BitsFor[T int | uint64](values []T) int {
	if len(values) == 0 {
		return 0
	}
	return bits.Len64(uint64(slices.Max(values)))
}

// packTight packs a table that is read rarely, or is very large.
func Tight(values []int) Table {
	width := BitsFor(values)
	if 0 < width && width < 8 && len(values)*(8-width)/8 < unpackCode {
		width = 8
	}
	return Pack(values, width)
}

// packFast packs a table in whole bytes.
func Fast[T int | uint64](values []T) Table { return Pack(values, max(8, (BitsFor(values)+7)&^7)) }

func Pack[T int | uint64](values []T, width int) Table {
	if width == 0 {
		return Table{}
	}
	data := make([]byte, len(values)*width/8+WordBytes)
	for i, v := range values {
		at := data[i*width/8:]
		binary.LittleEndian.PutUint64(at, binary.LittleEndian.Uint64(at)|uint64(v)<<(i*width%8))
	}
	if width == 8 {
		return Table{string(data[:len(values)]), width}
	}
	return Table{string(data[:max(0, len(values)-1)*width/8+WordBytes]), width}
}

func (c Table) Mask() uint64 { return 1<<c.Width - 1 }

func (c Table) Get(i int) uint64 {
	switch c.Width {
	case 0:
		return 0
	case 8:
		return uint64(c.Data[i])
	}
	return load(c.Data, i*c.Width/8) >> (i * c.Width % 8) & c.Mask()
}

func (c Table) At(i int) int { return int(c.Get(i)) }

// loadUpTo returns the first 8 bytes of s, or as many as it has.
func LoadUpTo(s string) uint64 {
	var b [WordBytes]byte
	copy(b[:], s)
	return binary.LittleEndian.Uint64(b[:])
}

// load returns the 8 bytes at s[i:], as the generated function of that name does.
func load(s string, i int) uint64 { return binary.LittleEndian.Uint64([]byte(s[i : i+WordBytes])) }
