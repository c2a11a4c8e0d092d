package skeleton

// A lexer with direct code has a nextToken that package emit writes, in place of this one.

// nextToken lexes the token at l.pos.
func (l *Lexer) nextToken() Token {
	return l.nextByTables(l.src, l.pos)
}
