package regex

// Unicode properties that regexp/syntax lacks. Its own errors say where one
// stands and whether that is in a class, and it then gets the ranges written out.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/rangetable"
)

// maxProperties bounds them in one pattern, which is parsed again for each.
const maxProperties = 100

const errManyProperties syntax.ErrorCode = "over 100 properties; define the class once, with let"

var propertyEscape = regexp.MustCompile(`^\\([pP])\{(\^?)(.*)\}$`)

// identifierProperties follows UAX #31. The XID forms leave out the characters
// that NFKC would turn into something that is no identifier.
var identifierProperties = sync.OnceValue(func() map[string]*unicode.RangeTable {
	without := func(t *unicode.RangeTable, drop ...*unicode.RangeTable) *unicode.RangeTable {
		var kept []rune
		rangetable.Visit(t, func(r rune) {
			if !unicode.In(r, drop...) {
				kept = append(kept, r)
			}
		})
		return rangetable.New(kept...)
	}
	start := without(rangetable.Merge(unicode.L, unicode.Nl, unicode.Other_ID_Start), unicode.Pattern_Syntax, unicode.Pattern_White_Space)
	rest := without(rangetable.Merge(start, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue), unicode.Pattern_Syntax, unicode.Pattern_White_Space)
	neverXID := rangetable.New(0x37a, 0x309b, 0x309c, 0xfc5e, 0xfc5f, 0xfc60, 0xfc61, 0xfc62, 0xfc63, 0xfdfa, 0xfdfb,
		0xfe70, 0xfe72, 0xfe74, 0xfe76, 0xfe78, 0xfe7a, 0xfe7c, 0xfe7e)
	return map[string]*unicode.RangeTable{
		"ID_Start":     start,
		"ID_Continue":  rest,
		"XID_Start":    without(start, neverXID, rangetable.New(0xe33, 0xeb3, 0xff9e, 0xff9f)),
		"XID_Continue": without(rest, neverXID),
	}
})

// A property is one use of a property in a pattern.
type property struct {
	table   *unicode.RangeTable
	negated bool
	before  string // the pattern up to it, with stand-ins for the earlier ones
}

// propertyIn returns the property that regexp/syntax has stumbled over, if it has.
func propertyIn(e *syntax.Error) (property, bool) {
	m := propertyEscape.FindStringSubmatch(e.Expr)
	if m == nil || e.Code != syntax.ErrInvalidCharRange {
		return property{}, false
	}
	table := unicode.Properties[m[3]]
	if table == nil {
		table = identifierProperties()[m[3]]
	}
	return property{table: table, negated: (m[1] == "P") != (m[2] == "^")}, table != nil
}

func (p *parser) suggestProperty(e *syntax.Error) string {
	m := propertyEscape.FindStringSubmatch(e.Expr)
	if m == nil {
		return ""
	}
	var names []string
	for _, tables := range []map[string]*unicode.RangeTable{identifierProperties(), unicode.Properties, unicode.Scripts} {
		names = slices.AppendSeq(names, maps.Keys(tables))
	}
	if strings.HasPrefix(m[3], "Emoji") || m[3] == "Extended_Pictographic" {
		return `; Go's Unicode tables lack the properties of emoji: \p{So} holds most of them, or write ranges such as [\x{1F300}-\x{1FAFF}]`
	}
	return cmp.Or(p.suggest(m[3], slices.Values(names)), "; Go's Unicode tables have no such property, so write its characters as ranges")
}

func parse(text string) (*syntax.Regexp, *syntax.Error) {
	re, err := syntax.Parse(text, syntax.Perl)
	e, _ := errors.AsType[*syntax.Error](err)
	return re, e
}

// parsePattern is syntax.Parse with the further properties. With an error it
// gives its offset in text.
func parsePattern(text string) (*syntax.Regexp, int, *syntax.Error) {
	const standIn = `\p{Zl}`
	var found []property
	var cuts []int // the bytes that each stand-in saved
	re, e := parse(text)
	for ; e != nil; re, e = parse(text) {
		at := errorOffset(text, e)
		prop, ok := propertyIn(e)
		if ok && len(found) == maxProperties {
			e = &syntax.Error{Code: errManyProperties}
		} else if ok {
			prop.before = text[:at]
			text, found, cuts = prop.before+standIn+text[at+len(e.Expr):], append(found, prop), append(cuts, len(e.Expr)-len(standIn))
			continue
		}
		offset := at
		for i, prop := range found {
			if len(prop.before) < at {
				offset += cuts[i]
			}
		}
		if len(found) > 0 && strings.Contains(e.Expr, standIn) {
			e.Expr = ""
		}
		return nil, offset, e
	}
	if len(found) == 0 {
		return re, 0, nil
	}
	for _, prop := range slices.Backward(found) {
		text = prop.before + prop.spelled() + text[len(prop.before)+len(standIn):]
	}
	re, e = parse(text)
	if e != nil {
		e.Expr = ""
	}
	return re, 0, e
}

// spelled returns the property as ranges, in a class unless it stands in one.
func (p property) spelled() string {
	var set []Range
	rangetable.Visit(p.table, func(r rune) {
		if n := len(set) - 1; n >= 0 && set[n].Hi+1 == r {
			set[n].Hi = r
		} else {
			set = append(set, Range{r, r})
		}
	})
	members, sign := spellRanges(set), ""
	if p.negated {
		sign = "^"
	}
	if _, e := parse(p.before); e == nil || e.Code != syntax.ErrMissingBracket {
		return "[" + sign + members + "]"
	}
	if !p.negated {
		return members
	}
	// Go adds the other letter cases first, and negates then.
	class, _ := parse(p.caseFlag() + "[^" + members + "]")
	set = set[:0]
	for i := 0; i < len(class.Rune); i += 2 {
		set = append(set, Range{class.Rune[i], class.Rune[i+1]})
	}
	return spellRanges(set)
}

// caseFlag returns (?i) if that is in force in the class that p stands in. It
// closes the class and the groups around it, and looks at a letter put there.
func (p property) caseFlag() string {
	text := p.before + "a]a*"
	re, e := parse(text)
	for ; e != nil && e.Code == syntax.ErrMissingParen; re, e = parse(text) {
		text += ")"
	}
	for e == nil && len(re.Sub) > 0 {
		re = re.Sub[len(re.Sub)-1]
	}
	if e == nil && re.Flags&syntax.FoldCase != 0 {
		return "(?i)"
	}
	return ""
}

func spellRanges(set []Range) string {
	var b strings.Builder
	for _, r := range set {
		fmt.Fprintf(&b, `\x{%x}-\x{%x}`, r.Lo, r.Hi)
	}
	return b.String()
}
