// Package casefold holds the rules of letter case that the stages must agree on.
package casefold

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// Variants returns, in order, the characters that r stands for in any letter
// case. An ASCII letter folds only to ASCII, so that "select"i does not match
// a word with a long s. Other letters use Unicode simple folding.
func Variants(r rune) []rune {
	all := []rune{r}
	for v := unicode.SimpleFold(r); v != r; v = unicode.SimpleFold(v) {
		if r >= utf8.RuneSelf || v < utf8.RuneSelf {
			all = append(all, v)
		}
	}
	slices.Sort(all)
	return all
}

// Canonical returns one character for all those with the same Variants as r.
func Canonical(r rune) rune {
	if r < utf8.RuneSelf {
		return unicode.ToLower(r)
	}
	return slices.Max(Variants(r))
}

// Bit is what tells the two cases of an ASCII letter apart.
const Bit = 'a' - 'A'

// LowerASCII returns s with its ASCII letters in lower case, and no other byte changed.
func LowerASCII(s string) string {
	b := []byte(s)
	for i, c := range b {
		if c >= 'A' && c <= 'Z' {
			b[i] |= Bit
		}
	}
	return string(b)
}

// Capitalize returns a name as it stands within a Go name: type as in KindType.
func Capitalize(s string) string {
	r, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(r)) + s[size:]
}
