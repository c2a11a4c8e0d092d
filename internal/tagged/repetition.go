package tagged

// Comparing a text that stands again: in a closing, or as the parameter of a mode.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// MaxText is the length of the longest text that a mode remembers, or that is compared in any
// letter case. Those are compared afresh at each offset.
const MaxText = 255

// repeatLength returns how many bytes at the start of s repeat a text, and whether any do. A
// letter may take other bytes in another case.
func repeatLength(s, text string, folds bool) (length int, found bool) {
	if strings.HasPrefix(s, text) {
		return len(text), true
	}
	for folds && text != "" {
		want, wantSize := utf8.DecodeRuneInString(text)
		got, size := utf8.DecodeRuneInString(s[length:])
		if s[length:][:size] != text[:wantSize] && (want == utf8.RuneError || !slices.Contains(casefold.Variants(want), got)) {
			break
		}
		text, length = text[wantSize:], length+size
	}
	if text != "" {
		return 0, false
	}
	return length, true
}

// startOfRepeat returns where a text starts, that s ends in, perhaps in another letter case.
func startOfRepeat(s, text string) int {
	if strings.HasSuffix(s, text) {
		return len(s) - len(text)
	}
	for range text {
		_, size := utf8.DecodeLastRuneInString(s)
		s = s[:len(s)-size]
	}
	return len(s)
}

// A repetition is a text that is looked for at rising offsets of one input. A long one is
// compared as Knuth, Morris and Pratt do.
type repetition struct {
	text     string
	folds    bool
	shortest int // the fewest bytes that can repeat it
	// borders holds, for each prefix of text, the length of the longest shorter one that it ends in.
	borders []int
	// The input before the offset compared ends in so many bytes of text.
	compared, agreed int
}

func newRepetition(text string, folds bool) *repetition {
	r := &repetition{text: text, folds: folds, shortest: len(text)}
	if folds {
		r.shortest = utf8.RuneCountInString(text)
	}
	if folds || len(text) <= MaxText {
		return r
	}
	r.borders = make([]int, len(text)+1)
	for length := 2; length <= len(text); length++ {
		border := r.borders[length-1]
		for border > 0 && text[border] != text[length-1] {
			border = r.borders[border]
		}
		if text[border] == text[length-1] {
			r.borders[length] = border + 1
		}
	}
	return r
}

// lengthAt is repeatLength for src[at:], which has room for the shortest repeat.
func (r *repetition) lengthAt(src string, at int) (int, bool) {
	if r.borders == nil {
		return repeatLength(src[at:], r.text, r.folds)
	}
	if r.compared < at {
		r.compared, r.agreed = at, 0
	}
	for r.compared-r.agreed < at {
		r.agreed = r.borders[r.agreed]
	}
	for r.compared-r.agreed == at && r.agreed < len(r.text) && src[r.compared] == r.text[r.agreed] {
		r.compared++
		r.agreed++
	}
	return len(r.text), r.compared-r.agreed == at && r.agreed == len(r.text)
}
