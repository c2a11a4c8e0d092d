package skeleton

// mainMode is the number of the rules outside any mode.
const mainMode = 0

// nearModes is how many of the modes to return to a lexer holds in itself.
const nearModes = 32

// modeStack is part of a lexer's value, so that a copy has its own. When the ring is
// full, its older half moves to a frame. To move only half keeps a lexer that goes up
// and down at that depth from allocating each time.
type modeStack struct {
	current modeNumber
	ring    [nearModes]modeNumber // the latest modes to return to, by depth
	depth   int                   // how many there are
	spilled int                   // how many of those are in frames
	frames  *frame
	// The texts of the modes in the ring, from the oldest on, and then that of the current one. Only
	// those of modes with a parameter mean anything.
	texts [nearModes + 1]string
}

// frame holds modes that lie deep in the stack. It never changes, so copies share it.
type frame struct {
	modes [nearModes / 2]modeNumber
	texts [nearModes / 2]string
	below *frame
}

// mode returns the number of the current mode.
//
//tailor:paste
func (l *Lexer) mode() int {
	if hasModes {
		return int(l.modes.current)
	}
	return mainMode
}

// cannotPop reports whether an effect pops, with nothing pushed.
//
//tailor:paste
func (l *Lexer) cannotPop(effect int) bool {
	return effect&pops != 0 && l.modes.depth == 0
}

// changeMode carries out the action of an effect.
//
//tailor:paste
func (l *Lexer) changeMode(effect int) {
	switch {
	case effect&pushes != 0:
		l.push(modeNumber(effect >> targetShift))
	case effect&switches != 0:
		l.modes.current = modeNumber(effect >> targetShift)
	case effect&pops != 0:
		l.pop()
	}
}

// push enters a mode, and notes the one to return to.
func (l *Lexer) push(mode modeNumber) {
	m := &l.modes
	if m.ringIsFull() {
		top := &frame{modes: *m.oldestHalf()}
		if m.frames != nil {
			// To point at the frame itself would make Go put all that a lexer refers to
			// on the heap.
			below := *m.frames
			top.below = &below
		}
		if hasParameters {
			top.texts = [nearModes / 2]string(m.texts[:])
			for i := range m.texts[nearModes/2:] {
				m.texts[i] = m.texts[nearModes/2+i]
			}
		}
		m.frames = top
		m.spilled += nearModes / 2
	}
	m.pushInRing(mode)
}

// pop returns to the mode before the last push, and reports whether there was one.
func (l *Lexer) pop() bool {
	m := &l.modes
	if m.depth == 0 {
		return false
	}
	if m.ringIsEmpty() {
		if hasParameters {
			*(*[nearModes / 2]string)(m.texts[:]) = m.frames.texts
		}
		m.spilled -= nearModes / 2
		*m.oldestHalf(), m.frames = m.frames.modes, m.frames.below
	}
	m.popInRing()
	return true
}

// text returns that of the current mode's parameter.
func (m *modeStack) text() string {
	return m.texts[m.depth-m.spilled]
}

// setText gives a text to the current mode.
func (m *modeStack) setText(text string) {
	m.texts[m.depth-m.spilled] = text
}

// ringIsFull reports whether a push needs a new frame.
//
//tailor:paste
func (m *modeStack) ringIsFull() bool {
	return m.depth-m.spilled == nearModes
}

// ringIsEmpty reports whether a pop needs a frame.
//
//tailor:paste
func (m *modeStack) ringIsEmpty() bool {
	return m.depth == m.spilled
}

// pushInRing enters a mode, where the ring is not full.
//
//tailor:paste
func (m *modeStack) pushInRing(mode modeNumber) {
	m.ring[uint(m.depth)%nearModes], m.current = m.current, mode
	m.depth++
}

// popInRing returns to the mode before, where the ring is not empty.
//
//tailor:paste
func (m *modeStack) popInRing() {
	m.depth--
	m.current = m.ring[uint(m.depth)%nearModes]
}

// oldestHalf returns the half of the ring that lies next to the frames.
func (m *modeStack) oldestHalf() *[nearModes / 2]modeNumber {
	return (*[nearModes / 2]modeNumber)(m.ring[uint(m.spilled)%nearModes:])
}
