package skeleton

// Package shortcut, in the pipeline, says what shortcuts are for.

// shortcut returns the state that the longest listed word at s[start:] leads to from the
// start with an index, and the end of that word. If there is none, those are the start's own.
func shortcut(s string, start, index int) (q, end int) {
	targets := shortcutRows[index] - 1
	if targets < 0 || start == len(s) || shortcutBytes[256+int(s[start])] == 0 {
		return startState(index), start
	}
	for end = listedEnd(s, start); end > start; end-- {
		if !listsPrefixes && end < len(s) && isWordByte(s[end]) && isWordByte(s[end-1]) {
			continue // no word ends here
		}
		if class := wordClass(s, start, end); class != 0 {
			q = shortcutTargets[targets*wordClasses+class-1] - 1
			if q >= 0 {
				return q, end
			}
		}
	}
	return startState(index), start
}

// mayHaveShortcut reports whether a token at s[start:] may start with a listed word, in a mode.
//
//tailor:paste
func mayHaveShortcut(s string, start, mode int) bool {
	return shortcutBytes[256+int(s[start])] != 0 &&
		shortcutRows[startIndex(s, start, mode)] != 0
}

// listedEnd returns the offset beyond which no listed word from start can reach.
func listedEnd(s string, start int) int {
	end := start
	for end < len(s) && end-start < longestShortcut && shortcutBytes[int(s[end])] != 0 {
		end++
	}
	return end
}

// isWordByte reports whether b is an ASCII letter or digit, or _.
func isWordByte(b byte) bool {
	return b|0x20-'a' < 26 || b-'0' < 10 || b == '_'
}
