package skeleton

// The text of "else Name" is a gap. The loop over the tables searches for its end as it would for
// a match under "match anywhere", and counts what it passes in l.gap.

import "strings"

// passGap adds to the gap all text from s[start] on in which no match can start, and returns its end.
func (l *Lexer) passGap(s string, start int) int {
	mode, i := l.mode(), start
	if i == 0 || s[i-1] == '\n' && gapStops[mode*256+'\n'] != 0 {
		return start // a match may start with the line
	}
	if gapsStopAtText && gapStopsAtText[mode] != 0 {
		text := l.modes.text()
		for i < len(s) && gapStops[mode*256+int(s[i])] == 0 && !mayStartRepeat(s[i], text) {
			i++
		}
	} else {
		for i < len(s) && gapStops[mode*256+int(s[i])] == 0 {
			i = skipGap(s, i+1, mode)
		}
	}
	l.gap += i - start
	return i
}

// indexFrom returns the first offset from i on at which s has a byte, or else its end.
func indexFrom(s string, i int, b byte) int {
	if found := strings.IndexByte(s[i:], b); found >= 0 {
		return i + found
	}
	return len(s)
}

// takeGap returns the kind and the start of the gap that ends at an offset.
//
//tailor:paste
func (l *Lexer) takeGap(end int) (Kind, int) {
	start := end - l.gap
	l.gap = 0
	return Kind(gapKinds[l.mode()]), start
}

// gapEffect returns what the gap of the current mode does besides being a token.
func (l *Lexer) gapEffect() int {
	if kind := gapKinds[l.mode()]; kind < effectKinds {
		return effects[kind]
	}
	return 0
}

// emitGap returns the gap that ends at an offset, in a mode where that is neither skip nor more.
func (l *Lexer) emitGap(end int) Token {
	kind, start := l.takeGap(end)
	if hasVariants {
		kind = Kind(plainKinds[int(kind)])
	}
	return l.emit(kind, start, end)
}

// hold keeps the token that has ended a gap.
func (l *Lexer) hold(kind Kind, start, end int) {
	if !hasRecalls || !hasContest(l.mode()) { // there, another text could make it another token
		l.held = heldToken{kind: kind, mode: l.mode(), start: start, end: end}
	}
}

// holdsNext reports whether that is the next token, wherever the lexer has been since.
func (l *Lexer) holdsNext() bool {
	return l.held.start == l.pos && l.held.end > l.pos && l.held.mode == l.mode()
}
