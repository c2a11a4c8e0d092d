package skeleton

// A lexer with direct code has a Next that package emit writes, in place of this one.

// Next returns the next token that is not skipped, and [KindEOF] at the end, again
// and again.
func (l *Lexer) Next() Token {
	return l.nextByTables(l.src, l.pos)
}
