package shrink

// Why a large list of words is still in the DFA.

import (
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/pipeline/lint"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

const (
	// A list is worth a word if it has so many words, and they take so many states.
	largeList       = 40
	largeListStates = 100
	// So many lists are enough to read about.
	maxUnlisted = 5
)

// Unlisted returns a sentence on each of the largest lists of words that some obstacle keeps
// out of the lookup table of r, which has been laid out.
func (r *Result) Unlisted() (sentences []string) {
	lists := lint.WordLists(r.Source.Spec, largeList)
	slices.SortStableFunc(lists, func(a, b lint.WordList) int { return len(b.Words) - len(a.Words) })
	listed := r.listedInLowerCase()
	for _, list := range lists {
		obstacle, all := r.obstacle(list), len(list.Words)
		list.Words = slices.DeleteFunc(slices.Clone(list.Words), func(word string) bool { return listed[casefold.LowerASCII(word)] })
		if len(sentences) == maxUnlisted || obstacle == "" || len(list.Words) < largeList || !r.holdsAsStates(list) {
			continue
		}
		count := "The " + number.Plural(all, "word")
		if len(list.Words) < all {
			count = number.Grouped(len(list.Words)) + " of the " + number.Plural(all, "word")
		}
		sentences = append(sentences, fmt.Sprintf("%s of rule %s on line %d stay in the DFA: %s.", count, list.Rule.Name, list.Rule.Pos.Line, obstacle))
	}
	return sentences
}

// listedInLowerCase returns the words in the lookup table of r.
func (r *Result) listedInLowerCase() map[string]bool {
	listed := map[string]bool{}
	for _, repair := range r.encoding.Repairs {
		listed[casefold.LowerASCII(repair.Word)] = true
	}
	if r.encoding.Shortcuts != nil {
		for _, entry := range r.encoding.Shortcuts.Words {
			listed[casefold.LowerASCII(entry.Word)] = true
		}
	}
	return listed
}

// holdsAsStates reports whether the words of a list lead through many states of the lexer's DFA
// on the way to its kind. Other text may stand before them in their rule, so it reads them from
// the state from which a few of them pass through most.
func (r *Result) holdsAsStates(list lint.WordList) bool {
	const tried = 8
	d, m := r.encoding.DFA, tokenmap.New(r.encoding.Spec)
	var reporting []dfa.State
	for q := range dfabuild.States(d) {
		if m.Name(d.Kind(q)) == list.Rule.Name {
			reporting = append(reporting, q)
		}
	}
	onTheWay := leadingTo(reporting, dfabuild.Predecessors(d))
	passed := func(from dfa.State, words []string) int {
		states := map[dfa.State]bool{}
		for _, word := range words {
			for i, q := 0, from; i < len(word) && onTheWay[q]; i++ {
				states[q], q = true, d.Step(q, dfa.Label(word[i]))
			}
		}
		return len(states)
	}
	var some []string
	for i := range tried {
		some = append(some, list.Words[i*len(list.Words)/tried])
	}
	best, most := dfa.Dead, 0
	for q := range dfabuild.States(d) {
		if n := passed(q, some); n > most {
			best, most = q, n
		}
	}
	return passed(best, list.Words) >= largeListStates
}

// obstacle says what keeps a list out of the lookup table, and what would cure that. It is
// empty if nothing does: then the words that stay are smaller as states.
func (r *Result) obstacle(list lint.WordList) string {
	switch {
	case r.Source.Spec.Anywhere && !list.AfterLoop:
		return "a search must find them in any text; where they are whole words, match them beside a rule such as skip Word = `\\w+`"
	case list.AfterLoop:
		return "a loop comes before them, and the lookup table knows only words at the start of a token; make the text before them a token of its own, with more if it is to join them"
	case len(list.Words) > maxListed:
		return fmt.Sprintf("the lookup table holds at most %s", number.Plural(maxListed, "word"))
	case list.FoldsBeyondASCII:
		return "the lookup table folds only ASCII, so a word in any case takes an entry for each spelling of its other letters, and (?i) gives even s and k one; " +
			"write \"word\"i or words(\"file\")i, and list the other spellings that occur"
	}
	return ""
}
