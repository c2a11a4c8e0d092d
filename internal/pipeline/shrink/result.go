package shrink

import (
	"cmp"
	"fmt"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/kmin"
	"github.com/lexshrink/lexshrink/regex"
)

// A Result is a shrunk DFA and the promise that it keeps.
type Result struct {
	Source  *Source
	DFA     *dfa.DFA
	Repairs []codegen.Repair
	// spec, if not nil, is the source's spec with further copies of some rules, and
	// the kinds of DFA and Repairs are its own.
	spec *regex.Spec

	// Lossless promises that with its repairs the DFA changes nothing. Otherwise
	// only words shorter than K change, and only within their group.
	Lossless bool
	K        int
	groups   []int
	// language, if not nil, is what the DFA and its repairs amount to: the source with
	// the changes that are left after repair.
	language *Source

	Accuracy float64 // on the corpus, if there is one

	typical []kmin.Sample
	layout  *codegen.Layout
	changes *Changes
}

// Effective returns a DFA that needs no repairs and lexes as r does.
func (r *Result) Effective() *dfa.DFA {
	if r.Lossless {
		return r.Source.Exact
	}
	if r.language != nil {
		return r.language.Exact
	}
	return r.DFA
}

// Trial returns r in the form that a corpus measures.
func (r *Result) Trial() corpus.Trial { return corpus.Trial{DFA: r.Effective(), K: r.K} }

// Layout returns the tables that gen emits.
func (r *Result) Layout() (*codegen.Layout, error) {
	var err error
	if r.layout == nil {
		if err = r.Source.NeedBytes(); err == nil {
			r.layout, err = codegen.NewLayout(codegen.Machine{Spec: cmp.Or(r.spec, r.Source.Spec), DFA: r.DFA, Repairs: r.Repairs, Corpus: r.typical})
		}
	}
	return r.layout, err
}

// Changes returns the words whose kind r changes.
func (r *Result) Changes() *Changes {
	if r.changes == nil {
		r.changes = r.Source.changes(r.Effective())
	}
	return r.changes
}

// Verify reads the tables and the direct code of r back, and checks its promise on every input.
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
		return fmt.Errorf("%s: nothing was written, since the lexer fails its check, which is a fault in lexshrink: %w", r.Source.Path, err)
	}
	return nil
}

// check tests that the emitted DFA lexes as the effective one does, and that this
// keeps the promise.
func (r *Result) check(emitted *dfa.DFA) error {
	s, meant := r.Source, r.Effective()
	if (r.Lossless || r.language != nil) && r.DFA != meant {
		meant = cmp.Or(r.language, s).prompt()
	}
	// Kinds that lex alike may have become one, or several.
	theirs := tokenmap.New(cmp.Or(r.spec, s.Spec))
	differ := compare(s.endingAtEnd(meant), s.endingAtEnd(emitted), func(old, now dfa.Kind) bool { return s.TokenMap.Outcome(old) == theirs.Outcome(now) })
	if len(differ.Pairs) > 0 {
		return fmt.Errorf("some word changes from %s to %s", s.KindName(differ.Pairs[0].Old), theirs.Name(differ.Pairs[0].New))
	}
	if r.Lossless {
		return nil
	}
	for _, p := range r.Changes().Pairs {
		if r.groups[p.Old] != r.groups[p.New] {
			return fmt.Errorf("some word changes from %s to %s", s.KindName(p.Old), s.KindName(p.New))
		}
	}
	if r.Changes().Longest() >= r.K {
		return fmt.Errorf("a word of %d or more bytes changes its kind", r.K)
	}
	return nil
}
