package direct

import (
	"math/bits"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
)

// A search for many words has too many attempts under way for a sieve, which then
// stops at most letters. But few runs of four bytes can open a match. Openings is a
// Bloom filter of them with one hash, and no step of it waits for the one before.

// Openings has a bit for each hash of four bytes, which is set if a match may start so.
type Openings struct {
	Bits  cells.Table
	Shift int
}

const (
	// OpeningBytes is how many bytes are hashed.
	OpeningBytes = 4
	// OpeningFold makes the spellings of a word in any case one opening.
	OpeningFold = 0x20202020
	// OpeningMultiplier is 2^32 over the golden ratio, as in Fibonacci hashing.
	OpeningMultiplier = 0x9e3779b1

	// With so many bits for an opening, at most 3% of other text passes by chance.
	bitsPerOpening = 32
	// The filter stays in a processor's first cache, as a sieve does.
	maxOpeningBits = 8 * maxSieveCells
	// A fuller filter lets too much pass.
	maxOpenings = maxOpeningBits / 8
	// At most this many openings are listed, counting each spelling.
	maxSpellings = 16 * maxOpenings
)

func (o *Openings) bit(opening uint32) int { return int(opening * OpeningMultiplier >> o.Shift) }

// listOpenings returns the folded openings of all matches, or nil if they are too many.
func listOpenings(d *dfa.DFA) (all []uint32) {
	every := []dfa.Edge{{Lo: 0, Hi: 0xff}}
	var walk func(q dfa.State, matched bool, opening uint32, n int)
	walk = func(q dfa.State, matched bool, opening uint32, n int) {
		if n == OpeningBytes {
			all = append(all, opening|OpeningFold)
			return
		}
		edges := d.Edges(q)
		matched = matched || n > 0 && d.Kind(q) != dfa.None
		if matched {
			edges = every
		}
		for _, e := range edges {
			for b := e.Lo; b <= min(e.Hi, 0xff) && len(all) <= maxSpellings; b++ {
				walk(e.To, matched, opening|uint32(b)<<(8*n), n+1)
			}
		}
	}
	for _, q := range slices.Compact(slices.Sorted(slices.Values(d.Starts()))) {
		walk(q, false, 0, 0)
	}
	if len(all) > maxSpellings {
		return nil
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// onlyPasses reports whether m does nothing but move on where no match starts.
func onlyPasses(m *machine.Machine) bool {
	return m.Modes() == 1 && !m.TokenMap.Spec.ElsePop[0] && !m.Any(func(k machine.Kind) bool { return k.More })
}

// newOpenings returns nil if a filter would not do.
func newOpenings(m *machine.Machine) *Openings {
	if !onlyPasses(m) {
		return nil
	}
	all := listOpenings(m.Bytes)
	if len(all) == 0 || len(all) > maxOpenings {
		return nil
	}
	width := bits.Len(uint(min(maxOpeningBits, bitsPerOpening*len(all)) - 1))
	o, bytes := &Openings{Shift: 32 - width}, make([]int, 1<<width/8)
	for _, opening := range all {
		bytes[o.bit(opening)/8] |= 1 << (o.bit(opening) % 8)
	}
	o.Bits = cells.Pack(bytes, 8)
	return o
}

// openings reports whether the filter stops wherever a match may start.
func (c *checker) openings(o *Openings) bool {
	all := listOpenings(c.m.Bytes)
	return all != nil && onlyPasses(c.m) && 8*len(o.Bits.Data) >= 1<<(32-o.Shift) &&
		!slices.ContainsFunc(all, func(opening uint32) bool { return o.Bits.At(o.bit(opening)/8)>>(o.bit(opening)%8)&1 == 0 })
}
