package skeleton

// Package runes describes the classes of characters and their table.

// stepOnCharacter returns the state that follows q on the character beyond ASCII at s[i:],
// and the size of that character.
//
//tailor:paste
func stepOnCharacter(q int, s string, i int) (int, int) {
	var class, width, to int
	if hasDirectCode { // which has passRunes anyway
		_, class, width = passRunes(s, i, 0)
	} else {
		class, width = classAt(s, i)
	}
	if hasAllColumns {
		to = step(q, runeClasses+class)
	} else {
		to = search(q, runeClasses+class)
	}
	return to, width
}

// passRunes moves i over the characters beyond ASCII whose classes have a bit in loop.
// It also returns what [classAt] does for the place where it stops.
func passRunes(s string, i int, loop uint64) (end, class, size int) {
	for ; ; i += size {
		class, size = classAt(s, i)
		if hasManyRuneClasses && class >= 64 || loop>>(class&63)&1 == 0 {
			return i, class, size
		}
	}
}

// classAt returns the class and the size of the character beyond ASCII at s[i:]. Those are
// 0 and 1 for a byte that is not UTF-8, and 0 and 0 for ASCII or the end.
//
//tailor:paste
func classAt(s string, i int) (int, int) {
	var w uint32
	if i+4 <= len(s) {
		w = load4(s, i)
	} else {
		for j := len(s) - 1; j >= i && j >= 0; j-- {
			w = w<<8 | uint32(s[j])
		}
	}
	var r, length, found int
	switch {
	case isTwoBytes(w):
		r, length = int(w&0x1f<<6|w>>8&0x3f), 2
	case isThreeBytes(w):
		r, length = int(w&0xf<<12|w>>2&0xfc0|w>>16&0x3f), 3
	case isFourBytes(w):
		r, length = int(w&7<<18|w&0x3f00<<4|w>>10&0xfc0|w>>24&0x3f), 4
	default:
		length = int(w >> 7 & 1)
	}
	if length > 1 && r >= runeLimit {
		found = lastRuneClass
	} else if length > 1 {
		mid := runeTop[r>>(runeMidBits+runeLeafBits)]
		leaf := runeMid[mid<<runeMidBits|r>>runeLeafBits&(1<<runeMidBits-1)]
		found = runeLeaves[leaf<<runeLeafBits|r&(1<<runeLeafBits-1)]
	}
	return found, length
}

// isTwoBytes reports whether the low bytes of w are a character of two bytes. Like the
// next two, it refuses overlong forms, surrogates and what is beyond Unicode.
//
//tailor:paste
func isTwoBytes(w uint32) bool {
	return w&0xc0e0 == 0x80c0 && w&0x1e != 0
}

// isThreeBytes is the same for three.
//
//tailor:paste
func isThreeBytes(w uint32) bool {
	return w&0xc0c0f0 == 0x8080e0 && w&0x200f != 0 && w&0x200f != 0x200d
}

// isFourBytes is the same for four.
//
//tailor:paste
func isFourBytes(w uint32) bool {
	return w&0xc0c0c0f8 == 0x808080f0 && (w&7<<2|w>>12&3)-1 < 16
}
