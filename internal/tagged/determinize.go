package tagged

// The subset construction, with threads in order of preference. A tag that a thread has
// passed is set only when that thread reads its next label. So the tags of threads that
// then die cost nothing, and most loops have no moves. Registers play no part here, and are
// given out afterwards, so they cannot multiply the states.

import (
	"encoding/binary"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

const (
	// maxStates keeps the tables of one spec's automata to a few megabytes.
	maxStates = 50_000
	// maxWork bounds the threads and the registers that are handled, to a few seconds.
	maxWork = 60_000_000
)

// A thread is a state of the NFA that can read, or that has accepted.
type thread struct {
	state  nfa.ID
	passed []int // the tags on the way here, which are not yet set
}

// A config is a state of the automaton, apart from the moves that enter it.
type config struct {
	threads []thread
	split   bool // Split has been read
	edges   []edge
	arrows  []*arrow  // those of the edges, each once
	rows    []sharing // of each tag; nil until some arrow has led here
}

// An edge is for the labels from lo to hi.
type edge struct {
	lo, hi dfa.Label
	*arrow
}

// An arrow leads from one config to another, or to nil.
type arrow struct {
	from, to *config
	origins  []int    // for each thread of to, the index of that from which it comes, or entered
	kind     dfa.Kind // for its moves
}

// A source is a state of the NFA that a label leads to, and the index of the thread that
// has read it, or entered.
type source struct {
	state nfa.ID
	from  int
}

// entered stands for the thread before one that has none.
const entered = -1

type determinizer struct {
	*builder
	nfa        *nfa.NFA
	hasEntries bool
	configs    []*config
	index      map[string]*config
	seen       []int // the closure that last saw each state of the NFA
	closures   int
}

// determinize returns the DFA for an NFA with so many tags, or false if it is too large.
// With entries, it has no thread until it reads an Enter label.
func (b *builder) determinize(n *nfa.NFA, tags int, hasEntries bool) (*dfa.DFA, bool) {
	d := &determinizer{builder: b, nfa: n, hasEntries: hasEntries, index: map[string]*config{}, seen: make([]int, len(n.States))}
	// The starts are arrows from a config that has each tag in its first register.
	origin := &config{threads: make([]thread, 1), rows: make([]sharing, tags)}
	for _, start := range n.Starts {
		sources := []source{{state: start}}
		if hasEntries {
			sources = nil
		}
		origin.arrows = append(origin.arrows, d.follow(origin, sources, false))
	}
	for i := 0; i < len(d.configs); i++ {
		if int(b.count)+len(d.configs) > maxStates || b.work > maxWork {
			return nil, false
		}
		d.expand(d.configs[i])
	}
	starts := slices.Clone(origin.arrows)
	d.dropDeadEnds(origin)
	if !d.shareRegisters(origin) || !d.findMoves(origin) {
		return nil, false
	}
	result := states(starts)
	return result, int(b.count)+result.States() <= maxStates
}

// accepted reports whether a thread has matched.
func (d *determinizer) accepted(t thread) bool { return d.nfa.States[t.state].Accept }

// matched reports whether a config is left with only a thread that has matched.
func (d *determinizer) matched(c *config) bool {
	return len(c.threads) > 0 && d.accepted(c.threads[0])
}

// moves returns the edges of the NFA that read, for a thread. One that has matched waits for
// those that are preferred to it, and none is disturbed by another that enters.
func (d *determinizer) moves(c *config, t thread) (edges []nfa.Edge) {
	if d.accepted(t) {
		return []nfa.Edge{{Lo: 0, Hi: nfa.End, To: t.state}}
	}
	for _, e := range d.nfa.Out(t.state) {
		if e.Lo >= 0 {
			edges = append(edges, e)
		}
	}
	if d.hasEntries && !c.split {
		edges = append(edges, nfa.Edge{Lo: Enter, Hi: int32(closingLabels - 1), To: t.state})
	}
	return edges
}

// expand finds the edges of a config.
func (d *determinizer) expand(c *config) {
	if d.matched(c) {
		return
	}
	waits := d.hasEntries && !c.split
	// The labels from one cut up to the next are all alike.
	cuts := []int32{0, nfa.End, nfa.Split, nfa.Split + 1}
	for before := 0; waits && before < len(d.nfa.Starts); before++ {
		cuts = append(cuts, int32(Enter+before+1))
	}
	moves := make([][]nfa.Edge, len(c.threads))
	for i, t := range c.threads {
		moves[i] = d.moves(c, t)
		for _, e := range moves[i] {
			cuts = append(cuts, e.Lo, e.Hi+1)
			d.work += 1 + int(e.Hi-e.Lo)/8
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	sources := make([][]source, len(cuts)-1)
	for i, edges := range moves {
		for _, e := range edges {
			for run, _ := slices.BinarySearch(cuts, e.Lo); cuts[run] <= e.Hi; run++ {
				sources[run] = append(sources[run], source{e.To, i})
			}
		}
	}
	var followed []int // the run for which each arrow was made
	for run, from := range sources {
		lo, hi := dfa.Label(cuts[run]), dfa.Label(cuts[run+1]-1)
		if waits && lo >= Enter {
			from = append(from, source{d.nfa.Starts[lo-Enter], entered})
			sources[run] = from
		}
		if len(from) == 0 && (!waits || lo >= nfa.End) {
			continue
		}
		isSplit := lo == nfa.Split
		same := slices.IndexFunc(followed, func(other int) bool { return cuts[other] != nfa.Split && slices.Equal(sources[other], from) })
		if same < 0 || isSplit {
			same, followed = len(followed), append(followed, run)
			c.arrows = append(c.arrows, d.follow(c, from, c.split || isSplit))
		}
		if n := len(c.edges) - 1; n >= 0 && c.edges[n].arrow == c.arrows[same] && c.edges[n].hi+1 == lo {
			c.edges[n].hi = hi
		} else {
			c.edges = append(c.edges, edge{lo, hi, c.arrows[same]})
		}
	}
}

// follow returns the arrow that some sources make from a config.
func (d *determinizer) follow(from *config, sources []source, split bool) *arrow {
	a, next := &arrow{from: from}, &config{split: split}
	d.closures++
	for _, s := range sources {
		accepted := d.closure(next, s.state, nil)
		for len(a.origins) < len(next.threads) {
			a.origins = append(a.origins, s.from)
		}
		if accepted {
			break
		}
	}
	if len(next.threads) > 0 || d.hasEntries && !split {
		a.to = d.intern(next)
	}
	return a
}

// closure adds to a config the threads that a state leads to without reading, the preferred
// ones first. It stops at one that has accepted, and reports whether it did.
func (d *determinizer) closure(c *config, state nfa.ID, passed []int) bool {
	d.work++
	if d.seen[state] == d.closures {
		return false
	}
	d.seen[state] = d.closures
	edges, accepts := d.nfa.Out(state), d.nfa.States[state].Accept
	if accepts || slices.ContainsFunc(edges, func(e nfa.Edge) bool { return e.Lo >= 0 }) {
		c.threads = append(c.threads, thread{state: state, passed: slices.Compact(slices.Sorted(slices.Values(passed)))})
		d.work += len(passed)
	}
	for _, e := range edges {
		switch {
		case e.Lo == nfa.Epsilon && d.closure(c, e.To, passed):
			return true
		case e.Lo == nfa.Tag && d.closure(c, e.To, append(passed, int(e.Hi))):
			return true
		}
	}
	return accepts
}

// intern returns the config that has the threads of c, which it adds if it is new.
func (d *determinizer) intern(c *config) *config {
	var key []byte
	for _, t := range c.threads {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.state)), uint64(len(t.passed)))
		for _, tag := range t.passed {
			key = binary.AppendUvarint(key, uint64(tag))
		}
	}
	d.work += len(key)
	if d.index[string(key)] == nil {
		d.index[string(key)], d.configs = c, append(d.configs, c)
	}
	return d.index[string(key)]
}

// dropDeadEnds takes away the arrows from which no match can be reached. So a state that has
// no edges is dead, or has matched.
func (d *determinizer) dropDeadEnds(origin *config) {
	into, useful := map[*config][]*config{}, map[*config]bool{}
	var queue []*config
	for _, c := range d.configs {
		for _, a := range c.arrows {
			into[a.to] = append(into[a.to], c)
		}
		if d.matched(c) {
			useful[c], queue = true, append(queue, c)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range into[queue[0]] {
			if !useful[from] {
				useful[from], queue = true, append(queue, from)
			}
		}
	}
	for _, c := range append(d.configs, origin) {
		for _, a := range c.arrows {
			if !useful[a.to] {
				a.to = nil
			}
		}
		c.arrows = slices.DeleteFunc(c.arrows, func(a *arrow) bool { return a.to == nil })
	}
}

// states returns the DFA that has a state for each config and each way of entering it.
func states(starts []*arrow) *dfa.DFA {
	type state struct {
		*config
		kind dfa.Kind
	}
	var first []state
	for _, a := range starts {
		first = append(first, state{a.to, a.kind})
	}
	return dfabuild.Explore(first, func(at state, id func(state) dfa.State) (dfa.Kind, []dfa.Edge) {
		var edges []dfa.Edge
		for _, e := range at.edges {
			edges = append(edges, dfa.Edge{Lo: e.lo, Hi: e.hi, To: id(state{e.to, e.kind})})
		}
		return at.kind, edges
	}).Minimize()
}
