package skeleton

// Package runes describes the classes of characters and their table.

// stepOnCharacter finds the state that follows q on the character beyond ASCII at s[i:],
// and the size of that character.
//
//tailor:paste
func stepOnCharacter(q int, s string, i int) (int, int) {
	class, size := classAt(s, i)
	var after int
	if hasAllColumns {
		after = step(q, runeClasses+class)
	} else {
		after = search(q, runeClasses+class)
	}
	return after, size
}

// classAt finds the class and the size of the character beyond ASCII at s[i:]. Those are
// 0 and 1 for a byte that is not UTF-8, and 0 and 0 for ASCII or the end.
//
//tailor:paste
func classAt(s string, i int) (int, int) {
	var w uint32
	if i >= 0 && i <= len(s)-4 {
		w = load4(s, i)
	} else {
		for last := len(s) - 1; last >= i; last-- {
			w = w<<8 | uint32(s[last])
		}
	}
	var r uint32
	var class, size int
	switch second := w >> 8 & tailBits; {
	case isTwoBytes(w):
		r, size = w&twoByteLeadBits<<6|second, 2
	case isThreeBytes(w):
		r, size = w&threeByteLeadBits<<12|second<<6|w>>16&tailBits, 3
	case isFourBytes(w):
		r = w&fourByteLeadBits<<18 | second<<12
		r, size = r|w>>16&tailBits<<6|w>>24&tailBits, 4
	default:
		size = int(w >> 7 & 1) // 1 for a byte beyond ASCII
	}
	if size > 1 && r >= runeLimit {
		class = lastRuneClass
	} else if size > 1 {
		block := runeTop[int(r>>(runeMidBits+runeLeafBits))]
		index := block<<runeMidBits | int(r>>runeLeafBits%(1<<runeMidBits))
		block = runeMid[index]
		index = block<<runeLeafBits | int(r%(1<<runeLeafBits))
		class = runeLeaves[index]
	}
	return class, size
}

// UTF-8, for a character in the low bytes of a word. A mask has the bits that say what each byte
// is, and a form has their values. The other bits are the character's own.
const (
	twoByteMask, twoByteForm     = 0xc0e0, 0x80c0         // 110xxxxx 10xxxxxx
	threeByteMask, threeByteForm = 0xc0c0f0, 0x8080e0     // 1110xxxx 10xxxxxx 10xxxxxx
	fourByteMask, fourByteForm   = 0xc0c0c0f8, 0x808080f0 // 11110xxx 10xxxxxx 10xxxxxx 10xxxxxx

	twoByteLeadBits   = 0x1f // the character's bits in the first of two bytes
	threeByteLeadBits = 0x0f // of three
	fourByteLeadBits  = 0x07 // of four
	tailBits          = 0x3f // and in each further byte

	beyondOneByte    = 0x001e // a character of two bytes needs one of these bits, or one byte would do
	beyondTwoBytes   = 0x200f // the same for three bytes
	surrogate        = 0x200d // what those bits are in a surrogate, which is no character
	beyondThreeBytes = 0x3007 // the same for four bytes; these bits are the plane of Unicode
	lastPlane        = 0x0004 // what they are in plane 16, and a bit that only later planes share
)

// isTwoBytes reports whether the low bytes of w are a valid character of two bytes.
//
//tailor:paste
func isTwoBytes(w uint32) bool {
	return w&twoByteMask == twoByteForm && w&beyondOneByte != 0
}

// isThreeBytes reports whether the low bytes of w are a valid character of three bytes.
//
//tailor:paste
func isThreeBytes(w uint32) bool {
	return w&threeByteMask == threeByteForm && w&beyondTwoBytes != 0 && w&beyondTwoBytes != surrogate
}

// isFourBytes reports whether w is a valid character of four bytes.
//
//tailor:paste
func isFourBytes(w uint32) bool {
	return w&fourByteMask == fourByteForm && w&beyondThreeBytes != 0 &&
		(w&lastPlane == 0 || w&beyondThreeBytes == lastPlane)
}
