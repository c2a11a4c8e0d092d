package draw

import (
	"math/rand/v2"
	"strings"

	"github.com/lexshrink/lexshrink/internal/testkit/naive"
	"github.com/lexshrink/lexshrink/regex"
)

// WithGroups draws a spec as WithContext does, and adds groups, closings, other word
// characters, and actions on includes.
func WithGroups(r *rand.Rand) naive.Spec {
	s := WithContext(r)
	if r.IntN(2) == 0 {
		s.Boundary = Pick(r, `\pL`, `[aé]`, `[b世 ]`, `[a ]`, `[^a\n]`)
	}
	for _, mode := range s.Modes {
		for i := range mode.Rules {
			rule := &mode.Rules[i]
			switch {
			case rule.Include:
				rule.Action = Pick(r, regex.Stay, regex.Pop, regex.Push)
			case rule.Pattern == `\z`:
			case rule.Ahead == "" && !s.Anywhere && r.IntN(3) == 0:
				rule.Pattern, rule.Closing = withClosing(r, rule.Pattern)
			default:
				rule.Pattern, rule.Ahead = nameGroups(r, rule.Pattern), nameGroups(r, rule.Ahead)
			}
		}
	}
	return s
}

// nameGroups gives names to some of the parentheses of a pattern, and perhaps to all of it.
func nameGroups(r *rand.Rand, pattern string) string {
	name := func() string { return "(?P<" + Pick(r, "x", "y", "z") + ">" }
	parts := strings.Split(pattern, "(?:")
	pattern = parts[0]
	for _, part := range parts[1:] {
		pattern += Pick(r, "(?:", name(), name()) + part
	}
	if pattern != "" && r.IntN(3) == 0 {
		return name() + pattern + ")"
	}
	return pattern
}

// withClosing returns an opening that is made from a pattern, and a closing for it.
func withClosing(r *rand.Rand, pattern string) (string, *naive.Closing) {
	part := func() string { return nameGroups(r, patternWithContext(r, Lazy, r.IntN(3))) }
	if r.IntN(3) == 0 {
		return nameGroups(r, pattern), &naive.Closing{Head: part()}
	}
	tag := "(?P<tag>" + Pick(r, `a*`, `[ab]`, `.?`, pattern) + ")" + Pick(r, "", "", "?")
	opening := Pick(r, "", Pick(r, plainAtoms...)) + tag + Pick(r, "", "(?:"+pattern+")")
	return opening, &naive.Closing{Head: Pick(r, "", part()), Repeats: "tag", Tail: Pick(r, "", part())}
}

// NearRepeats draws a long text of a and b, and another that is made of its parts.
func NearRepeats(r *rand.Rand) (tag, body string) {
	unit := Pick(r, "a", "ab", "aab", "abaab")
	for len(tag) < 256+r.IntN(20) { // which is too long to be simply compared at each offset
		tag += Pick(r, unit, unit, unit, unit, unit, unit, "b")
	}
	for range r.IntN(12) {
		body += Pick(r, tag[:r.IntN(len(tag)+1)], tag[r.IntN(len(tag)):], unit)
	}
	return tag, body
}
