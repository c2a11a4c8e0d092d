package skeleton

// What "match anywhere" adds to the API.

// Find returns the first match in s that is not skipped, and whether there is one.
func Find(s string) (Token, bool) {
	t := NewLexer(s).nextToken()
	return t, t.Kind != KindEOF
}

// FindBytes is like [Find]. It does not copy b.
func FindBytes(b []byte) (Token, bool) {
	t := NewLexerBytes(b).nextToken()
	return t, t.Kind != KindEOF
}
