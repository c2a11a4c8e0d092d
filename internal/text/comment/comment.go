// Package comment makes users' text safe to put in a // comment.
package comment

import (
	"strconv"
	"strings"
	"unicode"
)

// Line returns a comment for a line of text. It quotes one that could end its
// comment or be read as a directive.
func Line(text string) string {
	unsafe := func(r rune) bool { return !unicode.IsPrint(r) && r != '\t' || r == unicode.ReplacementChar }
	if strings.ContainsFunc(text, unsafe) || strings.HasPrefix(strings.TrimSpace(text), "+build") {
		text = strconv.Quote(text)
	}
	return strings.TrimSpace("// " + text)
}
