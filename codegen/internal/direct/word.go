package direct

import (
	"cmp"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// Tests on eight bytes at once. Each sets the top bit of a byte by adding or
// subtracting a constant. A carry or a borrow out of one byte can only spoil the
// bytes after it, and arises only at a byte that has already failed the test.

// A Word is arithmetic on w, which holds 8 bytes of input, the first in the low bits.
type Word struct {
	Op    string // a Go operator on X and Y, Constant or Input
	X, Y  *Word
	Value uint64
}

// The ops of a Word that are not operators.
const (
	Constant = "constant"
	Input    = "w"
)

var input = &Word{Op: Input}

func constant(value uint64) *Word { return &Word{Op: Constant, Value: value} }

// op returns x op y, where a nil x stands for nothing yet.
func (x *Word) op(op string, y *Word) *Word {
	if x == nil {
		return y
	}
	if y.Op == Constant && y.Value == 0 && op != "&" {
		return x
	}
	return &Word{Op: op, X: x, Y: y}
}

// each returns x op b, for a b in each byte.
func (x *Word) each(op string, b int) *Word { return x.op(op, constant(cells.Each(b))) }

// Eval returns the value of x.
func (x *Word) Eval(w uint64) uint64 {
	switch x.Op {
	case Input:
		return w
	case Constant:
		return x.Value
	}
	a, b := x.X.Eval(w), x.Y.Eval(w)
	switch x.Op {
	case "+":
		return a + b
	case "-":
		return a - b
	case "&":
		return a & b
	case "&^":
		return a &^ b
	case "|":
		return a | b
	}
	return a ^ b
}

// A WordTest finds, among 8 bytes, the first that is not in Passes: the lowest set
// bit of Stop is in that byte.
type WordTest struct {
	Passes Set
	Stop   *Word
}

const (
	// A run's test names the bytes that end it if they are at most maxStops, and
	// otherwise the ranges that go on with it.
	maxStops = 4
	// Beyond maxRanges, a range is left to the block's ways if its share is below
	// commonRange: it would cost more on every word than it gains on its own bytes.
	maxRanges   = 3
	commonRange = 0.005
)

// spaces is the test for indentation.
var spaces = &WordTest{setOf(func(b int) bool { return b == ' ' }), input.each("^", ' ')}

// newWordTest returns a test that passes the bytes of set, or its common ones.
func newWordTest(set Set) *WordTest {
	if t := testByStops(set); t != nil {
		return t
	}
	t, rest := new(WordTest), set.ascii()
	var outside *Word // the top bit is set in a byte that is outside all ranges
	add := func(x *Word, r Range) {
		if width := r.Hi - r.Lo + 1; r.Lo%(1<<bits.Len(uint(width-1))) == 0 {
			outside = outside.op("&", x.each("^", r.Lo).each("+", 0x80-width))
		} else {
			outside = outside.op("&", constant(cells.Each(0x7f+r.Lo)).op("-", x).op("|", x.each("+", 0x7f-r.Hi)))
		}
	}
	terms := 0
	if both := setOf(func(b int) bool { return b >= 'a' && b <= 'z' && set[b] && set[b-casefold.Bit] }).ranges(); len(both) == 1 {
		add(input.each("|", casefold.Bit), both[0])
		for b := both[0].Lo; b <= both[0].Hi; b++ {
			t.Passes[b], t.Passes[b-casefold.Bit] = true, true
		}
		rest, terms = rest.without(t.Passes), 1
	}
	ranges := rest.ranges()
	slices.SortStableFunc(ranges, func(a, b Range) int { return cmp.Compare(b.share(), a.share()) })
	for _, r := range ranges {
		terms++
		if terms <= maxRanges || r.share() >= commonRange {
			add(input, r)
			copy(t.Passes[r.Lo:r.Hi+1], set[r.Lo:])
		}
	}
	t.Stop = outside.op("|", input).each("&", 0x80)
	return t
}

// testByStops returns nil if too many bytes end the run.
func testByStops(set Set) *WordTest {
	stops, below := set.not().ascii(), 0
	// One comparison finds the control bytes up to the last that stops.
	if controls := setOf(func(b int) bool { return b < ' ' && stops[b] }).ranges(); len(controls) > 1 || len(controls) == 1 && controls[0].Hi > controls[0].Lo {
		for b, stop := range stops[:' '+1] {
			if stop {
				below = b + 1
			}
		}
	}
	t := &WordTest{Passes: setOf(func(b int) bool { return b >= below && set[b] }).ascii()}
	if below > 0 {
		t.Stop = input.each("-", below)
	}
	for b, n := below, 0; b < utf8.RuneSelf; b++ {
		if stops[b] {
			n++
			if n > maxStops {
				return nil
			}
			t.Stop = t.Stop.op("|", input.each("^", b).each("-", 1))
		}
	}
	if t.Stop != nil && high.without(set).empty() {
		t.Passes, t.Stop = t.Passes.with(high), t.Stop.op("&^", input)
	} else {
		t.Stop = t.Stop.op("|", input)
	}
	t.Stop = t.Stop.each("&", 0x80)
	return t
}

// chainFails returns a word that is 0 if the first bytes of w are each in their
// set. A set is one byte, or ASCII.
func chainFails(sets []Set) *Word {
	var literal, tops uint64
	turns, isLiteral := 0, true
	for i, s := range sets {
		ranges := s.ranges()
		turns, isLiteral = max(turns, len(ranges)), isLiteral && len(ranges) == 1 && ranges[0].Lo == ranges[0].Hi
		literal, tops = literal|uint64(ranges[0].Lo)<<(8*i), tops|0x80<<(8*i)
	}
	if isLiteral {
		return input.op("&", constant(^uint64(0)>>(64-8*len(sets)))).op("^", constant(literal))
	}
	var inside *Word
	for turn := range turns {
		var atLeast, beyond uint64
		for i, s := range sets {
			if ranges := s.ranges(); turn < len(ranges) {
				atLeast, beyond = atLeast|uint64(0x80-ranges[turn].Lo)<<(8*i), beyond|uint64(0x7f-ranges[turn].Hi)<<(8*i)
			}
		}
		inside = inside.op("|", input.op("+", constant(atLeast)).op("&^", input.op("+", constant(beyond))))
	}
	return inside.op("&^", input).op("&", constant(tops)).op("^", constant(tops))
}
