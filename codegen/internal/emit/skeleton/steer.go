package skeleton

// The methods by which Go code sees and changes the modes.

// Mode returns the mode in which Next will go on.
func (l *Lexer) Mode() Mode {
	return Mode(l.modesBeforePeek().current)
}

// Depth returns how many modes there are to return to.
func (l *Lexer) Depth() int {
	return l.modesBeforePeek().depth
}

// Push enters a mode, as "-> push" does. It panics if m is no mode of the spec.
func (l *Lexer) Push(m Mode) {
	l.forgetPeek()
	l.push(checkedMode(m))
	if hasParameters {
		l.modes.setText("")
	}
}

// Pop returns to the mode before the last push, and reports whether there was one.
func (l *Lexer) Pop() bool {
	l.forgetPeek()
	return l.pop()
}

// Switch replaces the mode, as "-> switch" does. It panics if m is no mode of the spec.
func (l *Lexer) Switch(m Mode) {
	l.forgetPeek()
	l.modes.current = checkedMode(m)
	if hasParameters {
		l.modes.setText("")
	}
}

// modesBeforePeek returns the modes as they stand after the last token that Next has returned.
func (l *Lexer) modesBeforePeek() *modeStack {
	if l.pos == peeked {
		return &l.modesBefore
	}
	return &l.modes
}

// checkedMode returns the number of a mode, which must exist.
func checkedMode(m Mode) modeNumber {
	if int(m) >= modeCount {
		panic("the lexer has no mode " + decimal(uint(m)))
	}
	return modeNumber(m)
}
