package emit

// The generated tests for sets of bytes, one byte or eight at a time.

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/internal/text/casefold"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
)

// run returns code that moves i over bytes of set and stops before the end of the
// input, the bytes that it cannot stop at, and whether it leaves the next one in c.
func (d *directWriter) run(set direct.ByteSet) (code jen.Code, passed direct.ByteSet, peeked bool) {
	if set.Empty() {
		return jen.Null(), set, false
	}
	words := func(stop jen.Code) jen.Code {
		return d.loop("; ; i += 8",
			d.when("i+8 > len(s)", d.jump("slow")),
			d.x("w := #", d.load(jen.Id("s"), jen.Id("i"))),
			d.x("stop := #", stop),
			d.when("stop != 0", d.x("i += @bits.TrailingZeros64(stop) >> 3"), jen.Break()),
		)
	}
	if set.Share() >= heat.LongRun {
		t := direct.NewWordTest(set)
		return words(d.stops(t)), t.Passes, false
	}
	bytes := d.loop("; ; i++", d.peek(), jen.If(d.x("!(#)", d.test(set))).Block(jen.Break()))
	if set[' '] { // indentation
		return lines(words(d.x("w ^ #", hex(direct.EachByte(' ')))), bytes), set, true
	}
	return bytes, set, true
}

// bytewise writes an operation with b on each byte of the word x.
func bytewise(x, op string, b int) string {
	if b == 0 {
		return x
	}
	return fmt.Sprintf("(%s %s %#016x)", x, op, direct.EachByte(b))
}

// stops returns the word w with the top bit set in the first byte that t stops at.
// A carry or a borrow can only spoil the bytes after that one.
func (d *directWriter) stops(t direct.WordTest) jen.Code {
	var terms []jen.Code
	outside := func(x string, r direct.ByteRange) {
		if width := r.Hi - r.Lo + 1; r.Lo%(1<<bits.Len(uint(width-1))) == 0 {
			terms = append(terms, d.x(bytewise(bytewise(x, "^", r.Lo), "+", 0x80-width)))
		} else {
			terms = append(terms, d.x("((# - "+x+") | "+bytewise(x, "+", 0x7f-r.Hi)+")", hex(direct.EachByte(0x7f+r.Lo))))
		}
	}
	for _, r := range t.Folded {
		outside(bytewise("w", "|", casefold.Bit), r)
	}
	for _, r := range t.Ranges {
		outside("w", r)
	}
	join := "&"
	if len(terms) == 0 {
		join = "|"
	}
	if t.Below > 0 {
		terms = append(terms, d.x(bytewise("w", "-", t.Below)))
	}
	for _, b := range t.Stops {
		terms = append(terms, d.x(bytewise(bytewise("w", "^", b), "-", 1)))
	}
	high := " | w"
	if t.HighGoesOn {
		high = " &^ w"
	}
	if len(terms) == 0 {
		return d.x("w & #", hex(direct.EachByte(0x80)))
	}
	sum := jen.Add(terms[0])
	for _, term := range terms[1:] {
		sum.Op(join).Line().Add(term)
	}
	if len(terms) > 1 {
		sum = jen.Parens(sum)
	}
	return d.x("(#"+high+") & #", sum, hex(direct.EachByte(0x80)))
}

// widen adds all bytes above ASCII to a set that has some, which is quicker to test.
func (d *directWriter) widen(set direct.ByteSet) direct.ByteSet {
	if set != set.Ascii() {
		return set.Not().Ascii().Not()
	}
	return set
}

// test returns a condition that holds if c is in set, which is not empty.
func (d *directWriter) test(set direct.ByteSet) *jen.Statement {
	ranges := set.Ranges()
	var terms []jen.Code
	if len(ranges) > 2 {
		// One shift tests all the classes below 64 that set holds whole.
		var mask, broken uint64
		for b, in := range set {
			if bit := uint64(1) << d.tables.Class.At(b); in {
				mask |= bit
			} else {
				broken |= bit
			}
		}
		mask &^= broken
		rest := set
		for b := range rest {
			rest[b] = rest[b] && mask>>d.tables.Class.At(b)&1 == 0
		}
		if last := ranges[len(ranges)-1]; last.Hi == 0xff && !rest.Empty() {
			copy(rest[last.Lo:], set[last.Lo:])
		}
		if len(rest.Ranges())+1 < len(ranges) {
			class := "$class[c]"
			if d.tables.Classes <= 64 {
				class = "($class[c]&63)"
			}
			terms, ranges = append(terms, d.x("uint64(#)>>"+class+"&1 != 0", hex(mask))), rest.Ranges()
		}
	}
	for _, r := range ranges {
		switch {
		case r.Lo == r.Hi:
			terms = append(terms, d.x("c == #", char(r.Lo)))
		case r.Lo == 0 && r.Hi == 0xff:
			terms = append(terms, jen.True())
		case r.Hi == 0xff:
			terms = append(terms, d.x("c >= #", char(r.Lo)))
		case r.Lo == 0:
			terms = append(terms, d.x("c <= #", char(r.Hi)))
		default:
			terms = append(terms, d.x("c >= # && c <= #", char(r.Lo), char(r.Hi)))
		}
	}
	return jen.Custom(jen.Options{Separator: "||"}, terms...)
}
