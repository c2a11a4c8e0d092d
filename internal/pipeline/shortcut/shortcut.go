// Package shortcut takes lists of words out of a DFA where their kinds are not all that
// sets them apart.
//
// After the keyword in `if\b`, a $ ends the token, while a name such as [a-z][\w$]* would
// go on. The two states then differ on infinitely many inputs, and no k merges them. But
// they differ only in what they do once the word has ended, and only finitely many words
// lead to the first. So the lexer looks the word up before it reads on, and the table gives
// it a state, and not a kind: a shortcut. All other text takes the general states.
//
// A word ends wherever the next byte and the one before are not both ASCII word
// characters, so "font", "font-" and "font-size" are all words. The longest one counts.
//
// The time is linear in the pairs of a trie state and a stand-in that are tried, and in the
// size of the trie for each start.
package shortcut

import (
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

// A Result lexes as the DFA that it was made from.
type Result struct {
	// DFA has the starts that were given, and then the targets of the shortcuts.
	DFA *dfa.DFA
	// Words gives each listed word its class, as a kind.
	Words *dfa.DFA
	// Targets holds, for each start that was given, the state of DFA that some classes lead to.
	Targets  []map[int]dfa.State
	Prefixes bool // a word may end anywhere
}

// A role says which version of a state of the exact DFA a node is.
type role uint8

const (
	general   role = iota // as it is, with all that follows it
	kept                  // with stand-ins for the trie states that follow it
	afterWord             // the same, where no word character can come next
	leaf                  // only its kind
)

// A node is a state of the result.
type node struct {
	state dfa.State
	role  role
	kind  dfa.Kind // in place of the state's own, if it is not None
}

type builder struct {
	*chooser
	nodes []node       // the starts of the result
	index map[node]int // of the targets among them
}

// Options say which words may be listed.
type Options struct {
	// Prefixes lets a word end anywhere, as the keywords of some specs do.
	Prefixes bool
	// Exits lets the last byte of a word lead out of the trie. A k makes such words under "match
	// first", where nothing follows a keyword: it merges the keyword's last state into Dead, or
	// into the state that ends a string. Without Exits, that keyword's whole path must stay.
	Exits bool
}

// Find returns the DFA with the words that pay as shortcuts, or nil if there are none.
func (f *Finder) Find(opt Options) *Result {
	d := f.exact
	b := &builder{chooser: newChooser(f, opt), index: map[node]int{}}
	for _, q := range d.Starts() {
		b.nodes = append(b.nodes, b.keeping(q))
	}
	// A class holds the words that have the same target for each start.
	r, classes := &Result{Prefixes: opt.Prefixes}, [][]int{nil}
	column := map[dfa.State]int{}
	for _, q := range d.Starts() {
		if _, known := column[q]; !known {
			column[q] = len(column)
			r.Words, classes = addStart(r.Words, classes, b.listed(q), column[q])
		}
	}
	if len(b.index) == 0 {
		return nil
	}
	r.DFA = dfabuild.Explore(b.nodes, b.visit).Minimize()
	for _, q := range d.Starts() {
		targets := map[int]dfa.State{}
		for class := 1; class < len(classes); class++ {
			if index := classes[class][column[q]]; index != 0 {
				targets[class] = r.DFA.Starts()[index]
			}
		}
		r.Targets = append(r.Targets, targets)
	}
	return r
}

// addStart splits the classes of some words by their targets for one more start.
func addStart(words *dfa.DFA, classes [][]int, targets *dfa.DFA, column int) (*dfa.DFA, [][]int) {
	if words == nil {
		words = targets.From(dfa.Dead)
	}
	split, number := [][]int{nil}, map[[2]dfa.Kind]dfa.Kind{{}: dfa.None}
	words = dfa.Product(words, targets, func(class, target dfa.Kind) dfa.Kind {
		pair := [2]dfa.Kind{class, target}
		if _, known := number[pair]; !known {
			row := make([]int, column+1)
			copy(row, classes[class])
			row[column] = int(target)
			number[pair], split = dfa.Kind(len(split)), append(split, row)
		}
		return number[pair]
	})
	return words, split
}

func (b *builder) keeping(q dfa.State) node {
	if !b.inTrie(q) {
		return node{state: q}
	}
	return node{state: q, role: kept}
}

// visit returns the kind and the edges of a node.
func (b *builder) visit(n node, id func(node) dfa.State) (dfa.Kind, []dfa.Edge) {
	var edges []dfa.Edge
	for _, s := range b.steps(n.state, dfa.Dead) {
		if next, ok := b.after(n, s); ok {
			edges = append(edges, dfa.Edge{Lo: s.Lo, Hi: s.Hi, To: id(next)})
		}
	}
	if n.kind != dfa.None {
		return n.kind, edges
	}
	return b.exact.Kind(n.state), edges
}

// after returns the node to which a step of its own state takes n, if n has that step.
func (b *builder) after(n node, s step) (node, bool) {
	switch {
	case n.role == leaf || n.role == afterWord && s.inWord:
		return node{}, false
	case n.role == general:
		return node{state: s.To}, true
	}
	if standIn, _, swaps := b.best(n.state, s); swaps {
		return node{state: standIn}, true
	}
	return b.keeping(s.To), true
}

// A trail is where a word has led in the exact DFA and in the result.
type trail struct {
	arrival
	node node
	last dfa.Kind // the last report of the exact DFA, with its Back counted from here
}

// listed returns a DFA for the words that need a shortcut from a start. The kind of each
// is the index of its target.
func (b *builder) listed(start dfa.State) *dfa.DFA {
	first := trail{arrival: arrival{state: start}, node: b.keeping(start)}
	return dfabuild.Explore([]trail{first}, func(t trail, id func(trail) dfa.State) (target dfa.Kind, edges []dfa.Edge) {
		// Where the word ends here, the lexer goes on in ended. Within a word it stays in t.node.
		ended, standIn := t.node, dfa.Dead
		if t.node.role == general {
			standIn = t.node.state
			if b.judge(swap{t.arrival, standIn}).listed {
				ended = node{state: t.state, role: kept}
				if t.inWord {
					ended.role = afterWord
				}
				target = dfa.Kind(b.target(ended, t.last))
			}
		}
		for _, s := range b.steps(t.state, standIn) {
			from := ended
			if t.inWord && s.inWord {
				from = t.node
			}
			next := node{state: s.standIn}
			if from.role != general {
				next, _ = b.after(from, s)
			}
			if s.Hi < nfa.End && b.mayNeedShortcuts(s.To, next) {
				edges = append(edges, dfa.Edge{Lo: s.Lo, Hi: s.Hi, To: id(trail{arrival{s.To, s.inWord}, next, b.lastReport(t.last, s.To)})})
			}
		}
		return target, edges
	}).Minimize()
}

// mayNeedShortcuts reports whether some word from a state could be wrong from a node in its place.
func (b *builder) mayNeedShortcuts(q dfa.State, n node) bool {
	if n.role == kept {
		b.keep(arrival{state: q})
		return b.swapsAfter[arrival{state: q}]
	}
	return q != n.state && (q != dfa.Dead || b.Exits)
}

// lastReport returns the last report after one more step, which leads to q.
func (b *builder) lastReport(before dfa.Kind, q dfa.State) dfa.Kind {
	if b.exact.Kind(q) != dfa.None || before == dfa.None {
		return b.exact.Kind(q)
	}
	rule, back := b.tokenMap.Split(before)
	return b.tokenMap.Kind(rule, back+1)
}

// target returns the index of the start for a node that a shortcut leads to. A lexer that
// takes it has passed no report, so the node makes the last one itself, if that can matter.
func (b *builder) target(n node, last dfa.Kind) int {
	labels, onlyReport := 0, dfa.None
	alike := true // every label leads to a leaf with the same report
	for _, s := range b.steps(n.state, dfa.Dead) {
		next, ok := b.after(n, s)
		if kind := b.exact.Kind(next.state); ok && kind != dfa.None {
			labels += s.Width()
			alike = alike && len(b.exact.Edges(next.state)) == 0 && (onlyReport == dfa.None || onlyReport == kind)
			onlyReport = kind
		}
	}
	if n.role == afterWord {
		for _, e := range wordLabels {
			labels += e.Width()
		}
	}
	switch rule, back := b.tokenMap.Split(max(onlyReport, 1)); {
	case labels <= nfa.End:
		n.kind = last
	case alike && back > 0:
		n = node{role: leaf, kind: b.tokenMap.Kind(rule, back-1)}
	}
	if _, known := b.index[n]; !known {
		b.index[n], b.nodes = len(b.nodes), append(b.nodes, n)
	}
	return b.index[n]
}
