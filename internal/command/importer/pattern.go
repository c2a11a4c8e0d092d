package importer

// participle runs each regexp on the rest of the input. So at the start of a token
// ^ always holds, and \b asks only whether a word character comes next. In a spec
// they see the text before the token, and so must be worked out of the pattern.

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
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
		return expression{}, errors.New("a back-reference is not regular, so it cannot be carried over; take the opening as a token, find its end in Go, and go on with SetOffset")
	}
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err == nil {
		_, err = regexp.Compile("^(?:" + pattern + ")")
	}
	if err != nil {
		return expression{}, err
	}
	r := &rewriter{budget: maxSteps}
	exact := r.atStart([]*syntax.Regexp{re}, anyChar)
	if r.budget < 0 {
		return expression{}, errors.New(`the ^, \b or \B in this pattern may or may not stand at the start of the token, in too many ways; take it out of its loop`)
	}
	want, err := automaton(spell(exact.String()))
	if err != nil {
		return expression{}, err
	}
	e := expression{text: spell(exact.String()), empty: nullable(re), nothing: !hasTokens(want)}
	// The user's own spelling is kept where it, or all but its anchors, means the same.
	for _, own := range []string{spell(pattern), spell(leadingAnchor.ReplaceAllString(pattern, "$1"))} {
		if got, err := automaton(own); err == nil && got.String() == want.String() {
			e.text = own
			break
		}
	}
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

// automaton returns the minimal DFA of an expression under "match first".
func automaton(expression string) (*dfa.DFA, error) {
	// The empty literal keeps a lone \z from being the rule for the end of the input.
	spec, err := regex.Parse("the pattern", []byte("match first\nA = "+expression+` ""`))
	if err != nil {
		return nil, err
	}
	return dfabuild.Minimal(spec, dfa.DefaultLimit)
}

func hasTokens(d *dfa.DFA) bool {
	return slices.ContainsFunc(d.Starts(), func(q dfa.State) bool { return len(d.Edges(q)) > 0 && d.Edges(q)[0].Lo < nfa.End })
}

func nullable(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpNoMatch:
		return false
	case syntax.OpAlternate:
		return slices.ContainsFunc(re.Sub, nullable)
	case syntax.OpStar, syntax.OpQuest:
		return true
	}
	return re.Op == syntax.OpRepeat && re.Min == 0 || !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !nullable(sub) })
}

// looksBehind reports whether a sequence can come to such an anchor before any text.
func looksBehind(sequence ...*syntax.Regexp) bool {
	for _, re := range sequence {
		switch {
		case re.Op == syntax.OpBeginLine, re.Op == syntax.OpBeginText, re.Op == syntax.OpWordBoundary, re.Op == syntax.OpNoWordBoundary,
			re.Op == syntax.OpAlternate && slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return looksBehind(sub) }),
			re.Op != syntax.OpAlternate && looksBehind(re.Sub...):
			return true
		case !nullable(re):
			return false
		}
	}
	return false
}

// A firstChar says what the first character of the token may be.
type firstChar uint8

const (
	wordChar firstChar = 1 << iota
	otherChar
	anyChar = wordChar | otherChar
)

// maxSteps bounds the rewriting, which never ends for some loops that match nothing.
const maxSteps = 10_000

type rewriter struct{ budget int }

var noMatch = &syntax.Regexp{Op: syntax.OpNoMatch}

func concat(subs ...*syntax.Regexp) *syntax.Regexp {
	if slices.Contains(subs, noMatch) {
		return noMatch
	}
	if len(subs) == 0 {
		return &syntax.Regexp{Op: syntax.OpEmptyMatch}
	}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: subs}
}

func alternate(subs ...*syntax.Regexp) *syntax.Regexp {
	if subs = slices.DeleteFunc(subs, func(re *syntax.Regexp) bool { return re == noMatch }); len(subs) == 0 {
		return noMatch
	}
	return &syntax.Regexp{Op: syntax.OpAlternate, Sub: subs}
}

// atStart returns what a sequence means at the start of a text, with no anchor there
// that looks behind, and with its order of preference. An empty match, which is an
// error to participle, may be lost.
func (r *rewriter) atStart(sequence []*syntax.Regexp, first firstChar) *syntax.Regexp {
	if r.budget--; r.budget < 0 || first == 0 || first != anyChar && len(sequence) == 0 {
		return noMatch
	}
	if first == anyChar && !looksBehind(sequence...) {
		return concat(sequence...)
	}
	head, rest := sequence[0], sequence[1:]
	then := func(subs ...*syntax.Regexp) *syntax.Regexp { return r.atStart(slices.Concat(subs, rest), first) }
	if len(rest) > 0 && !nullable(head) {
		return concat(append([]*syntax.Regexp{r.atStart(sequence[:1], first)}, rest...)...)
	}
	switch head.Op {
	case syntax.OpWordBoundary:
		return r.atStart(rest, first&wordChar)
	case syntax.OpNoWordBoundary:
		return r.atStart(rest, first&otherChar)
	case syntax.OpEndLine, syntax.OpEndText:
		return concat(head, then())
	case syntax.OpBeginLine, syntax.OpBeginText, syntax.OpEmptyMatch, syntax.OpCapture, syntax.OpConcat:
		return then(head.Sub...)
	case syntax.OpAlternate:
		var choices []*syntax.Regexp
		for _, sub := range head.Sub {
			choices = append(choices, then(sub))
		}
		return alternate(choices...)
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		bounds := map[syntax.Op][2]int{syntax.OpStar: {0, -1}, syntax.OpPlus: {1, -1}, syntax.OpQuest: {0, 1}, syntax.OpRepeat: {head.Min, head.Max}}[head.Op]
		if bounds[1] == 0 {
			return then()
		}
		if bounds[1] < 0 && nullable(head.Sub[0]) {
			r.budget = -1
		}
		again := then(head.Sub[0], &syntax.Regexp{Op: syntax.OpRepeat, Flags: head.Flags, Sub: head.Sub, Min: max(0, bounds[0]-1), Max: max(-1, bounds[1]-1)})
		switch {
		case bounds[0] > 0:
			return again
		case head.Flags&syntax.NonGreedy != 0:
			return alternate(then(), again)
		}
		return alternate(again, then())
	}
	return restrict(head, first)
}

// restrict returns the part of a literal or a class that starts with a word
// character, or with another.
func restrict(re *syntax.Regexp, first firstChar) *syntax.Regexp {
	bounds, rest := re.Rune, []*syntax.Regexp{}
	switch re.Op {
	case syntax.OpAnyChar:
		bounds = []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		bounds = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	case syntax.OpLiteral:
		bounds = []rune{re.Rune[0], re.Rune[0]}
		for v := unicode.SimpleFold(bounds[0]); v != re.Rune[0] && re.Flags&syntax.FoldCase != 0; v = unicode.SimpleFold(v) {
			bounds = append(bounds, v, v)
		}
		if slices.Sort(bounds); len(re.Rune) > 1 {
			rest = append(rest, &syntax.Regexp{Op: syntax.OpLiteral, Flags: re.Flags, Rune: re.Rune[1:]})
		}
	}
	allowed := []rune{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}
	if first == otherChar {
		allowed = []rune{0, '0' - 1, '9' + 1, 'A' - 1, 'Z' + 1, '_' - 1, '_' + 1, 'a' - 1, 'z' + 1, unicode.MaxRune}
	}
	class := &syntax.Regexp{Op: syntax.OpCharClass}
	for i := 0; i < len(bounds); i += 2 {
		for j := 0; j < len(allowed); j += 2 {
			if lo, hi := max(bounds[i], allowed[j]), min(bounds[i+1], allowed[j+1]); lo <= hi {
				class.Rune = append(class.Rune, lo, hi)
			}
		}
	}
	if class.Rune == nil {
		return noMatch
	}
	return concat(append([]*syntax.Regexp{class}, rest...)...)
}
