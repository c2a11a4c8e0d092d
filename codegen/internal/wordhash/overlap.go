package wordhash

// The order of the words in a table's text. The shortest text that holds them all is hard
// to find, so this takes the usual greedy way: the longest overlaps first.

import (
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
)

// searched is how much of a text is searched for a word, which keeps the time linear.
const searched = 16 << 10

// overlapping orders words, which come longest first, so that each starts with much of the
// end of the one before. Those that are part of another come last. A list too long to be
// searched stays as it is.
func overlapping(words []machine.Repair) []machine.Repair {
	var whole, parts []machine.Repair
	var text strings.Builder
	for _, w := range words {
		if strings.Contains(text.String(), w.Word) {
			parts = append(parts, w)
			continue
		}
		whole = append(whole, w)
		text.WriteString(w.Word + "\n")
		if text.Len() > searched {
			return words
		}
	}
	next, follows := linkByOverlap(whole)
	var ordered []machine.Repair
	for first := range whole {
		for i := first; !follows[first] && i >= 0; i = next[i] {
			ordered = append(ordered, whole[i])
		}
	}
	return append(ordered, parts...)
}

// linkByOverlap joins words in chains. It returns the word after each, or -1, and
// whether each follows another.
func linkByOverlap(words []machine.Repair) (next []int, follows []bool) {
	next, follows = slices.Repeat([]int{-1}, len(words)), make([]bool, len(words))
	otherEnd := make([]int, len(words)) // of the chain that a word starts or ends
	for i := range otherEnd {
		otherEnd[i] = i
	}
	for overlap := len(words[0].Word) - 1; overlap > 0; overlap-- {
		startingWith := map[string][]int{}
		for i, w := range words {
			if !follows[i] && len(w.Word) > overlap {
				startingWith[w.Word[:overlap]] = append(startingWith[w.Word[:overlap]], i)
			}
		}
		for i, w := range words {
			if next[i] >= 0 || len(w.Word) <= overlap {
				continue
			}
			for _, j := range startingWith[w.Word[len(w.Word)-overlap:]] {
				if first, last := otherEnd[i], otherEnd[j]; !follows[j] && j != first {
					next[i], follows[j] = j, true
					otherEnd[first], otherEnd[last] = last, first
					break
				}
			}
		}
	}
	return next, follows
}
