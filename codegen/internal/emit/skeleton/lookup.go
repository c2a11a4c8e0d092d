package skeleton

// A lexer has a copy of this file for each of its word tables, with that table's number
// after each name that starts with "words", and after lookUp. Package wordhash describes a
// table, and has the same steps.

import "math/bits"

// lookUp returns the value that a perfect hash holds for s[start:end], or else value.
//
//tailor:paste
func lookUp(value int, s string, start, end int) int {
	if n := end - start; n > 0 && n <= wordsLongest {
		var head uint64 // the first 8 bytes of the word
		if start >= 0 && start <= len(s)-8 {
			head = load8(s, start)
		} else if readsToEnd {
			head = loadLast(s, start)
		} else {
			for i := end - 1; i >= start; i-- {
				head = head<<8 | uint64(s[i])
			}
		}
		unused := 8 - n
		if hasLongWords && unused < 0 {
			unused = 0
		}
		mask := load8(wordsMasks, unused)
		if foldsExactly {
			head = toLower(head)
		}
		head &= mask

		key := head
		if hasLongWords && hashesEnd && n > 8 {
			key = bits.RotateLeft64(key, keyTurn) + wordsChunk(s, end-8)
		}
		if hasLongWords && hashesAll {
			for at := end - 8; at > start; at -= 8 {
				key = bits.RotateLeft64(key, keyTurn) + wordsChunk(s, at)
			}
		}
		if hashesAll {
			key += uint64(n)
		}
		index := wordsIndex(key)
		slot := uint64(wordsSlots[index])

		// A hit is hard to predict, so a short word is compared without a branch.
		at := int(slot >> wordsOffsetShift)
		listed := int(slot >> wordsValueShift & wordsValueMask)
		difference := load8(wordsText, at)&mask ^ head
		difference |= slot&wordsLengthMask ^ uint64(n)
		if hasLongWords {
			for i := n - 8; difference == 0 && i > 0; i -= 8 {
				chunk := wordsChunk(s, start+i)
				difference = chunk ^ wordsChunk(wordsText, at+i)
			}
		}
		if difference == 0 {
			value = listed
		}
	}
	return value
}

// wordsIndex returns the slot for the key of a word.
//
//tailor:paste
func wordsIndex(key uint64) int {
	hash := key * wordsMultiplier
	index := int(hash >> wordsHashShift)
	if hasBuckets {
		// That is a bucket, whose displacement sends each of its words to a slot of its own.
		scattered := uint32(hash>>32) * (2*uint32(wordsScatter[index]) + 1)
		index = int(uint64(scattered) * wordsSlotCount >> 32)
	}
	return index
}

// wordsChunk returns the 8 bytes at s[i:], as this table compares them.
//
//tailor:paste
func wordsChunk(s string, i int) uint64 {
	if foldsExactly {
		return toLower(load8(s, i))
	}
	if foldsCoarsely {
		return load8(s, i) &^ (('a' - 'A') * eachByte)
	}
	return load8(s, i)
}
