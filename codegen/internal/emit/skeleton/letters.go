package skeleton

// What the direct code needs to pass a word in one alphabet. Package direct has the idea, and its table.

import "math/bits"

// eachPair has a 1 in each pair of its bytes.
const eachPair = 0x0001000100010001

// alphabetBounds returns the two halves of a cell of [alphabets], each in all pairs of a word. Adding
// them to a character sets its bit 15 if it has reached the alphabet, and if it is past it.
func alphabetBounds(cell uint32) (low, high uint64) {
	return uint64(cell&0xffff) * eachPair, uint64(cell>>16) * eachPair
}

// countLetters returns how many characters at the start of w, up to four, have two bytes and lie
// within the bounds of an alphabet.
func countLetters(w, low, high uint64) int {
	characters := w&(twoByteLeadBits*eachPair)<<6 | w>>8&(tailBits*eachPair)
	outside := 0x8000 * eachPair &^ ((characters + low) &^ (characters + high))
	malformed := w&(twoByteMask*eachPair) ^ twoByteForm*eachPair
	return bits.TrailingZeros64(outside|malformed) >> 4
}

// addIfFour returns count plus more if count is 4, and count if it is less. It takes no branch.
func addIfFour(count, more int) int {
	return count + more&-(count>>2)
}
