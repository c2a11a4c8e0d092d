package shrink

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/numbering"
)

// A Pair is the kind that a word had, and the kind that it has.
type Pair struct{ Old, New dfa.Kind }

// Changes is a set of words that change their kind.
type Changes struct {
	DFA   *dfa.DFA // accepts them, with kind i+1 for Pairs[i]
	Pairs []Pair
	// Before holds, for a start whose words change only after some sides, those sides.
	Before map[int][]neighbor.Side

	pairs  numbering.Keys[Pair]
	counts []*big.Int
}

// Compare returns the words to which exact and shrunk give different kinds.
func Compare(exact, shrunk *dfa.DFA) *Changes {
	c := new(Changes)
	c.DFA = dfa.Product(exact, shrunk, func(x, y dfa.Kind) dfa.Kind {
		if x == y {
			return dfa.None
		}
		return c.kindOf(Pair{x, y})
	})
	return c
}

// kindOf returns the kind of c.DFA for a pair, which it adds if it is new.
func (c *Changes) kindOf(p Pair) dfa.Kind {
	kind := dfa.Kind(1 + c.pairs.Number(p))
	c.Pairs = c.pairs.All
	return kind
}

// changes is like Compare with the exact DFA, for the words that a lexer can meet.
// Where the side before a token makes no difference, a word counts once.
func (s *Source) changes(shrunk *dfa.DFA) *Changes {
	c := Compare(s.Exact, s.endingAtEnd(shrunk))
	if s.DropsWords() {
		return s.countedOnce(s.withDroppedWords(c, shrunk))
	}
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

// withDroppedWords returns c with each word that shrunk has dropped, in place of the many
// inputs that start with that word and so change too.
func (s *Source) withDroppedWords(c *Changes, shrunk *dfa.DFA) *Changes {
	merged := without(c.DFA, Compare(s.Exact, s.droppable.bare).DFA)
	lost, losses := s.TokenMap.Lost(s.Exact, shrunk, sameOutcome)
	dropped := without(lost, without(lost, s.droppable.words))
	all := new(Changes)
	all.DFA = dfa.Product(dropped, merged, func(loss, change dfa.Kind) dfa.Kind {
		switch {
		case loss != dfa.None:
			return all.kindOf(Pair(losses[loss-1]))
		case change != dfa.None:
			return all.kindOf(c.Pairs[change-1])
		}
		return dfa.None
	})
	return all
}

// countedOnce returns c with each word under just one start of its mode, whatever may stand
// before it. It has a round of starts, one for each mode, for each set of sides that occurs.
func (s *Source) countedOnce(c *Changes) *Changes {
	if !s.TokenMap.LooksBehind(c.DFA) {
		return c
	}
	// The low bits of a kind of joined are the sides, and the rest is the kind for the first of them.
	const allSides = 1<<neighbor.Count - 1
	modes := len(s.Spec.Modes)
	joined := c.DFA.From(make([]dfa.State, modes)...)
	for side := range neighbor.Count {
		joined = dfa.Product(joined, c.DFA.From(c.DFA.Starts()[int(side)*modes:][:modes]...), func(earlier, kind dfa.Kind) dfa.Kind {
			if kind == dfa.None {
				return earlier
			}
			return cmp.Or(earlier, kind<<neighbor.Count) | 1<<side
		})
	}
	type reader struct {
		state dfa.State
		sides dfa.Kind // it accepts the words that change after just these
	}
	once := &Changes{Before: map[int][]neighbor.Side{}}
	var starts []reader
	for sides := dfa.Kind(allSides); sides > 0; sides-- {
		occurs := sides == allSides
		for q := range dfabuild.States(joined) {
			occurs = occurs || joined.Kind(q)&allSides == sides
		}
		for mode := 0; mode < modes && occurs; mode++ {
			for side := range neighbor.Count {
				if sides != allSides && sides>>side&1 == 1 {
					once.Before[len(starts)] = append(once.Before[len(starts)], side)
				}
			}
			starts = append(starts, reader{joined.Starts()[mode], sides})
		}
	}
	d := dfabuild.Explore(starts, func(r reader, id func(reader) dfa.State) (kind dfa.Kind, edges []dfa.Edge) {
		if both := joined.Kind(r.state); both&allSides == r.sides {
			kind = once.kindOf(c.Pairs[both>>neighbor.Count-1])
		}
		for _, e := range joined.Edges(r.state) {
			edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(reader{e.To, r.sides})})
		}
		return kind, edges
	})
	once.DFA = d.From(d.Starts()...)
	return once
}

// Longest returns the length of the longest word, dfa.Infinite, or -1 if there is none.
func (c *Changes) Longest() int { return longestWord(c.DFA) }

func longestWord(d *dfa.DFA) int { return int(slices.Max(append(d.InLevels()[1:], -1))) }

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
