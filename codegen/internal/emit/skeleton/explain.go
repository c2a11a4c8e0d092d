package skeleton

// Next only notes where an invalid token is. Err then reads it again to see where the
// DFA stops, and searches the tables from there for the nearest kind. So it needs no
// table of its own, and costs nothing unless it is called.

import (
	"strconv"
	"unicode/utf8"
)

// fault is what Next notes of an invalid token.
type fault struct {
	from         int  // where no rule matched
	pending      int  // the bytes of the token before that
	end          int  // of the token, plus one; 0 if the last token was valid
	unclosed     Kind // of an opening that has no closing, or else Invalid
	mode         modeNumber
	unmatchedPop bool // a rule matched, but would have popped with nothing pushed
}

// Err says why the token that Next has just returned is [KindInvalid], as in:
// 3:7: unexpected "@". The error is a [SyntaxError]. After any other token it returns nil.
func (l *Lexer) Err() error {
	return l.explain(place{})
}

// explain is Err for a text that starts at a place of its stream.
func (l *Lexer) explain(origin place) error {
	if l.fault.end != l.pos+1 {
		return nil
	}
	start := l.fault.from
	if hasMore {
		start -= l.fault.pending
	}
	return l.errorAt(origin, start, l.describeFault(origin, start))
}

// describeFault says why the token from start is invalid.
func (l *Lexer) describeFault(origin place, start int) string {
	where := func(offset int) string {
		line, column := origin.add(l.Position(offset))
		return decimal(uint(line)) + ":" + decimal(uint(column))
	}
	s, from := l.src, l.fault.from
	if hasModes && l.fault.unmatchedPop {
		return "unmatched " + strconv.Quote(s[from:l.pos])
	}
	if hasClosings && l.fault.unclosed != KindInvalid {
		name := tokenKind(l.fault.unclosed, s, from, from).String()
		return "unfinished " + name + ": unexpected end of input at " + where(len(s))
	}
	stop, q := l.retry(from)
	found := "unexpected end of input"
	if stop < len(s) {
		found = "unexpected " + strconv.Quote(s[stop:characterEnd(s, stop)])
	}
	if stop == start {
		return found
	}
	kind := nearestKind(q, s[from:stop])
	if hasMore && start < from {
		kind = goalOf(l.faultMode())
	}
	return "unfinished " + kind.String() + ": " + found + " at " + where(stop)
}

// add returns the line and the column in a stream for those in a text that starts at p.
func (p place) add(line, column int) (int, int) {
	if line == 1 {
		column += p.column
	}
	return line + p.line, column
}

// faultMode returns the mode in which the last invalid token was read.
//
//tailor:paste
func (l *Lexer) faultMode() int {
	if hasModes {
		return int(l.fault.mode)
	}
	return 0
}

// retry returns where the attempt from an offset stops, and its last state.
func (l *Lexer) retry(from int) (stop, q int) {
	s := l.src
	var a attempt
	a.state, a.stop = begin(s, from, l.faultMode())
	if hasLongFailures && l.lock() {
		a = l.retryWithStops(a)
		l.unlock()
	} else {
		_, _, a = walk(s, a.state, a.stop)
	}
	if !readsBytes {
		for i := a.stop - 1; i >= from && i > a.stop-utf8.UTFMax; i-- {
			if !utf8.FullRuneInString(s[i:a.stop]) {
				return i, a.state // it stopped inside this character
			}
		}
	}
	return a.stop, a.state
}

// retryWithStops takes an attempt to its end. Once Err has read more than the text, it notes
// at regular offsets where each attempt ends, so that the next one to get there need not read
// on. The memory must be locked.
func (l *Lexer) retryWithStops(a attempt) attempt {
	const stride = 8 << noteShift // since a stop takes so much more room than a note
	s, from, learned := l.src, a.stop, &l.memory.lessons
	var trail []*attempt
	for goesOn := true; goesOn; {
		limit := a.stop | (stride - 1) + 1
		for limit < len(s) && limit%stride < utf8.UTFMax-1 && !utf8.RuneStart(s[limit]) {
			limit++ // so as to cut no character in two
		}
		limit = clamp(limit, len(s))
		_, _, a = walk(s[:limit], a.state, a.stop)
		goesOn = a.stop == limit && limit < len(s)
		loopState := a.state - firstInFailingLoop
		if goesOn && learned.stops != nil && uint(loopState) < failingLoopStates {
			known := &learned.stops[limit/stride*failingLoopStates+loopState]
			trail = append(trail, known)
			if known.state != 0 {
				a, goesOn = *known, false
			}
		}
	}
	for _, passed := range trail {
		*passed = a
	}
	if learned.stops == nil {
		learned.reread += a.stop - from
		if learned.reread>>1 > len(s) {
			learned.stops = make([]attempt, (len(s)/stride+1)*failingLoopStates)
		}
	}
	return a
}

// nearestKind returns the kind that the fewest further steps give to a text which has
// led to the state q.
func nearestKind(q int, text string) Kind {
	type way struct {
		state int
		rest  string
	}
	seen := map[int]bool{q: true}
	for queue := []way{{state: q}}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if kind := kindOf(at.state); kind != KindInvalid {
			if hasLookups && len(text) <= longestListed {
				text += at.rest
			}
			return tokenKind(kind, text, 0, len(text))
		}
		// First come the bytes, and then the classes that no byte has.
		for n := 0; n < 256+classCount-byteClassCount && at.state >= leaves; n++ {
			class := n - 256 + byteClassCount
			if n < 256 {
				class = byteClasses[n]
			}
			if next := step(at.state, class); next != 0 && !seen[next] {
				seen[next] = true
				queue = append(queue, way{state: next, rest: at.rest + string([]byte{byte(n)})})
			}
		}
	}
	return KindInvalid
}
