package emit

import "fmt"

// Position moves a cursor, so offsets that come in order cost nothing extra. Once
// moving back has cost more than the text, it builds an index to jump by. That
// never changes, so copies of a lexer share it.

// indexShift is the log of the bytes for each entry of the index, which makes the
// index a tenth of the text.
const indexShift = 8

func (w *writer) position() {
	indexed, origin := w.offers("make"), pick(w.opt.Reader, "l.lines.origin", "$place{}")
	w.declare("$place is an offset with its line and its column, both from 0.", w.x("type $place struct{ ~at, ~line, ~column int }"))
	w.declare("$lines is what Position keeps from call to call.", w.x("type $lines").Struct(
		w.field(true, "~cursor $place", "where it last was"),
		w.field(w.opt.Reader, "~origin $place", "of the text in the stream"),
		w.field(indexed, "~walked int", "bytes that it has moved back"),
		w.field(indexed, "~index *[]$place", fmt.Sprintf("a place for each %d bytes, once ~walked is high", 1<<indexShift)),
	))
	w.function("~pass moves p over a character.", "(p *$place) ~pass(r rune)",
		w.when("p.column++; r == '\\n'", w.x("p.line, p.column = p.line+1, 0")),
	)
	w.function("Position returns the line and the column of a byte offset. Both count from 1, columns count runes, and only \\n ends a line. Calls in any order are cheap in sum.",
		"(l *$Lexer) Position(offset int) (line, column int)", w.x(`
		s, p := l.src, l.lines.cursor
		offset = $clamp(offset, len(s))
		// Counting can resume only at the start of a rune.
		at := offset
		for i := offset - 1; i >= 0 && i > offset-4; i-- {
			if s[i]&0xc0 != 0x80 {
				at = i
				break
			}
		}
		#
		if at < p.at {
			p = l.walkBack(at)
		}
		for _, r := range s[p.at:at] {
			p.pass(r)
		}
		p.at = at
		l.lines.cursor = p
		for _, r := range s[at:offset] {
			p.pass(r)
		}
		return p.line + 1, p.column + 1`,
			only(indexed, w.x(`
				if index := l.lines.index; index != nil && uint(at-p.at) > # {
					p = (*index)[at>>#]
				}`, num(1<<indexShift), num(indexShift)))))
	w.function("~walkBack returns a place at or before an offset that the cursor has passed.", "(l *$Lexer) ~walkBack(at int) $place", w.x(`
		s, p := l.src, l.lines.cursor
		for _, r := range s[at:p.at] {
			if p.column--; r == '\n' {
				p.line--
			}
		}
		if p.at = at; p.line < l.lines.cursor.line {
			for p.column = 0; p.at > 0 && s[p.at-1] != '\n'; {
				p.at--
			}
			if p.at == 0 {
				p = `+origin+`
			}
		}
		#
		return p`, only(indexed, w.x(`
		if l.lines.walked += l.lines.cursor.at - p.at; l.lines.walked>>1 > len(s)+# {
			index, next := make([]$place, len(s)>>#+1), `+origin+`
			for i, r := range s {
				if n := (i + #) >> #; n < len(index) {
					next.at = i
					index[n] = next
				}
				next.pass(r)
			}
			l.lines.index = &index
		}`, num(1<<indexShift), num(indexShift), num(1<<indexShift-1), num(indexShift)))))
}
