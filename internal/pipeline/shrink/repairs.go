package shrink

// From the difference of two automata to a list of words. The spellings of a word
// in any ASCII letter case are counted, not listed, and become one entry if that
// and its exceptions are fewer.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// lowerCase returns d without the transitions on upper-case letters that go where
// the lower-case letter goes, so that a word in any case counts once.
func lowerCase(d *dfa.DFA) *dfa.DFA {
	var edges []dfa.Edge
	return dfabuild.Rewrite(d, func(q dfa.State) (dfa.Kind, []dfa.Edge) {
		edges = edges[:0]
		for _, e := range d.Edges(q) {
			for a := max(e.Lo, 'A'); a <= min(e.Hi, 'Z'); a++ {
				if d.Step(q, a+casefold.Bit) == e.To {
					if e.Lo < a {
						edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: a - 1, To: e.To})
					}
					e.Lo = a + 1
				}
			}
			if e.Lo <= e.Hi {
				edges = append(edges, e)
			}
		}
		return d.Kind(q), edges
	})
}

// listRepairs returns the repairs that turn shrunk into exact. It reports false if
// they are too many, or if the empty word would need one.
func listRepairs(exact, shrunk *dfa.DFA, changes *Changes) ([]codegen.Repair, bool) {
	l := &lister{exact: exact, shrunk: shrunk}
	lower := lowerCase(changes.DFA)
	for mode, start := range lower.Starts() {
		seen, turns := map[string]bool{}, 0
		for labels := range lower.Words(start) {
			word := casefold.LowerASCII(tokenmap.Text(labels))
			if !seen[word] {
				seen[word] = true
				l.add(word, states{exact.Starts()[mode], shrunk.Starts()[mode]})
			}
			turns++
			if len(word) == 0 || max(turns, len(l.repairs)) > maxListed {
				return nil, false
			}
		}
	}
	// A word without letters joins the folded words, which may save a table.
	folds := map[dfa.Kind]bool{}
	for _, r := range l.repairs {
		folds[r.From] = folds[r.From] || r.Fold
	}
	for i, r := range l.repairs {
		if folds[r.From] && !slices.ContainsFunc([]byte(r.Word), func(c byte) bool { return isLower(c | casefold.Bit) }) {
			l.repairs[i].Fold = true
		}
	}
	return l.repairs, true
}

// listWords returns the entries for the words of a DFA, each with its kind as To. One that is
// an exception to an entry in any case has None.
func listWords(words *dfa.DFA) ([]codegen.Repair, bool) {
	entries, ok := listRepairs(words, words.From(dfa.Dead), &Changes{DFA: words})
	all := new(big.Int)
	for _, n := range words.Count() {
		all.Add(all, n)
	}
	if !ok || all.Cmp(big.NewInt(int64(len(entries)+spareEntries))) > 0 {
		return entries, ok
	}
	entries = nil
	for labels, kind := range words.Words(words.Starts()[0]) {
		entries = append(entries, codegen.Repair{Word: tokenmap.Text(labels), To: kind})
	}
	return entries, true
}

func isLower(c byte) bool { return c >= 'a' && c <= 'z' }

func spellings(c byte) []byte {
	if isLower(c) {
		return []byte{c, c - casefold.Bit}
	}
	return []byte{c}
}

type lister struct {
	exact, shrunk *dfa.DFA
	repairs       []codegen.Repair
}

// states is where a word takes the two automata.
type states struct{ exact, shrunk dfa.State }

func (l *lister) step(x states, c byte) states {
	return states{l.exact.Step(x.exact, dfa.Label(c)), l.shrunk.Step(x.shrunk, dfa.Label(c))}
}

func (l *lister) kinds(x states) Pair { return Pair{l.exact.Kind(x.exact), l.shrunk.Kind(x.shrunk)} }

// add lists the repairs for all spellings of a lower-case word.
func (l *lister) add(word string, start states) {
	const many = 1 << 29 // counts stop here, far above what can be listed
	counts := map[states]int{start: 1}
	for _, letter := range []byte(word) {
		next := map[states]int{}
		for x, n := range counts {
			for _, c := range spellings(letter) {
				next[l.step(x, c)] = min(many, next[l.step(x, c)]+n)
			}
		}
		counts = next
	}
	tally := map[Pair]int{}
	for x, n := range counts {
		tally[l.kinds(x)] = min(many, tally[l.kinds(x)]+n)
	}
	// Against listing the changed spellings, a folded entry saves those that it
	// covers, and costs itself and an exception for each that had not changed.
	folded := map[dfa.Kind]dfa.Kind{}
	for _, p := range slices.SortedFunc(maps.Keys(tally), func(a, b Pair) int {
		return cmp.Or(tally[b]-tally[a], cmp.Compare(a.Old, b.Old), cmp.Compare(a.New, b.New))
	}) {
		if folded[p.New] == dfa.None && tally[p] > 1+tally[Pair{p.New, p.New}] {
			folded[p.New] = p.Old
			l.repairs = append(l.repairs, codegen.Repair{Word: word, Fold: true, From: p.New, To: p.Old})
		}
	}

	type prefix struct {
		length int
		states
	}
	barren := map[prefix]bool{} // no spelling that goes on from here needs an entry
	var walk func(spelled []byte, x states)
	walk = func(spelled []byte, x states) {
		before, here := len(l.repairs), prefix{len(spelled), x}
		switch p := l.kinds(x); {
		case barren[here] || before > maxListed:
		case len(spelled) < len(word):
			for _, c := range spellings(word[len(spelled)]) {
				walk(append(spelled, c), l.step(x, c))
			}
		case p.Old != cmp.Or(folded[p.New], p.New):
			l.repairs = append(l.repairs, codegen.Repair{Word: string(spelled), From: p.New, To: p.Old})
		}
		barren[here] = len(l.repairs) == before
	}
	walk(nil, start)
}
