package tailor

import (
	"slices"
	"strconv"
	"strings"
)

const (
	lineBytes = 24 // in hexadecimal, so many fill 100 columns
	// A long sum is slow to compile, and can be too deep.
	linesPerSum = 500
)

// quoteInLines returns a constant expression for a string, in lines of a fair length.
func quoteInLines(s string) string {
	if len(s) <= lineBytes/2 {
		return quote([]byte(s))
	}
	var out strings.Builder
	for sum := range slices.Chunk([]byte(s), lineBytes*linesPerSum) {
		first := out.Len() == 0
		if !first {
			out.WriteString(" + (")
		}
		out.WriteString(`""`)
		for line := range slices.Chunk(sum, lineBytes) {
			out.WriteString(" +\n" + quote(line))
		}
		if !first {
			out.WriteString(")")
		}
	}
	return out.String()
}

// quote quotes text as text, and other data as hexadecimal throughout.
func quote(data []byte) string {
	if !slices.ContainsFunc(data, func(b byte) bool { return b < ' ' || b > '~' }) {
		return strconv.Quote(string(data))
	}
	const digits = "0123456789abcdef"
	quoted := []byte{'"'}
	for _, b := range data {
		quoted = append(quoted, '\\', 'x', digits[b>>4], digits[b&15])
	}
	return string(append(quoted, '"'))
}
