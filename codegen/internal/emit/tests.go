package emit

// The generated tests on one byte, and on eight at once.

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
)

// lineRoom is about how much of a test fits a line, beside its indentation and its keyword.
const lineRoom = 80

func char(b int) string {
	if b < utf8.RuneSelf {
		return strconv.QuoteRune(rune(b))
	}
	return fmt.Sprintf("%#x", b)
}

// test returns the condition that a test holds for c, or else that it does not.
func (w *writer) test(t direct.ByteTest, holds bool) string {
	var inside, outside []string
	term := func(in, out string) { inside, outside = append(inside, in), append(outside, out) }
	if t.Classes != 0 {
		class := "byteClasses[c]"
		if w.tables.ByteClasses <= 64 {
			class = "(byteClasses[c]&63)"
		}
		bit := fmt.Sprintf("uint64(%#x)>>%s&1", t.Classes, class)
		term(bit+" != 0", bit+" == 0")
	}
	for _, r := range t.Ranges {
		lo, hi := char(r.Lo), char(r.Hi)
		switch {
		case r.Lo == r.Hi:
			term("c == "+lo, "c != "+lo)
		case r.Lo == 0 && r.Hi == 0xff:
			term("uint(c) < 256", "uint(c) >= 256")
		case r.Hi == 0xff:
			term("c >= "+lo, "c < "+lo)
		case r.Lo == 0:
			term("c <= "+hi, "c > "+hi)
		case len(t.Ranges) > 1 || t.Classes != 0:
			term("c >= "+lo+" && c <= "+hi, "(c < "+lo+" || c > "+hi+")")
		default:
			term("c >= "+lo+" && c <= "+hi, "c < "+lo+" || c > "+hi)
		}
	}
	if holds {
		return joinInLines(inside, "||")
	}
	return joinInLines(outside, "&&")
}

// joinInLines joins terms with an operator, and starts a new line where one is full.
func joinInLines(terms []string, operator string) string {
	text := terms[0]
	for _, term := range terms[1:] {
		lastLine := text[strings.LastIndexByte(text, '\n')+1:]
		firstLine, _, _ := strings.Cut(term, "\n")
		if len(lastLine)+len(firstLine) > lineRoom {
			text += " " + operator + "\n" + term
		} else {
			text += " " + operator + " " + term
		}
	}
	return text
}

// setText writes sets for a comment, cut short if they would not fit its line.
func setText(sets ...direct.Set) string {
	text := ""
	for _, s := range sets {
		if one := s.String(); len(one) == len("[a]") && unicode.IsLetter(rune(one[1])) {
			text += one[1:2]
		} else {
			text += one
		}
	}
	if len(text) > lineRoom {
		return text[:lineRoom] + "…"
	}
	return text
}

// word returns the Go for arithmetic on w.
func word(x *direct.Word) string {
	operand := func(y *direct.Word, bare bool) string {
		if y.X == nil || bare {
			return word(y)
		}
		return "(" + word(y) + ")"
	}
	switch {
	case x.Op == direct.Constant && x.Value < 64:
		return fmt.Sprint(x.Value)
	case x.Op == direct.Constant:
		return fmt.Sprintf("%#x", x.Value)
	case x.X == nil:
		return x.Op
	}
	return joinInLines([]string{operand(x.X, x.X.Op == x.Op), operand(x.Y, false)}, x.Op)
}

// stopAt returns the statements that end a loop over words at the first byte of w
// that a test does not pass.
func stopAt(t *direct.WordTest) string {
	return fmt.Sprintf(`stop := %s
		if stop != 0 {
			i += bits.TrailingZeros64(stop) >> 3
			break
		}`, word(t.Stop))
}
