package naive

// The meaning of a spec. A text that stands again is simply written into the pattern.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// quote returns a pattern for a text, perhaps in any letter case.
func quote(text string, fold bool) (pattern string) {
	for _, r := range text {
		switch {
		case !fold || !unicode.IsLetter(r):
			pattern += regexp.QuoteMeta(string(r))
		case r < utf8.RuneSelf:
			pattern += "[" + strings.ToLower(string(r)) + strings.ToUpper(string(r)) + "]"
		default:
			pattern += "(?i:" + string(r) + ")"
		}
	}
	return pattern
}

// plain returns a rule with no Recall or Whole, that means what r does where the parameter has a text.
func (r Rule) plain(text string) Rule {
	if r.Recall != nil {
		r.Pattern = "(?:" + r.Pattern + ")" + quote(text, r.Recall.Fold) + "(?:" + r.Recall.Tail + ")"
	}
	if r.Whole {
		r.Pattern = "(?P<" + noWordBefore + ">)(?:" + r.Pattern + ")(?P<" + noWordAfter + ">)"
	}
	return r
}

// rules returns those of a mode, with the ones that it includes.
func (s Spec) rules(mode int) (all []Rule) {
	for _, r := range s.Modes[mode].Rules {
		if !r.Include {
			all = append(all, r)
			continue
		}
		for _, included := range s.rules(r.Target) {
			if included.changes() == nil && included.Modifier != "skip" && included.Modifier != "more" {
				included.Changes = r.changes()
			}
			all = append(all, included)
		}
	}
	return all
}

// withTexts returns some actions with the texts that they give. group returns that of a group.
func withTexts(changes []Change, in level, group func(name string) string) []Change {
	changes = slices.Clone(changes)
	for i, c := range changes {
		if literal, err := strconv.Unquote(c.Text); err == nil || c.Text == "" {
			changes[i].Text = literal
		} else if c.Text == Parameter {
			changes[i].Text = in.text
		} else {
			changes[i].Text = group(c.Text)
		}
	}
	return changes
}

// Language returns the meaning of the spec, for inputs in which only a token's
// start may fall inside a character.
func (s Spec) Language() Language {
	kinds, gaps, backtracker, regexps := map[string]int{}, map[int]Match{}, newBacktracker(s.Boundary), regexps{}
	token := func(r Rule) Match {
		if kinds[r.Name] == 0 {
			kinds[r.Name] = EOF + 1 + len(kinds)
		}
		return Match{Kind: kinds[r.Name], Skip: r.Modifier == "skip", More: r.Modifier == "more"}
	}
	for i, mode := range s.Modes {
		for _, r := range mode.Rules {
			if !r.Include {
				token(r)
			}
		}
		if mode.Gap != nil {
			gaps[i] = token(*mode.Gap)
		}
	}
	best := func(in level, src string, at int) (winner *Rule, end int) {
		longest := at
		for _, r := range s.rules(in.mode) {
			var patterns matcher = regexps
			if s.Boundary != "" || r.Whole {
				patterns = backtracker
			}
			r = r.plain(in.text)
			if at == len(src) && r.Pattern == `\z` {
				return &r, at
			}
			own, reach := match(patterns, r, s.First || IsLazy(r.Pattern), src, at)
			if reach > longest {
				winner, end, longest = &r, own, reach
			}
			if own > at && (s.First || r.Closing != nil) {
				break
			}
		}
		return winner, end
	}
	match := func(in level, src string, at int) Match {
		winner, end := best(in, src, at)
		if winner == nil {
			return Match{}
		}
		m := token(*winner)
		m.End, m.Changes = end, withTexts(winner.changes(), in, func(name string) string {
			groups, _ := backtracker.exactly(winner.Pattern, src, at, end)
			return src[groups[name].Start:groups[name].End]
		})
		if c := winner.Closing; c != nil && c.Fold && len(backtracker.repeated(*winner, in.text, src, at, end)) > longestText {
			m.TooLong = true
		} else if c != nil {
			m.End, _ = backtracker.close(*winner, in.text, src, at, end)
		}
		return m
	}
	elseChanges := func(in level) []Change { return withTexts(s.Modes[in.mode].elseChanges(), in, nil) }
	return Language{match: match, elseChanges: elseChanges, gaps: gaps, Anywhere: s.Anywhere}
}
