package emit

import (
	"fmt"
	"math/bits"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"
)

// The guard against quadratic time.
//
// The lexer counts the bytes that it reads in vain. Once they outweigh the input, it
// switches the direct code off, and reads each attempt that fails a second time to
// note its state at regular offsets, after Reps's "Maximal-munch tokenization in
// linear time". A note says only that no match lies ahead of that state at that
// offset. That is true of the input whoever reads it, so copies of a lexer share
// the notes, and SetOffset keeps them.

// shortLoss is the most bytes that an attempt may read in vain without being counted.
const shortLoss = 16

// A grid says at which offsets attempts are noted: at the first few in each stretch,
// since a step over a character may miss any three.
type grid struct{ stretch, offsets int }

// grid returns one that takes up to two bytes for each byte of input, with notes
// of so many bits.
func (w *writer) grid(noteBits int) grid {
	g := grid{shortLoss, 1}
	if w.m.Runes != nil {
		g.offsets = utf8.UTFMax
	}
	for w.tables.Risky.Count*g.offsets*noteBits > 16*g.stretch {
		g.stretch *= 2
	}
	return g
}

// has is the condition under which the state q at offset i has a note, and index is
// that note's place. size is the number of notes for the text s.
func (g grid) has() string {
	return fmt.Sprintf("i&%d == 0 && uint(q-$risky) < $riskyCount", g.stretch-g.offsets)
}

func (g grid) index() string {
	if g.offsets == 1 {
		return fmt.Sprintf("i>>%d*$riskyCount + q - $risky", bits.Len(uint(g.stretch-1)))
	}
	return fmt.Sprintf("(i>>%d*%d+i&%d)*$riskyCount + q - $risky", bits.Len(uint(g.stretch-1)), g.offsets, g.offsets-1)
}

func (g grid) size() string {
	return fmt.Sprintf("(len(s)>>%d+1)*%s$riskyCount", bits.Len(uint(g.stretch-1)), pick(g.offsets > 1, fmt.Sprint(g.offsets, "*"), ""))
}

// consultMemo gives up an attempt that is known to fail, or notes one that will.
func (n *nextWriter) consultMemo() *jen.Statement {
	if !n.hasMemo() {
		return nil
	}
	g := n.grid(32)
	return n.x(`
		if l.failed != nil && `+g.has()+` {
			note := &l.failed[`+g.index()+`]
			if @atomic.LoadUint32(note) != 0 { // a copy may be on another goroutine
				#
			}
			if uint(i) > uint(l.noting-1) {
				@atomic.StoreUint32(note, 1)
			}
		}`, n.jump("back"))
}

// countLoss is for an attempt that has stopped at i, and whose last match is at end.
func (n *nextWriter) countLoss() *jen.Statement {
	if !n.hasMemo() {
		return nil
	}
	return n.x(`
		if lost := i - l.markEnd; lost > # {
			// Once backing up has cost more than the text itself, go over each
			// failure again, and note it.
			if l.wasted += lost; l.wasted>>1 > len(s) && l.noting == 0 {
				if l.noting = l.markEnd + 1; l.failed == nil {
					l.failed = make([]uint32, `+n.grid(32).size()+`)
				}
				#
			}
		}
		l.noting = 0`, num(shortLoss), n.jump("restart"))
}
