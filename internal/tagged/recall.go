package tagged

// A rule that matches a parameter is a head, that text, and a tail. The head may end at many
// offsets, and where the text stands at one, a tail starts that many bytes further on. So its
// automaton reads the input with two cursors. The threads in the head read at the first, and those
// in the tail at the second, which is never behind. Each lets the labels for the others go by.
//
// All threads are thus in one state of one ordinary DFA, in their order of preference. The
// input is read twice at most, however many tails start, and an attempt can be noted or taken up again.

import (
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// A weaver makes the automaton with two cursors from that of a rule.
type weaver struct {
	nfa.NFA
	readsBytes bool
}

// withTwoCursors returns an automaton like n, whose head reads headByte plus a byte. If its
// rule does not match the parameter, it is all tail.
func (b *builder) withTwoCursors(n *nfa.NFA, rule regex.Rule) *nfa.NFA {
	inHead := make([]bool, len(n.States))
	for queue := slices.Clone(n.Starts); rule.Recall != nil && len(queue) > 0; queue = queue[1:] {
		for _, e := range n.Out(queue[0]) {
			if !inHead[queue[0]] && e.Lo < emptyText {
				queue = append(queue, e.To)
			}
		}
		inHead[queue[0]] = true
	}
	w := &weaver{nfa.NFA{Rules: n.Rules, Starts: n.Starts, States: slices.Clone(n.States)}, b.spec.Bytes}
	for s := range nfa.ID(len(n.States)) {
		edges := slices.DeleteFunc(slices.Clone(n.Out(s)), func(e nfa.Edge) bool { return e.Lo >= 0 })
		if reads := slices.DeleteFunc(slices.Clone(n.Out(s)), func(e nfa.Edge) bool { return e.Lo < 0 }); len(reads) > 0 {
			// A thread waits in a state that only reads, since it must not take the other edges again.
			waiting := w.add(s)
			if inHead[s] {
				w.setEdges(waiting, w.headEdges(waiting, reads))
			} else {
				w.setEdges(waiting, append(reads, nfa.Edge{Lo: emptyText, Hi: int32(recallLabels - 1), To: waiting}))
			}
			edges = slices.Insert(edges, 0, nfa.Edge{Lo: nfa.Epsilon, Hi: nfa.Epsilon, To: waiting})
		}
		w.setEdges(s, edges)
	}
	return &w.NFA
}

// add adds a state of the same rule as another.
func (w *weaver) add(other nfa.ID) nfa.ID {
	w.States = append(w.States, nfa.State{Lazy: w.States[other].Lazy})
	return nfa.ID(len(w.States) - 1)
}

func (w *weaver) setEdges(s nfa.ID, edges []nfa.Edge) {
	w.States[s].First, w.States[s].End = int32(len(w.Edges)), int32(len(w.Edges)+len(edges))
	w.Edges = append(w.Edges, edges...)
}

// headEdges returns the edges of a waiting state in the head. The cursors take turns by whole characters.
// If both could be within one, the hundreds of states that decode a class such as \pL would multiply.
func (w *weaver) headEdges(waiting nfa.ID, reads []nfa.Edge) []nfa.Edge {
	const firstContinuation, lastContinuation = 0x80, 0xbf
	inCharacter := !w.readsBytes && reads[0].Lo >= firstContinuation && reads[0].Lo <= lastContinuation
	for i, e := range reads {
		if e.Lo < nfa.End {
			reads[i].Lo, reads[i].Hi = e.Lo+int32(headByte), e.Hi+int32(headByte)
		}
	}
	if inCharacter {
		return reads
	}
	edges := reads
	if reads[0].Lo != emptyText { // the head may go on where the text stands
		edges = append(edges, nfa.Edge{Lo: emptyText, Hi: int32(headByte - 1), To: waiting})
	}
	if w.readsBytes {
		return append(edges, nfa.Edge{Lo: 0, Hi: 0xff, To: waiting})
	}
	edges = append(edges, nfa.Edge{Lo: 0, Hi: utf8.RuneSelf - 1, To: waiting})
	rest := waiting
	for _, firstBytes := range [][2]int32{{0xc0, 0xdf}, {0xe0, 0xef}, {0xf0, 0xf7}} {
		longer := w.add(waiting)
		w.setEdges(longer, []nfa.Edge{{Lo: firstContinuation, Hi: lastContinuation, To: rest}})
		edges, rest = append(edges, nfa.Edge{Lo: firstBytes[0], Hi: firstBytes[1], To: longer}), longer
	}
	return edges
}

// cursors is such an automaton at work.
type cursors struct {
	*run
	progress
	folds bool
	limit int // the tail reads no further; beyond the input, it reads the end too
	here  int // the offset after the last label, at which the tags that are pending belong
	// entered, if not nil, is told of each state that is entered.
	entered func(*Step)
}

// progress is all that the rest of an attempt depends on, apart from the input.
type progress struct {
	state      dfa.State
	head, tail int // the offsets of the cursors
	text       string
}

func (r *run) newCursors(a Automaton, folds bool, start, limit int) *cursors {
	return &cursors{run: r, progress: progress{r.start(a, start), start, start, r.parameter}, folds: folds, limit: limit, here: start}
}

// step starts a tail if the text stands at the head, and moves that over a character. It reports whether there is more to do.
func (c *cursors) step() bool {
	within := c.src[:min(c.limit, len(c.src))]
	length, stands := repeatLength(within[c.head:], c.text, c.folds)
	if end := c.head + length; stands && c.readTail(end) {
		label := dfa.Label(emptyText)
		if length > 0 {
			label = someText + dfa.Label(c.words.After(c.src, c.head)*neighbor.Count+c.words.Before(c.src, end))
		}
		c.take(label, end)
	}
	if c.head == len(within) {
		c.readTail(c.limit)
		return false
	}
	past := c.head + 1
	if _, size := utf8.DecodeRuneInString(within[c.head:]); !c.readsBytes {
		past = c.head + size
	}
	for c.readTail(past); c.head < past; c.head++ {
		c.take(headByte+dfa.Label(c.src[c.head]), c.head+1)
	}
	return c.state != dfa.Dead
}

// readTail moves the tail on to an offset, and reports whether it is just there.
func (c *cursors) readTail(to int) bool {
	for c.tail < to {
		c.tail++
		c.take(c.label(c.tail-1), c.tail)
	}
	return c.tail == to
}

// take reads a label, after which its cursor is at an offset.
func (c *cursors) take(label dfa.Label, after int) {
	c.state, c.here = c.advance(c.state, label, c.here), after
	if c.entered != nil {
		c.entered(c.Step(c.state))
	}
}
