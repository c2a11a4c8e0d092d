package skeleton

// Comparing a text that stands again: in a closing, or as the parameter of a mode.

import (
	"unicode"
	"unicode/utf8"
)

// longestText is the most bytes that a mode remembers, or that are compared in any letter case.
const longestText = 255

// What a comparison gives in place of a length.
const (
	differs   = -1
	undecided = -2 // it takes more of a stream to tell
)

// mayStartRepeat reports whether a repeat of a text may start with a byte.
func mayStartRepeat(b byte, text string) bool {
	const caseBit = 'a' - 'A'
	// In another case, a letter beyond ASCII may start with any byte.
	return text == "" || b|caseBit == text[0]|caseBit || repeatsFold && text[0] >= utf8.RuneSelf
}

// repeatLength returns how many bytes at the start of s repeat a text, as a way compares them. It
// may be undecided if s ends too soon to tell.
func repeatLength(s, text string, way int) int {
	if repeatsFold && wayTraits[way]&folds != 0 {
		return foldedLength(s, text)
	}
	if len(s) >= len(text) && s[:len(text)] == text {
		return len(text)
	}
	if hasReader && hasRecalls && len(s) < len(text) && s == text[:len(s)] {
		return undecided
	}
	return differs
}

// foldedLength is the same in any letter case. There, a letter may take more bytes or fewer.
func foldedLength(s, text string) (length int) {
	for text != "" {
		if length < len(s) && text[0] < utf8.RuneSelf {
			if lowerASCII(s[length]) != lowerASCII(text[0]) {
				return differs
			}
			text, length = text[1:], length+1
			continue
		}
		want, wantSize := utf8.DecodeRuneInString(text)
		got, size := utf8.DecodeRuneInString(s[length:])
		if s[length:length+size] != text[:wantSize] && !isOtherCase(got, want) {
			if !utf8.FullRuneInString(s[length:]) {
				return undecided
			}
			return differs
		}
		text, length = text[wantSize:], length+size
	}
	return length
}

// lowerASCII returns a byte in lower case, if it is a letter of ASCII. Those fold only to each other.
func lowerASCII(b byte) byte {
	if b >= 'A' && b <= 'Z' {
		return b + ('a' - 'A')
	}
	return b
}

// isOtherCase reports whether r is a letter in another case.
func isOtherCase(r, letter rune) bool {
	for other := unicode.SimpleFold(letter); other != letter; other = unicode.SimpleFold(other) {
		if r == other {
			return true
		}
	}
	return false
}

// startOfRepeat returns where a text starts that s ends in, perhaps in another letter case.
func startOfRepeat(s, text string) int {
	if !closingsFold || len(s) >= len(text) && s[len(s)-len(text):] == text {
		return len(s) - len(text)
	}
	for range text {
		_, size := utf8.DecodeLastRuneInString(s)
		s = s[:len(s)-size]
	}
	return len(s)
}

// tooLong returns the invalid token for a match that has too long a text to remember.
func (l *Lexer) tooLong(kind Kind, start, end int) Token {
	l.noteFault(start, end)
	l.fault.tooLong = kind
	return l.emit(KindInvalid, start, end)
}
