package report

// Why a rule has won, for a trace. The lexer's DFA tells only the winner, so each other rule is tried alone.

import (
	"fmt"

	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A trace builds at most so many automata for single rules, each of up to so many states.
const maxRivals, maxRivalStates = 2000, 100_000

// A rival is a rule by its index, as it is to be tried alone.
type rival struct {
	rule             int
	parameter        string // if it matches that
	withoutLookahead bool
}

// rivalLength returns how many bytes a rule matches by itself at an offset, or 0 if that is too much work.
func (t *tracer) rivalLength(r rival, offset int) int {
	d, known := t.rivals[r]
	if !known && len(t.rivals) < maxRivals {
		rule := t.m.Spec.Rules[r.rule]
		if around := rule.Recall; around != nil {
			text := &regex.Expr{Op: regex.OpWords, Words: []string{r.parameter}, Fold: around.Fold}
			rule.Expr = &regex.Expr{Op: regex.OpConcat, Subs: []*regex.Expr{around.Head, text, around.Tail}}
		}
		if r.withoutLookahead {
			rule.Lookahead = nil
		}
		d, _ = dfabuild.Alone(t.m.Spec, rule, maxRivalStates) // a rule that is too large gets no remark
		t.rivals[r] = d
	}
	if d == nil {
		return 0
	}
	return tokenmap.MatchAlone(d, t.m.Words.Before(t.src, offset), t.src[offset:min(len(t.src), offset+2*hintBytes)])
}

// contest returns the remarks on how a piece was decided in a mode. winner is nil if no rule has matched.
func (t *tracer) contest(p scan.Piece, mode int, winner *regex.Rule) (remarks []string) {
	length := max(1, p.Matched-p.From)
	if length > hintBytes || p.From == len(t.src) {
		return nil
	}
	if winner != nil && winner.Lookahead != nil {
		remarks = append(remarks, "its lookahead holds")
	}
	if winner == nil || winner.Origin == regex.Gap {
		length = 1
	}
	var second, refused *regex.Rule
	longest := 0
	for _, i := range t.rulesOf[mode] {
		rule, r := &t.m.Spec.Rules[i], rival{rule: i}
		if winner != nil && rule.Name == winner.Name {
			continue
		}
		if rule.Recall != nil {
			r.parameter = p.Parameter
		}
		own := t.rivalLength(r, p.From)
		if own > longest {
			second, longest = rule, own
		}
		if r.withoutLookahead = true; own == 0 && refused == nil && rule.Lookahead != nil && t.rivalLength(r, p.From) >= length {
			refused = rule
		}
	}
	if refused != nil {
		remarks = append(remarks, fmt.Sprintf("%s fails its lookahead", refused.Name))
	}
	switch {
	case second == nil || winner == nil:
	case longest < length:
		remarks = append(remarks, fmt.Sprintf("%s matches only %s", second.Name, quoteEnds(t.src[p.From:][:longest], longestTraced)))
	case winner.Lookahead != nil && !winner.Negative:
		remarks = append(remarks, fmt.Sprintf("%s matches %s too", second.Name, quoteEnds(t.src[p.From:][:longest], longestTraced)))
	case longest == length:
		remarks = append(remarks, fmt.Sprintf("%s matches too, but comes later", second.Name))
	default:
		remarks = append(remarks, fmt.Sprintf("%s matches more, but comes later", second.Name))
	}
	return remarks
}

// rulesByMode returns the indexes of those rules that can match some text. An acceptor has none.
func rulesByMode(spec *regex.Spec) map[int][]int {
	byMode := map[int][]int{}
	for i, rule := range spec.Rules {
		if rule.Expr != nil && !rule.AtEnd && (rule.Origin == regex.Written || rule.Origin == regex.Included) {
			byMode[rule.Mode] = append(byMode[rule.Mode], i)
		}
	}
	return byMode
}
