package kmin_test

import (
	"iter"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/kmin"
)

// A tiny is a DFA over a and b with one kind. State 0 is dead, and 1 is the start.
type tiny struct {
	next  [5][2]dfa.State
	final [5]bool
}

// allTiny yields every DFA with n reachable states, numbered breadth first.
func allTiny(n int) iter.Seq[*tiny] {
	return func(yield func(*tiny) bool) {
		var d tiny
		var fill func(cell, used int) bool
		fill = func(cell, used int) bool {
			if cell == 2*n {
				for finals := range 1 << n {
					for q := range n {
						d.final[q+1] = finals>>q&1 == 1
					}
					if !yield(&d) {
						return false
					}
				}
				return true
			}
			for to := 0; to <= min(used+1, n) && cell/2 < used; to++ {
				d.next[cell/2+1][cell%2] = dfa.State(to)
				if !fill(cell+1, max(used, to)) {
					return false
				}
			}
			return true
		}
		fill(0, 1)
	}
}

// errors returns the errors of d in a corpus and in all, or nil if it breaks the
// promise for k. It lists the words shorter than k, and from there on wants
// every pair of states to agree.
func (p problem) errors(d *tiny, k int, corpus []kmin.Sample) []int64 {
	var errors [2]int64
	var seen [16][5]bool
	var walk func(w []byte, x, y dfa.State) bool
	walk = func(w []byte, x, y dfa.State) bool {
		if len(w) >= k && seen[x][y] {
			return true
		}
		seen[x][y] = seen[x][y] || len(w) >= k
		if (p.m.Kind(x) != dfa.None) != d.final[y] {
			if len(w) >= k || p.groups[0] != p.groups[1] {
				return false
			}
			errors[1]++
			for _, s := range corpus {
				if s.Word == string(w) {
					errors[0] += int64(s.Weight)
				}
			}
		}
		return walk(append(w, 'a'), p.m.Step(x, 'a'), d.next[y][0]) && walk(append(w, 'b'), p.m.Step(x, 'b'), d.next[y][1])
	}
	if !walk(make([]byte, 0, 128), p.m.Starts()[0], 1) {
		return nil
	}
	return slices.Clone(errors[:])
}

// optimum returns the least errors of any DFA with n states that keeps the promise.
func (p problem) optimum(n, k int, corpus []kmin.Sample) (least []int64) {
	for d := range allTiny(n) {
		if e := p.errors(d, k, corpus); e != nil && (least == nil || slices.Compare(e, least) < 0) {
			least = e
		}
	}
	return least
}

var small = draw.Shape{States: 8, Labels: 2, Kinds: 1, Starts: 1}

func TestNoSmallerDFAKeepsThePromise(t *testing.T) {
	searched := 0
	draw.Check(t, 300, func(t *rapid.T) {
		p := drawProblem(draw.Even(t), small)
		for k := range p.MaxK() + 2 {
			if n := p.Merge(k).States(); n > 0 && n <= 4 {
				searched++
				for fewer := range n {
					if p.optimum(fewer, k, nil) != nil {
						t.Fatalf("at k = %d, %d states will do, not %d, for\n%v", k, fewer, n, p.m)
					}
				}
			}
		}
	})
	if searched < 300 {
		t.Errorf("only %d cases were small enough", searched)
	}
}

// hasChoice reports whether, at the hyper-minimal size, some word could be sent to
// either of two states that stay.
func (p problem) hasChoice() bool {
	levels := p.m.InLevels()
	for q := range dfa.State(len(levels)) {
		targets := 0
		for to := range dfa.State(len(levels)) {
			if levels[q] != dfa.Infinite && levels[to] == dfa.Infinite && p.Distance(q, to) != dfa.Infinite {
				targets++
			}
		}
		if targets > 1 {
			return true
		}
	}
	return false
}

func TestErrorsAgainstTheOptimum(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	const reach = 4 // states, for the full search
	for name, fromEnd := range map[string]int{"at -k max": 1, "below it": 2} {
		var cases, search, merging int
		draw.Check(t, draw.Costly(300), func(t *rapid.T) {
			r := draw.Even(t)
			var p problem
			var z kmin.Size
			for z.K == 0 || z.States > reach || fromEnd == 1 && !p.hasChoice() {
				p = drawProblem(r, small)
				z = p.Sizes()[max(0, len(p.Sizes())-fromEnd)]
			}
			var corpus []kmin.Sample
			if r.IntN(4) == 0 {
				corpus = []kmin.Sample{{Word: rapid.StringMatching(`[ab]{0,3}`).Draw(t, "word"), Weight: 1}}
			}
			least, got := p.optimum(z.States, z.K, corpus), p.cost(p.FewestErrors(z.K, kmin.Options{Corpus: corpus}), corpus)
			if c := slices.Compare(got, least); c < 0 || c > 0 && z.K == p.MaxK() {
				t.Fatalf("at k = %d the errors are %v; the optimum is %v, for\n%v", z.K, got, least, p.m)
			}
			cases++
			search += 1 - slices.Compare(got, least)
			merging += 1 - slices.Compare(p.cost(p.Merge(z.K), corpus), least)
		})
		t.Logf("%s, of %d cases the search is optimal in %d and merging in %d", name, cases, search, merging)
		if merging*100 > cases*95 || search*100 < cases*97 {
			t.Errorf("%s, the cases are too easy, or the search has become worse", name)
		}
	}
}
