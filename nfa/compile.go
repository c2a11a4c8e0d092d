package nfa

// Thompson's construction, built backwards: an expression is compiled in front
// of the state that follows it. Repetitions take the shape that Go's regexp
// gives them, since a lazy rule depends on the order of preference. The cost is
// linear in the size of the result, which is known before anything is built.

import (
	"fmt"
	"go/scanner"
	"slices"

	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/regex"
)

// maxSize bounds states plus edges, and so the memory, to about 250 MB.
const maxSize = 16_000_000

// Compile builds the NFA of a spec. It fails, at the rule to blame, if counted
// repetitions, fragments, differences or context multiply to too large an automaton.
func Compile(spec *regex.Spec) (*NFA, error) {
	c := newCompiler(spec)
	total, largest := 0, spec.Rules[:min(1, len(spec.Rules))]
	for i, r := range spec.Rules {
		size := c.ruleSize(r)
		if c.exhausted() {
			return nil, tooIntricate(r)
		}
		if size > c.ruleSize(largest[0]) {
			largest = spec.Rules[i:]
		}
		total += size
		if total > maxSize {
			return nil, tooLarge(largest[0])
		}
	}
	var entries [neighbor.Count][][]Edge // by what stands before, and by mode
	for before := range entries {
		entries[before] = make([][]Edge, len(spec.Modes))
	}
	sides := 1
	for i, r := range spec.Rules {
		c.rule, c.lazy = int32(i), spec.First || c.isLazy(r)
		entry := c.compileRule(r, spec.First)
		for before := range entry {
			entries[before][r.Mode] = append(entries[before][r.Mode], jump(entry[before]))
			if entry[before] != entry[0] {
				sides = len(entries)
			}
		}
		if c.exhausted() {
			return nil, tooIntricate(r)
		}
	}
	for _, byMode := range entries[:sides] {
		for _, edges := range byMode {
			c.Starts = append(c.Starts, c.add(edges...))
		}
	}
	c.Rules = len(spec.Rules)
	return &c.NFA, nil
}

func tooLarge(r regex.Rule) error {
	return scanner.ErrorList{{Pos: r.Pos, Msg: fmt.Sprintf(
		"rule %s is too large: written out in full, the spec has over %d states and edges; lower its counts, or use * or +", r.Name, maxSize)}}
}

func tooIntricate(r regex.Rule) error {
	return scanner.ErrorList{{Pos: r.Pos, Msg: fmt.Sprintf(
		"with rule %s, the differences, assertions and lookaheads of the spec take over %d million steps to work out; lower the counts in them, and avoid a count after a loop that matches the same text",
		r.Name, maxWork/1_000_000)}}
}

// compileRule returns the first state of a rule, for each side before the token.
func (c *compiler) compileRule(r regex.Rule, first bool) [neighbor.Count]ID {
	// An empty match must be told from one that ends later rules.
	if f := c.study(r.Expr); f.asserts || r.Lookahead != nil || f.nullable && (first || r.Closing != nil) {
		return c.inContext(r, first)
	}
	accept := c.add()
	c.States[accept].Accept, c.States[accept].Final, c.States[accept].Opens = true, first, r.Closing != nil
	entry := c.compile(r.Expr, accept)
	return [...]ID{entry, entry, entry, entry}
}

// A compiler adds the states of expressions to an automaton.
type compiler struct {
	NFA
	*shared
	rule int32
	lazy bool
}

// shared is what the compilers of one spec have in common.
type shared struct {
	facts map[*regex.Expr]*facts
	work  int // of all that is not Thompson's construction
	sides *classifier
	// groups holds the names of those that get tags. It is nil for a lexer's automaton.
	groups []string
	// recalls says that a rule may match its parameter. In a lexer's automaton, such a rule matches nothing.
	recalls bool
}

func newCompiler(spec *regex.Spec) *compiler {
	return &compiler{shared: &shared{facts: map[*regex.Expr]*facts{}, sides: newClassifier(spec.Boundary)}}
}

// facts holds what is known of an expression before it is compiled.
type facts struct {
	size     int // at least its states plus edges, or just over maxSize
	nullable bool
	lazy     bool
	asserts  bool
	graph    *graph // of an expression that is not compiled from its parts
}

func (c *shared) ruleSize(r regex.Rule) (size int) {
	for _, e := range c.tokenParts(r) {
		size += c.study(e).size
	}
	if r.Lookahead != nil {
		size += c.study(r.Lookahead).size
	}
	return size
}

func (c *shared) isLazy(r regex.Rule) bool {
	return slices.ContainsFunc(c.tokenParts(r), func(e *regex.Expr) bool { return c.study(e).lazy }) ||
		r.Lookahead != nil && !r.Negative && c.study(r.Lookahead).lazy
}

func (c *shared) study(e *regex.Expr) *facts {
	if f := c.facts[e]; f != nil {
		return f
	}
	f := &facts{lazy: e.Lazy, nullable: e.Op == regex.OpConcat}
	size := int64(1)
	for _, sub := range e.Subs {
		s := c.study(sub)
		size += int64(s.size) + 1
		f.lazy, f.asserts = f.lazy || s.lazy, f.asserts || s.asserts
		if e.Op == regex.OpConcat {
			f.nullable = f.nullable && s.nullable
		} else {
			f.nullable = f.nullable || s.nullable
		}
	}
	switch {
	case size > maxSize:
	case e.Op == regex.OpRepeat:
		size = (size+1)*int64(max(e.Min, e.Max, 1)) + 3
		f.nullable = f.nullable || e.Min == 0
	case e.Op == regex.OpRunes || e.Op == regex.OpBytes:
		f.graph = new(graph)
		f.graph.root = f.graph.add(f.graph.class(e.Op, e.Ranges, exit))
	case e.Op == regex.OpWords:
		f.graph = wordGraph(e.Words, e.Fold)
		f.nullable = slices.Contains(e.Words, "")
	case e.Op == regex.OpAssert:
		f.graph = new(graph)
		f.graph.add([]Edge{assertion(sidePairsWhere(e.Assert), exit)})
		f.nullable, f.asserts = true, true
	case e.Op == regex.OpDifference:
		f.graph = c.subtract(c.graphOf(e.Subs[0]), c.deterministic(c.graphOf(e.Subs[1])))
		f.nullable, f.lazy = c.facts[e.Subs[0]].nullable, c.facts[e.Subs[0]].lazy
	case e.Op == regex.OpWhole:
		f.graph, f.asserts = c.alone(c.graphOf(e.Subs[0])), false
		if c.groups == nil { // it is then a set of words, with no order of preference
			f.graph = c.deterministic(f.graph)
		}
	case e.Group != "" && c.groups != nil:
		size += tagsSize
	}
	if f.graph != nil {
		f.graph.index = nil
		size = int64(f.graph.size)
	}
	f.size = int(min(size, maxSize+1))
	c.facts[e] = f
	return f
}

// graphOf compiles an expression that has been studied on its own.
func (c *shared) graphOf(e *regex.Expr) *graph {
	c.work += c.facts[e].size
	if c.exhausted() {
		return &graph{nodes: [][]Edge{nil}}
	}
	sub := &compiler{shared: c}
	return sub.graph(sub.add(jump(sub.compile(e, exit))))
}

// graph returns all that c has compiled, to be entered at root.
func (c *compiler) graph(root ID) *graph {
	g := &graph{root: root, size: len(c.States) + len(c.Edges)}
	for s := range c.States {
		g.nodes = append(g.nodes, c.Out(ID(s)))
	}
	return g
}

func jump(to ID) Edge { return Edge{Epsilon, Epsilon, to} }

func (c *compiler) add(edges ...Edge) ID {
	first := len(c.Edges)
	c.Edges = append(c.Edges, edges...)
	c.States = append(c.States, State{First: int32(first), End: int32(len(c.Edges)), Rule: c.rule, Lazy: c.lazy})
	return ID(len(c.States) - 1)
}

// compile returns a state that matches e and goes on to next.
func (c *compiler) compile(e *regex.Expr, next ID) ID {
	switch e.Op {
	case regex.OpConcat:
		if group := slices.Index(c.groups, e.Group); group >= 0 && e.Group != "" {
			return c.tagged(group, e.Subs[0], next)
		}
		for i := len(e.Subs) - 1; i >= 0; i-- {
			next = c.compile(e.Subs[i], next)
		}
		return next
	case regex.OpAlternate:
		edges := make([]Edge, len(e.Subs))
		for i, sub := range e.Subs {
			edges[i] = jump(c.compile(sub, next))
		}
		return c.add(edges...)
	case regex.OpRepeat:
		return c.repeat(e, next)
	}
	return c.embed(c.facts[e].graph, next)
}

// embed returns a state that matches g and goes on to next.
func (c *compiler) embed(g *graph, next ID) ID {
	base := ID(len(c.States))
	for _, edges := range g.nodes {
		copied := c.Out(c.add(edges...))
		for i := range copied {
			if copied[i].To == exit {
				copied[i].To = next
			} else {
				copied[i].To += base
			}
		}
	}
	return base + g.root
}

func (c *compiler) repeat(e *regex.Expr, next ID) ID {
	sub, entry, copies := e.Subs[0], next, e.Min
	choice := func(again ID) []Edge {
		if e.Lazy || e.LazyForGroups && c.groups != nil {
			return []Edge{jump(next), jump(again)}
		}
		return []Edge{jump(again), jump(next)}
	}
	if e.Max == regex.Unbounded {
		loop := c.add(choice(next)...)
		body := c.compile(sub, loop)
		copy(c.Out(loop), choice(body))
		switch {
		case e.Min > 0:
			entry, copies = body, e.Min-1
		case c.facts[sub].nullable:
			entry = c.add(choice(body)...) // (x+)?, so that an empty turn keeps its rank
		default:
			entry = loop
		}
	}
	for range e.Max - e.Min {
		entry = c.add(choice(c.compile(sub, entry))...)
	}
	for range copies {
		entry = c.compile(sub, entry)
	}
	return entry
}
