// Package neighbor sorts what can stand on either side of a place in the input, as far
// as Go's assertions can tell it apart.
package neighbor

import "regexp/syntax"

// A Side is what stands before or after a place.
type Side uint8

// The sides. A DFA that looks behind has its starts in this order.
const (
	Edge    Side = iota // the start or the end of the input
	Newline             // the byte \n
	Word                // an ASCII letter or digit, or _
	Other
	Count // of the sides
)

// Of returns the side that a byte makes.
func Of(b byte) Side {
	switch {
	case b == '\n':
		return Newline
	case syntax.IsWordChar(rune(b)):
		return Word
	}
	return Other
}

// Before returns what stands before an offset in text.
func Before(text string, offset int) Side {
	if offset == 0 {
		return Edge
	}
	return Of(text[offset-1])
}

// Holds reports whether an assertion holds between two sides.
func Holds(assert syntax.EmptyOp, before, after Side) bool {
	example := [Count]rune{-1, '\n', 'a', ' '}
	return assert&^syntax.EmptyOpContext(example[before], example[after]) == 0
}

// String describes the side as one before a token.
func (s Side) String() string {
	return [Count]string{"start", "newline", "word", "other"}[s]
}
