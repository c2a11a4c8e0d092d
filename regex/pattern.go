package regex

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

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
	re, offset, bad := parsePattern(text)
	if bad != nil {
		return fail(offset, "%s%s", describe(text, offset, bad), p.suggestProperty(bad))
	}
	all := pieces(text)
	for _, c := range all {
		if p.spec.Bytes && c.char() > 0xff {
			return fail(c.offset, `%s is not a byte, and under "encoding bytes" each character of a pattern is one; a quoted literal matches its UTF-8`, c.text)
		}
	}
	p.lintPattern(text, all, pos)
	e := p.wrapped(re)
	if e == nil {
		e = p.convert(re)
	}
	if p.ranges > maxRanges {
		return fail(0, "the character classes of the spec hold over %d ranges; define a class once, with let", maxRanges)
	}
	p.patterns[text] = e
	return e
}

// wrapped converts re if ^ and $ wrap all of it, and otherwise returns nil. The anchors
// of (?m) do not count, and in a search all anchors are real.
func (p *parser) wrapped(re *syntax.Regexp) *Expr {
	if re.Op == syntax.OpCapture {
		e := p.wrapped(re.Sub[0])
		if e != nil && re.Name != "" {
			return p.group(re.Name, e)
		}
		return e
	}
	if re.Op != syntax.OpConcat || p.spec.Anywhere {
		return nil
	}
	first, last := re.Sub[0].Op, re.Sub[len(re.Sub)-1].Op
	if first != syntax.OpBeginText || last != syntax.OpEndText {
		return nil
	}
	return p.whole(&syntax.Regexp{Op: syntax.OpConcat, Sub: re.Sub[1 : len(re.Sub)-1]})
}

// whole converts what stood between ^ and $. It stands for a set of words, so its
// lazy operators matter only to its groups, and its assertions see nothing beyond the word.
func (p *parser) whole(re *syntax.Regexp) *Expr {
	var makeGreedy func(*Expr)
	makeGreedy = func(e *Expr) {
		e.Lazy, e.LazyForGroups = false, e.Lazy
		for _, sub := range e.Subs {
			makeGreedy(sub)
		}
	}
	e := p.convert(re)
	makeGreedy(e)
	if p.spec.First || p.study(e).asserts {
		return &Expr{Op: OpWhole, Subs: []*Expr{e}}
	}
	return e
}

var assertions = map[syntax.Op]syntax.EmptyOp{
	syntax.OpBeginLine:      syntax.EmptyBeginLine,
	syntax.OpEndLine:        syntax.EmptyEndLine,
	syntax.OpBeginText:      syntax.EmptyBeginText,
	syntax.OpEndText:        syntax.EmptyEndText,
	syntax.OpWordBoundary:   syntax.EmptyWordBoundary,
	syntax.OpNoWordBoundary: syntax.EmptyNoWordBoundary,
}

// convert keeps the words of re and its order of preference.
func (p *parser) convert(re *syntax.Regexp) *Expr {
	if assert, ok := assertions[re.Op]; ok {
		return &Expr{Op: OpAssert, Assert: assert}
	}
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
	case syntax.OpCapture:
		if re.Name != "" {
			return p.group(re.Name, subs[0])
		}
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

// wordCharacters returns the class of a "boundary" statement.
func (p *parser) wordCharacters(c *class) *Expr {
	before := len(p.errs)
	e := p.pattern(strings.Trim(c.Pattern, "`"), c.Pos)
	switch {
	case len(p.errs) > before:
	case e.Op != OpRunes && e.Op != OpBytes:
		p.errorf(c.Pos, "the word characters are one class, with no repetition, as in `[\\pL\\pN\\pM_]`")
	case slices.ContainsFunc(e.Ranges, func(r Range) bool { return r.Lo <= '\n' && '\n' <= r.Hi }):
		p.errorf(c.Pos, `the newline cannot be a word character; take \n out of the class`)
	}
	return e
}
