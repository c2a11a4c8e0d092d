package skeleton

// What --with state adds.

// State is the modes of a lexer, with the texts that they remember. Two are equal if their whole
// stacks are, and the zero value is the start. It does not refer to the input.
type State struct {
	// For each mode, from the current one down: its text, the length of that, and its number.
	levels string
}

// levelBytes is what a mode takes in a State, apart from its text.
const levelBytes = 4

// State returns the modes in which Next will go on.
func (l *Lexer) State() State {
	if !hasModes {
		return State{}
	}
	rest := Lexer{modes: *l.modesBeforePeek()}
	if rest.modes.depth == 0 && rest.mode() == mainMode {
		return State{}
	}
	var room [64]byte
	levels := room[:0]
	for goesOn := true; goesOn; goesOn = rest.pop() {
		mode, text := rest.mode(), ""
		if hasParameters && parameters[mode] != 0 {
			text = rest.modes.text()
		}
		levels = append(append(levels, text...), byte(len(text)), byte(mode), byte(mode>>8), byte(mode>>16))
	}
	return State{levels: string(levels)}
}

// SetState makes Next go on in the modes of a state, which may come from another text.
func (l *Lexer) SetState(s State) {
	if !hasModes {
		return
	}
	l.forgetPeek()
	l.modes = modeStack{}
	for rest := s.levels; rest != ""; {
		level := rest[len(rest)-levelBytes:]
		mode := modeNumber(int(level[1]) | int(level[2])<<8 | int(level[3])<<16)
		if len(rest) == len(s.levels) {
			l.modes.current = mode
		} else {
			l.push(mode)
		}
		rest = rest[:len(rest)-levelBytes]
		if hasParameters {
			textStart := len(rest) - int(level[0])
			l.modes.setText(rest[textStart:])
			rest = rest[:textStart]
		}
	}
}
