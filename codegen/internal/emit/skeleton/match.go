package skeleton

// Match returns the kind of all of s, or [KindInvalid].
func Match(s string) Kind {
	q, i := begin(s, 0, mainMode)
	var kind Kind
	var end int
	var last attempt
	if hasDenseRows && !hasShortcuts && !hasClosings {
		last.state = stepOverAll(s, q, i)
		kind, end, last.stop = kindOf(last.state), len(s), len(s)
	} else {
		kind, end, last = walk(s, q, i)
	}
	if hasLookahead {
		kind, end = overEnd(s, last.state, last.stop, kind, end)
		end -= backs[int(kind)]
	}
	if hasClosings && closingWays[int(kind)] != 0 {
		kind, end = withClosing(s, kind, end)
		last.stop = end
	}
	if end != len(s) || last.stop != len(s) {
		return KindInvalid
	}
	if hasLookups || hasVariants {
		return tokenKind(kind, s, 0, len(s))
	}
	return kind
}

// Match looks for a run once in so many bytes.
const matchStretch = 32

// stepOverAll returns the state that s[i:] leads to from q. Every state has a row, even the dead
// one, so a step waits for only one load.
func stepOverAll(s string, q, i int) int {
	for i < len(s) && q != 0 {
		var previous int // the state before q
		stretchEnd := len(s)
		if stretchEnd-i > 2*matchStretch {
			stretchEnd = i + matchStretch
		}
		for ; i < stretchEnd; i++ {
			column := rows[byteClasses[int(s[i])]*states:][:states]
			if hasRuns {
				previous = q
			}
			q = int(column[q])
		}
		if hasRuns && i < len(s) && q == previous && q != 0 {
			i = passRun(s, i, runs, runOf[q-leaves])
		}
	}
	return q
}

// MatchBytes is like [Match]. It does not copy b.
func MatchBytes(b []byte) Kind {
	return Match(asString(b))
}

// Scan returns the kind and the length of the token at the start of s, or
// [KindInvalid] and 0. No token is empty.
func Scan(s string) (Kind, int) {
	q, i := begin(s, 0, mainMode)
	kind, end, last := walk(s, q, i)
	if hasLookahead {
		kind, end = overEnd(s, last.state, last.stop, kind, end)
		end -= backs[int(kind)]
	}
	if hasClosings && closingWays[int(kind)] != 0 {
		kind, end = withClosing(s, kind, end)
	}
	if end == 0 || last.stop == 0 {
		return KindInvalid, 0
	}
	if hasLookups || hasVariants {
		return tokenKind(kind, s, 0, end), end
	}
	return kind, end
}

// ScanBytes is like [Scan]. It does not copy b.
func ScanBytes(b []byte) (Kind, int) {
	return Scan(asString(b))
}
