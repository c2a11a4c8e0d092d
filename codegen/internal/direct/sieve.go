package direct

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
)

// Under "match anywhere", most places start no match. A sieve passes over them with
// one load a byte and no branch that is hard to predict. It is the subset
// construction for "anything, then a rule", cut off at a small size: where a match
// may be complete, or the sieve has no state left to tell, it stops. The lexer then
// tries each place since the sieve last had no attempt under way.

// A Sieve is a DFA over its own classes of bytes. State 0 stops it.
type Sieve struct {
	States int
	Class  cells.Table
	Next   cells.Table // at class*States + state
	// Idle holds, for each mode, the state with no attempt under way, or 0 if the mode
	// is not sifted.
	Idle cells.Table
	// Ends has a 1 for each state in which the end of the input may complete a match.
	Ends cells.Table
	// Skip, if not nil, passes the bytes that leave the one mode idle.
	Skip *WordTest

	attempts [][]dfa.State // under way in each state, for the check
	modes    []int         // of each state
	leaks    float64       // about how often a byte stops it for want of a state
}

const (
	// A state fits a byte.
	maxSieveStates = 256
	// A sieve gets as many cells as the other tables have bytes, within these bounds.
	// The upper one keeps it in a processor's first cache.
	minSieveCells = 2 << 10
	maxSieveCells = 16 << 10
	// Skipping 8 bytes at a time pays if those that start a match are this rare.
	rareStart = 0.03
	// A sieve that stops in vain more often than this is replaced by Openings.
	maxLeaks = 0.003
)

// advance returns the attempts under way after a byte, one of which is new, and
// whether one of them may be a match.
func advance(m *machine.Machine, mode int, attempts []dfa.State, b int) (next []dfa.State, match bool) {
	d := m.Bytes
	step := func(q dfa.State) {
		q = d.Step(q, dfa.Label(b))
		if q != dfa.Dead {
			next, match = append(next, q), match || d.Kind(q) != dfa.None
		}
	}
	for _, q := range attempts {
		step(q)
	}
	for before := range neighbor.Count {
		step(d.Starts()[m.StartIndex(mode, before)])
	}
	slices.Sort(next)
	return slices.Compact(next), match
}

// isSifted reports whether a mode only moves on wherever its DFA finds no match.
func isSifted(m *machine.Machine, mode int) bool {
	return m.TokenMap.Else(mode) == nil && !m.Tagged.HasContest(mode)
}

func matchesAtEnd(m *machine.Machine, attempts []dfa.State) bool {
	return slices.ContainsFunc(attempts, func(q dfa.State) bool { return m.Bytes.Kind(m.Bytes.Step(q, nfa.End)) != dfa.None })
}

func newSieve(m *machine.Machine, tableBytes int) *Sieve {
	class, classes := m.Bytes.ByteClasses()
	example, share := make([]int, classes), make([]float64, classes)
	for b, c := range class {
		example[c], share[c] = b, share[c]+Range{b, b}.share()
	}
	room := min(maxSieveStates, min(max(tableBytes, minSieveCells), maxSieveCells)/classes)
	s := &Sieve{attempts: [][]dfa.State{nil}, modes: []int{0}}

	// The likeliest of the sets that have been met becomes the next state.
	type set struct {
		mode     int
		attempts []dfa.State
		chance   float64
		state    int
	}
	var waiting []*set
	met := map[string]*set{}
	meet := func(mode int, attempts []dfa.State, chance float64) *set {
		key := fmt.Sprint(mode, attempts)
		if met[key] == nil {
			met[key] = &set{mode: mode, attempts: attempts}
			waiting = append(waiting, met[key])
		}
		met[key].chance += chance
		return met[key]
	}
	idle := make([]*set, m.Modes())
	for mode := range idle {
		idle[mode] = new(set)
		if isSifted(m, mode) {
			idle[mode] = meet(mode, nil, 1)
		}
	}
	rows := [][]*set{make([]*set, classes)}
	for len(rows) < room && len(waiting) > 0 {
		best := slices.MaxFunc(waiting, func(a, b *set) int { return cmp.Compare(a.chance, b.chance) })
		waiting = slices.DeleteFunc(waiting, func(w *set) bool { return w == best })
		best.state, s.attempts, s.modes = len(rows), append(s.attempts, best.attempts), append(s.modes, best.mode)
		row := make([]*set, classes)
		for c, b := range example {
			if attempts, match := advance(m, best.mode, best.attempts, b); !match {
				row[c] = meet(best.mode, attempts, best.chance*min(1, share[c]))
			}
		}
		rows = append(rows, row)
	}

	for _, w := range waiting {
		s.leaks += w.chance
	}
	s.States, s.Class = len(rows), cells.Table{Data: string(class[:]), Width: 8}
	next, idleStates := make([]int, classes*s.States), make([]int, len(idle))
	for q, row := range rows {
		for c, to := range row {
			if to != nil {
				next[c*s.States+q] = to.state
			}
		}
	}
	for mode := range idle {
		idleStates[mode] = idle[mode].state
	}
	ends := make([]int, s.States)
	for q, attempts := range s.attempts {
		if matchesAtEnd(m, attempts) {
			ends[q] = 1
		}
	}
	s.Ends = cells.Tight(ends)
	s.Next, s.Idle = cells.Fast(next), cells.Fast(idleStates)
	if q := idleStates[0]; m.Modes() == 1 && q != 0 {
		stays := setOf(func(b int) bool { return s.step(q, b) == q })
		if t := testByStops(stays); t != nil && t.Passes.not().share() <= rareStart {
			s.Skip = t
		}
	}
	return s
}

func (s *Sieve) step(q, b int) int { return s.Next.At(s.Class.At(b)*s.States + q) }

// sieve reports whether each step that does not stop the sieve completes no match,
// and leads to a state that knows of every attempt under way.
func (c *checker) sieve(s *Sieve) bool {
	for mode := range c.m.Modes() {
		if q := s.Idle.At(mode); q != 0 && (s.modes[q] != mode || len(s.attempts[q]) > 0 || !isSifted(c.m, mode)) {
			return false
		}
	}
	for q := 1; q < s.States; q++ {
		if matchesAtEnd(c.m, s.attempts[q]) && s.Ends.At(q) == 0 {
			return false
		}
		for b := range 256 {
			to := s.step(q, b)
			if to == 0 {
				continue
			}
			attempts, match := advance(c.m, s.modes[q], s.attempts[q], b)
			if match || to >= s.States || s.modes[to] != s.modes[q] || !slices.Equal(attempts, s.attempts[to]) {
				return false
			}
		}
	}
	idle := s.Idle.At(0)
	return s.Skip == nil || c.wordTest(s.Skip) && s.Skip.Passes.without(setOf(func(b int) bool { return s.step(idle, b) == idle })).empty()
}
