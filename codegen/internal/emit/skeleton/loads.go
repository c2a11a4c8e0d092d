package skeleton

// Reading several bytes at once. The compiler makes one load of each of these functions, and inlines it.
// It also drops their bounds checks where a caller has tested i >= 0 && i <= len(s)-8, or the like.

import "unsafe"

// asString returns b as a string, without a copy. Nothing may write to b while that is in use.
func asString(b []byte) string {
	return unsafe.String(unsafe.SliceData(b), len(b))
}

// load8 returns the 8 bytes at s[i:], the first in the low bits.
func load8(s string, i int) uint64 {
	b := s[i : i+8]
	low := uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24
	return low | uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}

// load4 returns the 4 bytes at s[i:], the first in the low bits.
func load4(s string, i int) uint32 {
	b := s[i : i+4]
	return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 | uint32(b[3])<<24
}

// load2 returns the 2 bytes at s[i:], the first in the low bits.
func load2(s string, i int) uint16 {
	return uint16(s[i]) | uint16(s[i+1])<<8
}

// loadLast returns the bytes of s[i:], which are fewer than 8, with zeros above them.
func loadLast(s string, i int) uint64 {
	if len(s) >= 8 {
		return load8(s, len(s)-8) >> (8 * uint(i+8-len(s)))
	}
	var w uint64
	for last := len(s) - 1; last >= i; last-- {
		w = w<<8 | uint64(s[last])
	}
	return w
}

// pairAt returns cell i of a table whose cells have 16 bits.
//
//tailor:paste
func pairAt(table string, i int) uint16 {
	return uint16(table[2*i]) | uint16(table[2*i+1])<<8
}

// cell1 returns cell i of a table whose cells have so many bits, and each lie within one byte.
//
//tailor:paste
func cell1(table string, width, i int) uint8 {
	return table[i*width>>3] >> (i * width & 7) & (1<<width - 1)
}

// cell2 returns cell i of a table whose cells have so many bits, and each lie within 2 bytes.
func cell2(table string, width, i int) uint16 {
	return load2(table, i*width>>3) >> (i * width & 7) & (1<<width - 1)
}

// cell4 returns cell i of a table whose cells have so many bits, and each lie within 4 bytes.
//
//tailor:paste
func cell4(table string, width, i int) uint32 {
	return load4(table, i*width>>3) >> (i * width & 7) & (1<<width - 1)
}

// cell8 returns cell i of a table whose cells have so many bits, and each lie within 8 bytes.
func cell8(table string, width, i int) uint64 {
	return load8(table, i*width>>3) >> (i * width & 7) & (1<<width - 1)
}

// A test on eight bytes at once adds a number to each of them, such that the top bit of a byte then
// says whether it has reached a bound. A carry can spoil only the bytes after one that ends the run.
const (
	eachByte = 0x0101010101010101
	topBits  = 0x80 * eachByte
)

// toLower returns 8 bytes with their ASCII letters in lower case.
func toLower(w uint64) uint64 {
	ascii := w &^ topBits
	fromA, pastZ := ascii+(0x80-'A')*eachByte, ascii+(0x7f-'Z')*eachByte
	capitals := fromA &^ pastZ &^ w & topBits
	return w | capitals>>2 // moves each top bit to 0x20, the bit of lower case
}
