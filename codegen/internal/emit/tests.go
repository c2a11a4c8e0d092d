package emit

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
)

// The generated tests on one byte, and on eight at once.

func char(b int) jen.Code {
	if b < utf8.RuneSelf {
		return jen.LitRune(rune(b))
	}
	return hex(uint64(b))
}

// test returns the condition that a test holds for c, or else that it does not.
func (w *writer) test(t direct.ByteTest, holds bool) *jen.Statement {
	var terms []jen.Code
	term := func(text, opposite string, args ...jen.Code) {
		terms = append(terms, w.x(pick(holds, text, opposite), args...))
	}
	if t.Classes != 0 {
		bit := "uint64(#)>>" + pick(w.tables.ByteClasses <= 64, "($class[c]&63)", "$class[c]") + "&1"
		term(bit+" != 0", bit+" == 0", hex(t.Classes))
	}
	for _, r := range t.Ranges {
		switch {
		case r.Lo == r.Hi:
			term("c == #", "c != #", char(r.Lo))
		case r.Lo == 0 && r.Hi == 0xff:
			term("uint(c) < 256", "uint(c) >= 256")
		case r.Hi == 0xff:
			term("c >= #", "c < #", char(r.Lo))
		case r.Lo == 0:
			term("c <= #", "c > #", char(r.Hi))
		case len(t.Ranges) > 1 || t.Classes != 0:
			term("c >= # && c <= #", "(c < # || c > #)", char(r.Lo), char(r.Hi))
		default:
			term("c >= # && c <= #", "c < # || c > #", char(r.Lo), char(r.Hi))
		}
	}
	return jen.Custom(jen.Options{Separator: pick(holds, "||", "&&")}, terms...)
}

// setText writes a set for a comment, in plain Go text that x and spell never see.
func setText(sets ...direct.Set) string {
	text := ""
	for _, s := range sets {
		if one := s.String(); len(one) == len("[a]") && unicode.IsLetter(rune(one[1])) {
			text += one[1:2]
		} else {
			text += one
		}
	}
	return text
}

// remark returns a comment that holds text from a spec.
func remark(format string, args ...any) *jen.Statement {
	return jen.Comment("// " + fmt.Sprintf(format, args...))
}

// word returns the Go for arithmetic on w. A long term starts a line of its own.
func word(x *direct.Word) string {
	const longTerm = 20
	operand := func(y *direct.Word, bare bool) string {
		if y.X == nil || bare {
			return word(y)
		}
		return "(" + word(y) + ")"
	}
	switch {
	case x.Op == direct.Constant:
		return fmt.Sprintf(pick(x.Value < 64, "%d", "%#x"), x.Value)
	case x.X == nil:
		return x.Op
	}
	left, right := operand(x.X, x.X.Op == x.Op), operand(x.Y, false)
	return left + " " + x.Op + pick(len(right) > longTerm && len(left) > 2*longTerm, "\n", " ") + right
}

// stopAt returns the statements that end a loop over words at the first byte of w
// that a test does not pass.
func (w *writer) stopAt(t *direct.WordTest) jen.Code {
	return lines(
		w.x("stop := "+word(t.Stop)),
		w.when("stop != 0", w.x("i += @bits.TrailingZeros64(stop) >> 3"), jen.Break()),
	)
}
