package naive

// Matching one rule, with Go's regexp.

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// IsLazy reports whether a pattern has a lazy operator.
func IsLazy(pattern string) bool {
	var lazy func(*syntax.Regexp) bool
	lazy = func(re *syntax.Regexp) bool {
		return re.Op >= syntax.OpStar && re.Op <= syntax.OpRepeat && re.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(re.Sub, lazy)
	}
	re, err := syntax.Parse(pattern, syntax.Perl)
	return err == nil && lazy(re)
}

// A matcher runs patterns on parts of an input, where they stand.
type matcher interface {
	// matches reports whether a pattern can match just src[from:to].
	matches(pattern, src string, from, to int) bool
	// preferred returns the ends of a pattern and of what follows it, on the way that Go prefers.
	preferred(pattern, ahead, src string, from int) (end, reach int, ok bool)
}

// regexps compiles each pattern once.
type regexps map[string]*regexp.Regexp

// find runs a pattern on src[from:], after a stand-in for the byte before. It
// returns the ends of the match and of its first group, or nil.
func (c regexps) find(pattern, src string, from int) (ends []int) {
	head, text := `\A`, src[from:]
	if from > 0 {
		head, text = `\A(?s:.)`, standIn(src[from-1])+text
	}
	if c[head+pattern] == nil {
		c[head+pattern] = regexp.MustCompile(head + pattern)
	}
	m := c[head+pattern].FindStringSubmatchIndex(text)
	if m == nil {
		return nil
	}
	shift := len(src) - len(text)
	return []int{m[1] + shift, m[3] + shift}
}

// standIn returns a character that assertions take as they do b.
func standIn(b byte) string { return string(min(b, 0x7f)) }

func (c regexps) preferred(pattern, ahead, src string, from int) (end, reach int, ok bool) {
	m := c.find("("+pattern+")(?:"+ahead+")", src, from)
	if m == nil || !utf8.ValidString(src[from:m[0]]) {
		return 0, 0, false
	}
	return m[1], m[0], true
}

func (c regexps) matches(pattern, src string, from, to int) bool {
	if to < len(src) {
		return utf8.ValidString(src[from:to]) && c.find("("+pattern+`)(?s:.)\z`, src[:to]+standIn(src[to]), from) != nil
	}
	return utf8.ValidString(src[from:]) && c.find("("+pattern+`)\z`, src, from) != nil
}

// match returns the end of a rule's token at an offset, and the end that counts
// towards the longest match. Both are that offset if there is none.
func match(c matcher, r Rule, ordered bool, src string, at int) (end, reach int) {
	end, reach = at, at
	if ordered {
		if x, y, ok := c.preferred(r.Pattern, r.Ahead, src, at); ok && x > at {
			return x, y
		}
		return end, reach
	}
	for x := at + 1; x <= len(src); x++ {
		if !c.matches(r.Pattern, src, at, x) || r.Minus != "" && c.matches(r.Minus, src, at, x) {
			continue
		}
		followed := false
		for y := x; y <= len(src) && r.Ahead != ""; y++ {
			if c.matches(r.Ahead, src, x, y) {
				followed = true
				if !r.Negative && y >= reach {
					end, reach = x, y
				}
			}
		}
		if r.Ahead == "" || r.Negative && !followed {
			end, reach = x, x
		}
	}
	return end, reach
}
