package codegen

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
type cells struct {
	data  string
	width int // in bits
}

const (
	wordBytes = 8
	// Reading a cell that is not a byte takes about this much more code.
	unpackCode = 64
)

func bitsFor[T int | uint64](values []T) int {
	if len(values) == 0 {
		return 0
	}
	return bits.Len64(uint64(slices.Max(values)))
}

// packTight packs a table that is read rarely, or is very large.
func packTight(values []int) cells {
	width := bitsFor(values)
	if 0 < width && width < 8 && len(values)*(8-width)/8 < unpackCode {
		width = 8
	}
	return pack(values, width)
}

// packFast packs a table in whole bytes.
func packFast[T int | uint64](values []T) cells { return pack(values, max(8, (bitsFor(values)+7)&^7)) }

func pack[T int | uint64](values []T, width int) cells {
	if width == 0 {
		return cells{}
	}
	data := make([]byte, len(values)*width/8+wordBytes)
	for i, v := range values {
		at := data[i*width/8:]
		binary.LittleEndian.PutUint64(at, binary.LittleEndian.Uint64(at)|uint64(v)<<(i*width%8))
	}
	if width == 8 {
		return cells{string(data[:len(values)]), width}
	}
	return cells{string(data[:max(0, len(values)-1)*width/8+wordBytes]), width}
}

func (c cells) mask() uint64 { return 1<<c.width - 1 }

func (c cells) get(i int) uint64 {
	switch c.width {
	case 0:
		return 0
	case 8:
		return uint64(c.data[i])
	}
	return load(c.data, i*c.width/8) >> (i * c.width % 8) & c.mask()
}

func (c cells) at(i int) int { return int(c.get(i)) }

// loadUpTo returns the first 8 bytes of s, or as many as it has.
func loadUpTo(s string) uint64 {
	var b [wordBytes]byte
	copy(b[:], s)
	return binary.LittleEndian.Uint64(b[:])
}

// load returns the 8 bytes at s[i:], as the generated function of that name does.
func load(s string, i int) uint64 { return binary.LittleEndian.Uint64([]byte(s[i : i+wordBytes])) }
