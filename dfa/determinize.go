package dfa

// The subset construction. A state is the list of NFA states that can read or
// accept. It is sorted, except within a lazy rule, where it is in order of
// preference and stops at the accepting state, as in RE2. Under "match first" all
// rules are one such list.

import (
	"fmt"
	"math"
	"slices"

	"github.com/lexshrink/lexshrink/nfa"
)

// DefaultLimit is a limit for [Determinize] that is reached within a few seconds.
const DefaultLimit = 1_000_000

// workPerState stretches the limit on states to their lists and edges, so that a
// few states with huge lists cannot take the place of many small ones.
const workPerState = 50

// A LimitError reports that an automaton grew past the limit.
type LimitError struct {
	Limit int
	Rule  int // the index of the rule that adds most to it
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the automaton takes over %d states, or as much work to build", e.Limit)
}

// Determinize returns a DFA for n, in which rule i has kind i+1. It fails with a
// [*LimitError] if that takes over limit states, or as much work as they would.
//
// Where rules look ahead, a token that ends b labels before the state that reports
// it has kind i+1 + b*n.Rules, and [nfa.End] is a label too. Of the states on the
// way through an input, the last that has a kind gives the token.
func Determinize(n *nfa.NFA, limit int) (*DFA, error) {
	c := &subsets{
		nfa:    n,
		bounds: []int{0, 0},
		slots:  make([]State, 1024),
		seen:   make([]int, len(n.States)),
		single: make([]State, len(n.States)),
		lazy:   slices.ContainsFunc(n.States, func(s nfa.State) bool { return s.Lazy }),
	}
	var starts []State
	for _, s := range n.Starts {
		starts = append(starts, c.state([]nfa.ID{s}))
	}
	c.maxWork = workPerState * int64(max(min(limit, 1<<31-1), DefaultLimit))
	var b Builder
	var matches []match // of each state, if some rule accepts late
	late := slices.ContainsFunc(n.States, func(s nfa.State) bool { return s.Late > 0 })
	for q := State(1); int(q) <= c.count(); q++ {
		best, edges := c.expand(q)
		if c.count() > limit || c.work > c.maxWork {
			return nil, &LimitError{limit, c.blame()}
		}
		b.Add(best.kind(n.Rules), edges...)
		if late {
			matches = append(matches, best)
		}
	}
	if late {
		return settle(b.finish(starts), slices.Concat([]match{{}}, matches), n.Rules, limit)
	}
	return b.finish(starts), nil
}

type subsets struct {
	nfa           *nfa.NFA
	lazy          bool
	members       []nfa.ID // state q is members[bounds[q]:bounds[q+1]]
	bounds        []int
	slots         []State // a hash set of the states, with open addressing
	single        []State // the state for the closure of one NFA state, once known
	seen          []int   // the closure that last saw each NFA state
	closures      int
	work, maxWork int64

	// Scratch space.
	stack   []nfa.ID
	list    []nfa.ID
	moves   []nfa.Edge
	cuts    []int32
	targets [][]nfa.ID
	edges   []Edge
}

func (c *subsets) count() int           { return len(c.bounds) - 2 }
func (c *subsets) set(q State) []nfa.ID { return c.members[c.bounds[q]:c.bounds[q+1]] }

// expand returns the best match and the edges of q.
func (c *subsets) expand(q State) (match, []Edge) {
	var best match
	c.moves, c.cuts, c.edges = c.moves[:0], c.cuts[:0], c.edges[:0]
	for _, s := range c.set(q) {
		if st := &c.nfa.States[s]; st.Accept {
			if m := (match{Kind(st.Rule + 1), st.Late, st.Back}); m.beats(best) {
				best = m
			}
		}
		for _, e := range c.nfa.Out(s) {
			if e.Lo != nfa.Epsilon {
				c.moves = append(c.moves, e)
				c.cuts = append(c.cuts, e.Lo, e.Hi+1)
			}
		}
	}
	slices.Sort(c.cuts)
	c.cuts = slices.Compact(c.cuts)
	for len(c.targets) < len(c.cuts) {
		c.targets = append(c.targets, nil)
	}
	for _, e := range c.moves {
		for i, _ := slices.BinarySearch(c.cuts, e.Lo); c.cuts[i] <= e.Hi; i++ {
			c.targets[i] = append(c.targets[i], e.To)
			c.work++
		}
	}
	for i := range c.cuts {
		if len(c.targets[i]) > 0 && c.work <= c.maxWork {
			c.edges = append(c.edges, Edge{Label(c.cuts[i]), Label(c.cuts[i+1] - 1), c.state(c.targets[i])})
			c.work += 4
		}
		c.targets[i] = c.targets[i][:0]
	}
	return best, c.edges
}

// state returns the state for the closure of roots, which are in order of preference.
func (c *subsets) state(roots []nfa.ID) State {
	if len(roots) > 1 {
		return c.intern(c.closure(roots))
	}
	if c.single[roots[0]] == Dead {
		c.single[roots[0]] = c.intern(c.closure(roots))
	}
	return c.single[roots[0]]
}

func (c *subsets) closure(roots []nfa.ID) []nfa.ID {
	c.closures++
	list, stack := c.list[:0], append(c.stack[:0], roots...)
	slices.Reverse(stack)
	finished := int32(-1)            // the lazy rule that has accepted; a rule's states come together
	lastRule := int32(math.MaxInt32) // the first whose opening has matched
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		st := &c.nfa.States[s]
		c.work++
		if c.seen[s] == c.closures || st.Rule == finished {
			continue
		}
		c.seen[s] = c.closures
		matters := st.Accept
		for i := st.End - 1; i >= st.First; i-- {
			if e := c.nfa.Edges[i]; e.Lo == nfa.Epsilon {
				stack = append(stack, e.To)
			} else {
				matters = true
			}
		}
		if matters {
			list = append(list, s)
		}
		if st.Opens {
			lastRule = min(lastRule, st.Rule)
		}
		if st.Final {
			break
		}
		if (st.Accept || st.Void) && st.Lazy {
			finished = st.Rule
		}
	}
	if lastRule < math.MaxInt32 {
		list = slices.DeleteFunc(list, func(s nfa.ID) bool { return c.nfa.States[s].Rule > lastRule })
	}
	for lo, hi := 0, 0; lo < len(list); lo = hi + 1 {
		for hi = lo; hi < len(list) && !(c.lazy && c.nfa.States[list[hi]].Lazy); {
			hi++
		}
		slices.Sort(list[lo:hi])
	}
	c.list, c.stack = list, stack
	return list
}

func hashSet(set []nfa.ID) uint64 {
	h := uint64(len(set))
	for _, s := range set {
		h = (h ^ uint64(s)) * 0x9e3779b97f4a7c15
		h ^= h >> 32
	}
	return h
}

func (c *subsets) slot(set []nfa.ID) *State {
	mask := uint64(len(c.slots) - 1)
	for h := hashSet(set); ; h++ {
		if s := &c.slots[h&mask]; *s == Dead || slices.Equal(c.set(*s), set) {
			return s
		}
	}
}

func (c *subsets) intern(set []nfa.ID) State {
	if len(set) == 0 {
		return Dead
	}
	slot := c.slot(set)
	if *slot != Dead {
		return *slot
	}
	if cap(c.members)-len(c.members) < len(set) {
		c.members = slices.Grow(c.members, len(c.members)+len(set)) // append would copy more often
	}
	c.members = append(c.members, set...)
	c.bounds = append(c.bounds, len(c.members))
	c.work += int64(len(set))
	last := State(c.count())
	*slot = last
	if 2*c.count() > len(c.slots) {
		c.slots = make([]State, 4*len(c.slots))
		for q := State(1); q <= last; q++ {
			*c.slot(c.set(q)) = q
		}
	}
	return last
}

// blame returns the rule whose own part of the latest states varies most, with
// long parts counting for more.
func (c *subsets) blame() int {
	const sample = 1 << 20 // members
	seen := map[uint64]bool{}
	score := map[int32]int{}
	worst := int32(0)
	for q := State(c.count()); q > Dead && len(c.members)-c.bounds[q+1] < sample; q-- {
		for set := c.set(q); len(set) > 0; {
			rule, n := c.nfa.States[set[0]].Rule, 1
			for n < len(set) && c.nfa.States[set[n]].Rule == rule {
				n++
			}
			if h := hashSet(set[:n]); !seen[h] {
				seen[h] = true
				score[rule] += n
				if score[rule] > score[worst] {
					worst = rule
				}
			}
			set = set[n:]
		}
	}
	return int(worst)
}
