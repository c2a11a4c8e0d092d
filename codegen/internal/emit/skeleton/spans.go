package skeleton

// The automata that find groups and closings. Package tagged says how they work, and has the
// same steps. Package spans describes their tables.

import "math/bits"

// The labels beyond the bytes.
const (
	endLabel   = 256 // the end of the input
	splitLabel = 257 // the end of a span
	enterLabel = 258 // plus a side: the tail of a closing may start here
)

// registers hold offsets plus one, or 0. The first is for the offset that is being read.
type registers [registerCount]int

// The cells of a way in [ways].
const (
	ownCell     = iota // the automaton for the rule's own match, or 0
	bodyCell           // that for the groups of the text, or of the opening
	headCell           // that for the head of the closing, or 0
	tailCell           // that for its tail, or 0
	repeatsCell        // the register for the start of the group that it repeats
	wayCells
)

// The bits of a way in [wayTraits].
const (
	recalls    = 1 << 0 // its rule matches the parameter: in its closing, if it has one
	folds      = 1 << 1 // a text stands again in any letter case
	isOrdered  = 1 << 2 // its rule matches what it prefers, which may not be the longest
	stopsLater = 1 << 3 // if it matches, no later rule can win
)

// wayCell returns a cell of a way.
//
//tailor:paste
func wayCell(way, cell int) int {
	return ways[way*wayCells+cell]
}

// A verdict says whether a text matches.
type verdict struct {
	matches bool
	sawEnd  bool // it holds only if the input ends where the text does
}

// spanStart returns the first state of an automaton, for a span at s[i:].
func spanStart(automaton int, s string, i int) int {
	if spansLookBehind {
		return spanStarts[automaton*4+sideBefore(s, i)]
	}
	return spanStarts[automaton*4]
}

// spanStep returns the state that follows q on a label.
//
//tailor:paste
func spanStep(q, label int) int {
	var to int
	if spansHaveRows && uint(q-firstSpanRow) < spanRowCount && label>>7 != 1 {
		to = spanRows[spanClasses[label]*spanRowCount-firstSpanRow+q]
	} else {
		to = searchSpans(q, label)
	}
	return to
}

// searchSpans returns the state that follows q on a label, where the rows do not hold that step.
func searchSpans(q, label int) int {
	if !spansHaveLists {
		return 0
	}
	first := spanListStarts[q]
	end := spanListStarts[q+1]
	for past := end; first < past; {
		if middle := (first + past) >> 1; spanListLabels[middle] < label {
			first = middle + 1
		} else {
			past = middle
		}
	}
	if first == end {
		return 0
	}
	return spanListTargets[first]
}

// move makes the moves of a state that has them, which a label at the offset i has led to.
//
//tailor:paste
func move(r *registers, q, i int) {
	if spansHaveMoves {
		r[0] = i + 1
		past := moveStarts[q-firstMoving+1]
		for m := moveStarts[q-firstMoving]; m < past; m++ {
			r[moveTargets[m]] = r[moveSources[m]]
		}
	}
}

// advance returns the state that follows q on a label at the offset i. It makes the moves
// of that state, unless r is nil.
func advance(r *registers, q, label, i int) (next int) {
	next = spanStep(q, label)
	if spansHaveMoves && r != nil && next >= firstMoving {
		move(r, next, i)
	}
	return next
}

// passSpanRun moves i over bytes on which the state q loops. Its bounds may be ready to add.
//
//tailor:paste
func passSpanRun(s string, i, q int) int {
	if !hasRunWords {
		i = passRun(s, i, spanRuns, spanRunOf[q])
	} else {
		for bounds := spanRunWords[64*spanRunOf[q]:][:64]; i >= 0 && i <= len(s)-8; i += 8 {
			w := load8(s, i)
			inside := (w + load8(bounds, 0)) ^ (w + load8(bounds, 8))
			inside ^= (w + load8(bounds, 16)) ^ (w + load8(bounds, 24))
			inside ^= (w + load8(bounds, 32)) ^ (w + load8(bounds, 40))
			inside ^= (w + load8(bounds, 48)) ^ (w + load8(bounds, 56))
			if stop := (^inside | w) & topBits; stop != 0 {
				i += bits.TrailingZeros64(stop) >> 3
				break
			}
		}
	}
	return i
}

// matchSpan runs an automaton over s[start:end], and leaves its groups in r.
func matchSpan(r *registers, automaton int, s string, start, end int) verdict {
	q, i, span := spanStart(automaton, s, start), start, s[:end]
	if hasCutters {
		if q, i = cut(automaton, r, span, q, i); q >= firstMatched {
			return verdict{matches: true}
		}
	}
	for uint(i) < uint(len(span)) {
		next := spanStep(q, int(span[i]))
		if spansHaveMoves && next >= firstMoving {
			move(r, next, i)
		}
		i++
		if next == q && next < firstMoving {
			if q == 0 {
				return verdict{}
			}
			if spansHaveRuns {
				i = passSpanRun(span, i, q)
			}
		}
		q = next
	}
	return endsAt(r, q, s, end)
}

// matchBody runs the automaton of a way for the groups of s[start:end], where the parameter has some text.
func matchBody(r *registers, way int, text, s string, start, end int) verdict {
	if !hasRecalls || wayTraits[way]&recalls == 0 || wayCell(way, headCell) != 0 {
		return matchSpan(r, wayCell(way, bodyCell), s, start, end)
	}
	c := newCursors(way, bodyCell, text, s, start)
	for c.step(r, s, end, false) {
	}
	return endsAt(r, c.state, s, end)
}

// group returns the text in s of the group that starts at a register.
func (r *registers) group(s string, register int) string {
	if r[register] == 0 {
		return ""
	}
	return s[r[register]-1 : r[register+1]-1]
}

// endsAt says whether a span that has led to the state q matches, if it ends at s[end].
func endsAt(r *registers, q int, s string, end int) verdict {
	q = advance(r, q, splitLabel, end)
	for i := end; q != 0 && q < firstMatched; i++ {
		if i == len(s) {
			return verdict{matches: advance(r, q, endLabel, i) != 0, sawEnd: true}
		}
		q = advance(r, q, int(s[i]), i)
	}
	return verdict{matches: q != 0}
}

// isLeaf reports whether no label leads on from a state of the automata for spans.
func isLeaf(q int) bool {
	for label := 0; label <= endLabel; label++ {
		if advance(nil, q, label, 0) != 0 {
			return false
		}
	}
	return true
}
