package regex

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A second, rough reading of a pattern, which only places and words messages.
// What a pattern means comes from regexp/syntax alone.

// A piece is a character or an escape in the text of a pattern. The trees of
// regexp/syntax have no positions, so errors find their place among the pieces.
type piece struct {
	text    string
	offset  int
	setting setting
}

// A setting says what surrounds a piece, which decides whether it is an operator.
type setting uint8

const (
	bare    setting = iota
	inClass         // between [ and ]
	quoted          // between \Q and \E
)

var (
	escapeOrChar = regexp.MustCompile(`(?s)^(?:\\[pPx]\{[^}]*\}|\\[pP].|\\x..|\\[0-7]{1,3}|\\.|.)`)
	namedClass   = regexp.MustCompile(`^\[:\^?[a-z]+:\]`)
	classEscape  = regexp.MustCompile(`^\\[pPdDsSwW]`)
	// As other tools write them: \u{e9}, \u00e9 and \U000000e9, and \1 and \k<name>.
	unicodeEscape = regexp.MustCompile(`^\\(?:u\{([[:xdigit:]]{1,6})\}|u([[:xdigit:]]{4})|U([[:xdigit:]]{8}))`)
	backReference = regexp.MustCompile(`^\\[1-9k]`)
)

func pieces(text string) []piece {
	var all []piece
	i := 0
	take := func(s string, at setting) {
		all = append(all, piece{s, i, at})
		i += len(s)
	}
	next := func() string { return escapeOrChar.FindString(text[i:]) }
	for i < len(text) {
		switch s := next(); {
		case s == `\Q`:
			inner, _, _ := strings.Cut(text[i+len(s):], `\E`)
			take(s, quoted)
			for _, r := range inner {
				take(string(r), quoted)
			}
		case s != "[":
			take(s, bare)
		default:
			if strings.HasPrefix(text[i:], "[^") {
				s = "[^"
			}
			take(s, bare)
			for first := i; i < len(text) && (text[i] != ']' || i == first); {
				member := cmp.Or(namedClass.FindString(text[i:]), next())
				take(member, inClass)
				single := !namedClass.MatchString(member) && !classEscape.MatchString(member)
				if single && i+1 < len(text) && text[i] == '-' && text[i+1] != ']' {
					take("-", inClass)
					take(next(), inClass)
				}
			}
		}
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
			case c.setting == bare && c.text == "(":
				open = append(open, c.offset)
			case c.setting == bare && c.text == ")" && len(open) == 1:
				return c.offset
			case c.setting == bare && c.text == ")":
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

// describe words an error at an offset of a pattern, with a remedy where there is one.
func describe(text string, offset int, e *syntax.Error) string {
	const longestQuote = 40
	s := "bad pattern: " + string(e.Code)
	if e.Expr != "" && len(e.Expr) <= longestQuote {
		s += ": " + e.Expr
	}
	startsWith := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(e.Expr, p) })
	}
	const longestOperator = 3
	character := unicodeEscape.FindStringSubmatch(text[offset:])
	switch {
	case e.Code == syntax.ErrInvalidEscape && character != nil:
		s += fmt.Sprintf(`; Go's regexp syntax writes this character as \x{%s}`, strings.Join(character[1:], ""))
	case e.Code == syntax.ErrInvalidEscape && backReference.MatchString(e.Expr):
		s += "; to repeat a group, label it, and write its name after \"...\", as in tag:`\\w+` ... tag, or give it to a mode, as in -> push Body(tag)"
	case startsWith("(?=", "(?!"):
		s += "; Go's regexp syntax has no lookaround, but a rule can end in / y or !/ y"
	case startsWith("(?<=", "(?<!"):
		s += `; Go's regexp syntax has no lookaround; \b and (?m)^ see the byte before, and a mode remembers more`
	case e.Code == syntax.ErrInvalidRepeatSize:
		s += "; counts run upwards, and multiply to at most " + strconv.Itoa(maxRepeat)
	case len(text) <= longestOperator && strings.Trim(text, `+*?()[]{}|.^$\=<>-:`) == "":
		s += fmt.Sprintf("; for the text itself, write the literal %q", text)
	}
	return s
}
