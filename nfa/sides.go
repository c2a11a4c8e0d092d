package nfa

// Finding out the side that a character makes, one byte at a time.

import (
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/regex"
)

// The bytes of UTF-8 that start no character.
const firstContinuation, lastContinuation = 0x80, 0xbf

// A progress stands for the first bytes of a character that may yet be a word character.
type progress int32

// between is the progress where there are no such bytes.
const between progress = 0

// A finding is what a byte tells of its character. Until that is settled the side is Other,
// which is right if the character is cut short there.
type finding struct {
	side     neighbor.Side
	progress progress
}

// A classifier is the automaton of the word characters.
type classifier struct {
	edges [][]Edge // of each progress; they lead to another, or to exit
}

var asciiWordCharacters = &regex.Expr{Ranges: []regex.Range{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '_', Hi: '_'}, {Lo: 'a', Hi: 'z'}}}

// newClassifier is for the class of a "boundary" statement, or nil.
func newClassifier(class *regex.Expr) *classifier {
	if class == nil {
		class = asciiWordCharacters
	}
	g := &graph{nodes: [][]Edge{nil}} // which keeps the first node for between
	first := g.class(class.Op, class.Ranges, exit)
	g.nodes[between] = first
	return &classifier{g.nodes}
}

// isWide reports whether some word character takes several bytes.
func (c *classifier) isWide() bool { return len(c.edges) > 1 }

// longest returns how many labels it may take to find a side.
func (c *classifier) longest() int {
	if c.isWide() {
		return utf8.UTFMax
	}
	return 1
}

// next returns what a byte tells after some progress, and the last byte that tells the same.
func (c *classifier) next(from progress, b int32) (found finding, last int32) {
	edges := c.edges[from]
	i, _ := slices.BinarySearchFunc(edges, b, func(e Edge, b int32) int { return int(e.Hi - b) })
	switch {
	case from == between && b == '\n':
		return finding{side: neighbor.Newline}, b
	case i == len(edges):
		last = 0xff
	case edges[i].Lo > b:
		last = edges[i].Lo - 1
	case edges[i].To == exit:
		return finding{side: neighbor.Word}, edges[i].Hi
	default:
		return finding{neighbor.Other, progress(edges[i].To)}, edges[i].Hi
	}
	if b < '\n' {
		last = min(last, '\n'-1)
	}
	return finding{side: neighbor.Other}, last
}

// A run is some bytes that tell the same of the character behind them, and of a guessed one.
type run struct {
	lo, hi        int32
	behind, ahead finding
}

// runs yields the bytes from lo to hi. A byte that does not continue a character settles
// the guessed one, but itself starts the one that is then behind.
func (c *classifier) runs(behind, ahead progress, lo, hi int32) iter.Seq[run] {
	return func(yield func(run) bool) {
		for b := lo; b <= hi; {
			r, from := run{lo: b, hi: hi}, between
			if b < firstContinuation {
				r.hi = min(hi, firstContinuation-1)
			} else if b <= lastContinuation {
				r.hi, from = min(hi, lastContinuation), behind
			}
			var lastBehind, lastAhead int32
			r.behind, lastBehind = c.next(from, b)
			r.ahead, lastAhead = c.next(ahead, b)
			r.hi = min(r.hi, lastBehind, lastAhead)
			if !yield(r) {
				return
			}
			b = r.hi + 1
		}
	}
}
