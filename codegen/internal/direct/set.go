package direct

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/dfa"
)

// A Set is a set of bytes.
type Set [256]bool

// A Range is the bytes from Lo to Hi, both included.
type Range struct{ Lo, Hi int }

func setOf(in func(b int) bool) (s Set) {
	for b := range s {
		s[b] = in(b)
	}
	return s
}

// bytesTo returns the bytes that take q to a target.
func bytesTo(d *dfa.DFA, q, target dfa.State) Set {
	if target == dfa.Dead {
		return bytesWhere(d.Edges(q), func(dfa.State) bool { return true }).not()
	}
	return bytesWhere(d.Edges(q), func(to dfa.State) bool { return to == target })
}

func bytesWhere(edges []dfa.Edge, leadsTo func(dfa.State) bool) (s Set) {
	for _, e := range edges {
		for b := e.Lo; leadsTo(e.To) && b <= min(e.Hi, 0xff); b++ {
			s[b] = true
		}
	}
	return s
}

func (s Set) not() Set          { return setOf(func(b int) bool { return !s[b] }) }
func (s Set) with(t Set) Set    { return setOf(func(b int) bool { return s[b] || t[b] }) }
func (s Set) without(t Set) Set { return setOf(func(b int) bool { return s[b] && !t[b] }) }
func (s Set) ascii() Set        { return s.without(high) }
func (s Set) empty() bool       { return s == Set{} }

// high holds the bytes above ASCII.
var high = setOf(func(b int) bool { return b >= utf8.RuneSelf })

func (s Set) ranges() []Range {
	var all []Range
	for b, in := range s {
		if in && b > 0 && s[b-1] {
			all[len(all)-1].Hi = b
		} else if in {
			all = append(all, Range{b, b})
		}
	}
	return all
}

func (r Range) share() float64 { return heat.Share(dfa.Label(r.Lo), dfa.Label(r.Hi)) }

func (s Set) share() float64 {
	sum := 0.0
	for _, r := range s.ranges() {
		sum += r.share()
	}
	return sum
}

// String writes s as a class of a Go regexp, in printable ASCII.
func (s Set) String() string {
	char := func(b int) string {
		if b < utf8.RuneSelf && b != '"' && !strings.ContainsRune(`[]^-`, rune(b)) {
			quoted := strconv.Quote(string(rune(b)))
			return quoted[1 : len(quoted)-1]
		}
		if b == '"' {
			return `"`
		}
		if b < utf8.RuneSelf {
			return `\` + string(rune(b))
		}
		return fmt.Sprintf(`\x%02x`, b)
	}
	text := "["
	if len(s.not().ranges()) < len(s.ranges()) {
		text, s = "[^", s.not()
	}
	for _, r := range s.ranges() {
		text += char(r.Lo)
		if r.Hi > r.Lo+1 {
			text += "-"
		}
		if r.Hi > r.Lo {
			text += char(r.Hi)
		}
	}
	return text + "]"
}

// A ByteTest holds for a byte that is in one of Ranges, or whose class in the
// tables has its bit in Classes.
type ByteTest struct {
	Set     Set // that it stands for
	Classes uint64
	Ranges  []Range
}

// Holds evaluates the test as generated code does.
func (t ByteTest) Holds(b int, class cells.Table) bool {
	return t.Classes>>class.At(b)&1 != 0 || slices.ContainsFunc(t.Ranges, func(r Range) bool { return r.Lo <= b && b <= r.Hi })
}

// maxPlainRanges is as many ranges as are compared faster than a class is looked up.
const maxPlainRanges = 2

// newByteTest returns a test for a set that is not empty.
func newByteTest(set Set, class cells.Table) ByteTest {
	ranges := set.ranges()
	if len(ranges) <= maxPlainRanges {
		return ByteTest{Set: set, Ranges: ranges}
	}
	// One shift tests all the classes below 64 that set holds whole.
	var mask, broken uint64
	for b, in := range set {
		if bit := uint64(1) << class.At(b); in {
			mask |= bit
		} else {
			broken |= bit
		}
	}
	mask &^= broken
	rest := setOf(func(b int) bool { return set[b] && mask>>class.At(b)&1 == 0 })
	if last := ranges[len(ranges)-1]; last.Hi == 0xff && !rest.empty() {
		copy(rest[last.Lo:], set[last.Lo:])
	}
	if len(rest.ranges())+1 < len(ranges) {
		return ByteTest{set, mask, rest.ranges()}
	}
	return ByteTest{Set: set, Ranges: ranges}
}
