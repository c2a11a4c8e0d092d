package shrink_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

func TestSearchAgreesWithFindAll(t *testing.T) {
	atoms := []string{"a", "a", "b", "c", " ", `\n`, "[ab]", `\w`, `\W`, ".", "é", `\b`, `\B`, "^", "$", "(?m:^)", "(?m:$)"}
	found := 0
	draw.Check(t, 600, func(t *rapid.T) {
		r := draw.Even(t)
		spec, repeats, first := "match anywhere\n", draw.Greedy, r.IntN(2) == 0
		if first {
			spec, repeats = spec+"match first\n", draw.Lazy
		}
		var patterns []string
		for i := range 1 + r.IntN(3) {
			// Where regexp prefers an empty match, it never tries the other rules.
			parts := []string{"(?:" + draw.Pattern(r, atoms, repeats, r.IntN(3)) + ")", "(?:" + draw.Pattern(r, atoms, repeats, r.IntN(2)) + ")"}
			if first || r.IntN(2) == 0 {
				parts = slices.Insert(parts, r.IntN(3), draw.Pick(r, atoms[:11]...))
			} else {
				parts = append(parts, "|c")
			}
			patterns = append(patterns, strings.Join(parts, ""))
			spec += fmt.Sprintf("R%d = `%s`\n", i, patterns[i])
		}
		re := regexp.MustCompile(strings.Join(patterns, "|"))
		if !first {
			re.Longest()
		}
		source := gentest.Compile(t, spec)
		lexer := scan.New(source.TokenMap, source.Exact)
		for range 20 {
			src := draw.Text(r, 10)
			var got [][]int
			for _, token := range tokens(lexer, src) {
				got = append(got, []int{token.Start, token.End})
			}
			want := slices.DeleteFunc(re.FindAllStringIndex(src, -1), func(m []int) bool { return m[0] == m[1] })
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%q has the matches %v; want %v, for\n%s", src, got, want, spec)
			}
			found += len(want)
		}
	})
	if found < 5000 {
		t.Errorf("only %d matches were compared", found)
	}
}
