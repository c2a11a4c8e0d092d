package skeleton

// Lists of actions, and the texts that they give to modes. Package machine describes their table.

// The cells of an action in [actions].
const (
	effectCell       = iota // 0 ends the list
	sourceCell              // where its text comes from
	literalStartCell        // in the literals that are given to modes
	literalEndCell
	actionCells
)

// The sources of a text, apart from a literal.
const (
	fromParameter = 1
	fromGroup     = 2 // plus the way that finds it
)

// A listResult says how a list of actions has ended.
type listResult uint8

const (
	listDone listResult = iota
	nothingPushed
	textTooLong
	listUndecided // it takes more of a stream to find a group
)

// doList does all actions of a list, or none. They are for the token or the opening from start to end.
func (l *Lexer) doList(list, start, end int) listResult {
	before := l.modes
	for cell := list * actionCells; actions[cell+effectCell] != 0; cell += actionCells {
		if result := l.doAction(cell, &before, start, end); result != listDone {
			l.modes = before
			return result
		}
	}
	return listDone
}

// doAction does the action that starts at a cell, in a list that has begun with some modes.
func (l *Lexer) doAction(cell int, before *modeStack, start, end int) listResult {
	effect := actions[cell+effectCell]
	if l.cannotPop(effect) {
		return nothingPushed
	}
	l.changeMode(effect)
	if !hasParameters || effect&pops != 0 {
		return listDone
	}
	text, source := "", actions[cell+sourceCell]
	if source == fromParameter {
		text = before.text()
	} else if givesGroups && source >= fromGroup {
		var r registers
		way := source - fromGroup
		if !hasReader {
			matchBody(&r, way, before.text(), l.src, start, end)
		} else if matchBody(&r, way, before.text(), l.src, start, end).sawEnd && l.streaming {
			return listUndecided
		}
		text = r.group(l.src, wayCell(way, repeatsCell))
		if len(text) > longestText {
			return textTooLong
		}
		if hasReader && l.streaming {
			text = l.modeTexts.keep(text)
		}
	} else if givesLiterals {
		text = givenTexts[actions[cell+literalStartCell]:actions[cell+literalEndCell]]
	}
	l.modes.setText(text)
	return listDone
}

// listFault returns what Next does for a match whose list of actions is not done.
func (l *Lexer) listFault(result listResult, kind Kind, start, end int) Token {
	if hasReader && givesGroups && result == listUndecided {
		return l.awaitInput(start, attempt{})
	}
	if givesGroups && result == textTooLong {
		return l.tooLong(kind, start, end)
	}
	return l.unmatchedPop(start, end)
}

// doElse does the actions after the mode's "else", and reports whether it could.
func (l *Lexer) doElse() bool {
	list := elseLists[l.mode()]
	return list != 0 && l.doList(list, 0, 0) == listDone
}
