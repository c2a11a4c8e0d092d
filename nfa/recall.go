package nfa

// No automaton can know the text of a mode's parameter. So whoever runs one compares the text,
// and then gives it a label that says all that an assertion could have seen of it.

import (
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/regex"
)

// CompileRecall builds the automaton of one rule of a spec, with a start for each side before
// the token. In place of the text of a parameter it reads one label above [Split]. That is
// Split+1 for the empty text. For any other it is Split+2, plus four times the side that its first
// character makes, plus the side that its last one makes. The sides are in the order of the starts.
func CompileRecall(spec *regex.Spec, rule regex.Rule) (*NFA, error) {
	c := newCompiler(spec)
	c.recalls = true
	if c.ruleSize(rule) > maxSize {
		return nil, tooLarge(rule)
	}
	c.lazy = spec.First || c.isLazy(rule)
	starts := c.inContext(rule, spec.First)
	if c.exhausted() {
		return nil, tooIntricate(rule)
	}
	c.Starts, c.Rules = starts[:], 1
	return &c.NFA, nil
}

// tokenParts returns the expression of a rule's token, or the two on either side of its parameter.
func (c *shared) tokenParts(rule regex.Rule) []*regex.Expr {
	if c.recalls && rule.Recall != nil {
		return []*regex.Expr{rule.Recall.Head, rule.Recall.Tail}
	}
	return []*regex.Expr{rule.Expr}
}

// body returns a state that matches the token of a rule and goes on to next.
func (c *compiler) body(rule regex.Rule, next ID) ID {
	parts := c.tokenParts(rule)
	if len(parts) > 1 {
		next = c.add(Edge{recallLabel, recallLabel, c.compile(parts[1], next)})
	}
	return c.compile(parts[0], next)
}

// recall adds the edges on which p reads the text of the parameter, and comes to a node.
func (r *resolver) recall(edges []Edge, p path, node ID, id func(path) ID) []Edge {
	edges = append(edges, Edge{Split + 1, Split + 1, id(r.at(p, node))})
	for first := range neighbor.Count {
		if p.after != unknown && p.after != first {
			continue
		}
		for last := range neighbor.Count {
			label := Split + 2 + int32(first*neighbor.Count+last)
			edges = append(edges, Edge{label, label, id(r.at(path{before: last, after: unknown}, node))})
		}
	}
	return edges
}
