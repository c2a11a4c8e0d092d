package importer

import (
	"errors"
	"fmt"
	"go/scanner"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// leadingAnchor finds the anchors that look as if they stood at the start.
var leadingAnchor = regexp.MustCompile(`(^|\||\((?:\?[imsU-]*[:)])?)(?:\^|\\[Ab])+`)

// An expression is a rule's pattern as a spec has it.
type expression struct {
	text     string
	argument string // for the mode that its rule pushes, with the parentheses
	empty    bool   // it can match the empty text
	nothing  bool   // it gives no token
}

// convert returns the expression for a pattern with no back-reference. With keepsGroups, each
// of its groups must stay as it is.
func convert(pattern string, keepsGroups bool) (expression, error) {
	e, spelling, err := respell(pattern, "", keepsGroups)
	e.text = spellShortly(spelling)
	return e, err
}

// respell returns a spelling of head that means in a spec what head does to participle, where
// the pattern rest follows it. The expression that it returns for both has no text.
func respell(head, rest string, keepsGroups bool) (expression, string, error) {
	whole := func(head string) string {
		if rest == "" {
			return head
		}
		return "(?:" + head + ")" + rest
	}
	pattern := whole(head)
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err == nil {
		_, err = regexp.Compile("^(?:" + pattern + ")")
	}
	if err != nil {
		return expression{}, "", err
	}
	// The empty group keeps a pattern in ^ and $ from being taken for a set of words.
	original, err := compile(spell("(?:" + pattern + ")()"))
	if err != nil {
		return expression{}, "", err
	}
	// participle's regexp sees the start of a text before every token.
	original.Starts = slices.Repeat(original.Starts[:1], len(original.Starts))
	// The user's own spelling is kept where it, or all but its anchors, means the same.
	spellings := []string{head, leadingAnchor.ReplaceAllString(head, "$1")}
	if parsed, err := syntax.Parse(head, syntax.Perl); err == nil && !keepsGroups {
		if rewritten, ok := withoutLeadingAnchors(parsed); ok {
			spellings = append(spellings, rewritten)
		}
	}
	same := slices.IndexFunc(spellings, func(spelling string) bool { return givesSameTokens(pattern, original, spell(whole(spelling))) })
	if same < 0 {
		return expression{}, "", errors.New(`the ^, \b or \B in this pattern may or may not stand at the start of the token, in too many ways; take it out of its loop, or drop it`)
	}
	return expression{empty: nullable(re), nothing: !hasTokens(original)}, spellings[same], nil
}

// spellShortly is like spell, but writes a literal as one.
func spellShortly(pattern string) string {
	if literal, err := syntax.Parse(pattern, syntax.Perl); err == nil && literal.Op == syntax.OpLiteral && literal.Flags&syntax.FoldCase == 0 {
		return strconv.Quote(string(literal.Rune))
	}
	return spell(pattern)
}

var unwritable = regexp.MustCompile("(?s)\\\\?[`\\pC\\pZ]|\\\\.")

// spell puts a pattern in backticks, with escapes for what cannot stand there.
func spell(pattern string) string {
	return "`" + unwritable.ReplaceAllStringFunc(pattern, func(s string) string {
		r, _ := utf8.DecodeLastRuneInString(s)
		switch {
		case r != '`' && unicode.IsPrint(r):
			return s
		case strings.ContainsRune("\t\n\r\f", r):
			return strings.Trim(strconv.QuoteRune(r), "'")
		}
		return fmt.Sprintf(`\x{%x}`, r)
	}) + "`"
}

// compile returns the lexer for an expression under "match first", with a start for each
// side before the token.
func compile(expression string) (tokenmap.Lexer, error) {
	// The empty literal keeps a lone \z from being the rule for the end of the input.
	spec, err := regex.Parse("the pattern", []byte("match first\nA = "+expression+` ""`))
	var d *dfa.DFA
	if err == nil {
		d, err = dfabuild.Minimal(spec, dfa.DefaultLimit)
	}
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		err = errors.New(list[0].Msg) // its place is in a spec that the user never sees
	}
	if err != nil {
		return tokenmap.Lexer{}, err
	}
	lexer := tokenmap.New(spec).Lexer(d)
	lexer.Starts = slices.Repeat(lexer.Starts, int(neighbor.Count)/len(lexer.Starts))
	return lexer, nil
}

// givesSameTokens reports whether an expression gives, after any text, the tokens of the
// lexer for a pattern. Where the pattern matches the empty text, participle fails, and the
// expression is free to do as it likes.
func givesSameTokens(pattern string, original tokenmap.Lexer, expression string) bool {
	candidate, err := compile(expression)
	if err != nil {
		return false
	}
	theirs := regexp.MustCompile("^(?:" + pattern + ")")
	_, differ := tokenmap.Disagree(original, candidate, func(input string) bool {
		match := theirs.FindStringIndex(input)
		return match == nil || match[1] > 0
	})
	return !differ
}

func hasTokens(l tokenmap.Lexer) bool {
	edges := l.DFA.Edges(l.Starts[0])
	return len(edges) > 0 && edges[0].Lo < nfa.End
}
