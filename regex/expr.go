package regex

import (
	"errors"
	"go/scanner"
	"maps"
	"path/filepath"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/internal/warning"
)

// This file turns the syntax of an expression into a tree. Its functions return
// the tree and how deep groups and fragments nest in it. After an error they
// return the empty word, so that the search for more errors can go on.

func empty() *Expr { return &Expr{Op: OpConcat} }

func nothing() *Expr { return &Expr{Op: OpRunes} }

func join(op Op, subs []*Expr) *Expr {
	if len(subs) == 1 {
		return subs[0]
	}
	return &Expr{Op: op, Subs: subs}
}

func (p *parser) alternation(a *alternation) (*Expr, int) {
	var choices []*Expr
	height := 0
	for _, d := range a.Choices {
		var operands []*Expr
		for _, s := range d.Operands {
			e, h := p.sequence(s)
			operands, height = append(operands, e), max(height, h)
		}
		if len(operands) > 1 { // x - y - z is x - (y | z)
			operands = []*Expr{operands[0], join(OpAlternate, operands[1:])}
		}
		choices = append(choices, join(OpDifference, operands))
	}
	return join(OpAlternate, choices), height
}

func (p *parser) sequence(s *sequence) (*Expr, int) {
	var terms []*Expr
	height := 0
	for _, t := range s.Terms {
		e, h := p.term(t)
		terms, height = append(terms, e), max(height, h)
	}
	return join(OpConcat, terms), height
}

func (p *parser) term(t *term) (*Expr, int) {
	e, height := p.atom(t.Atom)
	if t.Repeat != nil {
		e = p.repeat(e, t.Repeat)
	}
	if t.Label != nil {
		e = p.group(t.Label.Text, e)
	}
	return e, height
}

func (p *parser) atom(a *atom) (*Expr, int) {
	switch {
	case a.List != nil:
		return p.wordList(a), 0
	case a.Literal != nil:
		return p.literal(a), 0
	case a.Pattern != nil:
		return p.pattern(strings.Trim(*a.Pattern, "`"), a.Pos), 0
	case a.Fragment != nil && slices.Contains(p.opening, *a.Fragment):
		p.errorf(a.Pos, "%s stands for the text of a group, which a closing can repeat only once, and not within a loop, a choice, a difference or a label; "+
			"for a second way to close, put the choice before or after it", *a.Fragment)
		return empty(), 0
	case a.Fragment != nil && *a.Fragment == p.parameter:
		p.errorf(a.Pos, "%s stands for the text of the mode's parameter, which a rule can match only once, and not within a loop, a choice, a difference, a label or a lookahead; "+
			"for a second way to match it, write a second rule with the same name", *a.Fragment)
		return empty(), 0
	case a.AnyCase && !p.isRepeatable(soleName(a)):
		p.errorf(a.Pos, `(name)i is for the parameter of a mode, or for a group that a closing repeats; for other text in any letter case, write "text"i, or (?i) in a pattern`)
		return empty(), 0
	}
	e, height := empty(), maxNesting
	p.depth++
	if p.depth <= maxNesting {
		switch {
		case a.Group != nil:
			e, height = p.alternation(a.Group)
		case a.Whole != nil:
			e, height = p.alternation(a.Whole)
			e = join(OpConcat, []*Expr{wordEdge(neighbor.NoWordBefore), e, wordEdge(neighbor.NoWordAfter)})
		default:
			e, height = p.fragment(*a.Fragment, a.Pos)
		}
	}
	p.depth--
	if height >= maxNesting {
		p.errorf(a.Pos, "parentheses and fragments nest more than %d deep", maxNesting)
		return empty(), 0
	}
	return e, height + 1
}

// wordEdge returns one of the two assertions of whole(x).
func wordEdge(edge syntax.EmptyOp) *Expr { return &Expr{Op: OpAssert, Assert: edge} }

func (p *parser) fragment(name string, pos lexer.Position) (*Expr, int) {
	f := p.fragments[name]
	switch {
	case f != nil && f.busy:
		p.errorf(pos, "fragment %s is defined in terms of itself; use * or a mode", name)
	case f != nil:
		if !f.used {
			opening, parameter := p.opening, p.parameter // which a fragment does not see
			f.busy, p.opening, p.parameter = true, nil, ""
			f.expr, f.height = p.alternation(f.body)
			f.busy, f.used, p.opening, p.parameter = false, true, opening, parameter
		}
		return f.expr, f.height
	case p.broken[name] || len(p.errs) > 100*maxErrors:
	case slices.ContainsFunc(p.spec.Rules, func(r Rule) bool { return r.Name == name }):
		p.errorf(pos, "%s is a rule, and only a fragment can be used here; define what they share with let", name)
	case slices.Contains(slices.Collect(maps.Values(p.spec.Parameters)), name):
		p.errorf(pos, "%s is the parameter of a mode, which only the rules of that mode can match, and no fragment; move this to such a rule", name)
	case p.labels[name]:
		p.errorf(pos, `%s is a group, and its text can be repeated only in a closing, as in tag:name ... tag, or in a mode that is given it, as in -> push Body(tag)`, name)
	case name == "whole":
		p.errorf(pos, `unknown fragment whole; a whole word is written in parentheses, as in whole("go")`)
	case name == "i":
		p.errorf(pos, `unknown fragment i; for any letter case write "text"i or (tag)i with no space, or (?i) in a pattern`)
	case name == "any":
		p.errorf(pos, "unknown fragment any; for any character, define it: let any = `(?s).`")
	default:
		p.errorf(pos, "unknown fragment %s%s", name, p.suggest(name, slices.Values(slices.AppendSeq(slices.Clone(p.opening), maps.Keys(p.fragments)))))
	}
	return empty(), 0
}

func (p *parser) repeat(sub *Expr, r *repetition) *Expr {
	e := &Expr{Op: OpRepeat, Subs: []*Expr{sub}, Max: Unbounded, Lazy: r.Lazy}
	switch r.Symbol {
	case "+":
		e.Min = 1
	case "?":
		e.Max = 1
	case "":
		// The tokens are digits, and Atoi gives the largest int for too many.
		e.Min, _ = strconv.Atoi(r.Min)
		if !r.Comma {
			e.Max = e.Min
		} else if r.Max != "" {
			e.Max, _ = strconv.Atoi(r.Max)
		}
		if max(e.Min, e.Max) > maxRepeat {
			p.errorf(r.Pos, "a count can be at most %d", maxRepeat)
		} else if e.Max != Unbounded && e.Max < e.Min {
			p.errorf(r.Pos, "the count {%d,%d} runs backwards", e.Min, e.Max)
		}
	}
	return e
}

// unquote returns the value of the Go string literal at pos.
func (p *parser) unquote(quoted string, pos lexer.Position) (string, bool) {
	s, err := strconv.Unquote(quoted)
	if err == nil {
		return s, true
	}
	rest := quoted[1:]
	for {
		_, _, tail, err := strconv.UnquoteChar(rest, '"')
		if err != nil {
			break
		}
		rest = tail
	}
	pos.Advance(quoted[:len(quoted)-len(rest)])
	if m := unicodeEscape.FindStringSubmatch(rest); m != nil && m[1] != "" {
		p.errorf(pos, `bad escape in a literal; Go writes this character as \U%08s`, m[1])
	} else {
		p.errorf(pos, `bad escape in a literal; write \\ for a backslash, and put regexp syntax in backticks`)
	}
	return "", false
}

// literalText returns the value of a literal that is to match some input.
func (p *parser) literalText(quoted string, pos lexer.Position) string {
	text, _ := p.unquote(quoted, pos)
	if !p.spec.Bytes && !utf8.ValidString(text) {
		p.errorf(pos, `this literal is not UTF-8, so it can never match; for raw bytes start the spec with "encoding bytes"`)
	}
	return text
}

func (p *parser) literal(a *atom) *Expr {
	text := p.literalText(*a.Literal, a.Pos)
	s := text
	p.lintLiteral(s, a.Pos)
	var chars []*Expr
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			chars = append(chars, oneOf(OpBytes, rune(s[0])))
		case a.Fold:
			chars = append(chars, oneOf(OpRunes, casefold.Variants(r)...))
		default:
			chars = append(chars, oneOf(OpRunes, r))
		}
		s = s[size:]
	}
	e := join(OpConcat, chars)
	p.literals[e] = text
	return e
}

// oneOf matches any of chars, which are in order.
func oneOf(op Op, chars ...rune) *Expr {
	e := &Expr{Op: op}
	for _, r := range chars {
		e.Ranges = append(e.Ranges, Range{r, r})
	}
	return e
}

func (p *parser) wordList(a *atom) *Expr {
	path, ok := p.unquote(*a.List, a.Pos)
	if !ok {
		return empty()
	}
	path = filepath.FromSlash(path)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.filename), path)
	}
	data, err := textfile.Read(path, maxListBytes)
	if err == nil {
		data, err = textfile.Decode(path, data)
	}
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		p.errs = append(p.errs, list...)
	} else if err != nil {
		p.errorf(a.Pos, "cannot read the word list: %v", err)
	}
	e := &Expr{Op: OpWords, Fold: a.Fold}
	for line := range strings.Lines(string(data)) {
		if word := strings.Trim(line, " \t\r\n\u00a0\uFEFF"); word != "" {
			e.Words = append(e.Words, word)
		}
	}
	if len(e.Words) == 0 {
		p.warnf(warning.EmptySource, a.Pos, "the word list %s is empty", path)
	}
	return e
}
