// Package casefold defines what the i suffix of a spec means.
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
