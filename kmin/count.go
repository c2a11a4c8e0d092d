package kmin

import (
	"cmp"
	"math/big"
	"math/bits"
)

// A count is a number of words. It allocates only beyond 64 bits, and is exact up
// to countBits. Beyond that it is rounded, or a long automaton would take memory
// quadratic in its length.
type count struct {
	small uint64
	large *big.Float // never changed; nil if the number fits in small
}

func countOf(n int) count { return count{small: uint64(n)} }

func (c count) isZero() bool { return c == count{} }

const countBits = 4096

func newLarge() *big.Float { return new(big.Float).SetPrec(countBits) }

func (c count) big() *big.Float {
	if c.large != nil {
		return c.large
	}
	return new(big.Float).SetUint64(c.small)
}

func (c count) plus(d count) count {
	if sum, carry := bits.Add64(c.small, d.small, 0); carry == 0 && c.large == nil && d.large == nil {
		return count{small: sum}
	}
	return count{large: newLarge().Add(c.big(), d.big())}
}

func (c count) times(d count) count {
	if hi, lo := bits.Mul64(c.small, d.small); c.isZero() || d.isZero() || hi == 0 && c.large == nil && d.large == nil {
		return count{small: lo}
	}
	return count{large: newLarge().Mul(c.big(), d.big())}
}

func (c count) compare(d count) int {
	if c.large == nil && d.large == nil {
		return cmp.Compare(c.small, d.small)
	}
	return c.big().Cmp(d.big())
}

// float returns about c, or a ceiling that leaves room for a few products.
func (c count) float() float64 {
	if c.large == nil {
		return float64(c.small)
	}
	f, _ := c.large.Float64()
	return min(f, 1e150)
}

// A cost is the errors of a choice: first in the corpus, then among all words.
type cost struct {
	corpus int
	words  count
}

func (c cost) compare(d cost) int {
	return cmp.Or(cmp.Compare(c.corpus, d.corpus), c.words.compare(d.words))
}
