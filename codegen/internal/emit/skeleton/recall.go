package skeleton

// The rules that match the parameter of their mode. Package tagged says how their automata read
// the input with two cursors, and why some other rules contend with them.

import "unicode/utf8"

// The labels that only the automata with two cursors have.
const (
	emptyTextLabel = 258
	someTextLabel  = 259 // plus four times the side of its first character, plus that of its last
	headLabel      = 275 // plus a byte; the tail reads the bytes as they are
)

// Failed attempts are noted once in so many bytes. With ever new texts there would be no end to
// the notes, so each stride keeps only so many.
const recallStride, mostFailures = 32, 256

// cursors is an automaton that reads a rule's head and its tail at different offsets.
type cursors struct {
	state      int
	head, tail int    // the offsets of the cursors
	text       string // of the parameter

	way       int
	start     int
	here      int  // the offset after the last label, where the groups that are pending start or end
	undecided bool // it takes more of a stream to go on

	best     recalled
	reported int // where the head was at the last report of a match
}

// newCursors returns an automaton of a way, at the start of an attempt.
func newCursors(way, cell int, text, s string, start int) cursors {
	c := cursors{state: spanStart(wayCell(way, cell), s, start), text: text, way: way, start: start}
	c.head, c.tail, c.here, c.reported = start, start, start, start
	return c
}

// step starts a tail if the text stands at the head, and moves that over a character. It reports
// whether there is more to do. The tail reads up to limit, which may be one beyond s for its end.
// With more, s is only the start of the input. The groups go in r, unless that is nil.
func (c *cursors) step(r *registers, s string, limit int, more bool) bool {
	rest := s[c.head:clamp(limit, len(s))]
	length := differs
	if wayTraits[c.way]&recalls != 0 && (rest == "" || mayStartRepeat(rest[0], c.text)) {
		length = repeatLength(rest, c.text, c.way)
	}
	if length >= 0 && c.readTail(r, s, c.head+length) {
		c.take(r, textLabel(s, c.head, c.tail), c.tail)
	}
	if hasReader && more && (length == undecided || rest == "" || !readsBytes && !utf8.FullRuneInString(rest)) {
		c.undecided = !isLeaf(c.state)
		return false
	}
	if rest == "" {
		c.readTail(r, s, limit)
		return false
	}
	past := c.head + 1
	if !readsBytes && rest[0] >= utf8.RuneSelf {
		past = characterEnd(s[:c.head+len(rest)], c.head)
	}
	for c.readTail(r, s, past); c.head < past; c.head++ {
		c.take(r, headLabel+int(s[c.head]), c.head+1)
	}
	return c.state != 0
}

// settles goes on in a wider window of a stream, and reports whether that ends the attempt.
func (c *cursors) settles(window string) bool {
	c.undecided = false
	for c.step(nil, window, len(window)+1, true) {
	}
	return !c.undecided
}

// textLabel returns the label for the text of a parameter that stands from start to end.
func textLabel(s string, start, end int) int {
	if start == end {
		return emptyTextLabel
	}
	return someTextLabel + 4*sideBefore(s, characterEnd(s, start)) + sideBefore(s, end)
}

// readTail moves the tail on to an offset, and reports whether it is just there.
func (c *cursors) readTail(r *registers, s string, to int) bool {
	for c.tail < to {
		label := endLabel
		if c.tail < len(s) {
			label = int(s[c.tail])
		}
		c.tail++
		c.take(r, label, c.tail)
	}
	return c.tail == to
}

// take reads a label, after which its cursor is at an offset. It sets the groups if they are
// wanted, and otherwise notes any match that this reports.
func (c *cursors) take(r *registers, label, after int) {
	if r != nil {
		c.state, c.here = advance(r, c.state, label, c.here), after
		return
	}
	c.state = spanStep(c.state, label)
	reports := spanReports[c.state]
	end := c.tail + 1 - reports
	if reports == 0 || end == c.start {
		return
	}
	c.reported = c.head
	reach := end + spanBeyond[c.state]
	if wayTraits[c.way]&isOrdered != 0 || reach > c.best.reach || reach == c.best.reach && end > c.best.end {
		c.best = recalled{kind: Kind(wayKinds[c.way]), end: end, reach: reach}
	}
}

// hasContest reports whether some rule of a mode matches its parameter.
//
//tailor:paste
func hasContest(mode int) bool {
	return contenders[mode] < contenders[mode+1]
}

// mayRecall reports whether a match of the parameter may start at s[start:]. It reads only the first
// bytes of each head, which is enough to rule most tokens out.
func (l *Lexer) mayRecall(s string, start int) bool {
	mode, text := l.mode(), l.modes.text()
	for way := contenders[mode]; way < contenders[mode+1]; way++ {
		if wayTraits[way]&recalls == 0 {
			continue
		}
		q := spanStart(wayCell(way, ownCell), s, start)
		for i := start; q != 0; i++ {
			if i == len(s) || i-start == recallStride {
				return true
			}
			if mayStartRepeat(s[i], text) && repeatLength(s[i:], text, way) != differs {
				return true
			}
			q = spanStep(q, headLabel+int(s[i]))
		}
	}
	return false
}

// contest returns the match of the parameter at s[start:] that beats the mode's other contenders.
// The DFA wins only with a token that ends beyond its reach.
func (l *Lexer) contest(s string, start int) (winner recalled) {
	reach := start
	for way := contenders[l.mode()]; way < contenders[l.mode()+1]; way++ {
		first := spanStart(wayCell(way, ownCell), s, start)
		if wayTraits[way]&recalls == 0 && spanStep(first, int(s[start])) == 0 {
			continue // most do not even take the first byte
		}
		c := newCursors(way, ownCell, l.modes.text(), s, start)
		l.follow(&c, s, len(s))
		if hasReader && c.undecided {
			return recalled{undecidedWay: way}
		}
		if c.head-c.reported > 2*recallStride && l.memory != nil {
			l.noteWaste(&c, s)
		}
		if c.best.reach > reach {
			winner, reach = recalled{}, c.best.reach
			if wayTraits[way]&recalls != 0 {
				winner = c.best
			}
		}
		if c.best.end > 0 && wayTraits[way]&stopsLater != 0 {
			break
		}
	}
	if matchesFirst && winner.end > 0 {
		winner.reach = len(s) + 1
	}
	return winner
}

// follow takes an attempt to its end, or to where it is known to fail. It notes that it fails
// wherever its head is beyond an offset.
func (l *Lexer) follow(c *cursors, s string, failsAfter int) {
	for before := c.head; c.step(nil, s, len(s)+1, hasReader && l.streaming); before = c.head {
		isNoted := c.head/recallStride != before/recallStride && c.head-c.start > shortLoss
		if isNoted && l.isKnownToFail(c, c.head > failsAfter) {
			return
		}
	}
}

// noteWaste counts what an attempt has read in vain. Once that has cost more than the text, it
// reads it again, and notes its failure.
func (l *Lexer) noteWaste(c *cursors, s string) {
	allowed := len(s)
	if hasReader && l.streaming {
		allowed -= c.start // a window has a count of its own, however much of it has been lexed before
	}
	if wasted := l.waste(c.head - c.reported); wasted/2 > uintptr(allowed) {
		again := newCursors(c.way, ownCell, c.text, s, c.start)
		l.follow(&again, s, c.reported)
	}
}

// isKnownToFail reports whether an attempt that came just so far has found nothing more. With fails,
// it notes that this one will not.
func (l *Lexer) isKnownToFail(c *cursors, fails bool) bool {
	learned := l.lock()
	if learned == nil {
		return false
	}
	if fails && learned.failures == nil {
		if hasReader && l.streaming { // which never goes back
			learned.firstStride = c.start / recallStride
		}
		learned.failures = make([][]progress, len(l.src)/recallStride+1-learned.firstStride)
		learned.grown = true
	}
	known := false
	if learned.failures != nil {
		noted := &learned.failures[c.head/recallStride-learned.firstStride]
		p := progress{state: c.state, head: c.head, tail: c.tail, text: c.text}
		for _, other := range *noted {
			known = known || other == p
		}
		if fails && !known && len(*noted) < mostFailures {
			*noted = append(*noted, p)
		}
	}
	l.unlock(learned)
	return known
}
