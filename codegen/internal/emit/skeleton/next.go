package skeleton

// A lexer with direct code has a nextToken that package emit writes, in place of this one.

// nextToken lexes the token at l.pos. The loop over the tables is in Next, which saves the
// bytes of a second function.
func (l *Lexer) nextToken() Token {
	return l.Next()
}
