// Package dfa holds partial deterministic automata whose states carry kinds. It
// determinises, minimises and compares them, and reads and writes them as text.
//
// Memory is in proportion to the transitions that are defined, whatever the
// size of the alphabet, and nothing recurses as deep as an automaton.
package dfa

import (
	"fmt"
	"math"
	"strings"
)

// A State is an index from 0, which is [Dead], to [DFA.States].
type State int32

// Dead is where every undefined transition leads. It has no kind and no edges.
const Dead State = 0

// A Label is a letter from 0 to [MaxLabel]. Those below 256 are bytes.
type Label int32

// MaxLabel is the highest label.
const MaxLabel Label = math.MaxInt32 - 1

// A Kind says what the words that end in a state are. For a spec it is the index
// of the rule, plus one; [Determinize] has more for rules that look ahead.
type Kind int32

// None is the kind of the words that are not accepted.
const None Kind = 0

// An Edge stands for the transitions on the labels from Lo to Hi, both included.
type Edge struct {
	Lo, Hi Label
	To     State
}

// Width returns the number of labels of e.
func (e Edge) Width() int { return int(e.Hi-e.Lo) + 1 }

// A DFA is an automaton with one or more starts. It does not change once built.
//
// The edges of a state are in order of label, none leads to Dead, and two that
// touch have different targets.
type DFA struct {
	starts  []State
	kinds   []Kind
	first   []int32 // state q has edges[first[q]:first[q+1]]
	edges   []Edge
	minimal bool
}

// States returns the number of states, not counting Dead.
func (d *DFA) States() int { return len(d.kinds) - 1 }

// Transitions returns the number of pairs of a state and a label that do not
// lead to Dead.
func (d *DFA) Transitions() int {
	n := 0
	for _, e := range d.edges {
		n += e.Width()
	}
	return n
}

// Starts returns the start states. The caller must not change the slice.
func (d *DFA) Starts() []State { return d.starts }

// Kind returns the kind of the words that end in q.
func (d *DFA) Kind(q State) Kind { return d.kinds[q] }

// Edges returns the edges of q. The caller must not change the slice.
func (d *DFA) Edges(q State) []Edge { return d.edges[d.first[q]:d.first[q+1]:d.first[q+1]] }

// Step returns the state that follows q on a label.
func (d *DFA) Step(q State, a Label) State { return Follow(d.Edges(q), a) }

// Run returns the state that follows q on the bytes of s.
func (d *DFA) Run(q State, s string) State {
	for i := 0; i < len(s) && q != Dead; i++ {
		q = d.Step(q, Label(s[i]))
	}
	return q
}

// String lists the starts, then one state a line with its kind and its edges.
func (d *DFA) String() string {
	var b strings.Builder
	fmt.Fprintln(&b, "start", d.starts)
	for q := State(1); int(q) <= d.States(); q++ {
		fmt.Fprintf(&b, "%d:", q)
		if d.kinds[q] != None {
			fmt.Fprintf(&b, " kind %d", d.kinds[q])
		}
		for _, e := range d.Edges(q) {
			fmt.Fprintf(&b, " %s>%d", rangeText(e), e.To)
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// A Builder makes a DFA one state at a time. The zero value is ready to use.
type Builder struct {
	d DFA
}

// grow makes room for so many states and edges in all.
func (b *Builder) grow(states, edges int) {
	b.d.kinds = make([]Kind, 1, states+1)
	b.d.first = make([]int32, 2, states+2)
	b.d.edges = make([]Edge, 0, edges)
}

// Add adds a state and returns it: 1 for the first, then 2, and so on. The edges
// must be in order of label and must not overlap. They may lead to Dead, and to
// states that are added later.
func (b *Builder) Add(kind Kind, edges ...Edge) State {
	if b.d.kinds == nil {
		b.grow(0, 0)
	}
	d := &b.d
	row := d.edges[len(d.edges):] // grows in place while there is room
	for _, e := range edges {
		if e.To != Dead {
			row = AppendEdge(row, e)
		}
	}
	d.edges = append(d.edges, row...)
	d.kinds = append(d.kinds, kind)
	d.first = append(d.first, int32(len(d.edges)))
	return State(d.States())
}

// Build returns the DFA and empties b. It fails if there is no start, if edges
// are out of order, or if a state is named that was never added.
func (b *Builder) Build(starts ...State) (*DFA, error) {
	d := b.finish(append([]State(nil), starts...))
	exists := func(q State) bool { return q >= 0 && int(q) <= d.States() }
	if len(starts) == 0 {
		return nil, fmt.Errorf("dfa: no start state")
	}
	for _, q := range starts {
		if !exists(q) {
			return nil, fmt.Errorf("dfa: the start state %d does not exist", q)
		}
	}
	for q := State(1); exists(q); q++ {
		if d.kinds[q] < 0 {
			return nil, fmt.Errorf("dfa: state %d has the negative kind %d", q, d.kinds[q])
		}
		free := Label(0)
		for _, e := range d.Edges(q) {
			if e.Lo < free || e.Hi < e.Lo || e.Hi > MaxLabel {
				return nil, fmt.Errorf("dfa: state %d has the labels %d to %d out of order or out of range", q, e.Lo, e.Hi)
			}
			if !exists(e.To) {
				return nil, fmt.Errorf("dfa: state %d leads to state %d, which does not exist", q, e.To)
			}
			free = e.Hi + 1
		}
	}
	return d, nil
}

// finish is Build for callers that keep the invariants themselves.
func (b *Builder) finish(starts []State) *DFA {
	if b.d.kinds == nil {
		b.grow(0, 0)
	}
	d := b.d
	d.starts, b.d = starts, DFA{}
	return &d
}
