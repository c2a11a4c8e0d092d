package direct

import (
	"cmp"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"

	"github.com/lexshrink/lexshrink/codegen/internal/heat"
)

// A byteSet is a set of bytes.
type ByteSet [256]bool

type ByteRange struct{ Lo, Hi int }

// bytesWhere returns the bytes that take q to a state that pleases want.
func BytesWhere(d *dfa.DFA, q dfa.State, want func(dfa.State) bool) (s ByteSet) {
	for b := range s {
		s[b] = want(d.Step(q, dfa.Label(b)))
	}
	return s
}

func (s ByteSet) Not() ByteSet {
	for b := range s {
		s[b] = !s[b]
	}
	return s
}

func (s ByteSet) Without(t ByteSet) ByteSet {
	for b := range s {
		s[b] = s[b] && !t[b]
	}
	return s
}

func (s ByteSet) Ascii() ByteSet {
	clear(s[0x80:])
	return s
}

func (s ByteSet) Empty() bool { return s == ByteSet{} }

func (s ByteSet) Ranges() []ByteRange {
	var all []ByteRange
	for b, in := range s {
		if in && b > 0 && s[b-1] {
			all[len(all)-1].Hi = b
		} else if in {
			all = append(all, ByteRange{b, b})
		}
	}
	return all
}

func (r ByteRange) share() float64 { return heat.ShareBelow[r.Hi+1] - heat.ShareBelow[r.Lo] }

func (s ByteSet) Share() float64 {
	sum := 0.0
	for _, r := range s.Ranges() {
		sum += r.share()
	}
	return sum
}

func EachByte(b int) uint64 { return uint64(b) * 0x0101010101010101 }

// A wordTest finds, among 8 bytes, the first that may end a run. It never misses
// one, and may stop early at a rare byte of the run.
type WordTest struct {
	// Either the bytes that end the run: those below a bound, and single ones;
	Below int
	Stops []int
	// or ranges of ASCII that go on with it, the folded ones in either case.
	Ranges, Folded []ByteRange
	HighGoesOn     bool    // the bytes above ASCII do not stop it; never with ranges
	Passes         ByteSet // the bytes that do not stop it
}

// Beyond so many terms, a test costs more than it gains on rare bytes.
const maxStops, maxRanges = 4, 3

// newWordTest returns a test for a run of the bytes in set.
func NewWordTest(set ByteSet) WordTest {
	t := WordTest{HighGoesOn: set.Not() == set.Not().Ascii()}
	for b := 0x80; b < 0x100; b++ {
		t.Passes[b] = t.HighGoesOn
	}
	stops := set.Not().Ascii()
	// One comparison finds the control bytes up to the last that stops.
	if n := len(slices.DeleteFunc(slices.Clone(stops[:' ']), func(stop bool) bool { return !stop })); n > 1 {
		for b, stop := range stops[:' '+1] {
			if stop {
				t.Below = b + 1
			}
		}
	}
	for b := t.Below; b < 0x80; b++ {
		if stops[b] {
			t.Stops = append(t.Stops, b)
		}
	}
	if len(t.Stops) <= maxStops {
		copy(t.Passes[t.Below:0x80], set[t.Below:])
		return t
	}
	t = WordTest{}
	rest := set.Ascii()
	var letters ByteSet
	for b := 'a'; b <= 'z'; b++ {
		letters[b] = set[b] && set[b-casefold.Bit]
	}
	if both := letters.Ranges(); len(both) == 1 {
		t.Folded = both
		for b := both[0].Lo; b <= both[0].Hi; b++ {
			rest[b], rest[b-casefold.Bit], t.Passes[b], t.Passes[b-casefold.Bit] = false, false, true, true
		}
	}
	t.Ranges = rest.Ranges()
	slices.SortStableFunc(t.Ranges, func(a, b ByteRange) int { return cmp.Compare(b.share(), a.share()) })
	const common = 0.005
	for n := len(t.Ranges); n+len(t.Folded) > maxRanges && t.Ranges[n-1].share() < common; n-- {
		t.Ranges = t.Ranges[:n-1]
	}
	for _, r := range t.Ranges {
		copy(t.Passes[r.Lo:r.Hi+1], set[r.Lo:])
	}
	return t
}
