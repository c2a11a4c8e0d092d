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
	// With both of these, it is not a mode that stands there, but the first action of a list.
	doesList = pushes | switches
)

// recalled is the match of a rule that matches a parameter, or contends with one. The
// zero value is none.
type recalled struct {
	kind  Kind
	end   int
	reach int // where it ends for the longest match
	// If this is not 0, it takes more of a stream to tell whether the rule of that way matches.
	undecidedWay int
}

// nextByTables lexes the token at s[start:] with the tables alone. The text s is l.src.
//
//tailor:paste
func (l *Lexer) nextByTables(s string, start int) Token {
	if hasReader && l.streaming {
		start = l.pos // the limit of a stream also counts a space that the direct code has dropped
	}
	for {
		if hasBlanks && (!hasMore || l.pending == 0) && (!hasGaps || l.gap == 0) && (!hasReader || !l.streaming) {
			start = passBlanks(s, start, l.mode())
		}
		if hasSieve && start >= l.sifted {
			start = l.sift(start)
		}
		if hasOpenings {
			start = nextOpening(s, start)
		}
		if hasGaps && gapKinds[l.mode()] != 0 {
			start = l.passGap(s, start)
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
		var rival recalled
		if hasRecalls && hasContest(l.mode()) && l.mayRecall(s, start) {
			rival = l.contest(s, start)
			if hasReader && rival.undecidedWay != 0 {
				return l.awaitInput(start, attempt{contender: rival.undecidedWay})
			}
			if matchesFirst && rival.end > 0 {
				q = 0 // no other rule can win
			}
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
				if hasGaps && !hasGapRules && l.gap > 0 {
					q = 0 // any match ends the gap
				}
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
		if hasRecalls && rival.end > 0 && rival.reach >= end-backs[int(kind)] {
			kind, end = rival.kind, rival.end
		}

		if end == start { // no rule matches
			if hasElsePop && elsePops[l.mode()] != 0 && l.pop() {
				continue
			}
			if hasElseLists && l.doElse() {
				continue
			}
			if searches || hasGaps && gapKinds[l.mode()] != 0 {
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
		if hasClosings && !searchesClosings && closingWays[int(kind)] != 0 {
			return l.unclosedToken(kind, start) // or the DFA would have gone on to the closing
		}
		var afterOpening int // the bytes that a closing adds to the match
		if searchesClosings && closingWays[int(kind)] != 0 && (!hasGaps || l.gap == 0 || inGaps[int(kind)] != 0) {
			way, opened := closingWays[int(kind)], end
			end = l.findClosing(way, start, opened)
			if hasReader && end == undecided {
				return l.awaitInput(start, attempt{stop: opened, closing: way})
			}
			if closingsFold && end == tooLongToFold && (!hasGaps || l.gap == 0) {
				return l.tooLong(kind, start, opened)
			}
			if end == unclosed && (!hasGaps || l.gap == 0) {
				return l.unclosedToken(kind, start)
			}
			if hasEffects && hasLists && givesGroups {
				afterOpening = end - opened
			}
		}
		if hasGapRules && inGaps[int(kind)] != 0 && end > start {
			l.gap += end - start
			start = end
			continue
		}
		if hasGaps && l.gap > 0 { // the gap comes first, and this match is lexed again
			end = start
			kind, start = l.takeGap(end)
		}
		if groupsRecall && isRecalling(kind, rival, end) {
			l.noteRecall(start, end)
		}
		if hasEffects && uint(kind) < effectKinds {
			effect := effects[int(kind)]
			if hasLists && effect&doesList == doesList {
				matched := end
				if searchesClosings && givesGroups {
					matched -= afterOpening
				}
				if result := l.doList(effect>>targetShift, start, matched); result != listDone {
					return l.listFault(result, kind, start, end)
				}
			} else if hasActions && effect >= pushes {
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

// recallingToken is the last piece of a token that has matched a parameter, and the text of that.
type recallingToken struct {
	start, end int
	text       string
}

// heldToken is one that the direct code has lexed to find the end of a gap, and need not lex again.
type heldToken struct {
	kind             Kind
	mode, start, end int
}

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

// noteFault notes for Err the last piece of an invalid token.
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
	if givesGroups || closingsFold {
		l.fault.tooLong = KindInvalid
	}
	if hasModes {
		l.fault.mode, l.fault.unmatchedPop = l.modes.current, false
	}
}

// unclosedToken returns the invalid token for an opening that has no closing.
//
//tailor:paste
func (l *Lexer) unclosedToken(kind Kind, start int) Token {
	l.noteFault(start, len(l.src))
	l.fault.unclosed = kind
	return l.emit(KindInvalid, start, len(l.src))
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
	if hasGaps && l.gap > 0 {
		if !hasEffects || l.gapEffect() == 0 {
			return l.emitGap(end)
		}
		if hasMore {
			l.holdBack(l.gapEffect(), l.gap)
		}
		l.gap = 0
	}
	if hasElsePop {
		for (!hasEndRules || l.hasNoTokenAtEnd()) && elsePops[l.mode()] != 0 && l.pop() {
		}
	}
	if hasElseLists {
		for (!hasEndRules || l.hasNoTokenAtEnd()) && l.doElse() {
		}
	}
	if hasEndRules && !l.ended && endKinds[l.mode()] != 0 {
		l.ended = true
		kind, effect := Kind(endKinds[l.mode()]), 0
		if hasEffects && uint(kind) < effectKinds {
			effect = effects[int(kind)]
		}
		if hasLists && effect&doesList == doesList {
			if result := l.doList(effect>>targetShift, end, end); result != listDone {
				return l.listFault(result, kind, end, end)
			}
		} else if hasActions {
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

// hasNoTokenAtEnd reports whether the mode's "else" applies at the end of the input.
//
//tailor:paste
func (l *Lexer) hasNoTokenAtEnd() bool {
	return !l.ended && endKinds[l.mode()] == 0
}
