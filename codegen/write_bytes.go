package codegen

// The generated tests for sets of bytes, one byte or eight at a time.

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// run returns code that moves i over bytes of set and stops before the end of the
// input, the bytes that it cannot stop at, and whether it leaves the next one in c.
func (d *directWriter) run(set byteSet) (code jen.Code, passed byteSet, peeked bool) {
	if set.empty() {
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
	if set.share() >= longRun {
		t := newWordTest(set)
		return words(d.stops(t)), t.passes, false
	}
	bytes := d.loop("; ; i++", d.peek(), jen.If(d.x("!(#)", d.test(set))).Block(jen.Break()))
	if set[' '] { // indentation
		return lines(words(d.x("w ^ #", hex(eachByte(' ')))), bytes), set, true
	}
	return bytes, set, true
}

// bytewise writes an operation with b on each byte of the word x.
func bytewise(x, op string, b int) string {
	if b == 0 {
		return x
	}
	return fmt.Sprintf("(%s %s %#016x)", x, op, eachByte(b))
}

// stops returns the word w with the top bit set in the first byte that t stops at.
// A carry or a borrow can only spoil the bytes after that one.
func (d *directWriter) stops(t wordTest) jen.Code {
	var terms []jen.Code
	outside := func(x string, r byteRange) {
		if width := r.hi - r.lo + 1; r.lo%(1<<bits.Len(uint(width-1))) == 0 {
			terms = append(terms, d.x(bytewise(bytewise(x, "^", r.lo), "+", 0x80-width)))
		} else {
			terms = append(terms, d.x("((# - "+x+") | "+bytewise(x, "+", 0x7f-r.hi)+")", hex(eachByte(0x7f+r.lo))))
		}
	}
	for _, r := range t.folded {
		outside(bytewise("w", "|", casefold.Bit), r)
	}
	for _, r := range t.ranges {
		outside("w", r)
	}
	join := "&"
	if len(terms) == 0 {
		join = "|"
	}
	if t.below > 0 {
		terms = append(terms, d.x(bytewise("w", "-", t.below)))
	}
	for _, b := range t.stops {
		terms = append(terms, d.x(bytewise(bytewise("w", "^", b), "-", 1)))
	}
	high := " | w"
	if t.highGoesOn {
		high = " &^ w"
	}
	if len(terms) == 0 {
		return d.x("w & #", hex(eachByte(0x80)))
	}
	sum := jen.Add(terms[0])
	for _, term := range terms[1:] {
		sum.Op(join).Line().Add(term)
	}
	if len(terms) > 1 {
		sum = jen.Parens(sum)
	}
	return d.x("(#"+high+") & #", sum, hex(eachByte(0x80)))
}

// widen adds all bytes above ASCII to a set that has some, which is quicker to test.
func (d *directWriter) widen(set byteSet) byteSet {
	if set != set.ascii() {
		return set.not().ascii().not()
	}
	return set
}

// test returns a condition that holds if c is in set, which is not empty.
func (d *directWriter) test(set byteSet) *jen.Statement {
	ranges := set.ranges()
	var terms []jen.Code
	if len(ranges) > 2 {
		// One shift tests all the classes below 64 that set holds whole.
		var mask, broken uint64
		for b, in := range set {
			if bit := uint64(1) << d.tables.class.at(b); in {
				mask |= bit
			} else {
				broken |= bit
			}
		}
		mask &^= broken
		rest := set
		for b := range rest {
			rest[b] = rest[b] && mask>>d.tables.class.at(b)&1 == 0
		}
		if last := ranges[len(ranges)-1]; last.hi == 0xff && !rest.empty() {
			copy(rest[last.lo:], set[last.lo:])
		}
		if len(rest.ranges())+1 < len(ranges) {
			class := "$class[c]"
			if d.tables.classes <= 64 {
				class = "($class[c]&63)"
			}
			terms, ranges = append(terms, d.x("uint64(#)>>"+class+"&1 != 0", hex(mask))), rest.ranges()
		}
	}
	for _, r := range ranges {
		switch {
		case r.lo == r.hi:
			terms = append(terms, d.x("c == #", char(r.lo)))
		case r.lo == 0 && r.hi == 0xff:
			terms = append(terms, jen.True())
		case r.hi == 0xff:
			terms = append(terms, d.x("c >= #", char(r.lo)))
		case r.lo == 0:
			terms = append(terms, d.x("c <= #", char(r.hi)))
		default:
			terms = append(terms, d.x("c >= # && c <= #", char(r.lo), char(r.hi)))
		}
	}
	return jen.Custom(jen.Options{Separator: "||"}, terms...)
}
