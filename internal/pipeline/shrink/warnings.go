package shrink

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/regex"
)

// What is amiss with a DFA that is too large, or with a shrunk one.

// A search with so many rules is likely to be a collection of unrelated patterns. Their states multiply,
// so it is of little help to simplify one of them.
const (
	manyPatterns    = 20
	tooManyPatterns = "many unrelated patterns with loops or long counts do not fit one DFA: " +
		"search only for a word that each must contain, and try the patterns of the words found with regexp"
)

// whyHuge names the likely cause of a DFA that is too large, and a remedy.
func whyHuge(e *regex.Expr) string {
	// A shorter count multiplies the states by too little to be the cause.
	const longCount = 10
	seen := map[*regex.Expr]bool{}
	loops, counts := 0, 0
	var walk func(*regex.Expr)
	walk = func(e *regex.Expr) {
		if e.Op == regex.OpRepeat && e.Max == regex.Unbounded {
			loops++
		}
		if e.Op == regex.OpRepeat && max(e.Min, e.Max) >= longCount {
			counts++
		}
		if !seen[e] {
			seen[e] = true
			for _, sub := range e.Subs {
				walk(sub)
			}
		}
	}
	walk(e)
	switch {
	case counts > 0:
		return "a long count, most of all after a loop, is the usual cause: simplify the rule"
	case loops > 1:
		return "loops such as .* in rules or choices that run side by side multiply their states: let each loop exclude what ends it, use match anywhere to search"
	}
	return "it keeps track of too much at once, alone or beside other rules: simplify it"
}

// LostRules returns a warning for each rule that has lost all its tokens in r.
func (r *Result) LostRules() (warnings warning.List) {
	s := r.Source
	if r.Lossless {
		return nil
	}
	before, after := s.TokenMap.Winners(s.Exact), s.TokenMap.Winners(r.Effective())
	for _, q := range r.Effective().Starts() {
		if kind := r.Effective().Kind(q); kind != dfa.None {
			after[kind-1] = true // Match can still give it to the empty word
		}
	}
	for i, rule := range s.Spec.Rules {
		if before[i] && !after[i] {
			remedy := "mark it keep, or lower k"
			if rule.Expr == nil {
				remedy = "lower k"
			}
			warnings.Addf(warning.LostRule, rule.Pos, "at k = %d, rule %s can no longer match anything; %s", r.K, rule.Name, remedy)
		}
	}
	return warnings
}

// MatchesNothing reports whether r has lost every token of a source that had some.
func (r *Result) MatchesNothing() bool {
	return !slices.Contains(r.Source.TokenMap.Winners(r.Effective()), true) && slices.Contains(r.Source.TokenMap.Winners(r.Source.Exact), true)
}
