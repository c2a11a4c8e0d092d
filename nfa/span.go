package nfa

import (
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/regex"
)

// The labels that only the automaton of a span has.
const (
	// Tag is the Lo of an edge that reads nothing. Its Hi is twice the index of the group
	// that starts there, or one more for a group that ends.
	Tag = -5
	// Split is read once, at the end of the span. What follows is read as far as the rule looks.
	Split = End + 1
)

// tagsSize is the states and edges that the tags of a group add.
const tagsSize = 4

// CompileSpan builds the automaton that matches a rule of a spec against a span of the input
// whose ends are known. It has a start for each side before the span, and tags for the
// groups that are named. With anywhere, the rule need match only the last bytes of the span,
// and prefers to start early. A parameter is read as in [CompileRecall].
func CompileSpan(spec *regex.Spec, rule regex.Rule, groups []string, anywhere bool) (*NFA, error) {
	c := newCompiler(spec)
	c.groups, c.recalls = append([]string{}, groups...), true
	if c.ruleSize(rule) > maxSize {
		return nil, tooLarge(rule)
	}
	sub := &compiler{shared: c.shared}
	tail, _ := sub.lookahead(rule)
	entry := sub.body(rule, sub.add(Edge{splitLabel, splitLabel, tail}))
	if anywhere {
		loop := ID(len(sub.States) + 1)
		anyByte := sub.add(Edge{0, 0xff, loop})
		entry = sub.add(Edge{afreshLabel, afreshLabel, entry}, jump(anyByte))
	}
	r := c.newResolver(sub.graph(sub.add(jump(entry))))
	r.spans = true
	var starts []path
	for before := range neighbor.Count {
		start := r.start(before)
		start.empty = rule.Lookahead != nil // otherwise a span may be empty, so that is not followed
		starts = append(starts, start)
	}
	g, roots, paths := explore(c.shared, r.edges, starts...)
	if c.exhausted() {
		return nil, tooIntricate(rule)
	}
	c.embed(g, exit)
	for n, p := range paths {
		c.States[n].Accept = r.accepts(p)
	}
	c.Starts, c.Rules = roots, 1
	return &c.NFA, nil
}

// tagged returns a state that matches e as the group with an index, and goes on to next.
func (c *compiler) tagged(group int, e *regex.Expr, next ID) ID {
	end := c.add(Edge{Tag, int32(2*group + 1), next})
	return c.add(Edge{Tag, int32(2 * group), c.compile(e, end)})
}
