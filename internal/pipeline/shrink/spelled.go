package shrink

// Which words --drop-words may take: those that a rule with context spells out. A rule spells
// out the words that it matches with no repetition other than "?". Of `(if|do|#\w+)\b` those
// are "if" and "do". To take the short words of a loop would only add states, which count them.

import (
	"slices"

	"github.com/lexshrink/lexshrink/regex"
)

// mayLoseWords reports whether a rule counts as keep only because it has context.
func (s *Source) mayLoseWords(r regex.Rule) bool {
	return s.unmarked[r.Pos] && r.Keep && r.Action == regex.Stay && r.Closing == nil
}

// withoutSpelledWords returns the spec without the words that may be taken, or nil if it has none.
// The rules keep their indexes.
func (s *Source) withoutSpelledWords() *regex.Spec {
	spec, changed, known := *s.Spec, false, shapes{}
	spec.Rules = slices.Clone(spec.Rules)
	for i, r := range spec.Rules {
		if !s.mayLoseWords(r) {
			continue
		}
		// Where the empty word or a lazy operator ends a match, a longer one would take its
		// place, and might beat a long token of another rule.
		shape := known.of(r.Expr)
		lazy := shape.lazy || r.Lookahead != nil && known.of(r.Lookahead).lazy
		if shape.rest == r.Expr || shape.nullable || lazy && !spec.First {
			continue
		}
		spec.Rules[i].Expr, changed = shape.rest, true
		if shape.rest == nil {
			spec.Rules[i] = matchingNothing(r)
		}
	}
	if !changed {
		return nil
	}
	return &spec
}

// matchingNothing returns a rule that holds the place and the name of r.
func matchingNothing(r regex.Rule) regex.Rule {
	r.Expr, r.Lookahead, r.Closing, r.AtEnd = &regex.Expr{Op: regex.OpRunes}, nil, nil, false
	return r
}

// A shape is what is known of an expression.
type shape struct {
	// rest is the expression without the words that it spells out, or nil if those are all.
	// Its choices keep their order.
	rest           *regex.Expr
	nullable, lazy bool
}

// shapes remembers the results, since the uses of a fragment share its nodes.
type shapes map[*regex.Expr]shape

func (known shapes) of(e *regex.Expr) shape {
	if s, ok := known[e]; ok {
		return s
	}
	s := shape{rest: known.rest(e), lazy: e.Lazy || slices.ContainsFunc(e.Subs, func(sub *regex.Expr) bool { return known.of(sub).lazy })}
	nullable := func(sub *regex.Expr) bool { return known.of(sub).nullable }
	switch e.Op {
	case regex.OpConcat:
		s.nullable = !slices.ContainsFunc(e.Subs, func(sub *regex.Expr) bool { return !nullable(sub) })
	case regex.OpRepeat:
		s.nullable = e.Min == 0 || nullable(e.Subs[0])
	case regex.OpDifference:
		s.nullable = nullable(e.Subs[0])
	default:
		s.nullable = e.Op == regex.OpAssert || slices.ContainsFunc(e.Subs, nullable)
	}
	known[e] = s
	return s
}

func (known shapes) rest(e *regex.Expr) *regex.Expr {
	if e.Op == regex.OpRepeat && e.Max != 1 {
		return e
	}
	var repeating []int // the parts that have a rest
	for i, sub := range e.Subs {
		if known.of(sub).rest != nil && (e.Op != regex.OpDifference || i == 0) {
			repeating = append(repeating, i)
		}
	}
	rest := *e
	switch {
	case repeating == nil:
		return nil
	case e.Op == regex.OpRepeat:
		return known.of(e.Subs[0]).rest
	case e.Op == regex.OpAlternate:
		rest.Subs = nil
		for _, i := range repeating {
			rest.Subs = append(rest.Subs, known.of(e.Subs[i]).rest)
		}
	case len(repeating) == 1: // of several, any might be the one that repeats
		rest.Subs = slices.Clone(e.Subs)
		rest.Subs[repeating[0]] = known.of(e.Subs[repeating[0]]).rest
	}
	if slices.Equal(rest.Subs, e.Subs) {
		return e
	}
	return &rest
}
