package lint

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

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
			l.warnings.Addf(warning.BeatenChoice, rule.Pos, "rule %s takes only %.60q of %.60q, since %s", rule.Name, word[:length], word, cause)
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

// checkBoundaries warns of a \b or a \B next to a letter beyond ASCII, which it takes
// for no word character.
func (l *linter) checkBoundaries(rule regex.Rule) {
	isBoundary := func(e *regex.Expr) bool { return e.Assert&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 }
	if l.spec.Boundary != nil || !contains(rule.Expr, isBoundary) {
		return
	}
	for _, c := range l.sampler.choices(rule.Expr) {
		for i, part := range c {
			if !isBoundary(part) {
				continue
			}
			before, after := l.sampler.sample(c[:i].expr()), l.sampler.sample(c[i+1:].expr())
			word := ""
			if wide := l.edgedWithWideLetter(c[:i], utf8.DecodeLastRuneInString); wide != "" {
				word = wide + after
			} else if wide := l.edgedWithWideLetter(c[i+1:], utf8.DecodeRuneInString); wide != "" {
				word = before + wide
			}
			if word != "" {
				l.warnings.Addf(warning.ASCIIBoundary, rule.Pos,
					"rule %s has a word boundary beside a letter of %.60q, but \\b and \\B take only ASCII for letters, so there they mean the opposite; %s",
					rule.Name, word, boundaryRemedy)
				return
			}
		}
	}
}

const boundaryRemedy = "put the line boundary `[\\pL\\pN\\pM_]` before the rules"

// edgedWithWideLetter returns a text for some parts whose first or last character, as
// edge finds it, is a letter beyond ASCII. It returns "" if it finds none.
func (l *linter) edgedWithWideLetter(parts choice, edge func(string) (rune, int)) string {
	candidates := l.sampler.literalWords(parts.expr())
	wide := ""
	for _, part := range parts {
		wide += l.wideSample(part)
	}
	for _, text := range append([]string{wide}, candidates...) {
		if r, _ := edge(text); r >= utf8.RuneSelf && unicode.IsLetter(r) {
			return text
		}
	}
	return ""
}

// wideSample is a sample with a letter beyond ASCII, if part is a class that was
// written for such letters, or a repetition of one.
func (l *linter) wideSample(part *regex.Expr) string {
	class, count := part, 1
	if part.Op == regex.OpRepeat {
		class, count = part.Subs[0], min(max(part.Min, 1), maxSampleBytes)
	}
	// A class with this sign is a negated one, such as [^"], and is not about letters.
	const noLetter = '€'
	if class.Op != regex.OpRunes || slices.ContainsFunc(class.Ranges, func(r regex.Range) bool { return r.Lo <= noLetter && noLetter <= r.Hi }) {
		return l.sampler.sample(part)
	}
	const firstAccented = 'À'
	for _, r := range class.Ranges {
		if letter := max(r.Lo, firstAccented); letter <= r.Hi && unicode.IsLetter(letter) && !foldsToASCII(letter) {
			return string(slices.Repeat([]rune{letter}, count))
		}
	}
	return l.sampler.sample(part)
}
