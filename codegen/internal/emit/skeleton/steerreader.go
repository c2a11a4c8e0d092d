package skeleton

// Mode returns the mode in which Next will go on.
func (r *ReaderLexer) Mode() Mode {
	return Mode(r.lex.modes.current)
}

// Depth returns how many modes there are to return to.
func (r *ReaderLexer) Depth() int {
	return r.lex.modes.depth
}

// Push enters a mode, as "-> push" does. It panics if m is no mode of the spec.
func (r *ReaderLexer) Push(m Mode) {
	r.lex.push(checkedMode(m))
	if hasParameters {
		r.lex.modes.setText("")
	}
}

// Pop returns to the mode before the last push, and reports whether there was one.
func (r *ReaderLexer) Pop() bool {
	return r.lex.pop()
}

// Switch replaces the mode, as "-> switch" does. It panics if m is no mode of the spec.
func (r *ReaderLexer) Switch(m Mode) {
	r.lex.modes.current = checkedMode(m)
	if hasParameters {
		r.lex.modes.setText("")
	}
}
