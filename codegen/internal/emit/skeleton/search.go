package skeleton

// The search of "match anywhere", of which "else Name" shares a part. Package direct has the ideas behind the sieve and the openings.

// sift returns the first offset from i on at which a match may start. It notes how far
// it has read, since to sift that text again would take quadratic time.
func (l *Lexer) sift(from int) int {
	s, start, idle := l.src, from, sieveIdle[l.mode()]
	if idle == 0 {
		return from
	}
	i, q := from, idle
	for ; uint(i) < uint(len(s)) && q != 0; i++ {
		if sieveSkips && q == idle {
			i = skipIdle(s, i)
		}
		if q == idle { // no attempt is under way
			start = i
		}
		column := sieve[sieveClasses[int(s[i])]*sieveStates:][:sieveStates]
		q = int(column[q])
	}
	l.sifted = i
	if q == idle || q != 0 && !l.mayMatchAtEnd(q) {
		start = i
	}
	if hasMore && l.pending > 0 {
		l.pending += start - from
	}
	return start
}

// mayMatchAtEnd reports whether an attempt can still match, with the sieve in the state q
// at the end of the text.
//
//tailor:paste
func (l *Lexer) mayMatchAtEnd(q int) bool {
	if hasReader && l.streaming {
		return true
	}
	return readsEnd && sieveEnds[q] != 0
}

// nextOpening returns the first offset from i on at which a match may start, or one that
// is too near the end to tell.
func nextOpening(s string, i int) int {
	for ; i >= 0 && i <= len(s)-8; i++ {
		w := load8(s, i) | openingFold
		if probe(openings, openingShift, w, openingBytes) == 0 {
			continue
		}
		if !hasLongOpenings {
			break
		}
		var found byte
		for length := uint(openingBytes); length <= 8; length++ {
			found |= probe(longOpenings, longOpeningShift, w, length)
		}
		if found != 0 {
			break
		}
	}
	return i
}

// probe returns the bit that a filter has for so many bytes at the start of w.
func probe(filter string, shift uint, w uint64, length uint) byte {
	bit := w << ((64 - 8*length) & 63) * openingMultiplier >> shift
	return filter[bit/8] >> (bit % 8) & 1
}

// passUnmatched returns where a search goes on, after the attempt from start has read up
// to stop and found nothing.
func (l *Lexer) passUnmatched(start, stop int) int {
	next := start + 1
	if hasLongFailures && !hasShortcuts && stop-start > shortLoss && (!hasRecalls || !hasContest(l.mode())) {
		next = l.passFollowers(start, stop)
	}
	if hasGaps {
		l.gap += next - start
	} else if hasMore && l.pending > 0 {
		l.pending += next - start
	}
	return next
}

// passFollowers passes over the attempts that are bound to fail as the one from start did.
// Where a rule begins with a loop, each comes to the same state as its leader within a few bytes.
// It then leads those after it, which are likely to meet it soonest.
func (l *Lexer) passFollowers(start, stop int) int {
	s := l.src
	leader := startState(startIndex(s, start, l.mode()))
	for from := start + 1; from < stop; from++ {
		leader = stepOrDie(leader, s[from-1])
		first := startState(startIndex(s, from, l.mode()))
		ahead, follower := leader, first
		for i := from; follower != ahead && follower != 0; i++ {
			if i == stop || i-from == shortLoss {
				return from
			}
			ahead = stepOrDie(ahead, s[i])
			follower = stepOrDie(follower, s[i])
			if hasRunes && follower == wide || kindOf(follower) != KindInvalid {
				return from
			}
		}
		if follower == ahead {
			leader = first
		}
	}
	return stop
}

// stepOrDie returns the state that follows any state on a byte.
func stepOrDie(q int, b byte) int {
	if q < leaves {
		return 0
	}
	return step(q, byteClasses[int(b)])
}
