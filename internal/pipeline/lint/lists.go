package lint

import (
	"github.com/lexshrink/lexshrink/regex"
)

// A WordList is the largest set of words that a rule spells out.
type WordList struct {
	Rule  regex.Rule
	Words []string
	// AfterLoop says that the rule can match text of any length before the words.
	AfterLoop bool
}

// WordLists returns the list of each rule that has at least so many words.
func WordLists(spec *regex.Spec, least int) (lists []WordList) {
	s := newSampler()
	for _, rule := range spec.Rules {
		if rule.Origin != regex.Written || rule.Expr == nil {
			continue
		}
		best, seen := WordList{Rule: rule}, map[*regex.Expr]bool{}
		var search func(e *regex.Expr, afterLoop bool)
		search = func(e *regex.Expr, afterLoop bool) {
			if seen[e] {
				return
			}
			seen[e] = true
			if words := s.literalWords(e); len(words) > len(best.Words) {
				best.Words, best.AfterLoop = words, afterLoop
			}
			for _, sub := range e.Subs {
				search(sub, afterLoop || isLoop(e))
				afterLoop = afterLoop || e.Op == regex.OpConcat && contains(sub, isLoop)
			}
		}
		search(rule.Expr, false)
		if len(best.Words) >= least {
			lists = append(lists, best)
		}
	}
	return lists
}

func isLoop(e *regex.Expr) bool { return e.Op == regex.OpRepeat && e.Max == regex.Unbounded }
