package shrink

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
)

// A Result is a shrunk DFA and the promise that it keeps.
type Result struct {
	Source  *Source
	DFA     *dfa.DFA
	Repairs []codegen.Repair

	// Lossless promises that with its repairs the DFA changes nothing. Otherwise
	// only words shorter than K change, and only within their group.
	Lossless bool
	K        int
	groups   []int

	Accuracy float64 // on the corpus, if there is one

	layout  *codegen.Layout
	changes *Changes
}

// Effective returns a DFA that needs no repairs and lexes as r does.
func (r *Result) Effective() *dfa.DFA {
	if r.Lossless {
		return r.Source.Exact
	}
	return r.DFA
}

// Layout returns the tables that gen emits.
func (r *Result) Layout() (*codegen.Layout, error) {
	var err error
	if r.layout == nil {
		if err = r.Source.NeedBytes(); err == nil {
			r.layout, err = codegen.NewLayout(codegen.Machine{Spec: r.Source.Spec, DFA: r.DFA, Repairs: r.Repairs})
		}
	}
	return r.layout, err
}

// Changes returns the words whose kind r changes.
func (r *Result) Changes() *Changes {
	if r.changes == nil {
		r.changes = Compare(r.Source.Exact, r.Effective())
	}
	return r.changes
}

// Verify reads the tables of r back and checks its promise on every input.
func (r *Result) Verify() error {
	layout, err := r.Layout()
	if err != nil {
		return err
	}
	emitted, err := layout.DFA()
	if err == nil {
		err = r.check(emitted)
	}
	if err != nil {
		return fmt.Errorf("%s: nothing was written, since the tables fail their check, which is a fault in lexshrink: %w", r.Source.Path, err)
	}
	return nil
}

func (r *Result) check(emitted *dfa.DFA) error {
	changes := Compare(r.Source.Exact, emitted)
	for _, p := range changes.Pairs {
		if r.Lossless || r.groups[p.Old] != r.groups[p.New] {
			return fmt.Errorf("some word changes from %s to %s", r.Source.KindName(p.Old), r.Source.KindName(p.New))
		}
	}
	if changes.Longest() >= r.K {
		return fmt.Errorf("a word of %d or more bytes changes its kind", r.K)
	}
	return nil
}

// A Pair is the kind that a word had, and the kind that it has.
type Pair struct{ Old, New dfa.Kind }

// Changes is a set of words that change their kind.
type Changes struct {
	DFA   *dfa.DFA // accepts them, with kind i+1 for Pairs[i]
	Pairs []Pair

	counts []*big.Int
}

// Compare returns the words to which exact and shrunk give different kinds.
func Compare(exact, shrunk *dfa.DFA) *Changes {
	c := new(Changes)
	kinds := map[Pair]dfa.Kind{}
	c.DFA = dfa.Product(exact, shrunk, func(x, y dfa.Kind) dfa.Kind {
		if x != y && kinds[Pair{x, y}] == dfa.None {
			c.Pairs = append(c.Pairs, Pair{x, y})
			kinds[Pair{x, y}] = dfa.Kind(len(c.Pairs))
		}
		return kinds[Pair{x, y}]
	})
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
