package skeleton

// The loop here takes the steps of walk, with the guard against quadratic time added. It looks at
// a state only after a step, since no token is empty.

// The bits of the effect of a kind.
const (
	skips       = 1 << 0
	joinsNext   = 1 << 1
	pushes      = 1 << 2
	pops        = 1 << 3
	switches    = 1 << 4
	targetShift = 5 // above them stands the mode that is entered
)

// nextByTables lexes the token at s[start:] with the tables alone. The text s is l.src.
//
//tailor:paste
func (l *Lexer) nextByTables(s string, start int) Token {
	if hasReader && l.streaming {
		start = l.pos // the limit of a stream also counts a space that the direct code has dropped
	}
	for {
		if hasBlanks && (!hasMore || l.pending == 0) && (!hasReader || !l.streaming) {
			start = passBlanks(s, start, l.mode())
		}
		if hasSieve && start >= l.sifted {
			start = l.sift(start)
		}
		if hasOpenings {
			start = nextOpening(s, start)
		}
		if uint(start) >= uint(len(s)) {
			return l.finish()
		}
		if hasReader && hasShortcuts && l.streaming && mayHaveShortcut(s, start, l.mode()) && listedEnd(s, start) == len(s) {
			return l.awaitInput(start, attempt{})
		}
		kind, end := KindInvalid, start // the last match
		q, i := begin(s, start, l.mode())
		if hasShortcuts && kindOf(q) != KindInvalid {
			kind, end = kindOf(q), i
		}
		var book *notebook
		var usesNotes bool
		if hasLongFailures && l.memory != nil {
			book, usesNotes = l.findNotebook()
		}
		for uint(i) < uint(len(s)) && (!mayStartInLeaf || q >= leaves) {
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
				if nextHasRuns && next == q && (!hasLongFailures || !usesNotes) {
					i = passRun(s, i, runs, runOf[q-leaves])
				}
			}
			q = next
			if k := kindOf(q); k != KindInvalid {
				kind, end = k, i
			} else if hasLongFailures && usesNotes {
				fails := l.checkNote(book, q, i)
				if fails {
					break
				}
			}
			if q < leaves {
				break
			}
		}
		if hasReader && l.streaming && isCutShort(s, q, i) {
			return l.awaitInput(start, attempt{state: q, stop: i})
		}
		if hasLookahead {
			kind, end = overEnd(s, q, i, kind, end)
		}
		if hasLongFailures {
			// Once backing up has cost more than the text, each failure is read again, and noted.
			if i-end > shortLoss && l.failsFrom == 0 && book != nil {
				if wasted := l.waste(i - end); wasted/2 > uintptr(len(s)) {
					l.startNotes(book, s)
					l.failsFrom = end + 1
					continue
				}
			}
			l.failsFrom = 0
		}

		if end == start { // no rule matches
			if hasElsePop && elsePops[l.mode()] != 0 && l.pop() {
				continue
			}
			if searches {
				start = l.passUnmatched(start, i)
				continue
			}
			if hasReader && !readsBytes && l.streaming && endsInCharacter(s, start, i) {
				return l.awaitInput(start, attempt{})
			}
			end = characterEnd(s, start)
			l.noteFault(start, end)
			return l.emit(KindInvalid, start, end)
		}

		if hasLookahead {
			end -= backs[int(kind)]
		}
		if hasClosings && closingWays[int(kind)] != 0 {
			way, opened := closingWays[int(kind)], end
			end = findClosing(way, s, start, opened, hasReader && l.streaming)
			if hasReader && end == undecided {
				return l.awaitInput(start, attempt{stop: opened, closing: way})
			}
			if end == unclosed {
				l.noteFault(start, len(s))
				l.fault.unclosed = kind
				return l.emit(KindInvalid, start, len(s))
			}
		}
		if hasEffects && uint(kind) < effectKinds {
			effect := effects[int(kind)]
			if hasActions && effect >= pushes {
				if l.cannotPop(effect) {
					return l.unmatchedPop(start, end)
				}
				l.changeMode(effect)
			}
			if effect&skips != 0 || hasMore && effect&joinsNext != 0 {
				if hasMore {
					l.holdBack(effect, end-start)
				}
				start = end
				continue
			}
		}
		if hasLookups {
			kind = lookUpKind(kind, s, start, end)
		}
		if hasVariants {
			kind = Kind(plainKinds[int(kind)])
		}
		return l.emit(kind, start, end)
	}
}

// passBlanks moves start over the white space that a mode skips whatever follows it. That is much
// quicker than to lex it as a token.
//
//tailor:paste
func passBlanks(s string, start, mode int) int {
	members := uint64(blanks[mode])
	for uint(start) < uint(len(s)) && s[start] <= ' ' && members>>(s[start]&63)&1 != 0 {
		start++
	}
	return start
}

// holdBack deals with so many bytes of a match that is not returned. They are either
// pending, or skipped with all that was.
//
//tailor:paste
func (l *Lexer) holdBack(effect, bytes int) {
	l.pending += bytes
	if effect&skips != 0 {
		l.pending = 0
	}
}

// lastToken is where the latest token lies, and its last piece, which has the groups.
type lastToken struct{ start, piece, end int }

// emit returns the token whose last piece runs from start to end, and moves past it.
//
//tailor:paste
func (l *Lexer) emit(kind Kind, start, end int) Token {
	l.pos = end
	if hasGroups && hasMore {
		l.last = lastToken{start: start - l.pending, piece: start, end: end}
	}
	if hasMore {
		start -= l.pending
		l.pending = 0
	}
	return Token{Kind: kind, Start: start, End: end}
}

// noteFault notes what Err needs to know of an invalid token, whose last piece runs from start to end.
//
//tailor:paste
func (l *Lexer) noteFault(start, end int) {
	l.fault.from, l.fault.end = start, end+1
	if hasMore {
		l.fault.pending = l.pending
	}
	if hasClosings {
		l.fault.unclosed = KindInvalid
	}
	if hasModes {
		l.fault.mode, l.fault.unmatchedPop = l.modes.current, false
	}
}

// unmatchedPop returns the invalid token for a match that would pop with nothing pushed.
//
//tailor:paste
func (l *Lexer) unmatchedPop(start, end int) Token {
	l.noteFault(start, end)
	l.fault.unmatchedPop = true
	return l.emit(KindInvalid, start, end)
}

// characterEnd finds the end of the character at s[start:]. A byte that is not UTF-8
// stands alone.
//
//tailor:paste
func characterEnd(s string, start int) int {
	if readsBytes {
		return start + 1
	}
	past := len(s)
	for second := range s[start:] {
		if second > 0 {
			past = start + second
			break
		}
	}
	return past
}

// finish returns the next token when there is no more text to lex.
//
//tailor:paste
func (l *Lexer) finish() Token {
	end := len(l.src)
	if hasReader && l.streaming {
		return l.awaitInput(end, attempt{})
	}
	l.fault.end = 0
	if hasElsePop {
		for l.leavesAtEnd() && l.pop() {
		}
	}
	if hasEndRules && !l.ended && endKinds[l.mode()] != 0 {
		l.ended = true
		kind, effect := Kind(endKinds[l.mode()]), 0
		if hasEffects && uint(kind) < effectKinds {
			effect = effects[int(kind)]
		}
		if hasActions {
			if l.cannotPop(effect) {
				return l.unmatchedPop(end, end)
			}
			l.changeMode(effect)
		}
		if effect&skips == 0 {
			return l.emit(tokenKind(kind, l.src, end, end), end, end)
		}
		if hasMore {
			l.pending = 0
		}
	}
	if hasMore && l.pending > 0 {
		l.noteFault(end, end)
		return l.emit(KindInvalid, end, end)
	}
	l.pos = end
	return Token{Kind: KindEOF, Start: end, End: end}
}

// leavesAtEnd reports whether the mode's "else pop" applies at the end of the input.
//
//tailor:paste
func (l *Lexer) leavesAtEnd() bool {
	if hasEndRules && (l.ended || endKinds[l.mode()] != 0) {
		return false
	}
	return elsePops[l.mode()] != 0
}
