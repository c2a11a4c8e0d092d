package emit

// The conditions and the arithmetic of the direct code: tests on one byte, and on eight at once.

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
)

// The conditions that many blocks have. No offset is negative, but to test that too shows the compiler
// that the read needs no further check.
const (
	byteAhead       = "uint(i) < uint(len(s))"
	noByteAhead     = "uint(i) >= uint(len(s))"
	wordAhead       = "i >= 0 && i <= len(s)-8"
	noWordAhead     = "i < 0 || i > len(s)-8"
	beyondASCII     = "c >= utf8.RuneSelf"
	startsWithASCII = "w&utf8.RuneSelf == 0"
)

// lineRoom is about how much of a formula or a remark fits a line, beside its indentation, its
// keyword and the prefixes of its names.
const lineRoom = 70

func char(b int) string {
	if b < utf8.RuneSelf {
		return strconv.QuoteRune(rune(b))
	}
	return fmt.Sprintf("%#x", b)
}

// shiftCount writes a number that is below a limit as the count of a shift. A mask, where it
// changes nothing, spares the code for a count of 64 or more.
func shiftCount(number string, limit int) string {
	if limit <= 64 {
		return "(" + number + "&63)"
	}
	return "uint(" + number + ")"
}

// bitOf writes the bit that a set has for a number, which is below a limit.
func bitOf(set uint64, number string, limit int) string {
	return fmt.Sprintf("uint64(%#x)>>%s&1", set, shiftCount(number, limit))
}

// test returns the condition that a test holds for c, or else that it does not.
func (w *writer) test(t direct.ByteTest, holds bool) jen.Code {
	var inside, outside []string
	term := func(in, out string) { inside, outside = append(inside, in), append(outside, out) }
	if t.Classes != 0 {
		bit := bitOf(t.Classes, "byteClasses[c]", w.tables.ByteClasses)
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

// joinInLines joins conditions with an operator, and starts a new line where one is full.
func joinInLines(terms []string, operator string) jen.Code {
	joined, columns := jen.Id(terms[0]), len(terms[0])
	for _, term := range terms[1:] {
		joined.Op(operator)
		if columns += len(operator) + len(term); columns > lineRoom {
			joined.Line()
			columns = len(term)
		}
		joined.Id(term)
	}
	return joined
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

// compute returns the statements that declare a variable as some arithmetic on w. What does not fit
// a line is done a step at a time.
func compute(variable string, x *direct.Word) statements {
	if text := arithmetic(x); x.X == nil || len(text) <= lineRoom {
		return statements{define(variable, jen.Id(text))}
	}
	return compute(variable, x.X).then(jen.Id(variable).Op(x.Op + "=").Id(operand(x.Y, x.Op)))
}

// arithmetic writes x as one expression.
func arithmetic(x *direct.Word) string {
	if x.X == nil {
		return operand(x, "")
	}
	left, right := operand(x.X, x.Op), operand(x.Y, x.Op)
	if x.X.X != nil && x.X.Op != x.Op {
		left = "(" + left + ")"
	}
	if x.Y.X != nil || strings.Contains(right, "*") && strings.HasPrefix(x.Op, "&") {
		right = "(" + right + ")"
	}
	return left + " " + x.Op + " " + right
}

// operand writes x for an operator, without parentheses. What the input is compared with reads
// best as a character.
func operand(x *direct.Word, operator string) string {
	b := int(x.Value & 0xff)
	switch {
	case x.X != nil:
		return arithmetic(x)
	case x.Op == direct.Input:
		return "w"
	case x.Value != cells.Each(b) || b == 0:
		return fmt.Sprintf("%#x", x.Value)
	case b == 1 && operator == "-":
		return "eachByte"
	case b == 0x80 && operator == "&":
		return "topBits"
	case operator == "^":
		return char(b) + "*eachByte"
	}
	return fmt.Sprintf("%#02x*eachByte", b)
}

// stopAt returns the statements that end a loop over words at the first byte of w
// that a test does not pass.
func stopAt(t *direct.WordTest) statements {
	firstStop := jen.Qual("math/bits", "TrailingZeros64").Call(jen.Id("stop")).Op(">>").Lit(3)
	return compute("stop", t.Stop).then(jen.If(formula("stop != 0")).Block(jen.Id("i").Op("+=").Add(firstStop), jen.Break()))
}
