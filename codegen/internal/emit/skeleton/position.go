package skeleton

// Position moves a cursor, so offsets that come in order cost nothing extra. Once long
// moves have cost several times the text, it builds an index to jump by.

import "unicode/utf8"

// location is an offset with its line and its column, both from 0.
type location struct{ at, line, column int }

// The index has a location for each stretch of so many bytes, which makes it a tenth of the text.
const indexStride = 256

// Position returns the line and the column of a byte offset. Both count from 1, columns
// count runes, and only \n ends a line. Calls in any order are cheap in sum.
func (l *Lexer) Position(offset int) (line, column int) {
	s := l.src
	offset = clamp(offset, len(s))
	// Counting can resume only at the start of a rune.
	at := offset
	for i := offset - 1; i >= 0 && i > offset-utf8.UTFMax; i-- {
		if utf8.RuneStart(s[i]) {
			at = i
			break
		}
	}
	if uint(at-l.cursor.at) <= indexStride {
		l.cursor = l.cursor.forward(s, at)
	} else {
		l.cursor = l.moveFar(at)
	}
	p := l.cursor.forward(s, offset)
	return p.line + 1, p.column + 1
}

// moveFar returns the location of an offset, from the nearest one that any copy knows.
func (l *Lexer) moveFar(at int) location {
	s, from, learned := l.src, l.cursor, l.lock()
	if learned == nil {
		return from.back(s, at).forward(s, at)
	}
	if distance(learned.cursor.at, at) < distance(from.at, at) {
		from = learned.cursor
	}
	if canMake && learned.index != nil && uint(at-from.at) > indexStride {
		from = learned.index[at/indexStride]
	}
	before := from.back(s, at)
	p := before.forward(s, at)
	learned.cursor = p
	if canMake && learned.index == nil {
		passed := (from.at - before.at) + (at - before.at)
		if wasted := l.waste(passed); wasted/4 > uintptr(len(s)) {
			learned.index, learned.grown = indexLocations(s), true
		}
	}
	l.unlock(learned)
	return p
}

func distance(a, b int) int {
	if a < b {
		return b - a
	}
	return a - b
}

// indexLocations returns the last start of a rune at or before each multiple of [indexStride].
func indexLocations(s string) []location {
	index := make([]location, len(s)/indexStride+1)
	var p location
	for i, r := range s {
		p.at = i
		if n := (i + indexStride - 1) / indexStride; n < len(index) {
			index[n] = p
		}
		p = p.after(r)
	}
	return index
}

// after returns p with the line and the column that follow a rune.
func (p location) after(r rune) location {
	if r == '\n' {
		return location{at: p.at, line: p.line + 1}
	}
	p.column++
	return p
}

// forward returns the location of an offset that is not before p.
func (p location) forward(s string, at int) location {
	for _, r := range s[p.at:at] {
		p = p.after(r)
	}
	p.at = at
	return p
}

// back returns a location that is not after an offset: p if that will do, the offset itself
// if it is on the same line, and otherwise the start of its line.
func (p location) back(s string, at int) location {
	if p.at <= at {
		return p
	}
	line := p.line
	for _, r := range s[at:p.at] {
		p.column--
		if r == '\n' {
			p.line--
		}
	}
	p.at = at
	if p.line < line {
		for p.at > 0 && s[p.at-1] != '\n' {
			p.at--
		}
		p.column = 0
	}
	return p
}
