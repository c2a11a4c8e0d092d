package shrink

import (
	"math/big"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
)

// A Pair is the kind that a word had, and the kind that it has.
type Pair struct{ Old, New dfa.Kind }

// Changes is a set of words that change their kind.
type Changes struct {
	DFA   *dfa.DFA // accepts them, with kind i+1 for Pairs[i]
	Pairs []Pair
	// Before holds, for a start whose words change only after some sides, those sides.
	Before map[int][]neighbor.Side

	counts []*big.Int
}

// Compare returns the words to which exact and shrunk give different kinds.
func Compare(exact, shrunk *dfa.DFA) *Changes {
	c := new(Changes)
	kinds := map[Pair]dfa.Kind{}
	c.DFA = dfa.Product(exact, shrunk, func(x, y dfa.Kind) dfa.Kind {
		if x == y {
			return dfa.None
		}
		if kinds[Pair{x, y}] == dfa.None {
			c.Pairs = append(c.Pairs, Pair{x, y})
			kinds[Pair{x, y}] = dfa.Kind(len(c.Pairs))
		}
		return kinds[Pair{x, y}]
	})
	return c
}

// changes is like Compare with the exact DFA, for the words that a lexer can meet.
// Where the side before a token makes no difference, a word counts once.
func (s *Source) changes(shrunk *dfa.DFA) *Changes {
	c := Compare(s.Exact, s.endingAtEnd(shrunk))
	if s.TokenMap.LooksBehind(s.Exact) {
		d := c.DFA.Minimize()
		starts, first := slices.Clone(d.Starts()), map[[2]int]int{}
		c.Before = map[int][]neighbor.Side{}
		for i, q := range starts {
			mode, before := s.TokenMap.Situation(i)
			key := [2]int{mode, int(q)}
			if _, seen := first[key]; seen {
				starts[i] = dfa.Dead
			} else {
				first[key] = i
			}
			c.Before[first[key]] = append(c.Before[first[key]], before)
			if len(c.Before[first[key]]) == int(neighbor.Count) {
				delete(c.Before, first[key])
			}
		}
		c.DFA = d.From(starts...)
	}
	return c
}

// Longest returns the length of the longest word, dfa.Infinite, or -1 if there is none.
func (c *Changes) Longest() int {
	return int(slices.Max(append(c.DFA.InLevels()[1:], -1)))
}

// Counts returns the number of words for each of Pairs. They must be finitely many.
func (c *Changes) Counts() []*big.Int {
	if c.counts == nil {
		c.counts = make([]*big.Int, len(c.Pairs))
		for kind, n := range c.DFA.Count() {
			c.counts[kind-1] = n
		}
	}
	return c.counts
}

// Count returns the sum of Counts.
func (c *Changes) Count() *big.Int {
	total := new(big.Int)
	for _, n := range c.Counts() {
		total.Add(total, n)
	}
	return total
}
