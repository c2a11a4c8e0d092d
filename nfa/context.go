package nfa

// Taking context out of a graph. Until here an assertion is an edge that reads
// nothing, and holds at some places. A path now remembers the side before it, and
// guesses the side after it, wherever an assertion is ahead that asks for them.
// Each assertion is then simply true or false, and the next byte must bear the
// guess out. A path that has matched with a guess still open reads one more label,
// and accepts one step late.
//
// A path keeps its guess until it reads, so between two bytes it visits the nodes
// that Go's regexp would, in the same order.
//
// Where word characters take several bytes, a path also holds how far it has come in
// finding out each of the two sides.

import (
	"regexp/syntax"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/regex"
)

// The labels that only graphs have.
const (
	assertLabel = -2 // Hi holds the sidePairs for which the edge can be taken
	splitLabel  = -3 // the token ends here, and the lookahead begins
	afreshLabel = -4 // no guess is made before this edge for what lies after it
	// Tag comes next.
	recallLabel = -6 // the text of a parameter stands here
)

// maxAhead is the longest lookahead, and the character that an assertion at its end reads.
const maxAhead = 255 + utf8.UTFMax

// sidePairs is a set of pairs of the side before and the side after, one bit for each.
type sidePairs uint16

func sidePair(before, after neighbor.Side) sidePairs { return 1 << (before*neighbor.Count + after) }

func sidePairsWhere(assert syntax.EmptyOp) (p sidePairs) {
	for before := range neighbor.Count {
		for after := range neighbor.Count {
			if neighbor.Holds(assert, before, after) {
				p |= sidePair(before, after)
			}
		}
	}
	return p
}

func assertion(at sidePairs, to ID) Edge { return Edge{assertLabel, int32(at), to} }

// A need says which sides some assertions tell apart.
type need struct{ before, after bool }

func (p sidePairs) need() (n need) {
	for a := range neighbor.Count {
		for b := range neighbor.Count {
			n.before = n.before || (p&sidePair(a, b) == 0) != (p&sidePair(0, b) == 0)
			n.after = n.after || (p&sidePair(a, b) == 0) != (p&sidePair(a, 0) == 0)
		}
	}
	return n
}

// needs returns, for each node, the need of the assertions that it reaches without reading.
// If the side of a character can depend on all its bytes, a node within one shares the need
// for the side before.
func (g *graph) needs(wide bool) []need {
	type source struct {
		node       ID
		onlyBefore bool
	}
	needs, into := make([]need, len(g.nodes)), make([][]source, len(g.nodes))
	var queue []ID
	add := func(n ID, more need) {
		if sum := (need{needs[n].before || more.before, needs[n].after || more.after}); sum != needs[n] {
			needs[n], queue = sum, append(queue, n)
		}
	}
	for n, edges := range g.nodes {
		for _, e := range edges {
			if e.Lo == assertLabel {
				add(ID(n), sidePairs(e.Hi).need())
			}
			continues := wide && e.Lo <= lastContinuation && e.Hi >= firstContinuation
			if (e.Lo < 0 || continues) && e.To != exit {
				into[e.To] = append(into[e.To], source{ID(n), e.Lo >= 0 || e.Lo == afreshLabel})
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range into[queue[0]] {
			more := needs[queue[0]]
			add(from.node, need{more.before, more.after && !from.onlyBefore})
		}
	}
	return needs
}

// unknown is a side that no assertion asks for, or that is not yet guessed.
const unknown = neighbor.Count

// A path is a node of a graph, and what is known of the text around it.
type path struct {
	node          ID
	before, after neighbor.Side
	behind, ahead progress // in the character just read, and in that which was guessed
	empty         bool     // the token has no byte yet
	split         bool     // the token has ended
	ended         bool     // End has been read
	back, late    int16    // as in State
}

// A resolver follows the paths through one graph.
type resolver struct {
	graph *graph
	needs []need
	sides *classifier
	// spans says that the end of the token is given, by the label Split.
	spans bool
	// negative says that the lookahead does not count towards the longest match.
	negative bool
	// wait is how many labels a path must read after the token before it accepts.
	wait int16
}

func (c *shared) newResolver(g *graph) *resolver {
	return &resolver{graph: g, needs: g.needs(c.sides.isWide()), sides: c.sides}
}

// at moves p to a node, and forgets the side before if nothing there asks for it.
func (r *resolver) at(p path, node ID) path {
	p.node = node
	if node == exit || !r.needs[node].before {
		p.before, p.behind = unknown, between
	}
	return p
}

func (r *resolver) start(before neighbor.Side) path {
	return r.at(path{before: before, after: unknown, empty: true}, r.graph.root)
}

// accepts reports whether p has matched, and has nothing left to read.
func (r *resolver) accepts(p path) bool {
	return p.node == exit && (p.ended || p.after == unknown && p.back >= r.wait)
}

// step returns p after one more label.
func (r *resolver) step(p path) path {
	beyond := p.split || p.node == exit
	if beyond {
		p.back++
	}
	if p.node == exit || p.split && r.negative {
		p.late++
	}
	p.empty = p.empty && beyond
	return p
}

// read adds the edges for those labels of e that bear out the guess of p.
func (r *resolver) read(edges []Edge, p path, e Edge, id func(path) ID) []Edge {
	next := r.step(p)
	for run := range r.sides.runs(p.behind, p.ahead, e.Lo, min(e.Hi, 0xff)) {
		next.before, next.behind = run.behind.side, run.behind.progress
		next.after, next.ahead = unknown, between
		switch undecided := run.ahead.progress != between; {
		case next.back > maxAhead:
			continue
		case p.after == unknown:
		case undecided && (p.after == neighbor.Word || p.after == neighbor.Other):
			next.after, next.ahead = p.after, run.ahead.progress
		case p.after != run.ahead.side:
			continue
		}
		edges = appendEdge(edges, Edge{run.lo, run.hi, id(r.at(next, e.To))})
	}
	atEnd := neighbor.Edge
	if p.ahead != between {
		atEnd = neighbor.Other // the start of a character is no character
	}
	if e.Hi == End && (p.after == unknown || p.after == atEnd) {
		next.ended, next.after, next.ahead = true, unknown, between
		edges = append(edges, Edge{End, End, id(r.at(next, exit))})
	}
	return edges
}

// edges returns the ways on from p, none of which is an assertion.
func (r *resolver) edges(p path, id func(path) ID) (edges []Edge) {
	switch {
	case r.accepts(p):
	case p.node == exit:
		edges = r.read(nil, p, Edge{0, End, exit}, id)
	case p.after == unknown && r.needs[p.node].after:
		for after := range neighbor.Count {
			p.after = after
			edges = append(edges, jump(id(p)))
		}
	default:
		for _, e := range r.graph.nodes[p.node] {
			switch next := r.at(p, e.To); {
			case e.Lo >= 0:
				edges = r.read(edges, p, e, id)
			case e.Lo == recallLabel:
				edges = r.recall(edges, p, e.To, id)
			case e.Lo == splitLabel && p.empty:
			case e.Lo == splitLabel && r.spans:
				next.split = true
				edges = append(edges, Edge{Split, Split, id(next)})
			case e.Lo == splitLabel:
				next.split = true
				edges = append(edges, jump(id(next)))
			case e.Lo == Tag && !p.split:
				edges = append(edges, Edge{Tag, e.Hi, id(next)})
			case e.Lo != assertLabel || sidePairs(e.Hi)&sidePair(p.before%unknown, p.after%unknown) != 0:
				edges = append(edges, jump(id(next)))
			}
		}
	}
	return edges
}

// alone returns a graph without assertions for the words that g matches when they
// are the whole input.
func (c *shared) alone(g *graph) *graph {
	r := c.newResolver(g)
	whole, _, _ := explore(c, func(p path, id func(path) ID) []Edge {
		switch {
		case p.node != exit:
			return r.edges(p, id)
		case p.after == unknown || p.after == neighbor.Edge:
			return []Edge{jump(exit)}
		}
		return nil
	}, r.start(neighbor.Edge))
	return whole
}

// lookahead returns the first state of what must follow the token of a rule, and how many
// labels it may take to refute a negative one.
func (c *compiler) lookahead(rule regex.Rule) (entry ID, longest int) {
	switch y := rule.Lookahead; {
	case y == nil:
		return exit, 0
	case !rule.Negative:
		return c.compile(y, exit), 0
	}
	refuted := c.refutation(c.deterministic(c.graphOf(rule.Lookahead)))
	longest = min(refuted.depth(), maxAhead-utf8.UTFMax)
	if c.study(rule.Lookahead).asserts {
		longest += c.sides.longest()
	}
	return c.embed(refuted, exit), longest
}

// inContext compiles a rule that looks around its token, or that must tell whether
// it is empty. It returns the first state for each side before the token.
func (c *compiler) inContext(rule regex.Rule, first bool) (entries [neighbor.Count]ID) {
	sub := &compiler{shared: c.shared}
	tail, longest := sub.lookahead(rule)
	if rule.Lookahead != nil {
		tail = sub.add(Edge{splitLabel, splitLabel, tail})
	}
	r := c.newResolver(sub.graph(sub.add(jump(sub.body(rule, tail)))))
	r.negative = rule.Negative
	// A lazy rule takes the first of its paths to accept. So they must accept in
	// the order in which their tokens end, however soon each y is refuted.
	if c.lazy && !first {
		r.wait = int16(longest)
	}
	g, roots, paths := explore(c.shared, r.edges, r.start(neighbor.Edge), r.start(neighbor.Newline), r.start(neighbor.Word), r.start(neighbor.Other))
	base := c.embed(g, exit) - g.root
	for n, p := range paths {
		if s := &c.States[base+ID(n)]; r.accepts(p) {
			// An empty match is no token, and counts only for an input that is empty.
			sawText := p.back > 1 || p.back == 1 && !p.ended
			s.Void = p.empty && (sawText || rule.Closing != nil)
			s.Accept, s.Final, s.Back, s.Late = !s.Void, first && !p.empty, p.back, p.late
			s.Opens = s.Accept && rule.Closing != nil
			if s.Final {
				s.Late = 0 // it has ended all that it does not beat
			}
		}
	}
	for before, root := range roots {
		entries[before] = base + root
	}
	return entries
}
