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
	large *large // never changed; nil if the number fits in small
}

// A large number is held exactly, or else rounded.
type large struct {
	exact   big.Int
	rounded *big.Float
}

func countOf(n int) count { return count{small: uint64(n)} }

func (c count) isZero() bool { return c == count{} }

const countBits = 4096

func (c count) isRounded() bool { return c.large != nil && c.large.rounded != nil }

// integer returns c, which is not rounded. It may set spare, if not nil, to do so.
func (c count) integer(spare *big.Int) *big.Int {
	if c.large != nil {
		return &c.large.exact
	}
	if spare == nil {
		spare = new(big.Int)
	}
	return spare.SetUint64(c.small)
}

func newRounded() *big.Float { return new(big.Float).SetPrec(countBits) }

func (c count) big() *big.Float {
	if c.isRounded() {
		return c.large.rounded
	}
	return new(big.Float).SetInt(c.integer(nil))
}

func (c count) plus(d count) count {
	if sum, carry := bits.Add64(c.small, d.small, 0); carry == 0 && c.large == nil && d.large == nil {
		return count{small: sum}
	}
	return apply(c, d, (*big.Int).Add, (*big.Float).Add)
}

func (c count) times(d count) count {
	if hi, lo := bits.Mul64(c.small, d.small); c.isZero() || d.isZero() || hi == 0 && c.large == nil && d.large == nil {
		return count{small: lo}
	}
	if d == countOf(1) {
		return c
	}
	return apply(c, d, (*big.Int).Mul, (*big.Float).Mul)
}

// apply returns the result of an operation, which is too large for 64 bits.
func apply(c, d count, exactly func(z, x, y *big.Int) *big.Int, roughly func(z, x, y *big.Float) *big.Float) count {
	if l := new(large); !c.isRounded() && !d.isRounded() && exactly(&l.exact, c.integer(nil), d.integer(nil)).BitLen() <= countBits {
		return count{large: l}
	}
	return count{large: &large{rounded: roughly(newRounded(), c.big(), d.big())}}
}

func (c count) compare(d count) int {
	switch {
	case c.large == nil && d.large == nil:
		return cmp.Compare(c.small, d.small)
	case c.large == nil:
		return -1
	case d.large == nil:
		return 1
	case c.isRounded() || d.isRounded():
		return c.big().Cmp(d.big())
	}
	return c.large.exact.Cmp(&d.large.exact)
}

// float returns about c, or a ceiling that leaves room for a few products.
func (c count) float() float64 {
	if c.large == nil {
		return float64(c.small)
	}
	f, _ := c.big().Float64()
	return min(f, 1e150)
}

// A tally adds up products in place, so that a sum of many allocates once.
type tally struct {
	sum                  count // its large, if any, is held, and does change
	held                 large
	x, y, product, spare big.Int
}

func (t *tally) reset() { t.sum = count{} }

// add adds c times d.
func (t *tally) add(c, d count) {
	if c.isZero() || d.isZero() {
		return
	}
	hi, lo := bits.Mul64(c.small, d.small)
	if sum, carry := bits.Add64(t.sum.small, lo, 0); hi|carry == 0 && c.large == nil && d.large == nil && t.sum.large == nil {
		t.sum.small = sum
		return
	}
	if !c.isRounded() && !d.isRounded() && !t.sum.isRounded() {
		product := c.integer(&t.x)
		if d != countOf(1) {
			product = t.product.Mul(product, d.integer(&t.y))
		}
		if t.spare.Add(product, t.sum.integer(&t.y)).BitLen() <= countBits {
			t.held.exact, t.spare = t.spare, t.held.exact
			t.held.rounded, t.sum = nil, count{large: &t.held}
			return
		}
	}
	t.held.rounded = newRounded().Add(t.sum.big(), newRounded().Mul(c.big(), d.big()))
	t.sum = count{large: &t.held}
}

// total returns the sum as a count that lasts.
func (t *tally) total() count {
	if t.sum.large == nil {
		return t.sum
	}
	l := &large{rounded: t.held.rounded}
	if l.rounded == nil {
		l.exact.Set(&t.held.exact)
	}
	return count{large: l}
}

// A cost is the errors of a choice: first in the corpus, then among all words.
type cost struct {
	corpus int
	words  count
}

func (c cost) compare(d cost) int {
	return cmp.Or(cmp.Compare(c.corpus, d.corpus), c.words.compare(d.words))
}
