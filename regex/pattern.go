package regex

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// maxRanges bounds the memory for character classes: three bytes of spec, \pL,
// stand for 700 ranges.
const maxRanges = 4 << 20

// pattern converts the Go regexp whose opening backtick is at pos.
func (p *parser) pattern(text string, pos lexer.Position) *Expr {
	if e := p.patterns[text]; e != nil {
		return e
	}
	fail := func(offset int, format string, args ...any) *Expr {
		pos.Advance("`" + text[:offset])
		p.errorf(pos, format, args...)
		return empty()
	}
	if p.ranges > maxRanges {
		return empty()
	}
	re, err := syntax.Parse(text, syntax.Perl)
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return fail(errorOffset(text, e), "%s", describe(e))
	}
	var anchors []piece
	for _, c := range pieces(text) {
		if p.spec.Bytes && c.char() > 0xff {
			return fail(c.offset, `%s is not a byte, and under "encoding bytes" each character of a pattern is one; a quoted literal matches its UTF-8`, c.text)
		}
		if c.bare && slices.Contains([]string{`^`, `$`, `\A`, `\z`, `\b`, `\B`}, c.text) {
			anchors = append(anchors, c)
		}
	}
	if inner := unwrap(re); inner != nil {
		re, anchors = inner, anchors[1:len(anchors)-1]
	}
	if len(anchors) > 0 {
		a := anchors[0]
		if a.text == `\b` || a.text == `\B` {
			return fail(a.offset, "%s is not supported; drop it: the longest match already keeps a keyword from splitting a longer word", a.text)
		}
		return fail(a.offset, `the anchor %s is not supported here; drop it, since a rule always matches from the start of a token, or write \n for a line end`, a.text)
	}
	e := p.convert(re)
	if p.ranges > maxRanges {
		return fail(0, "the character classes of the spec hold over %d ranges; define a class once, with let", maxRanges)
	}
	p.patterns[text] = e
	return e
}

// unwrap returns what stands between ^ and $ if they wrap all of re, or nil.
func unwrap(re *syntax.Regexp) *syntax.Regexp {
	for re.Op == syntax.OpCapture {
		re = re.Sub[0]
	}
	if re.Op != syntax.OpConcat {
		return nil
	}
	first, last := re.Sub[0].Op, re.Sub[len(re.Sub)-1].Op
	if first != syntax.OpBeginText && first != syntax.OpBeginLine || last != syntax.OpEndText && last != syntax.OpEndLine {
		return nil
	}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: re.Sub[1 : len(re.Sub)-1]}
}

// convert keeps the words of re and its order of preference. It has no anchors.
func (p *parser) convert(re *syntax.Regexp) *Expr {
	var subs []*Expr
	for _, sub := range re.Sub {
		subs = append(subs, p.convert(sub))
	}
	repeat := func(lo, hi int) *Expr {
		return &Expr{Op: OpRepeat, Subs: subs, Min: lo, Max: hi, Lazy: re.Flags&syntax.NonGreedy != 0}
	}
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			bounds := []rune{r, r}
			for v := unicode.SimpleFold(r); v != r && re.Flags&syntax.FoldCase != 0; v = unicode.SimpleFold(v) {
				bounds = append(bounds, v, v)
			}
			slices.Sort(bounds)
			subs = append(subs, p.class(bounds...))
		}
	case syntax.OpCharClass, syntax.OpNoMatch:
		return p.class(re.Rune...)
	case syntax.OpAnyCharNotNL:
		return p.class(0, '\n'-1, '\n'+1, unicode.MaxRune)
	case syntax.OpAnyChar:
		return p.class(0, unicode.MaxRune)
	case syntax.OpStar:
		return repeat(0, Unbounded)
	case syntax.OpPlus:
		return repeat(1, Unbounded)
	case syntax.OpQuest:
		return repeat(0, 1)
	case syntax.OpRepeat:
		return repeat(re.Min, re.Max)
	case syntax.OpAlternate:
		return join(OpAlternate, subs)
	}
	return join(OpConcat, subs)
}

// class matches one character within the pairs of bounds.
func (p *parser) class(bounds ...rune) *Expr {
	e, top := &Expr{Op: OpRunes}, rune(unicode.MaxRune)
	if p.spec.Bytes {
		e.Op, top = OpBytes, 0xff
	}
	for i := 0; i < len(bounds) && bounds[i] <= top; i += 2 {
		e.Ranges = append(e.Ranges, Range{bounds[i], min(bounds[i+1], top)})
	}
	p.ranges += len(e.Ranges)
	return e
}

// A piece is a character or an escape in the text of a pattern. The trees of
// regexp/syntax have no positions, so errors find their place among the pieces.
type piece struct {
	text   string
	offset int
	bare   bool // outside a class and \Q…\E
}

var escapeOrChar = regexp.MustCompile(`(?s)^(?:\\[pPx]\{[^}]*\}|\\[0-7]{3}|\\.|.)`)
var namedClass = regexp.MustCompile(`^\[:\^?[a-z]+:\]`)

func pieces(text string) []piece {
	var all []piece
	classStart, quoted := -1, false
	for i := 0; i < len(text); {
		s := escapeOrChar.FindString(text[i:])
		bare := classStart < 0 && !quoted
		switch {
		case quoted && s == `\E`:
			quoted = false
		case quoted && s[0] == '\\':
			s = s[:1]
		case bare && s == `\Q`:
			quoted = true
		case bare && strings.HasPrefix(text[i:], "[^"):
			s, classStart = "[^", i+2
		case bare && s == "[":
			classStart = i + 1
		case classStart >= 0 && s == "[" && namedClass.MatchString(text[i:]):
			s = namedClass.FindString(text[i:])
		case s == "]" && i > classStart:
			classStart = -1
		}
		all = append(all, piece{s, i, bare})
		i += len(s)
	}
	return all
}

// char returns the character that c spells, where that can be above a byte.
func (c piece) char() rune {
	digits, base := strings.TrimPrefix(c.text, `\`), 8
	if hex, ok := strings.CutPrefix(c.text, `\x{`); ok {
		digits, base = strings.TrimSuffix(hex, "}"), 16
	}
	if n, err := strconv.ParseInt(digits, base, 32); err == nil {
		return rune(n)
	}
	r, _ := utf8.DecodeRuneInString(c.text)
	return r
}

// errorOffset finds the place in text that e is about.
func errorOffset(text string, e *syntax.Error) int {
	switch e.Code {
	case syntax.ErrMissingBracket:
		return len(text) - len(e.Expr)
	case syntax.ErrTrailingBackslash:
		return len(text) - 1
	case syntax.ErrMissingParen, syntax.ErrUnexpectedParen:
		open := []int{0}
		for _, c := range pieces(text) {
			switch {
			case c.bare && c.text == "(":
				open = append(open, c.offset)
			case c.bare && c.text == ")" && len(open) == 1:
				return c.offset
			case c.bare && c.text == ")":
				open = open[:len(open)-1]
			}
		}
		return open[len(open)-1]
	}
	// The text that e quotes may also stand earlier, where it does no harm.
	const maxTries = 50
	for from, tries := 0, 0; tries < maxTries && from < len(text); tries++ {
		i := strings.Index(text[from:], e.Expr)
		if i < 0 {
			break
		}
		_, err := syntax.Parse(text[:from+i+len(e.Expr)], syntax.Perl)
		if again, ok := errors.AsType[*syntax.Error](err); ok && *again == *e {
			return from + i
		}
		from += i + 1
	}
	return max(0, strings.Index(text, e.Expr))
}

// describe words a pattern error, with a remedy where there is one.
func describe(e *syntax.Error) string {
	const longestQuote = 40
	s := "bad pattern: " + string(e.Code)
	if e.Expr != "" && len(e.Expr) <= longestQuote {
		s += ": " + e.Expr
	}
	for _, look := range []string{"(?=", "(?!", "(?<=", "(?<!"} {
		if strings.HasPrefix(e.Expr, look) {
			return s + "; Go's regexp syntax has no lookaround"
		}
	}
	if e.Code == syntax.ErrInvalidRepeatSize {
		s += "; counts run upwards, and multiply to at most " + strconv.Itoa(maxRepeat)
	}
	return s
}
