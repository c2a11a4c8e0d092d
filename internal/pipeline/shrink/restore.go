package shrink

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/nfa"
)

// Putting words back into a lossy DFA.
//
// A word is put back by restoring its path through the exact DFA, and with it every
// word that takes that path: one SELECT brings back each spelling of it, and one date
// all dates. Each word then has its exact kind or its lossy one, so the promise for
// k holds as it did. Where a path reports a word that --drop-words may take, all that follows
// comes back too, for the reason that drop.go gives.

// A move is all the transitions of the exact DFA from one state to another, which
// may be Dead. Those from the starts count as one, from Dead, so that modes that
// share a word get it back together and go on sharing their tables.
type move struct{ from, to dfa.State }

// A patch is moves of the exact DFA, and states at which its kind is to hold.
type patch struct {
	moves []move
	ends  []dfa.State

	gain, cost int // pieces of the corpus that need it, and about its bytes
}

func (s *Source) isStart() []bool {
	is := make([]bool, dfabuild.States(s.Exact))
	for _, q := range s.Exact.Starts() {
		is[q] = true
	}
	return is
}

func newMove(from, to dfa.State, isStart []bool) move {
	if isStart[from] {
		from = dfa.Dead
	}
	return move{from, to}
}

// patches returns what t lacks for a corpus, those that give most for a byte first.
func (s *Source) patches(c *corpus.Corpus, t corpus.Trial) []*patch {
	var all []*patch
	byPath, isStart := map[string]*patch{}, s.isStart()
	var path []dfa.State
	var key []byte
	for need := range c.Needs(t) {
		path, key = append(path[:0], s.Exact.Starts()[need.Entry]), key[:0]
		for i := 0; i < len(need.Labels) && path[i] != dfa.Dead; i++ {
			path = append(path, s.Exact.Step(path[i], need.Labels[i]))
			if i < need.Decisive {
				key = binary.AppendUvarint(key, uint64(path[i+1]))
			}
		}
		p := byPath[string(key)]
		if p == nil {
			p = &patch{cost: entryCost + min(need.Decisive, len(path))}
			all, byPath[string(key)] = append(all, p), p
		}
		p.gain += need.Count
		for i, q := range path {
			if i > 0 {
				p.moves = appendNew(p.moves, newMove(path[i-1], q, isStart))
			}
			if i >= need.Decisive {
				p.ends = appendNew(p.ends, q)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *patch) int { return cmp.Compare(int64(b.gain)*int64(a.cost), int64(a.gain)*int64(b.cost)) })
	return all
}

func appendNew[T comparable](set []T, x T) []T {
	if slices.Contains(set, x) {
		return set
	}
	return append(set, x)
}

// byLength returns a patch for the words of each length from 1 to longest.
func (s *Source) byLength(longest int) []*patch {
	var all []*patch
	isStart, layer := s.isStart(), s.Exact.Starts()
	seen := slices.Clone(isStart)
	for range longest {
		p := new(patch)
		for _, q := range layer {
			p.moves = append(p.moves, newMove(q, dfa.Dead, isStart))
			for _, e := range s.Exact.Edges(q) {
				p.moves = append(p.moves, newMove(q, e.To, isStart))
				if !seen[e.To] {
					seen[e.To], p.ends = true, append(p.ends, e.To)
				}
			}
		}
		all, layer = append(all, p), p.ends
	}
	return all
}

// restore returns d with the exact kinds for the words that patches cover.
func (s *Source) restore(d *dfa.DFA, patches []*patch) *dfa.DFA {
	moves, ends, isStart := map[move]bool{}, map[dfa.State]bool{}, s.isStart()
	for _, p := range patches {
		for _, m := range p.moves {
			moves[m] = true
		}
		for _, q := range p.ends {
			ends[q] = true
		}
	}
	// The mask gives a covered word one more than its exact kind. The words that die in the
	// exact DFA are covered too.
	type cover struct {
		state   dfa.State
		covered bool // which only the zero key is not
		whole   bool // and so is all that follows
	}
	var starts []cover
	for _, q := range s.Exact.Starts() {
		starts = append(starts, cover{q, true, q == dfa.Dead})
	}
	every := []dfa.Edge{{Lo: 0, Hi: nfa.End, To: 1}}
	mask := dfabuild.Explore(starts, func(at cover, id func(cover) dfa.State) (kind dfa.Kind, edges []dfa.Edge) {
		for e := range dfa.Zip(s.Exact.Edges(at.state), every) {
			if at.whole || moves[newMove(at.state, e.To, isStart)] {
				whole := at.whole || e.To == dfa.Dead || s.droppable != nil && s.droppable.kinds[s.Exact.Kind(e.To)]
				edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(cover{e.To, true, whole})})
			}
		}
		if at.whole || ends[at.state] {
			kind = s.Exact.Kind(at.state) + 1
		}
		return kind, edges
	})
	return s.endingAtEnd(dfa.Product(mask, d, func(covered, lossy dfa.Kind) dfa.Kind {
		if covered == dfa.None {
			return lossy
		}
		return covered - 1
	})).Minimize()
}
