package naive

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/regex"
)

// A Spec is a spec as data, which gives both its text and its meaning.
type Spec struct {
	First, Anywhere bool
	Boundary        string // the class of the word characters, or empty
	Modes           []Mode // the first is main, and mode i is called Mi
}

// A Mode holds rules and includes.
type Mode struct {
	Rules   []Rule
	ElsePop bool
}

// A Rule is "Modifier Name = Pattern - Minus / Ahead -> Action", or an include.
// Empty patterns are left out. A rule in order of preference has no Minus, and is
// not Negative, since Go's regexp could not follow it.
type Rule struct {
	Modifier, Name        string
	Pattern, Minus, Ahead string
	Negative              bool
	Closing               *Closing // in place of Ahead
	Action                regex.Action
	Target                int
	Include               bool // of the mode Target, with an Action whose target is main
}

func modeName(mode int) string {
	if mode == 0 {
		return "main"
	}
	return fmt.Sprint("M", mode)
}

// String returns the text of the spec.
func (s Spec) String() string {
	var b strings.Builder
	write := func(wanted bool, format string, args ...any) {
		if wanted {
			fmt.Fprintf(&b, format, args...)
		}
	}
	write(s.First, "match first\n")
	write(s.Anywhere, "match anywhere\n")
	write(s.Boundary != "", "boundary `%s`\n", s.Boundary)
	for i, mode := range s.Modes {
		write(i > 0, "mode %s {\n", modeName(i))
		for _, r := range mode.Rules {
			write(r.Include, "include %s", modeName(r.Target))
			write(!r.Include, "%s %s = `%s`", r.Modifier, r.Name, r.Pattern)
			write(r.Minus != "", " - `%s`", r.Minus)
			write(r.Ahead != "" && r.Negative, " !/ `%s`", r.Ahead)
			write(r.Ahead != "" && !r.Negative, " / `%s`", r.Ahead)
			if r.Closing != nil {
				write(true, " ... `%s`", r.Closing.Head)
				write(r.Closing.Repeats != "", " %s `%s`", r.Closing.Repeats, r.Closing.Tail)
			}
			if r.Include {
				r.Target = 0
			}
			write(r.Action == regex.Push, " -> push %s", modeName(r.Target))
			write(r.Action == regex.Switch, " -> switch %s", modeName(r.Target))
			write(r.Action == regex.Pop, " -> pop")
			write(true, "\n")
		}
		write(mode.ElsePop, "else pop\n")
		write(i > 0, "}\n")
	}
	return b.String()
}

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

// Language returns the meaning of the spec, for inputs in which only a token's
// start may fall inside a character.
func (s Spec) Language() Language {
	kinds, elsePop, backtracker := map[string]int{}, map[int]bool{}, newBacktracker(s.Boundary)
	var patterns matcher = regexps{}
	if s.Boundary != "" {
		patterns = backtracker
	}
	for i, mode := range s.Modes {
		elsePop[i] = mode.ElsePop
		for _, r := range mode.Rules {
			if kinds[r.Name] == 0 && !r.Include {
				kinds[r.Name] = EOF + 1 + len(kinds)
			}
		}
	}
	var rules func(mode int) []Rule
	rules = func(mode int) (all []Rule) {
		for _, r := range s.Modes[mode].Rules {
			if !r.Include {
				all = append(all, r)
				continue
			}
			for _, included := range rules(r.Target) {
				if included.Action == regex.Stay && included.Modifier != "skip" && included.Modifier != "more" {
					included.Action, included.Target = r.Action, 0
				}
				all = append(all, included)
			}
		}
		return all
	}
	return Language{ElsePop: elsePop, Anywhere: s.Anywhere, Match: func(mode int, src string, at int) (best Match) {
		longest, winner := at, Rule{}
		for _, r := range rules(mode) {
			end, reach := match(patterns, r, s.First || IsLazy(r.Pattern), src, at)
			if reach > longest || at == len(src) && r.Pattern == `\z` {
				best = Match{Kind: kinds[r.Name], End: end, Skip: r.Modifier == "skip", More: r.Modifier == "more", Action: r.Action, Target: r.Target}
				longest, winner = reach, r
				if s.First || at == len(src) {
					break
				}
			}
			if r.Closing != nil && end > at {
				break
			}
		}
		if winner.Closing != nil {
			best.End, _ = backtracker.close(winner, src, at, best.End)
		}
		return best
	}}
}
