package skeleton

// peeked is the position of a lexer that holds its next token. No text has such an offset.
const peeked = -2

// lookahead is the token that Peek has lexed, and how the lexer stood before it, apart
// from its modes.
type lookahead struct {
	token Token
	from  int
	ended bool
}

// Peek returns the token that Next will, and keeps it for Next.
func (l *Lexer) Peek() Token {
	if l.pos != peeked {
		l.lexAhead()
	}
	return l.ahead.token
}

// lexAhead puts the next token in l.ahead.
func (l *Lexer) lexAhead() {
	if l.fault.end == l.pos+1 {
		l.lexAheadAfterFault()
		return
	}
	l.ahead.from = l.pos
	if hasEndRules {
		l.ahead.ended = l.ended
	}
	if hasModes {
		l.modesBefore = l.modes
	}
	l.ahead.token = l.nextToken()
	l.pos = peeked
}

// lexAheadAfterFault leaves the lexer where it is, since Err must still explain the
// last token.
func (l *Lexer) lexAheadAfterFault() {
	scout := *l
	l.ahead.token = scout.nextToken()
}

// forgetPeek puts the lexer back to where it was before Peek.
func (l *Lexer) forgetPeek() {
	if l.pos != peeked {
		return
	}
	l.moveTo(l.ahead.from)
	if hasEndRules {
		l.ended = l.ahead.ended
	}
	if hasModes {
		l.modes = l.modesBefore
	}
}
