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

// backReference is how participle finds one: a digit after an odd number of backslashes.
var backReference = regexp.MustCompile(`(\\+)\d`)

// leadingAnchor finds the anchors that look as if they stood at the start.
var leadingAnchor = regexp.MustCompile(`(^|\||\((?:\?[imsU-]*[:)])?)(?:\^|\\[Ab])+`)

// An expression is a rule's pattern as a spec has it.
type expression struct {
	text    string
	empty   bool // it can match the empty text
	nothing bool // it gives no token
}

func convert(pattern string) (expression, error) {
	if m := backReference.FindStringSubmatch(pattern); m != nil && len(m[1])%2 == 1 {
		return expression{}, errors.New("a back-reference cannot be carried over by itself; write one rule from the opening to the closing, as in tag:`\\w+` ... tag")
	}
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err == nil {
		_, err = regexp.Compile("^(?:" + pattern + ")")
	}
	if err != nil {
		return expression{}, err
	}
	// The empty group keeps a pattern in ^ and $ from being taken for a set of words.
	original, err := compile(spell("(?:" + pattern + ")()"))
	if err != nil {
		return expression{}, err
	}
	// participle's regexp sees the start of a text before every token.
	original.Starts = slices.Repeat(original.Starts[:1], len(original.Starts))
	e := expression{empty: nullable(re), nothing: !hasTokens(original)}
	// The user's own spelling is kept where it, or all but its anchors, means the same.
	spellings := []string{pattern, leadingAnchor.ReplaceAllString(pattern, "$1")}
	if rewritten, ok := withoutLeadingAnchors(re); ok {
		spellings = append(spellings, rewritten)
	}
	same := slices.IndexFunc(spellings, func(spelling string) bool { return givesSameTokens(pattern, original, spell(spelling)) })
	if same < 0 {
		return expression{}, errors.New(`the ^, \b or \B in this pattern may or may not stand at the start of the token, in too many ways; take it out of its loop`)
	}
	e.text = spell(spellings[same])
	if literal, err := syntax.Parse(strings.Trim(e.text, "`"), syntax.Perl); err == nil && literal.Op == syntax.OpLiteral && literal.Flags&syntax.FoldCase == 0 {
		e.text = strconv.Quote(string(literal.Rune))
	}
	return e, nil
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
