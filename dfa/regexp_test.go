package dfa_test

import (
	"os"
	"path/filepath"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/regex"
)

func contains(re *syntax.Regexp, is func(*syntax.Regexp) bool) bool {
	return is(re) || slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return contains(sub, is) })
}

// matchLength returns how much of a text a rule with the pattern must match, or -1:
// what Go's regexp prefers if the pattern is lazy, and otherwise the most.
func matchLength(t gentest.Failer, pattern string) func(string) int {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		t.Fatalf("%v", err)
	}
	re := regexp.MustCompile(`^(?:` + tree.String() + `)`)
	if !contains(tree, func(re *syntax.Regexp) bool {
		return re.Op >= syntax.OpStar && re.Op <= syntax.OpRepeat && re.Flags&syntax.NonGreedy != 0
	}) {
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
		kind, n := gentest.Longest(d, d.Starts()[0], s)
		if all := d.Kind(d.Run(d.Starts()[0], s)); kind != first || n != longest || all != whole {
			t.Fatalf("%q on %q: token %d of %d bytes, whole %d; want %d, %d, %d", patterns, s, kind, n, all, first, longest, whole)
		}
	}
}

func TestRE2Search(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(gentest.GoSource(t), "regexp/testdata/re2-search.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	inPatterns, ran, notGo, anchored := false, 0, 0, 0
	for line := range strings.Lines(string(data)) {
		line = strings.TrimSpace(line)
		s, err := strconv.Unquote(line)
		switch {
		case line == "strings":
			inPatterns, texts = false, nil
		case line == "regexps":
			inPatterns = true
		case err != nil:
		case !inPatterns:
			// Go's regexp reads an invalid byte as U+FFFD, and a rule never matches one.
			for i := range len(s) + 1 {
				if utf8.ValidString(s[i:]) {
					texts = append(texts, s[i:])
				}
			}
		default:
			tree, err := syntax.Parse(s, syntax.Perl)
			if err != nil {
				notGo++
				continue
			}
			spec := "A = `" + strings.NewReplacer("`", `\x60`, "\n", `\n`).Replace(s) + "`"
			if contains(tree, func(re *syntax.Regexp) bool { return re.Op >= syntax.OpBeginLine && re.Op <= syntax.OpNoWordBoundary }) {
				if _, err := regex.Parse("x", []byte(spec)); err != nil {
					anchored++
					continue
				}
				s = (&syntax.Regexp{Op: syntax.OpConcat, Sub: tree.Sub[1 : len(tree.Sub)-1]}).String() + "(?:)"
			}
			ran++
			checkRules(t, gentest.Compile(t, spec).Exact, []string{s}, texts)
		}
	}
	if t.Logf("ran %d patterns; skipped %d with anchors and %d that Go's regexp refuses", ran, anchored, notGo); ran < 150 {
		t.Error("too few ran")
	}
}

func TestRulesAgreeWithRegexp(t *testing.T) {
	texts := slices.Collect(draw.Words("ab", 6))
	texts = append(texts, "é", "aéb", "ééa", "Éa\nb")
	lazy := append([]string{"*?", "+?", "??", "{0,2}?", "{2,}?", "{0,}?"}, draw.Greedy...)
	for name, repeats := range map[string][]string{"greedy": draw.Greedy, "lazy": lazy} {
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
