package draw

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/testkit/naive"
	"github.com/lexshrink/lexshrink/regex"
)

// Letters holds what the patterns of WithContext tell apart.
var Letters = []string{"a", "a", "b", "b", "c", " ", "\n", "é", "世"}

// Text returns up to so many of Letters.
func Text(r *rand.Rand, longest int) string {
	text := ""
	for range r.IntN(longest + 1) {
		text += Pick(r, Letters...)
	}
	return text
}

// Lazy holds repetitions of both sorts.
var Lazy = append([]string{"*?", "+?", "??", "{0,2}?", "{2,}?", "{0,}?"}, Greedy...)

var (
	plainAtoms = []string{"a", "a", "b", "c", " ", `\n`, "[ab]", `\w`, `\s`, ".", "[^a]", "é", `\pL`}
	assertions = []string{`\b`, `\b`, `\B`, `(?m:^)`, `(?m:$)`, `\A`, `\z`}
)

// patternWithContext draws a pattern that is neither wrapped in anchors nor only \z.
func patternWithContext(r *rand.Rand, repeats []string, depth int) string {
	for {
		atoms := plainAtoms
		if r.IntN(3) == 0 {
			atoms = slices.Concat(plainAtoms, assertions)
		}
		pattern := Pattern(r, atoms, repeats, depth)
		if !strings.Contains(pattern, `\z`) || !strings.Contains(pattern, `\A`) && strings.Trim(pattern, `\z()|?:`) != "" {
			return pattern
		}
	}
}

// WithContext draws a small spec that mixes all that a spec can say.
func WithContext(r *rand.Rand) naive.Spec {
	s := naive.Spec{First: r.IntN(5) == 0, Anywhere: r.IntN(6) == 0, Modes: make([]naive.Mode, 1+r.IntN(2)*r.IntN(4))}
	modifiers := map[string]string{}
	order := r.Perm(len(s.Modes)) // a mode includes only those that come earlier here
	for i := range s.Modes {
		mode := &s.Modes[i]
		mode.ElsePop = len(s.Modes) > 1 && r.IntN(4) == 0
		for n := range 1 + r.IntN(5) {
			if other := r.IntN(len(s.Modes)); n > 0 && order[other] < order[i] && r.IntN(3) == 0 {
				mode.Rules = append(mode.Rules, naive.Rule{Include: true, Target: other})
			}
			rule := ruleWithContext(r, s.First)
			rule.Name = fmt.Sprint("R", r.IntN(6))
			if _, known := modifiers[rule.Name]; !known {
				modifiers[rule.Name] = Pick(r, "", "", "", "", "skip", "more", "keep")
			}
			rule.Modifier = modifiers[rule.Name]
			if rule.Modifier != "more" && n > 0 && r.IntN(8) == 0 && rule.Ahead == "" {
				rule.Pattern, rule.Minus = `\z`, ""
			}
			if len(s.Modes) > 1 && r.IntN(2) == 0 || r.IntN(12) == 0 {
				rule.Action = []regex.Action{regex.Push, regex.Push, regex.Pop, regex.Switch}[r.IntN(4)]
				if rule.Action != regex.Pop {
					rule.Target = r.IntN(len(s.Modes))
				}
			}
			mode.Rules = append(mode.Rules, rule)
		}
	}
	return s
}

func ruleWithContext(r *rand.Rand, first bool) naive.Rule {
	repeats := Greedy
	if r.IntN(5) == 0 {
		repeats = Lazy
	}
	rule := naive.Rule{Pattern: patternWithContext(r, repeats, r.IntN(4))}
	ordered := first || naive.IsLazy(rule.Pattern)
	if !ordered && r.IntN(5) == 0 {
		rule.Minus = patternWithContext(r, Greedy, r.IntN(3))
	}
	if r.IntN(3) == 0 {
		rule.Ahead, rule.Negative = patternWithContext(r, []string{"?", "{2}", "{0,2}"}, r.IntN(3)), !ordered && r.IntN(2) == 0
		if ordered { // Go's regexp could prefer an empty token, which the rule never has
			rule.Pattern = Pick(r, plainAtoms...) + rule.Pattern
		}
	}
	return rule
}
