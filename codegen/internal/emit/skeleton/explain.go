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
	tooLong      Kind // of a match with too long a text to remember, or else Invalid
	mode         modeNumber
	unmatchedPop bool // a rule matched, but would have popped with nothing pushed
}

// Err says why the token that Next has just returned is [KindInvalid], as in:
// 3:7: unexpected "@". The error is a [SyntaxError]. After any other token it returns nil.
func (l *Lexer) Err() error {
	if !mayBeInvalid {
		return nil // this spec has no invalid tokens
	}
	return l.explain(location{})
}

// explain is Err for a text that starts at a location in its stream.
func (l *Lexer) explain(origin location) error {
	f := l.fault
	if l.pos == peeked {
		f = l.ahead.fault
	}
	if f.end != l.offset()+1 {
		return nil
	}
	return l.faultError(origin, f)
}

// faultError returns the error for an invalid token.
func (l *Lexer) faultError(origin location, f fault) error {
	start := f.from
	if hasMore {
		start -= f.pending
	}
	return l.errorAt(origin, start, l.describeFault(origin, f, start))
}

// describeFault says why the token from start is invalid.
func (l *Lexer) describeFault(origin location, f fault, start int) string {
	where := func(offset int) string {
		line, column := origin.add(l.Position(offset))
		return decimal(uint(line)) + ":" + decimal(uint(column))
	}
	s, from := l.src, f.from
	if hasModes && f.unmatchedPop {
		return "unmatched " + strconv.Quote(s[from:f.end-1])
	}
	if (givesGroups || closingsFold) && f.tooLong != KindInvalid {
		name := tokenKind(f.tooLong, s, from, from).String()
		return name + " has a text of over " + decimal(longestText) + " bytes to remember"
	}
	if hasClosings && f.unclosed != KindInvalid {
		name := tokenKind(f.unclosed, s, from, from).String()
		return "unfinished " + name + ": unexpected end of input at " + where(len(s))
	}
	stop, q := l.retry(f)
	found := "unexpected end of input"
	if stop < len(s) {
		found = "unexpected " + strconv.Quote(s[stop:characterEnd(s, stop)])
	}
	if stop == start {
		return found
	}
	kind := nearestKind(q, s[from:stop])
	if hasMore && start < from {
		kind = goalOf(f.modeIndex())
	}
	return "unfinished " + kind.String() + ": " + found + " at " + where(stop)
}

// add returns the line and the column in a stream for those in a text that starts at p.
func (p location) add(line, column int) (int, int) {
	if line == 1 {
		column += p.column
	}
	return line + p.line, column
}

// modeIndex returns the number of the mode in which the token was read.
//
//tailor:paste
func (f fault) modeIndex() int {
	if hasModes {
		return int(f.mode)
	}
	return mainMode
}

// retry returns where the attempt for an invalid token stops, and its last state.
func (l *Lexer) retry(f fault) (stop, q int) {
	var a attempt
	a.state, a.stop = begin(l.src, f.from, f.modeIndex())
	if hasLongFailures {
		a = l.retryWithStops(a)
	} else {
		_, _, a = walk(l.src, a.state, a.stop)
	}
	if !readsBytes {
		for i := a.stop - 1; i >= f.from && i > a.stop-utf8.UTFMax; i-- {
			if !utf8.FullRuneInString(l.src[i:a.stop]) {
				return i, a.state // it stopped inside this character
			}
		}
	}
	return a.stop, a.state
}

// retryWithStops takes an attempt to its end. Once Err has read more than the text, it notes
// at regular offsets where each attempt ends, so that the next one to get there need not read
// on.
func (l *Lexer) retryWithStops(a attempt) attempt {
	const stride = 8 * noteStride // since a stop takes so much more room than a note
	s, from, learned := l.src, a.stop, l.lock()
	if learned == nil {
		_, _, a = walk(s, a.state, a.stop)
		return a
	}
	var trail []*attempt
	for goesOn := true; goesOn; {
		limit := (a.stop/stride + 1) * stride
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
	if learned.stops == nil && a.stop-from > shortLoss {
		if wasted := l.waste(a.stop - from); wasted/2 > uintptr(len(s)) {
			learned.stops, learned.grown = make([]attempt, (len(s)/stride+1)*failingLoopStates), true
		}
	}
	l.unlock(learned)
	return a
}

// outlook is a state that an unfinished token could yet come to.
type outlook struct {
	state int
	rest  string // the further text that leads there
}

// nearestKind returns the kind that the fewest further steps give to a text which has
// led to the state q.
func nearestKind(q int, text string) Kind {
	seen := map[int]bool{q: true}
	for queue := []outlook{{state: q}}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if kind := kindOf(at.state); kind != KindInvalid {
			if hasLookups && len(text) <= longestListed {
				text += at.rest
			}
			if hasLookups || hasVariants {
				return tokenKind(kind, text, 0, len(text))
			}
			return kind
		}
		// First come the bytes, and then the classes that no byte has.
		tried := -1
		for n := 0; n < 256+classCount-byteClassCount && at.state >= leaves; n++ {
			class := n - 256 + byteClassCount
			if n < 256 {
				class = byteClasses[n]
			}
			if class == tried {
				continue
			}
			tried = class
			if next := step(at.state, class); next != 0 && !seen[next] {
				seen[next] = true
				further := outlook{state: next}
				if hasLookups {
					further.rest = at.rest + string([]byte{byte(n)})
				}
				queue = append(queue, further)
			}
		}
	}
	return KindInvalid
}
