package shortcut

// Choosing which states to replace. A trie state is either kept, or stood in for by a general state,
// such as the one that reads names. The cost of each is added up from the leaves, in
// bytes for one word that leads to the state.

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/nfa"
)

const (
	// stateBytes is about what a state takes in the tables, and half as much again: words share
	// their last states, which go only if all those words do.
	stateBytes = 21.0
	// entryBytes is what a word takes in the lookup table, beside its text.
	entryBytes = 3.0
	// exitLength stands for the length of a word that leads out of the trie, where no depth is known.
	exitLength = 6.0
	// Of the states beside a trie state, so many of the widest are tried as its stand-in.
	maxStandIns = 4
)

var impossible = math.Inf(1)

// An arrival is a state of the exact DFA, and whether a word character has led to it.
type arrival struct {
	state  dfa.State
	inWord bool
}

// A swap is an arrival, and the state that stands in for it.
type swap struct {
	arrival
	standIn dfa.State
}

// A verdict is the best that can be done with a swap.
type verdict struct {
	cost   float64
	listed bool // the words that lead here go in the table
}

// A step is a run of labels, all word characters or all not, that lead one way.
type step struct {
	dfa.Edge
	inWord  bool
	standIn dfa.State
}

// A Finder looks for shortcuts in one DFA.
type Finder struct {
	tokenMap *tokenmap.Map
	exact    *dfa.DFA
	levels   []int32   // of each state, the longest word that leads to it
	paths    []float64 // how many lead to it from one start, in any letter case
	depths   []float64 // and their mean length
	standIns map[dfa.State][]dfa.State
}

// NewFinder returns a finder for a minimal DFA.
func NewFinder(m *tokenmap.Map, d *dfa.DFA) *Finder {
	f := &Finder{tokenMap: m, exact: d, levels: d.InLevels(), standIns: map[dfa.State][]dfa.State{}}
	f.countPaths()
	return f
}

type chooser struct {
	*Finder
	Options
	joining []dfa.Edge // the labels between which no word ends
	// The results so far.
	verdicts map[swap]verdict
	kept     map[arrival]float64
	// swapsAfter holds the arrivals that stay, and after which some state does not.
	swapsAfter map[arrival]bool
}

func newChooser(f *Finder, opt Options) *chooser {
	c := &chooser{Finder: f, Options: opt, joining: wordLabels, verdicts: map[swap]verdict{}, kept: map[arrival]float64{}, swapsAfter: map[arrival]bool{}}
	if opt.Prefixes {
		c.joining = nil
	}
	return c
}

// inTrie reports whether only short words lead to q, so that they could be listed.
func (f *Finder) inTrie(q dfa.State) bool { return f.levels[q] <= codegen.MaxRepairLen }

func (f *Finder) countPaths() {
	var order []dfa.State
	for q := range dfabuild.States(f.exact) {
		if f.inTrie(q) {
			order = append(order, q)
		}
	}
	slices.SortStableFunc(order, func(p, q dfa.State) int { return cmp.Compare(f.levels[p], f.levels[q]) })
	f.paths = make([]float64, len(f.levels))
	f.depths = make([]float64, len(f.levels))
	fromOne, lengths := make([]float64, len(f.levels)), make([]float64, len(f.levels))
	for _, start := range slices.Compact(slices.Sorted(slices.Values(f.exact.Starts()))) {
		fromOne[start] = 1
		for _, q := range order {
			if fromOne[q] == 0 {
				continue
			}
			for _, e := range f.exact.Edges(q) {
				spellings := f.spellings(q, dfa.Dead, step{Edge: e})
				fromOne[e.To] += spellings * fromOne[q]
				lengths[e.To] += spellings * (lengths[q] + fromOne[q])
			}
			if fromOne[q] > f.paths[q] {
				f.paths[q], f.depths[q] = fromOne[q], lengths[q]/fromOne[q]
			}
			fromOne[q], lengths[q] = 0, 0
		}
	}
}

// spellings counts the labels of a step from q and its stand-in, less the capitals that go
// where their small letters do.
func (f *Finder) spellings(q, standIn dfa.State, s step) float64 {
	count := s.Width()
	for capital := max(s.Lo, 'A'); capital <= min(s.Hi, 'Z'); capital++ {
		if small := capital + casefold.Bit; f.exact.Step(q, small) == s.To && f.exact.Step(standIn, small) == s.standIn {
			count--
		}
	}
	return float64(count)
}

// wordLabels has an edge, to no real state, for each run of word characters.
var wordLabels = func() (runs []dfa.Edge) {
	for b := range dfa.Label(256) {
		if neighbor.Of(byte(b)) == neighbor.Word {
			runs = dfa.AppendEdge(runs, dfa.Edge{Lo: b, Hi: b, To: 1})
		}
	}
	return runs
}()

// steps returns the steps that q or its stand-in can take.
func (c *chooser) steps(q, standIn dfa.State) (all []step) {
	for e, other := range dfa.Zip(c.exact.Edges(q), c.exact.Edges(standIn)) {
		for part, word := range dfa.Zip([]dfa.Edge{{Lo: e.Lo, Hi: e.Hi, To: 1}}, c.joining) {
			if part.To != dfa.Dead {
				all = append(all, step{dfa.Edge{Lo: part.Lo, Hi: part.Hi, To: e.To}, word != dfa.Dead, other})
			}
		}
	}
	return all
}

// judge finds the cheaper way for a swap: to let the stand-in go on, or to list the words
// that lead to it. Within a word nothing is looked up, so there the stand-in must do.
func (c *chooser) judge(w swap) verdict {
	if w.state == w.standIn {
		return verdict{}
	}
	if c.Exits && !w.inWord && (w.state == dfa.Dead || !c.inTrie(w.state)) {
		return verdict{entryBytes + exitLength, true}
	}
	if !c.inTrie(w.state) {
		return verdict{cost: impossible}
	}
	if v, known := c.verdicts[w]; known {
		return v
	}
	var within, beyond float64
	sameKind := c.exact.Kind(w.state) == c.exact.Kind(w.standIn)
	if !sameKind {
		beyond = impossible
	}
	if w.inWord && !sameKind && !(c.reportsAgain(w.state) && c.reportsAgain(w.standIn)) {
		within = impossible
	}
	for _, s := range c.steps(w.state, w.standIn) {
		sum := &beyond
		if w.inWord && s.inWord {
			sum = &within
		}
		switch spellings := c.spellings(w.state, w.standIn, s); {
		case s.To == s.standIn || spellings == 0 || *sum == impossible:
		case s.Hi == nfa.End || s.Lo <= '\n' && '\n' <= s.Hi:
			// No word in the table goes beyond a line, so a stream never waits for the next.
			*sum = impossible
		default:
			*sum += spellings * c.judge(swap{arrival{s.To, s.inWord}, s.standIn}).cost
		}
	}
	v := verdict{cost: within + beyond}
	if within < impossible && beyond > 0 {
		if listed := within + entryBytes + c.depths[w.state] + c.keep(w.arrival); listed < v.cost {
			v = verdict{listed, true}
		}
	}
	c.verdicts[w] = v
	return v
}

// reportsAgain reports whether each word character leads from q to a new report, which
// makes the kind of q count for nothing.
func (f *Finder) reportsAgain(q dfa.State) bool {
	for e, word := range dfa.Zip(f.exact.Edges(q), wordLabels) {
		if word != dfa.Dead && f.exact.Kind(e.To) == dfa.None {
			return false
		}
	}
	return true
}

// keep returns the cost of a state that stays, with all that follows it. With inWord it is
// one that a listed word leads to, and reads no further word character.
func (c *chooser) keep(p arrival) float64 {
	if !c.inTrie(p.state) {
		return 0
	}
	if cost, known := c.kept[p]; known {
		return cost
	}
	cost, own := 0.0, !p.inWord
	for _, s := range c.steps(p.state, dfa.Dead) {
		if spellings := c.spellings(p.state, dfa.Dead, s); spellings > 0 && !(p.inWord && s.inWord) {
			_, onward, swaps := c.best(p.state, s)
			cost += spellings * onward
			c.swapsAfter[p] = c.swapsAfter[p] || swaps || c.swapsAfter[arrival{state: s.To}]
			own = own || !swaps && c.inTrie(s.To) && len(c.exact.Edges(s.To)) > 0
		}
	}
	// The words of one list all lead to the same state, unless some go on in the trie.
	if own {
		cost += stateBytes / c.paths[p.state]
	}
	c.kept[p] = cost
	return cost
}

// best returns the stand-in for the target of a step from a state that stays, if one pays.
func (c *chooser) best(from dfa.State, s step) (standIn dfa.State, cost float64, swaps bool) {
	cost = c.keep(arrival{state: s.To})
	if !c.inTrie(s.To) || s.Hi == nfa.End || s.Lo <= '\n' && '\n' <= s.Hi {
		return dfa.Dead, cost, false
	}
	for _, q := range slices.Concat(c.generalTargets(from), c.generalTargets(s.To), []dfa.State{dfa.Dead}) {
		if v := c.judge(swap{arrival{s.To, s.inWord}, q}); q != s.To && v.cost < cost {
			standIn, cost, swaps = q, v.cost, true
		}
	}
	return standIn, cost, swaps
}

// generalTargets returns the states to which most labels lead from q, of those that lead
// into no trie themselves.
func (f *Finder) generalTargets(q dfa.State) []dfa.State {
	if known, ok := f.standIns[q]; ok {
		return known
	}
	intoTrie := func(e dfa.Edge) bool { return f.inTrie(e.To) && len(f.exact.Edges(e.To)) > 0 }
	width := map[dfa.State]int{}
	for e, word := range dfa.Zip(f.exact.Edges(q), wordLabels) {
		if e.To != dfa.Dead && word != dfa.Dead && !slices.ContainsFunc(f.exact.Edges(e.To), intoTrie) {
			width[e.To] += e.Width()
		}
	}
	widest := slices.SortedFunc(maps.Keys(width), func(a, b dfa.State) int { return cmp.Or(width[b]-width[a], cmp.Compare(a, b)) })
	f.standIns[q] = widest[:min(len(widest), maxStandIns)]
	return f.standIns[q]
}
