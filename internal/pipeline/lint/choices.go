package lint

import (
	"regexp/syntax"
	"slices"

	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/regex"
)

// checkChoices warns of a choice that can give no token, and of one that an earlier
// choice cuts short.
func (l *linter) checkChoices(rule regex.Rule) {
	choices := l.sampler.choices(rule.Expr)
	if len(choices) < 2 {
		return
	}
	if slices.ContainsFunc(choices, isOnlyTheEnd) && !l.parserWarned(warning.LoneAnchor, rule) {
		l.warnings.Addf(warning.LoneAnchor, rule.Pos,
			"a choice of rule %s is only an anchor for the end, and no token is empty, so \"\" gives no %[1]s; for a token at the end of the input, add the rule %[1]s = `\\z`", rule.Name)
	}
	cause := `under "match first" the first choice that matches counts; put the longer choice first`
	if !l.spec.First {
		if !contains(rule.Expr, func(e *regex.Expr) bool { return e.Lazy }) {
			return
		}
		cause = "a lazy operator makes the order of all its choices count; put the longer choice first, or move the lazy one to a second rule with the same name"
	}
	for _, c := range choices[1:] {
		word := l.sampler.sample(c.expr())
		winner, length := l.firstToken(rule.Mode, word)
		if winner == nil || winner.Pos != rule.Pos || length == len(word) {
			continue
		}
		onlyThis := rule
		onlyThis.Expr = c.expr()
		if alone := l.alone(onlyThis); alone != nil && matchLength(alone, word) == len(word) {
			l.warnInMode(warning.BeatenChoice, rule, rule.Mode, "rule %s takes only %.60q of %.60q, since %s", rule.Name, word[:length], word, cause)
			return
		}
	}
}

func isOnlyTheEnd(c choice) bool {
	isEnd := func(e *regex.Expr) bool { return e.Assert&(syntax.EmptyEndText|syntax.EmptyEndLine) != 0 }
	takesText := func(e *regex.Expr) bool { return e.Op != regex.OpAssert }
	return slices.ContainsFunc(c, isEnd) && !slices.ContainsFunc(c, takesText)
}

// parserWarned reports whether the parser has a warning with a code on the line of a rule.
func (l *linter) parserWarned(code warning.Code, rule regex.Rule) bool {
	return slices.ContainsFunc(warning.Of(l.spec), func(w warning.Warning) bool { return w.Code == code && w.Pos.Line == rule.Pos.Line })
}
