package codegen

import (
	"cmp"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// A byteSet is a set of bytes.
type byteSet [256]bool

type byteRange struct{ lo, hi int }

// bytesWhere returns the bytes that take q to a state that pleases want.
func bytesWhere(d *dfa.DFA, q dfa.State, want func(dfa.State) bool) (s byteSet) {
	for b := range s {
		s[b] = want(d.Step(q, dfa.Label(b)))
	}
	return s
}

func (s byteSet) not() byteSet {
	for b := range s {
		s[b] = !s[b]
	}
	return s
}

func (s byteSet) without(t byteSet) byteSet {
	for b := range s {
		s[b] = s[b] && !t[b]
	}
	return s
}

func (s byteSet) ascii() byteSet {
	clear(s[0x80:])
	return s
}

func (s byteSet) empty() bool { return s == byteSet{} }

func (s byteSet) ranges() []byteRange {
	var all []byteRange
	for b, in := range s {
		if in && b > 0 && s[b-1] {
			all[len(all)-1].hi = b
		} else if in {
			all = append(all, byteRange{b, b})
		}
	}
	return all
}

func (r byteRange) share() float64 { return shareBelow[r.hi+1] - shareBelow[r.lo] }

func (s byteSet) share() float64 {
	sum := 0.0
	for _, r := range s.ranges() {
		sum += r.share()
	}
	return sum
}

func eachByte(b int) uint64 { return uint64(b) * 0x0101010101010101 }

// A wordTest finds, among 8 bytes, the first that may end a run. It never misses
// one, and may stop early at a rare byte of the run.
type wordTest struct {
	// Either the bytes that end the run: those below a bound, and single ones;
	below int
	stops []int
	// or ranges of ASCII that go on with it, the folded ones in either case.
	ranges, folded []byteRange
	highGoesOn     bool    // the bytes above ASCII do not stop it; never with ranges
	passes         byteSet // the bytes that do not stop it
}

// Beyond so many terms, a test costs more than it gains on rare bytes.
const maxStops, maxRanges = 4, 3

// newWordTest returns a test for a run of the bytes in set.
func newWordTest(set byteSet) wordTest {
	t := wordTest{highGoesOn: set.not() == set.not().ascii()}
	for b := 0x80; b < 0x100; b++ {
		t.passes[b] = t.highGoesOn
	}
	stops := set.not().ascii()
	// One comparison finds the control bytes up to the last that stops.
	if n := len(slices.DeleteFunc(slices.Clone(stops[:' ']), func(stop bool) bool { return !stop })); n > 1 {
		for b, stop := range stops[:' '+1] {
			if stop {
				t.below = b + 1
			}
		}
	}
	for b := t.below; b < 0x80; b++ {
		if stops[b] {
			t.stops = append(t.stops, b)
		}
	}
	if len(t.stops) <= maxStops {
		copy(t.passes[t.below:0x80], set[t.below:])
		return t
	}
	t = wordTest{}
	rest := set.ascii()
	var letters byteSet
	for b := 'a'; b <= 'z'; b++ {
		letters[b] = set[b] && set[b-casefold.Bit]
	}
	if both := letters.ranges(); len(both) == 1 {
		t.folded = both
		for b := both[0].lo; b <= both[0].hi; b++ {
			rest[b], rest[b-casefold.Bit], t.passes[b], t.passes[b-casefold.Bit] = false, false, true, true
		}
	}
	t.ranges = rest.ranges()
	slices.SortStableFunc(t.ranges, func(a, b byteRange) int { return cmp.Compare(b.share(), a.share()) })
	const common = 0.005
	for n := len(t.ranges); n+len(t.folded) > maxRanges && t.ranges[n-1].share() < common; n-- {
		t.ranges = t.ranges[:n-1]
	}
	for _, r := range t.ranges {
		copy(t.passes[r.lo:r.hi+1], set[r.lo:])
	}
	return t
}
