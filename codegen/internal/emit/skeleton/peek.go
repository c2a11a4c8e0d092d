package skeleton

// peeked is the position of a lexer that holds its next token. No text has such an offset.
const peeked = -2

// lookahead is the token that Peek has lexed, and how the lexer stood before it.
type lookahead struct {
	token Token
	from  int
	ended bool
	fault fault
	last  lastToken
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
	l.ahead.from, l.ahead.fault = l.pos, l.fault
	if hasEndRules {
		l.ahead.ended = l.ended
	}
	if hasGroups && hasMore {
		l.ahead.last = l.last
	}
	if hasModes {
		l.modesBefore = l.modes
	}
	l.ahead.token = l.nextToken()
	l.pos = peeked
}

// forgetPeek puts the lexer back to where it was before Peek.
func (l *Lexer) forgetPeek() {
	if l.pos != peeked {
		return
	}
	l.moveTo(l.ahead.from)
	l.fault = l.ahead.fault
	if hasEndRules {
		l.ended = l.ahead.ended
	}
	if hasGroups && hasMore {
		l.last = l.ahead.last
	}
	if hasModes {
		l.modes = l.modesBefore
	}
}
