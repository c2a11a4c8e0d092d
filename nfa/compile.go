package nfa

// Thompson's construction, built backwards: an expression is compiled in front
// of the state that follows it. Repetitions take the shape that Go's regexp
// gives them, since a lazy rule depends on the order of preference. The cost is
// linear in the size of the result, which is known before anything is built.

import (
	"fmt"
	"go/scanner"

	"github.com/lexshrink/lexshrink/regex"
)

// maxSize bounds states plus edges, and so the memory, to about 250 MB.
const maxSize = 16_000_000

// Compile builds the NFA of a spec. It fails, at the rule to blame, if counted
// repetitions and fragments multiply to too large an automaton.
func Compile(spec *regex.Spec) (*NFA, error) {
	c := &compiler{facts: map[*regex.Expr]*facts{}}
	total, largest := 0, spec.Rules[:min(1, len(spec.Rules))]
	for i, r := range spec.Rules {
		size := c.study(r.Expr).size
		if size > c.study(largest[0].Expr).size {
			largest = spec.Rules[i:]
		}
		if total += size; total > maxSize {
			return nil, scanner.ErrorList{{Pos: largest[0].Pos, Msg: fmt.Sprintf(
				"rule %s is too large: written out in full, the spec has over %d states and edges; lower its counts, or use * or +",
				largest[0].Name, maxSize)}}
		}
	}
	entries := make([][]Edge, len(spec.Modes))
	for i, r := range spec.Rules {
		c.rule, c.lazy = int32(i), c.study(r.Expr).lazy
		accept := c.add()
		c.States[accept].Accept = true
		entries[r.Mode] = append(entries[r.Mode], jump(c.compile(r.Expr, accept)))
	}
	for _, edges := range entries {
		c.Starts = append(c.Starts, c.add(edges...))
	}
	return &c.NFA, nil
}

type compiler struct {
	NFA
	facts map[*regex.Expr]*facts
	rule  int32
	lazy  bool
}

// facts holds what is known of an expression before it is compiled.
type facts struct {
	size     int // at least its states plus edges, or just over maxSize
	nullable bool
	lazy     bool
	graph    *graph // of a class or a word list
}

func (c *compiler) study(e *regex.Expr) *facts {
	if f := c.facts[e]; f != nil {
		return f
	}
	f := &facts{lazy: e.Lazy, nullable: e.Op == regex.OpConcat}
	size := int64(1)
	for _, sub := range e.Subs {
		s := c.study(sub)
		size += int64(s.size) + 1
		f.lazy = f.lazy || s.lazy
		if e.Op == regex.OpConcat {
			f.nullable = f.nullable && s.nullable
		} else {
			f.nullable = f.nullable || s.nullable
		}
	}
	switch e.Op {
	case regex.OpRepeat:
		size = (size+1)*int64(max(e.Min, e.Max, 1)) + 3
		f.nullable = f.nullable || e.Min == 0
	case regex.OpRunes, regex.OpBytes:
		f.graph = new(graph)
		f.graph.root = f.graph.add(f.graph.class(e.Op, e.Ranges, exit))
	case regex.OpWords:
		f.graph = wordGraph(e.Words, e.Fold)
	}
	if f.graph != nil {
		f.graph.index = nil
		size = int64(f.graph.size)
	}
	f.size = int(min(size, maxSize+1))
	c.facts[e] = f
	return f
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
	g, base := c.facts[e].graph, ID(len(c.States))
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
		if e.Lazy {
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
