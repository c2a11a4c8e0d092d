package skeleton

import "unsafe"

// asString returns b as a string, without a copy.
func asString(b []byte) string {
	return unsafe.String(unsafe.SliceData(b), len(b))
}

// load8 returns the 8 bytes at s[i:], the first in the low bits. Each caller has checked
// that they are there, or reads a table that is padded for it.
//
//tailor:paste
func load8(s string, i int) uint64 {
	b := (*[8]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), i))
	return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
		uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}

// load4 is like [load8], for 4 bytes.
//
//tailor:paste
func load4(s string, i int) uint32 {
	b := (*[4]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), i))
	return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 | uint32(b[3])<<24
}

// load2 is like [load8], for 2 bytes.
//
//tailor:paste
func load2(s string, i int) uint16 {
	b := (*[2]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), i))
	return uint16(b[0]) | uint16(b[1])<<8
}

// load1 is like [load8], for one byte.
//
//tailor:paste
func load1(s string, i int) byte {
	return *(*byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), i))
}

// bits1 returns the bits of a table from bit i on, as far as one byte holds them.
//
//tailor:paste
func bits1(table string, i int) uint8 {
	return load1(table, i>>3) >> (i & 7)
}

// bits2 is like [bits1], as far as 2 bytes hold them.
//
//tailor:paste
func bits2(table string, i int) uint16 {
	return load2(table, i>>3) >> (i & 7)
}

// bits4 is like [bits1], as far as 4 bytes hold them.
//
//tailor:paste
func bits4(table string, i int) uint32 {
	return load4(table, i>>3) >> (i & 7)
}

// bits8 is like [bits1], as far as 8 bytes hold them.
//
//tailor:paste
func bits8(table string, i int) uint64 {
	return load8(table, i>>3) >> (i & 7)
}

// toLower returns 8 bytes with their ASCII letters in lower case.
func toLower(w uint64) uint64 {
	ascii := w & (0x7f * eachByte)
	capitals := (ascii + (0x80-'A')*eachByte) &^ (ascii + (0x7f-'Z')*eachByte) &^ w & (0x80 * eachByte)
	return w | capitals>>2
}
