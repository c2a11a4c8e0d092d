package shrink

// What each rule costs. Rules share states and multiply each other's, so the one fair measure
// is to build the lossless lexer again without the rule. That is done only for the suspects:
// a rule can hardly take away more states than those from which it can still match.

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/pipeline/parallel"
	"github.com/lexshrink/lexshrink/regex"
)

// A RuleCost says how much smaller the lossless tables are without a rule and its copies in
// other modes. The costs of several rules need not add up to the whole.
type RuleCost struct {
	Rule  regex.Rule
	Bytes int
}

// RuleCosts returns the costliest rules of a spec, in order. lossless is its lossless result.
func (s *Source) RuleCosts(lossless *Result) []RuleCost {
	suspects := s.suspects()
	return s.costs(suspects[:min(len(suspects), maxSuspects)], tableBytes(lossless))
}

// DominantRule finds a rule that alone costs over half of the lossless tables, and returns their
// bytes too. It looks only if those of r are large, and the spec has several rules.
func (r *Result) DominantRule() (cost RuleCost, losslessBytes int, found bool) {
	if tableBytes(r) < largeTables || len(r.Source.Spec.Rules) < 2 {
		return RuleCost{}, 0, false
	}
	s, lossless := r.Source, r
	if !r.Lossless {
		var err error
		if lossless, err = r.shrinker.Lossless(); err != nil {
			return RuleCost{}, 0, false
		}
	}
	suspects := s.suspects()
	if len(suspects) < 2 {
		return RuleCost{}, 0, false
	}
	suspects = slices.DeleteFunc(suspects, func(c suspect) bool { return c.states < s.byRule.States()/dominantStatesPart })
	costs := s.costs(suspects[:min(len(suspects), maxDominantSuspects)], tableBytes(lossless))
	if len(costs) == 0 || 2*costs[0].Bytes <= tableBytes(lossless) {
		return RuleCost{}, 0, false
	}
	return costs[0], tableBytes(lossless), true
}

// A suspect is a rule, and the number of states that may be there for it.
type suspect struct {
	rule   int // the index of its original
	states int
}

// suspects returns the rules that win somewhere, those with most states first.
func (s *Source) suspects() (all []suspect) {
	if s.byRule == nil {
		return nil
	}
	originals, reporting := s.originals(), map[int][]dfa.State{}
	for q := range dfabuild.States(s.byRule) {
		if kind := s.byRule.Kind(q); kind != dfa.None {
			rule, _ := s.TokenMap.Split(kind)
			reporting[originals[rule]] = append(reporting[originals[rule]], q)
		}
	}
	into := dfabuild.Predecessors(s.byRule)
	closings, _ := s.TokenMap.Tagged()
	for i, rule := range s.Spec.Rules {
		if reporting[i] == nil {
			continue
		}
		states := len(leadingTo(reporting[i], into))
		if rule.Closing != nil {
			states += closings.DFA.States()
		}
		all = append(all, suspect{i, states})
	}
	slices.SortStableFunc(all, func(a, b suspect) int { return b.states - a.states })
	return all
}

// originals returns, for each rule, the index of the first with its name and its words. Copies
// share their states, whether they are included or written out, so none costs anything alone.
func (s *Source) originals() []int {
	rules, byName := s.Spec.Rules, map[string][]int{}
	originals := make([]int, len(rules))
	for i, r := range rules {
		namesakes := byName[r.Name]
		first := slices.IndexFunc(namesakes, func(j int) bool {
			return reflect.DeepEqual(rules[j].Expr, r.Expr) && reflect.DeepEqual(rules[j].Lookahead, r.Lookahead) &&
				reflect.DeepEqual(rules[j].Closing, r.Closing)
		})
		if first < 0 {
			originals[i], byName[r.Name] = i, append(namesakes, i)
		} else {
			originals[i] = namesakes[first]
		}
	}
	return originals
}

// leadingTo returns some states, and all from which they can be reached.
func leadingTo(states []dfa.State, into [][]dfa.State) map[dfa.State]bool {
	found := map[dfa.State]bool{}
	for _, q := range states {
		found[q] = true
	}
	for queue := slices.Clone(states); len(queue) > 0; queue = queue[1:] {
		for _, q := range into[queue[0]] {
			if !found[q] {
				found[q], queue = true, append(queue, q)
			}
		}
	}
	return found
}

// costs measures some suspects, and returns those that cost anything.
func (s *Source) costs(suspects []suspect, total int) []RuleCost {
	originals := s.originals()
	costs, _ := parallel.Map(suspects, func(c suspect) (RuleCost, error) {
		// A spec that reaches a limit without the rule is no smaller for that.
		rest, err := s.losslessWithout(c.rule, originals)
		if err != nil {
			return RuleCost{}, nil
		}
		return RuleCost{s.Spec.Rules[c.rule], total - tableBytes(rest)}, nil
	})
	slices.SortStableFunc(costs, func(a, b RuleCost) int { return cmp.Or(b.Bytes-a.Bytes, a.Rule.Pos.Line-b.Rule.Pos.Line) })
	return slices.DeleteFunc(costs, func(c RuleCost) bool { return c.Bytes <= 0 })
}

func (s *Source) losslessWithout(rule int, originals []int) (*Result, error) {
	spec := *s.Spec
	spec.Rules = slices.Clone(spec.Rules)
	for i, r := range spec.Rules {
		if originals[i] == rule {
			spec.Rules[i] = matchingNothing(r)
		}
	}
	rest, err := newSource(s.Path, &spec, s.stateLimit)
	if err != nil {
		return nil, err
	}
	rest.Aim = s.Aim
	return rest.Lossless()
}
