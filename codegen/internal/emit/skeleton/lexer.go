package skeleton

// Token is a piece of the input, from the byte at Start up to End.
type Token struct {
	Kind       Kind
	Start, End int
}

// Lexer cuts a text into tokens, in time linear in the text. A copy of it is a
// checkpoint: nothing done to one changes what the other returns.
type Lexer struct {
	src     string
	pos     int  // where the next token is looked for, or [peeked]
	pending int  // the bytes before pos that belong to the next token
	gap     int  // the bytes before pos that no rule has matched, while their end is looked for
	ended   bool // the token for the end of the input has been given
	modes   modeStack
	held    heldToken
	sifted  int // the sieve has read up to here

	streaming bool    // src is a window, and the stream goes on beyond it
	cutShort  attempt // how far the token has come that the window cuts short
	modeTexts *keeper // for those that modes remember

	memory       *memory // shared with all copies; nil for a short text
	textID       uint32  // tells src from the other texts that have used the memory
	wastedBefore uintptr // what the memory had counted before this text
	failsFrom    int     // the attempt that is being read again fails from here on; or 0

	cursor location // where Position last was
	fault  fault    // the last invalid token
	last   lastToken
	// The latest two tokens that have matched a parameter, of which one may have been peeked at.
	recalling [2]recallingToken

	ahead lookahead
	// The modes as they were before Peek. Within ahead, they would make Go put all that a lexer refers
	// to on the heap.
	modesBefore modeStack
}

// NewLexer returns a lexer for src.
func NewLexer(src string) *Lexer {
	var shared *memory
	if len(src) > shortText {
		shared = &memory{}
	}
	return &Lexer{src: src, memory: shared}
}

// NewLexerBytes is like [NewLexer]. It does not copy src, which must not change
// while the lexer is in use.
func NewLexerBytes(src []byte) *Lexer {
	return NewLexer(asString(src))
}

// Reset starts over on src, as a new lexer would.
func (l *Lexer) Reset(src string) {
	*l = Lexer{src: src, memory: l.memory}
	l.changeText()
}

// Next returns the next token that is not skipped, and [KindEOF] at the end, again
// and again. A character that no rule matches is a token of [KindInvalid], unless the
// spec says "match anywhere".
func (l *Lexer) Next() Token {
	if !hasDirectCode && l.pos != peeked {
		return l.nextByTables(l.src, l.pos)
	}
	if hasDirectCode && l.pos != peeked {
		// This leaves Next just small enough for Go to inline, so a peeked token takes no call.
		return l.nextToken()
	}
	l.pos = l.ahead.token.End
	return l.ahead.token
}

// All yields the tokens that are left, without the final [KindEOF].
func (l *Lexer) All() func(yield func(Token) bool) {
	return func(yield func(Token) bool) {
		for t := l.Next(); t.Kind != KindEOF && yield(t); {
			t = l.Next()
		}
	}
}

// Text returns the text of a token.
func (l *Lexer) Text(t Token) string {
	return l.src[t.Start:t.End]
}

// Offset returns where Next will go on.
func (l *Lexer) Offset() int {
	return l.offset()
}

// offset is Offset, which may have given way to a method of the package.
func (l *Lexer) offset() int {
	if l.pos == peeked {
		return l.ahead.from
	}
	return l.pos
}

// SetOffset makes Next go on at an offset, forward or back. The modes stay as they
// are. An offset outside the input stands for its start or its end.
func (l *Lexer) SetOffset(offset int) {
	l.forgetPeek()
	l.moveTo(clamp(offset, len(l.src)))
	if hasEndRules {
		l.ended = false
	}
}

// moveTo sets the offset, and drops all that holds only at the old one.
func (l *Lexer) moveTo(offset int) {
	l.pos, l.fault.end = offset, 0
	if hasSieve {
		l.sifted = 0
	}
}

// clamp returns the number from 0 to limit that is nearest to n.
func clamp(n, limit int) int {
	if n > limit {
		n = limit
	}
	if n < 0 {
		n = 0
	}
	return n
}
