package machine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
)

// ExpandShortcuts returns a DFA that lexes as d does with some shortcuts. Both have the kinds
// that New was given. words gives each word its class, and target the start of d that is
// the target for a start and a class, or -1.
//
// A shortcut discards the matches on its way. So the result reports nothing while a longer
// word may yet be found, and makes up for that afterwards, with a larger Back.
func (m *Machine) ExpandShortcuts(d, words *dfa.DFA, target func(start, class int) int) *dfa.DFA {
	// Starts with the same targets share a DFA, which gives each of their words its target plus one.
	var starts []expansion
	tries := map[string]*dfa.DFA{}
	for i, q := range d.Starts()[:m.StartCount] {
		targets := make([]dfa.Kind, m.Shortcuts.Classes()+1)
		for class := 1; class < len(targets); class++ {
			targets[class] = dfa.Kind(target(i, class) + 1)
		}
		key := fmt.Sprint(targets)
		if tries[key] == nil {
			tries[key] = dfabuild.Rename(words, func(class dfa.Kind) dfa.Kind {
				if int(class) >= len(targets) {
					return dfa.None
				}
				return targets[class]
			}).From(words.Starts()[0])
		}
		starts = append(starts, expansion{q: q}.within(tries[key], tries[key].Starts()[0]))
	}
	x := expander{m, d, m.Shortcuts.Bytes()}
	return dfabuild.Explore(starts, x.visit)
}

// An expansion is a state of the DFA without shortcuts.
type expansion struct {
	q      dfa.State
	trie   *dfa.DFA // nil once no further word can be found
	word   dfa.State
	inWord bool     // the last byte was a word character
	owed   dfa.Kind // the last report, with its Back counted from here
}

func (e expansion) within(trie *dfa.DFA, word dfa.State) expansion {
	if word != dfa.Dead {
		e.trie, e.word = trie, word
	}
	return e
}

type expander struct {
	*Machine
	d     *dfa.DFA
	bytes cells.Table
}

func (x expander) visit(e expansion, id func(expansion) dfa.State) (kind dfa.Kind, edges []dfa.Edge) {
	if e.trie == nil {
		for _, edge := range x.d.Edges(e.q) {
			edges = append(edges, dfa.Edge{Lo: edge.Lo, Hi: edge.Hi, To: id(expansion{q: edge.To})})
		}
		return cmp.Or(e.owed, x.d.Kind(e.q)), edges
	}
	taken := e // if the word ends here
	if target := e.trie.Kind(e.word); target != dfa.None {
		taken.q = x.d.Starts()[target-1]
		taken.owed = x.d.Kind(taken.q)
	}
	// Nothing changes between two of these labels.
	bounds := []dfa.Label{0, '0', '9' + 1, 'A', 'Z' + 1, '_', '_' + 1, 'a', 'z' + 1, nfa.End, nfa.End + 1}
	for _, edge := range slices.Concat(x.d.Edges(e.q), x.d.Edges(taken.q)) {
		bounds = append(bounds, edge.Lo, edge.Hi+1)
	}
	for _, edge := range e.trie.Edges(e.word) {
		for label := edge.Lo; label <= edge.Hi+1; label++ {
			bounds = append(bounds, label)
		}
	}
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)
	for i, label := range bounds[:len(bounds)-1] {
		from := taken
		if e.inWord && x.joinsWord(label) {
			from = e
		}
		edges = append(edges, dfa.Edge{Lo: label, Hi: bounds[i+1] - 1, To: id(x.step(from, label))})
	}
	if e.word == e.trie.Starts()[0] {
		kind = x.d.Kind(e.q) // that of the empty word
	}
	return kind, edges
}

func (x expander) joinsWord(label dfa.Label) bool {
	return !x.Shortcuts.Prefixes && label < nfa.End && neighbor.Of(byte(label)) == neighbor.Word
}

func (x expander) step(e expansion, label dfa.Label) expansion {
	next := expansion{q: x.d.Step(e.q, label)}
	index := int(label) // of the bit that lets a word have this byte
	if e.word == e.trie.Starts()[0] {
		index += 256
	}
	if label < nfa.End && x.bytes.At(index) != 0 {
		next = next.within(e.trie, e.trie.Step(e.word, label))
	}
	if next.trie != nil {
		next.inWord, next.owed = x.joinsWord(label), x.d.Kind(next.q)
	}
	if x.d.Kind(next.q) == dfa.None && e.owed != dfa.None {
		rule, back := x.TokenMap.Split(e.owed)
		next.owed = x.TokenMap.Kind(rule, back+1)
	}
	return next
}
