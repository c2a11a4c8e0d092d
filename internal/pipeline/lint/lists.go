package lint

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/regex"
)

// A WordList is the largest set of words that a rule spells out.
type WordList struct {
	Rule  regex.Rule
	Words []string
	// AfterLoop says that the rule can match text of any length before the words.
	AfterLoop bool
	// FoldsBeyondASCII says that some of their letters match in a case that is not ASCII.
	FoldsBeyondASCII bool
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
				best = WordList{rule, words, afterLoop, contains(e, foldsBeyondASCII)}
			}
			for _, sub := range e.Subs {
				search(sub, afterLoop || isLoop(e))
				afterLoop = afterLoop || e.Op == regex.OpConcat && contains(sub, isLoop)
			}
		}
		search(rule.Expr, false)
		isCopy := func(other WordList) bool {
			return other.Rule.Name == rule.Name && slices.Equal(other.Words, best.Words)
		}
		if len(best.Words) >= least && !slices.ContainsFunc(lists, isCopy) {
			lists = append(lists, best)
		}
	}
	return lists
}

func isLoop(e *regex.Expr) bool { return e.Op == regex.OpRepeat && e.Max == regex.Unbounded }

func foldsBeyondASCII(e *regex.Expr) bool {
	isWide := func(r rune) bool { return r >= utf8.RuneSelf && unicode.SimpleFold(r) != r }
	if e.Fold {
		return slices.ContainsFunc(e.Words, func(word string) bool { return strings.ContainsFunc(word, isWide) })
	}
	if e.Op != regex.OpRunes || len(e.Ranges) == 0 {
		return false
	}
	last := e.Ranges[len(e.Ranges)-1].Hi
	other := unicode.SimpleFold(last)
	return isWide(last) && slices.ContainsFunc(e.Ranges, func(r regex.Range) bool { return r.Lo <= other && other <= r.Hi })
}
