package dfa_test

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

// matchLength returns how much of a text a rule with the pattern must match, or -1:
// what Go's regexp prefers if the pattern is lazy, and otherwise the most.
func matchLength(t gentest.Failer, pattern string) func(string) int {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		t.Fatalf("%v", err)
	}
	re := regexp.MustCompile(`^(?:` + tree.String() + `)`)
	if !naive.IsLazy(pattern) {
		re.Longest()
	}
	return func(s string) int { return append(re.FindStringIndex(s), -1, -1)[1] }
}

// checkRules compares the token at the start of each text, and the kind of all of it.
func checkRules(t gentest.Failer, d *dfa.DFA, patterns []string, texts []string) {
	var rules []func(string) int
	for _, p := range patterns {
		rules = append(rules, matchLength(t, p))
	}
	for _, s := range texts {
		var first, whole dfa.Kind
		longest := 0
		for i, length := range slices.Backward(rules) {
			n := length(s)
			if n > 0 && n >= longest {
				first, longest = dfa.Kind(i+1), n
			}
			if n == len(s) {
				whole = dfa.Kind(i + 1)
			}
		}
		kind, n := naive.Longest(d, d.Starts()[0], s)
		if all := d.Kind(d.Run(d.Starts()[0], s)); kind != first || n != longest || all != whole {
			t.Fatalf("%q on %q: token %d of %d bytes, whole %d; want %d, %d, %d", patterns, s, kind, n, all, first, longest, whole)
		}
	}
}

func TestRulesAgreeWithRegexp(t *testing.T) {
	texts := slices.Collect(draw.Words("ab", 6))
	texts = append(texts, "é", "aéb", "ééa", "Éa\nb")
	for name, repeats := range map[string][]string{"greedy": draw.Greedy, "lazy": draw.Lazy} {
		t.Run(name, func(t *testing.T) {
			draw.Check(t, 2500, func(t *rapid.T) {
				var patterns []string
				spec := ""
				for i := range rapid.IntRange(1, 2).Draw(t, "rules") {
					patterns = append(patterns, draw.Pattern(draw.Even(t), []string{"a", "b", "[ab]", "", ".", "[^a]", "(?i:é)"}, repeats, 4))
					spec += "R" + strconv.Itoa(i) + " = `" + patterns[i] + "`\n"
				}
				checkRules(t, gentest.Compile(t, spec).Exact, patterns, texts)
			})
		})
	}
}

func TestLazyAcrossTheParts(t *testing.T) {
	d := gentest.Compile(t, "let any = `(?s).`\nA = \"/*\" any*? \"*/\"").Exact
	checkRules(t, d, []string{`(?s)/\*.*?\*/`}, slices.Collect(draw.Words("/*a", 8)))
}
