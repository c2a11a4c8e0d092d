// Package neighbor sorts what can stand on either side of a place in the input, as far
// as Go's assertions can tell it apart.
package neighbor

import (
	"regexp/syntax"
	"sort"
	"unicode/utf8"
)

// A Side is what stands before or after a place.
type Side uint8

// The sides. A DFA that looks behind has its starts in this order.
const (
	Edge    Side = iota // the start or the end of the input
	Newline             // the byte \n
	Word                // a word character
	Other
	Count // of the sides
)

// Of returns the side that a byte makes, where the word characters are those of ASCII.
func Of(b byte) Side {
	switch {
	case b == '\n':
		return Newline
	case syntax.IsWordChar(rune(b)):
		return Word
	}
	return Other
}

// Words holds the word characters of a spec that names its own. Nil stands for those of ASCII.
type Words struct {
	Ranges []Range // in order
	Bytes  bool    // they are bytes, and not characters of UTF-8
}

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Has reports whether r is one of the characters, which are not nil.
func (w *Words) Has(r rune) bool {
	i := sort.Search(len(w.Ranges), func(i int) bool { return w.Ranges[i].Hi >= r })
	return i < len(w.Ranges) && w.Ranges[i].Lo <= r
}

// AreWide reports whether some of them take several bytes.
func (w *Words) AreWide() bool {
	return w != nil && !w.Bytes && len(w.Ranges) > 0 && w.Ranges[len(w.Ranges)-1].Hi >= utf8.RuneSelf
}

// Of returns the side that a byte makes by itself.
func (w *Words) Of(b byte) Side {
	switch {
	case w == nil || b == '\n':
		return Of(b)
	case (w.Bytes || b < utf8.RuneSelf) && w.Has(rune(b)):
		return Word
	}
	return Other
}

// Before returns what stands before an offset in text.
func (w *Words) Before(text string, offset int) Side {
	if offset == 0 {
		return Edge
	}
	if w.AreWide() {
		if r, size := utf8.DecodeLastRuneInString(text[:offset]); size > 1 && w.Has(r) {
			return Word
		}
	}
	return w.Of(text[offset-1])
}

// After returns the side that the character at an offset in text makes.
func (w *Words) After(text string, offset int) Side {
	size := 1
	if w.AreWide() {
		_, size = utf8.DecodeRuneInString(text[offset:])
	}
	return w.Before(text, offset+size)
}

// The two assertions of whole(x), in the bits that Go's own leave free.
const (
	NoWordBefore = syntax.EmptyNoWordBoundary << (1 + iota)
	NoWordAfter
)

// Holds reports whether an assertion holds between two sides.
func Holds(assert syntax.EmptyOp, before, after Side) bool {
	example := [Count]rune{-1, '\n', 'a', ' '}
	holding := syntax.EmptyOpContext(example[before], example[after])
	if before != Word {
		holding |= NoWordBefore
	}
	if after != Word {
		holding |= NoWordAfter
	}
	return assert&^holding == 0
}

// String describes the side as one before a token.
func (s Side) String() string {
	return [Count]string{"start", "newline", "word", "other"}[s]
}
