package shrink

// The checks that gen makes before it writes a lexer.

import (
	"errors"
	"fmt"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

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
	s, theirs := r.Source, tokenmap.New(r.encoding.Spec)
	if input, differ := tokenmap.Disagree(s.TokenMap.Lexer(r.Effective()), theirs.Lexer(emitted), func(string) bool { return true }); differ {
		return fmt.Errorf("it gives the wrong token for %q", input)
	}
	if r.Lossless {
		return nil
	}
	if s.DropsWords() {
		return r.checkTokens()
	}
	for _, p := range r.Changes().Pairs {
		if groups := r.shrinker.groups; groups[p.Old] != groups[p.New] {
			return fmt.Errorf("some word changes from %s to %s", s.KindName(p.Old), s.KindName(p.New))
		}
	}
	if r.Changes().Longest() >= r.K {
		return fmt.Errorf("a word of %d or more bytes changes its kind", r.K)
	}
	return nil
}

// checkTokens tests the promise of --drop-words, which is about tokens and not words. It
// compares with the DFA of the spec, and relies on nothing that the result was made from.
func (r *Result) checkTokens() error {
	s, m, d := r.Source, r.Source.TokenMap, r.Effective()
	if lost, _ := m.Lost(s.Exact, d, sameOutcome); longestWord(lost) >= r.K {
		return fmt.Errorf("a token of %d or more bytes is lost", r.K)
	}
	for _, p := range Compare(s.byRule, d).Pairs {
		if p.Old == dfa.None || m.Outcome(p.Old) == m.Outcome(p.New) {
			continue
		}
		if rule := m.Rule(p.Old); rule.Keep && !s.mayLoseWords(*rule) {
			return fmt.Errorf("rule %s loses a word", rule.Name)
		}
	}
	if r.shrinker.KeepBoundaries {
		lost, _ := m.Lost(s.Exact, d, sameEffect)
		gained, _ := m.Lost(d, s.Exact, sameEffect)
		if lost.States()+gained.States() > 0 {
			return errors.New("a boundary moves")
		}
	}
	return nil
}
