package lint

import (
	"strings"
	"unicode"

	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/regex"
)

// checkRepeatedCase warns of a closing that repeats a word which the opening takes in any letter
// case. A tag such as [A-Za-z]+ is no such word, and its case does count.
func (l *linter) checkRepeatedCase(rule regex.Rule) {
	if c := rule.Closing; c == nil || c.Group == "" || c.Parameter || c.Fold {
		return
	}
	if other := l.inOtherCase(groupOf(rule, rule.Closing.Group)); other != "" {
		input := l.sampler.sample(rule.Expr) + l.sampler.sample(rule.Closing.Head) + other + l.sampler.sample(rule.Closing.Tail)
		l.warnInMode(warning.CaseRepeated, rule, rule.Mode,
			`the closing of rule %s wants %s in the very letter case of the opening, so %.60q is not closed; write (%[2]s)i in the closing`,
			rule.Name, rule.Closing.Group, input)
	}
}

// groupOf returns the group with a name that stands before any lookahead or closing of a rule.
func groupOf(rule regex.Rule, name string) (group *regex.Expr) {
	token := rule.Expr
	if rule.Recall != nil {
		token = choice{rule.Recall.Head, rule.Recall.Tail}.expr()
	}
	walk(token, func(e *regex.Expr) {
		if e.Group == name {
			group = e
		}
	})
	return group
}

// inOtherCase returns the sample of a group in the other letter case, if the group spells that
// out too. Otherwise it returns "".
func (l *linter) inOtherCase(group *regex.Expr) string {
	word := l.sampler.sample(group)
	other := strings.Map(otherCase, word)
	if len(word) < 2 || other == word || len(l.sampler.literalWords(group)) == 0 {
		return ""
	}
	if alone := l.alone(regex.Rule{Expr: group}); alone == nil || matchLength(alone, other) != len(other) {
		return ""
	}
	return other
}

func otherCase(r rune) rune {
	if unicode.IsLower(r) {
		return unicode.ToUpper(r)
	}
	return unicode.ToLower(r)
}

// checkLazyText warns of a lazy rule that is to stop before another token, but takes that token
// too where it stands first. No token is empty, so the rule cannot stop there.
func (l *linter) checkLazyText(rule regex.Rule) {
	if rule.Lookahead == nil || rule.Negative || !contains(rule.Expr, func(e *regex.Expr) bool { return e.Lazy }) {
		return
	}
	stops := l.sampler.choices(rule.Lookahead)
	for _, c := range stops[:min(len(stops), maxExplained)] {
		stop := l.sampler.sample(c.expr())
		for _, other := range l.spec.Rules {
			if other.Mode != rule.Mode || other.Name == rule.Name {
				continue
			}
			token := l.sampler.sample(other.Expr)
			if stop == "" || !strings.HasPrefix(token, stop) {
				continue
			}
			input := token + "a" + stop
			if winner, length := l.firstToken(rule.Mode, input); winner != nil && winner.Pos == rule.Pos && length > len(token) {
				l.warnInMode(warning.RunsOver, rule, rule.Mode,
					"rule %s runs over the %s that it starts at, since that makes a longer match: %.60q gives the %[1]s %.60[4]q; "+
						`for the text up to the next token, write "else %[1]s" in place of this rule`, rule.Name, other.Name, input, input[:length])
				return
			}
		}
	}
}
