package lint

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/regex"
)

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

// checkSymbolBoundaries warns of a \b at the edge of a rule, beside a word that has a symbol there.
// A symbol by itself may well be meant to touch a word, unless it is listed among words.
func (l *linter) checkSymbolBoundaries(rule regex.Rule) {
	if rule.Lookahead != nil || rule.Closing != nil || !contains(rule.Expr, isWordBoundary) || l.parserWarned(warning.ForeignSyntax, rule) {
		return
	}
	for _, atStart := range []bool{true, false} {
		var withLetter, withSymbol []string
		for _, word := range l.wordsAtBoundary(rule.Expr, atStart) {
			if l.hasSymbolAtEdge(word, atStart) {
				withSymbol = append(withSymbol, word)
			} else {
				withLetter = append(withLetter, word)
			}
		}
		for _, word := range withSymbol {
			winner, length := l.firstToken(rule.Mode, word)
			matches := winner != nil && winner.Name == rule.Name && length == len(word)
			if matches || withLetter == nil && !strings.ContainsFunc(word, isWordChar) {
				continue
			}
			touching := word + "x"
			if atStart {
				touching = "x" + word
			}
			l.warnInMode(warning.SymbolBoundary, rule, rule.Mode,
				`beside a symbol, \b wants a word character on its other side, so %.60q gives no %s, and %.60q does; write whole(x) in place of the boundaries`,
				word, rule.Name, touching)
			return
		}
	}
}

func isWordBoundary(e *regex.Expr) bool { return e.Assert == syntax.EmptyWordBoundary }

// wordsAtBoundary returns the words that e spells out after a \b at its start, or before one at its end.
func (l *linter) wordsAtBoundary(e *regex.Expr, atStart bool) (words []string) {
	for _, c := range l.sampler.choices(e) {
		if len(c) < 2 || atStart && !isWordBoundary(c[0]) || !atStart && !isWordBoundary(c[len(c)-1]) {
			continue
		}
		text := choice(slices.DeleteFunc(slices.Clone(c), func(part *regex.Expr) bool { return part.Op == regex.OpAssert }))
		if len(text) == 1 { // which may be a list that is too long to be joined with anything
			words = append(words, l.sampler.literalWords(text[0])...)
		} else {
			words = append(words, l.sampler.literalWords(text.expr())...)
		}
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" })
}

// hasSymbolAtEdge reports whether the first or the last character of a word is neither a word
// character nor a letter. Letters that are no word characters are left to checkBoundaries.
func (l *linter) hasSymbolAtEdge(word string, atStart bool) bool {
	edge, _ := utf8.DecodeLastRuneInString(word)
	if atStart {
		edge, _ = utf8.DecodeRuneInString(word)
	}
	return !unicode.IsLetter(edge) && !unicode.IsSpace(edge) && l.tokenMap.Words.Before(string(edge), utf8.RuneLen(edge)) != neighbor.Word
}

const byteOrderMark = "\uFEFF"

// checkMarkBeforeLine warns of a rule for the start of a line that fails on the first, since a
// rule for the byte-order mark has been there.
func (l *linter) checkMarkBeforeLine(rule regex.Rule) {
	isStart := func(e *regex.Expr) bool { return e.Assert&(syntax.EmptyBeginLine|syntax.EmptyBeginText) != 0 }
	mark, _ := l.firstToken(0, byteOrderMark)
	if mark == nil || mark.Literal != byteOrderMark || mark.Pos == rule.Pos || rule.Skip || !contains(rule.Expr, isStart) {
		return
	}
	text := l.sampler.sample(rule.Expr)
	if winner, _ := l.firstToken(0, text); winner == nil || winner.Pos != rule.Pos {
		return
	}
	for _, piece := range l.pieces(0, byteOrderMark+text) {
		if l.tokenMap.Name(piece.Kind) == rule.Name {
			return
		}
	}
	l.warnings.Addf(warning.HiddenLineStart, rule.Pos,
		"no line starts after the byte-order mark that %s takes, so %.60q gives no %s; cut the mark off in Go before you lex, "+
			"or let this rule start with (`(?m)^` | `\\A\\x{FEFF}`)", mark.Name, byteOrderMark+text, rule.Name)
}
