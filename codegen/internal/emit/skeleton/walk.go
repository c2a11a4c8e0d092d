package skeleton

// The steps of the loop over the tables.

import (
	"math/bits"
	"unicode/utf8"
)

// attempt is how far the DFA has come with one token.
type attempt struct {
	state     int // the last that is not dead
	stop      int // the offset that it has reached
	closing   int // if not 0, an opening ends there, and this is the way of its closing
	contender int // if not 0, the way of a rule in a contest, which is yet to be decided
}

// begin returns the state and the offset from which the tables read a token at s[start:], in a mode.
//
//tailor:paste
func begin(s string, start, mode int) (q, i int) {
	if hasShortcuts {
		return shortcut(s, start, startIndex(s, start, mode))
	}
	if hasStarts {
		return starts[startIndex(s, start, mode)], start
	}
	return onlyStart, start
}

// startIndex says which start is for a token at s[i], in a mode.
//
//tailor:paste
func startIndex(s string, i, mode int) int {
	if looksBehind {
		return sideBefore(s, i)*modeCount + mode
	}
	return mode
}

// startState returns the state of a start.
//
//tailor:paste
func startState(index int) int {
	if hasStarts {
		return starts[index]
	}
	return onlyStart
}

// What may stand before a token.
const (
	afterNothing = iota
	afterNewline
	afterWord // a word character
	afterOther
)

// sideBefore returns what stands before s[i].
func sideBefore(s string, i int) int {
	if uint(i-1) >= uint(len(s)) {
		return afterNothing
	}
	if hasWideWords && s[i-1] >= utf8.RuneSelf && endsInWideWord(s[:i]) {
		return afterWord
	}
	return sides[int(s[i-1])]
}

// endsInWideWord reports whether s ends in a word character beyond ASCII.
func endsInWideWord(s string) bool {
	last, size := utf8.DecodeLastRuneInString(s)
	r, bit := int(last), lastWordBit
	if r < wordLimit {
		block := wordTop[r>>(wordMidBits+wordLeafBits)]
		index := block<<wordMidBits | r>>wordLeafBits%(1<<wordMidBits)
		block = wordMid[index]
		index = block<<wordLeafBits | r%(1<<wordLeafBits)
		bit = wordLeaves[index]
	}
	return bit != 0 && size > 1
}

// walk goes on from the state q at s[i] until it can go no further. It returns the kind and
// the end of the last match on the way, if there was one.
func walk(s string, q, i int) (kind Kind, end int, last attempt) {
	for {
		if k := kindOf(q); k != KindInvalid {
			kind, end = k, i
		}
		if q < leaves || uint(i) >= uint(len(s)) {
			break
		}
		var next int
		if class := byteClasses[int(s[i])]; allInRows || inRows(q, class) {
			next = row(q, class)
		} else {
			next = search(q, class)
		}
		if next == 0 {
			break
		}
		if hasRunes && next == wide {
			after, size := stepOnCharacter(q, s, i)
			if after == 0 {
				break
			}
			next, i = after, i+size
		} else {
			i++
			if hasRuns && next == q {
				i = passRun(s, i, runs, runOf[q-leaves])
			}
		}
		q = next
	}
	return kind, end, attempt{state: q, stop: i}
}

// overEnd returns the last match of an attempt that has stopped in the state q at s[i]. If
// that is the end of the input, it may complete a longer one.
//
//tailor:paste
func overEnd(s string, q, i int, kind Kind, end int) (Kind, int) {
	if readsEnd && i == len(s) && q >= leaves {
		atEnd := step(q, endClass)
		if k := kindOf(atEnd); k != KindInvalid {
			kind, end = k, i+1
		}
	}
	return kind, end
}

// passRun moves i over the bytes of a run, eight at a time. It leaves the last few bytes of s, and
// any that are not ASCII, to its caller.
//
//tailor:paste
func passRun(s string, i int, table string, run int) int {
	for ; i >= 0 && i <= len(s)-8; i += 8 {
		w, inside := load8(s, i), uint64(0)
		// Adding a bound sets the top bit of each ASCII byte that has reached it. A byte
		// of the run has reached an odd number of bounds.
		for bounds := load8(table, 8*run); bounds != 0; bounds >>= 32 {
			inside ^= (w + bounds&0xff*eachByte) ^ (w + bounds>>8&0xff*eachByte)
			inside ^= (w + bounds>>16&0xff*eachByte) ^ (w + bounds>>24&0xff*eachByte)
		}
		if stop := (^inside | w) & topBits; stop != 0 {
			i += bits.TrailingZeros64(stop) >> 3
			break
		}
	}
	return i
}
