package tagged

// The subset construction, with threads in order of preference. A tag that a thread has
// passed is set only when that thread reads its next label. So the tags of threads that
// then die cost nothing, and most loops have no moves.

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
	// maxWork bounds the threads and the registers that are handled, to about two seconds.
	maxWork = 60_000_000
)

// A thread is a state of the NFA that can read, or that has accepted.
type thread struct {
	state   nfa.ID
	passed  []int // the tags on the way here, which are not yet set
	history int   // its index in the histories of its config
}

// A config is a state of the automaton, apart from the moves that enter it.
type config struct {
	threads   []thread
	histories []history
	split     bool // Split has been read
	edges     []transition
}

// A transition is an edge to a config, with the kind for its moves.
type transition struct {
	lo, hi dfa.Label
	to     target
}

// A target is a state of the automaton. Config 0 is dead.
type target struct {
	config int
	kind   dfa.Kind
}

// A source is a state of the NFA that a label leads to, and the index of the thread that
// has read it, or entered.
type source struct {
	state nfa.ID
	from  int
}

// entered stands for the thread of a source that has none before it.
const entered = -1

type determinizer struct {
	*builder
	nfa        *nfa.NFA
	registers  *allocator
	hasEntries bool
	configs    []*config
	index      map[string]int // of each config
	seen       []int          // the closure that last saw each state of the NFA
	closures   int
}

// determinize returns the DFA for an NFA with so many tags, or false if it is too large.
// With entries, it has no thread until it reads an Enter label.
func (b *builder) determinize(n *nfa.NFA, tags int, hasEntries bool) (*dfa.DFA, bool) {
	d := &determinizer{
		builder: b, nfa: n, registers: newAllocator(tags), hasEntries: hasEntries,
		configs: []*config{{}}, index: map[string]int{}, seen: make([]int, len(n.States)),
	}
	// Before the first label, each tag has the value that its first register came with.
	origin := &config{threads: make([]thread, 1), histories: []history{d.registers.first()}}
	var starts []target
	for _, start := range n.Starts {
		sources := []source{{state: start}}
		if hasEntries {
			sources = nil
		}
		starts = append(starts, d.follow(origin, sources, false))
	}
	for i := 1; i < len(d.configs); i++ {
		if int(b.count)+len(d.configs) > maxStates || b.work > maxWork {
			return nil, false
		}
		d.expand(d.configs[i])
	}
	b.Registers = max(b.Registers, d.registers.count)
	result := d.states(starts)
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
		edges = append(edges, nfa.Edge{Lo: Enter, Hi: int32(Labels - 1), To: t.state})
	}
	return edges
}

// expand finds the edges of a config.
func (d *determinizer) expand(c *config) {
	if d.matched(c) {
		return
	}
	var sources [Labels][]source
	for i, t := range c.threads {
		for _, e := range d.moves(c, t) {
			for label := e.Lo; label <= e.Hi; label++ {
				sources[label] = append(sources[label], source{e.To, i})
			}
			d.work += 1 + int(e.Hi-e.Lo)/8
		}
	}
	waits := d.hasEntries && !c.split
	for before := 0; waits && before < len(d.nfa.Starts); before++ {
		sources[Enter+before] = append(sources[Enter+before], source{d.nfa.Starts[before], entered})
	}
	var followed []int // the labels whose sources have been followed, by the index of their edge
	for label, from := range sources {
		isSplit := label == nfa.Split
		if len(from) == 0 && (!waits || label >= nfa.End) {
			continue
		}
		edge := transition{lo: dfa.Label(label), hi: dfa.Label(label)}
		same := slices.IndexFunc(followed, func(other int) bool { return other != nfa.Split && slices.Equal(sources[other], from) })
		if same >= 0 && !isSplit {
			edge.to = c.edges[same].to
		} else {
			edge.to = d.follow(c, from, c.split || isSplit)
		}
		if n := len(c.edges) - 1; n >= 0 && c.edges[n].to == edge.to && c.edges[n].hi+1 == edge.lo {
			c.edges[n].hi = edge.hi
		} else {
			c.edges, followed = append(c.edges, edge), append(followed, label)
		}
	}
}

// follow returns the state that some sources lead to from a config.
func (d *determinizer) follow(from *config, sources []source, split bool) target {
	next := &config{split: split}
	var histories []history
	d.closures++
	for _, s := range sources {
		first := len(next.threads)
		accepted := d.closure(next, s.state, nil)
		if len(next.threads) > first {
			h := d.registers.after(from, s.from)
			index := slices.IndexFunc(histories, func(other history) bool { return slices.Equal(h, other) })
			if index < 0 {
				index, histories = len(histories), append(histories, h)
			}
			for i := first; i < len(next.threads); i++ {
				next.threads[i].history = index
			}
			d.work += len(h) + len(histories)
		}
		if accepted {
			break
		}
	}
	if len(next.threads) == 0 && (split || !d.hasEntries) {
		return target{}
	}
	step := Step{Matched: d.matched(next)}
	next.histories, step.Moves = d.registers.renumber(histories)
	return target{d.intern(next), d.kind(step)}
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

// intern returns the index of a config, which it adds if it is new.
func (d *determinizer) intern(c *config) int {
	var key []byte
	put := func(numbers ...int) {
		for _, n := range numbers {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	put(len(c.threads))
	for _, t := range c.threads {
		put(int(t.state), t.history, len(t.passed))
		put(t.passed...)
	}
	for _, h := range c.histories {
		put(h...)
	}
	d.work += len(key)
	if _, known := d.index[string(key)]; !known {
		d.index[string(key)], d.configs = len(d.configs), append(d.configs, c)
	}
	return d.index[string(key)]
}

// states returns the DFA of the configs from which a match can be reached. So a state that
// has no edges is dead, or has matched.
func (d *determinizer) states(starts []target) *dfa.DFA {
	into, useful := make([][]int, len(d.configs)), make([]bool, len(d.configs))
	var queue []int
	for i, c := range d.configs {
		for _, e := range c.edges {
			into[e.to.config] = append(into[e.to.config], i)
		}
		if d.matched(c) {
			useful[i], queue = true, append(queue, i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range into[queue[0]] {
			if !useful[from] {
				useful[from], queue = true, append(queue, from)
			}
		}
	}
	for i, start := range starts {
		if !useful[start.config] {
			starts[i] = target{}
		}
	}
	return dfabuild.Explore(starts, func(at target, id func(target) dfa.State) (dfa.Kind, []dfa.Edge) {
		var edges []dfa.Edge
		for _, e := range d.configs[at.config].edges {
			if useful[e.to.config] {
				edges = append(edges, dfa.Edge{Lo: e.lo, Hi: e.hi, To: id(e.to)})
			}
		}
		return at.kind, edges
	}).Minimize()
}
