package lint

import (
	"cmp"
	"fmt"
	"go/token"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// Each explanation of an idle rule builds an automaton, and so many are enough to read.
const maxExplained = 30

// idleRules warns of the rules that never win, and returns their places. A rule and
// its included copies have one place.
func (l *linter) idleRules() map[token.Position]bool {
	wins := map[token.Position]bool{}
	for i, won := range l.tokenMap.Winners(l.exact) {
		pos := l.spec.Rules[i].Pos
		wins[pos] = wins[pos] || won
	}
	idle := map[token.Position]bool{}
	for i, rule := range l.spec.Rules {
		if rule.Origin != regex.Written || wins[rule.Pos] {
			continue
		}
		idle[rule.Pos] = true
		why := ""
		if len(idle) <= maxExplained {
			why = ": " + l.whyIdle(i)
		}
		l.warnings.Addf(warning.NeverWins, rule.Pos, "rule %s can never win%s", rule.Name, why)
	}
	return idle
}

func (l *linter) whyIdle(index int) string {
	rule := l.spec.Rules[index]
	if rule.AtEnd {
		return fmt.Sprintf(`the \z rule on line %d comes first`, l.tokenMap.Rule(l.tokenMap.AtEnd[rule.Mode]).Pos.Line)
	}
	alone := l.alone(rule)
	if alone == nil {
		return "earlier rules match all its words"
	}
	why := "it matches nothing"
	for before, start := range alone.Starts() {
		for labels := range alone.Words(start) {
			word := tokenmap.Text(labels)
			if word == "" {
				why = "it matches only the empty word, and no token is empty"
				continue
			}
			var last dfa.Kind
			q := l.exact.Starts()[l.tokenMap.Start(l.exact, rule.Mode, neighbor.Side(before))]
			for _, label := range append(labels, nfa.End) {
				q = l.exact.Step(q, label)
				last = cmp.Or(l.exact.Kind(q), last)
			}
			winner := l.tokenMap.Rule(last)
			if winner.Closing != nil && winner.Pos.Line < rule.Pos.Line {
				return fmt.Sprintf("%.60q starts with an opening of %s on line %d, which no later rule can beat; move %s above it",
					word, winner.Name, winner.Pos.Line, rule.Name)
			}
			if winner.Pos.Line > rule.Pos.Line && winner.Origin == regex.Written {
				return fmt.Sprintf("%s on line %d makes a longer match of %.60q", winner.Name, winner.Pos.Line, word)
			}
			return fmt.Sprintf("%s on line %d comes first and also matches %.60q; move %s above it", winner.Name, winner.Pos.Line, word, rule.Name)
		}
	}
	return why
}

// checkShadowedWords warns of a word that a rule spells out, and that an earlier rule
// always takes. A special case before a general rule is sound, so the earlier rule must
// be the broad one, or cut the word short. Single characters are left to catch-alls.
func (l *linter) checkShadowedWords(index int) {
	rule := l.spec.Rules[index]
	if rule.Lookahead != nil || index == 0 {
		return
	}
	broad := map[int]bool{}
	for _, word := range l.sampler.literalWords(rule.Expr) {
		kind, length := l.tokenMap.Longest(l.exact, l.exact.Starts()[rule.Mode], word)
		if kind == dfa.None || utf8.RuneCountInString(word) < 2 {
			continue
		}
		earlier, _ := l.tokenMap.Split(kind)
		winner := l.spec.Rules[earlier]
		if earlier >= index || winner.Name == rule.Name || l.winsSomewhere(rule, word) {
			continue
		}
		if _, known := broad[earlier]; !known {
			broad[earlier] = contains(winner.Expr, isLoop)
		}
		if broad[earlier] || length < len(word) {
			l.warnInMode(warning.ShadowedWord, rule, rule.Mode, "rule %s never gives %.60q: %s on line %d comes first, and takes %.60q; move %[1]s above it",
				rule.Name, word, winner.Name, winner.Pos.Line, word[:length])
			return
		}
	}
}

// winsSomewhere reports whether a word is a token of a rule between some neighbors.
func (l *linter) winsSomewhere(rule regex.Rule, word string) bool {
	for before := range neighbor.Count {
		start := l.exact.Starts()[l.tokenMap.Start(l.exact, rule.Mode, before)]
		for _, after := range []string{"", "\n", " ", "a"} {
			kind, length := l.tokenMap.Longest(l.exact, start, word+after)
			if length == len(word) && l.tokenMap.Name(kind) == rule.Name {
				return true
			}
		}
	}
	return false
}
