package lint

import (
	"maps"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/regex"
)

// list returns c and the changes after it.
func list(c *regex.Change) (all []*regex.Change) {
	for ; c != nil; c = c.Next {
		all = append(all, c)
	}
	return all
}

// listedChanges returns the actions of a spec that stand in a list, give a text, or follow an "else".
func listedChanges(spec *regex.Spec) (all []*regex.Change) {
	for _, rule := range spec.Rules {
		all = append(all, list(rule.Changes)...)
	}
	for _, mode := range slices.Sorted(maps.Keys(spec.Else)) {
		all = append(all, list(spec.Else[mode])...)
	}
	return all
}

// givenGroups returns the groups that rules give to each mode, by way of other modes too.
func givenGroups(spec *regex.Spec) map[int][]*regex.Expr {
	given := map[int][]*regex.Expr{}
	for grown := true; grown; {
		grown = false
		for _, rule := range spec.Rules {
			for _, c := range list(rule.Changes) {
				var groups []*regex.Expr
				if c.Group != "" {
					groups = append(groups, groupOf(rule, c.Group))
				} else if c.Parameter != "" {
					groups = given[rule.Mode]
				}
				for _, group := range groups {
					if len(given[c.Target]) < maxExplained && !slices.Contains(given[c.Target], group) {
						given[c.Target], grown = append(given[c.Target], group), true
					}
				}
			}
		}
	}
	return given
}

// checkRecall warns of a rule that wants a word in one letter case though the mode is given it in
// any, and of one that an earlier rule beats on a sample of each text that the mode is given.
func (l *linter) checkRecall(rule regex.Rule) {
	around := func(text string) string {
		return l.sampler.sample(rule.Recall.Head) + text + l.sampler.sample(rule.Recall.Tail)
	}
	var winner *regex.Rule
	var text string
	for _, group := range l.givenGroups()[rule.Mode] {
		text = l.sampler.sample(group)
		if other := l.inOtherCase(group); other != "" && !rule.Recall.Fold {
			l.warnInMode(warning.CaseRepeated, rule, rule.Mode,
				"rule %s wants %s in the very letter case in which the mode was given it, so after %.60q it does not match %.60q; write (%[2]s)i",
				rule.Name, rule.Recall.Group, text, around(other))
			return
		}
		if winner = l.earlierWinner(rule, text, around(text)); winner == nil {
			return
		}
	}
	if winner != nil {
		l.warnInMode(warning.ShadowedWord, rule, rule.Mode, "rule %s never gives %.60q: %s on line %d comes first, and takes it; move %[1]s above it",
			rule.Name, around(text), winner.Name, winner.Pos.Line)
	}
}

// earlierWinner returns the rule before one that takes all of its input, where the parameter has some text.
func (l *linter) earlierWinner(rule regex.Rule, text, input string) *regex.Rule {
	run, p := l.lexer().Run(input), scan.Piece{}
	run.Mode, run.Text = rule.Mode, text
	if rule.Lookahead != nil || text == "" || !run.Next(&p) || p.Kind == dfa.None || p.Elses > 0 || p.End < len(input) {
		return nil
	}
	index, _ := l.tokenMap.Split(p.Kind)
	winner := &l.spec.Rules[index]
	isEarlier := slices.ContainsFunc(l.spec.Rules[index:], func(r regex.Rule) bool { return r.Pos == rule.Pos })
	hasContext := winner.Lookahead != nil || contains(winner.Expr, func(e *regex.Expr) bool { return e.Op == regex.OpAssert })
	if !isEarlier || hasContext || winner.Name == rule.Name || winner.Origin == regex.Gap || winner.Recall != nil {
		return nil
	}
	return winner
}
