package skeleton

// What --with groups adds. Package emit writes the types and the functions for each kind.

import "unicode/utf8"

// Group is the text of a named part of a token.
type Group struct {
	Text  string
	Start int // an offset into the input, or -1 if the group took no part
}

// The registers for the start of the tail of a closing, and for that of the first group.
const tailRegister, groupRegisters = 3, 5

// groupSearch finds the groups of a text. It does not hold that text, since Go would then
// put all that a lexer refers to on the heap.
type groupSearch struct {
	verdict   verdict
	registers registers
	textStart int // the offset of the text from which groups are cut, as the registers count
	origin    int // the offset in the input from which they count

	parameter      string // the text that the mode of the token had
	knowsParameter bool
}

// isRecalling reports whether a match of a kind is returned, and has matched a parameter: as the
// winner of a contest, or in its closing.
func isRecalling(kind Kind, rival recalled, end int) bool {
	if hasEffects && uint(kind) < effectKinds && effects[int(kind)]&(skips|joinsNext) != 0 {
		return false
	}
	return rival.kind == kind && rival.end == end || closingsRecall && wayTraits[closingWays[int(kind)]]&recalls != 0
}

// noteRecall notes such a match.
func (l *Lexer) noteRecall(start, end int) {
	if l.recalling[0].start != start || l.recalling[0].end != end {
		l.recalling[1] = l.recalling[0]
	}
	l.recalling[0] = recallingToken{start: start, end: end, text: l.modes.text()}
}

// findParameter sets the parameter for the last piece of a token, if the lexer still knows it.
func (g *groupSearch) findParameter(l *Lexer, start, end int) {
	for _, t := range l.recalling {
		if t.start == start && t.end == end && start < end && !g.knowsParameter {
			g.parameter, g.knowsParameter = t.text, true
		}
	}
}

// group cuts the group with an index from a text.
func (g *groupSearch) group(text string, index int) Group {
	first := groupRegisters + 2*index
	start, end := g.registers[first]-1, g.registers[first+1]-1
	if start < 0 {
		return Group{Start: -1}
	}
	return Group{Text: text[start-g.textStart : end-g.textStart], Start: g.origin + start}
}

// inToken tries some ways in turn on the last piece of a token of l.
func (g *groupSearch) inToken(l *Lexer, t Token, firstWay, pastWay int) {
	if t.Start < 0 || t.Start > t.End || t.End > len(l.src) {
		return
	}
	if hasMore {
		t.Start = l.lastPiece(t)
	}
	if groupsRecall {
		g.findParameter(l, t.Start, t.End)
	}
	g.inSpan(l.src, t.Start, t.End, firstWay, pastWay)
}

// lastPiece returns where the last piece of a token starts. A token does not say, so one
// that is not the latest is lexed again, in the first mode in which it comes out the same.
func (l *Lexer) lastPiece(t Token) int {
	if returned := l.ahead.last; l.pos == peeked && returned.start == t.Start && returned.end == t.End {
		return returned.piece
	}
	if l.last.start == t.Start && l.last.end == t.End {
		return l.last.piece
	}
	from := clamp(t.Start-utf8.UTFMax, t.Start)
	want := Token{Kind: t.Kind, Start: t.Start - from, End: t.End - from}
	for guess := 0; guess < modeCount*(modeCount+1); guess++ {
		scout := NewLexer(l.src[from:clamp(t.End+maxAhead, len(l.src))])
		scout.pos = want.Start
		if hasModes {
			scout.modes.assume(guess%modeCount, guess/modeCount)
		}
		if scout.nextToken() == want {
			return from + scout.last.piece
		}
	}
	return t.Start
}

// assume makes a new stack one that is in a mode, with another at every depth below. If that is
// modeCount, there is nothing below, as for a token that is invalid because it cannot pop.
func (m *modeStack) assume(current, below int) {
	m.current = modeNumber(current)
	for ; below < modeCount && m.depth < nearModes/2; m.depth++ {
		m.ring[m.depth] = modeNumber(below)
	}
}

// inSpan tries some ways in turn on s[start:end], with registers that are all 0.
func (g *groupSearch) inSpan(s string, start, end, firstWay, pastWay int) {
	for way := firstWay; way < pastWay && !g.verdict.matches; way++ {
		if way > firstWay {
			g.registers = registers{}
		}
		g.verdict.matches = g.matchWay(way, s, start, end)
	}
}

// note notes whether a verdict has seen the end of the text, and returns whether it matches.
func (g *groupSearch) note(v verdict) bool {
	g.verdict.sawEnd = g.verdict.sawEnd || v.sawEnd
	return v.matches
}

// matchWay reports whether s[start:end] matches in one way.
func (g *groupSearch) matchWay(way int, s string, start, end int) bool {
	if groupsRecall && wayTraits[way]&recalls != 0 && !g.knowsParameter {
		return false
	}
	bodyEnd := end
	if hasOwnMatches && wayCell(way, ownCell) != 0 {
		bodyEnd = g.ownEnd(wayCell(way, ownCell), s, start, end)
		if bodyEnd == start || bodyEnd > end {
			return false
		}
	}
	if groupsRecall {
		if !g.note(matchBody(&g.registers, way, g.parameter, s, start, bodyEnd)) {
			return false
		}
	} else if !g.note(matchSpan(&g.registers, wayCell(way, bodyCell), s, start, bodyEnd)) {
		return false
	}
	if hasClosings && wayCell(way, headCell) != 0 {
		return g.matchClosing(way, s, start, bodyEnd, end)
	}
	return bodyEnd == end
}

// ownEnd returns the end of a rule's own match from start, or start if it has none. It
// looks no further than a match up to end could.
func (g *groupSearch) ownEnd(automaton int, s string, start, end int) int {
	last, q := start, spanStart(automaton, s, start)
	for i := start; q != 0 && i <= len(s) && i <= end+maxAhead; i++ {
		label := endLabel
		if i < len(s) {
			label = int(s[i])
		} else if hasReader && !isLeaf(q) {
			g.verdict.sawEnd = true
		}
		q = advance(nil, q, label, i)
		if reports := spanReports[q]; reports != 0 {
			last = i + 2 - reports
		}
	}
	return last
}

// matchClosing reports whether the first closing after an opening ends at end, and adds its
// groups to those of the opening.
func (g *groupSearch) matchClosing(way int, s string, start, opened, end int) bool {
	var tail registers
	headEnd := end
	search := closingSearch{way: way, start: start, at: opened, tailGroups: &tail}
	if groupsRecall {
		search.parameter = g.parameter
	}
	found := search.run(s, end, false)
	if !g.note(verdict{matches: found == end, sawEnd: search.sawEnd}) {
		return false
	}
	if hasRepeats && wayCell(way, tailCell) != 0 {
		endsAt(&tail, search.tail, s, end)
		headEnd = startOfRepeat(s[:tail[tailRegister]-1], search.text(s))
	}
	g.note(matchSpan(&g.registers, wayCell(way, headCell), s, opened, headEnd))
	for i := range tail {
		if tail[i] != 0 {
			g.registers[i] = tail[i]
		}
	}
	return true
}
