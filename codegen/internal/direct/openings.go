package direct

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
)

// A search for many words has too many attempts under way for a sieve, which then stops at most
// letters. But few texts can open a match. Openings holds those in Bloom filters with one hash,
// in which no step waits for the one before.

// Openings says where a match may start.
type Openings struct {
	// Short has the first Bytes bytes of each match. Those are as many as the shortest has, from 4 to 8.
	Bytes int
	Short Filter
	// Long, if it has bits, is asked only where Short has let a text pass. It has each match up to
	// its eighth byte, and so takes a probe for each length from Bytes to 8.
	Long Filter
}

// A Filter has a bit for each hash, which is set if some opening has that hash.
type Filter struct {
	Bits  cells.Table
	Shift int // keeps the bits of a hash that index them
}

const (
	// OpeningFold makes the spellings of a word in any case one opening.
	OpeningFold = 0x2020202020202020
	// OpeningMultiplier is 2^64 over the golden ratio, as in Fibonacci hashing.
	OpeningMultiplier = 0x9e3779b97f4a7c15

	// Fewer bytes than this would open a match nearly anywhere. A shorter match counts with all that may follow it.
	minOpeningBytes = 4
	// With so many bits for an opening, at most 3% of other text passes a probe by chance.
	bitsPerOpening = 32
	// A filter is no larger than a processor's first cache.
	maxFilterBits = 8 * 32 << 10
	// A fuller filter lets too much pass.
	maxOpenings = maxFilterBits / 8
)

// An opening is the first bytes of a match, folded, in the top bytes of a word. The first is the lowest.
type opening uint64

func (f Filter) bit(o opening) int { return int(uint64(o) * OpeningMultiplier >> f.Shift) }

// newFilter returns a filter for some openings, which has no bits if they are nil.
func newFilter(all []opening) Filter {
	if all == nil {
		return Filter{}
	}
	width := bits.Len(uint(min(maxFilterBits, bitsPerOpening*len(all)) - 1))
	f, bytes := Filter{Shift: 64 - width}, make([]int, 1<<width/8)
	for _, o := range all {
		bytes[f.bit(o)/8] |= 1 << (f.bit(o) % 8)
	}
	f.Bits = cells.Pack(bytes, 8)
	return f
}

// holds reports whether the filter lets each of some openings pass, which must not be nil.
func (f Filter) holds(all []opening) bool {
	isMissing := func(o opening) bool { return f.Bits.At(f.bit(o)/8)>>(f.bit(o)%8)&1 == 0 }
	return all != nil && 8*len(f.Bits.Data) >= 1<<(64-f.Shift) && !slices.ContainsFunc(all, isMissing)
}

// listOpenings returns the openings of all matches, or nil if they are too many. Each ends with its
// match, but has no fewer than least bytes, and no more than most.
func listOpenings(d *dfa.DFA, least, most int) []opening {
	type attempt struct {
		text    opening
		q       dfa.State
		matched bool
	}
	all, attempts := map[opening]bool{}, map[attempt]bool{}
	for _, q := range d.Starts() {
		attempts[attempt{q: q}] = true
	}
	for length := 1; length <= most; length++ {
		longer := map[attempt]bool{}
		for a := range attempts {
			edges := d.Edges(a.q)
			if a.matched {
				edges = []dfa.Edge{{Lo: 0, Hi: 0xff}}
			}
			for _, e := range edges {
				for b := e.Lo; b <= min(e.Hi, 0xff); b++ {
					next := attempt{a.text>>8 | opening(b|OpeningFold&0xff)<<56, e.To, a.matched || d.Kind(e.To) != dfa.None}
					if length == most || next.matched && length >= least {
						all[next.text] = true
					} else {
						longer[next] = true
					}
				}
			}
			if len(all) > maxOpenings || len(longer) > 4*maxOpenings {
				return nil
			}
		}
		attempts = longer
	}
	return slices.Collect(maps.Keys(all))
}

// shortestMatch returns how many bytes it takes to match, or a limit if that is less.
func shortestMatch(d *dfa.DFA, limit int) int {
	states := d.Starts()
	for length := 1; length < limit; length++ {
		var next []dfa.State
		for _, q := range states {
			for _, e := range d.Edges(q) {
				if d.Kind(e.To) != dfa.None {
					return length
				}
				next = append(next, e.To)
			}
		}
		states = slices.Compact(slices.Sorted(slices.Values(next)))
	}
	return limit
}

// onlyPasses reports whether m does nothing but move on where no match starts.
func onlyPasses(m *machine.Machine) bool {
	return m.Modes() == 1 && isSifted(m, 0) && !m.Any(func(k machine.Kind) bool { return k.More })
}

// newOpenings returns nil if a filter would not do.
func newOpenings(m *machine.Machine) *Openings {
	if !onlyPasses(m) {
		return nil
	}
	for n := max(minOpeningBytes, shortestMatch(m.Bytes, cells.WordBytes)); n >= minOpeningBytes; n-- {
		short := listOpenings(m.Bytes, n, n)
		if short == nil {
			continue
		}
		o := &Openings{Bytes: n, Short: newFilter(short)}
		if n < cells.WordBytes {
			o.Long = newFilter(listOpenings(m.Bytes, n, cells.WordBytes))
		}
		return o
	}
	return nil
}

// Size returns the bytes of the filters.
func (o *Openings) Size() int { return len(o.Short.Bits.Data) + len(o.Long.Bits.Data) }

// openings reports whether the filters stop wherever a match may start.
func (c *checker) openings(o *Openings) bool {
	return onlyPasses(c.m) && o.Short.holds(listOpenings(c.m.Bytes, o.Bytes, o.Bytes)) &&
		(o.Long.Bits.Width == 0 || o.Long.holds(listOpenings(c.m.Bytes, o.Bytes, cells.WordBytes)))
}
