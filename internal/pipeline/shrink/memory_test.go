package shrink_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/regex"
)

// The naive lexer writes each remembered text into its patterns, as a literal.
func TestMemoryAgreesWithRegexp(t *testing.T) {
	met := map[string]int{}
	draw.Check(t, 300, func(t *rapid.T) {
		r := draw.Even(t)
		spec := draw.WithMemory(r)
		source, language := gentest.Compile(t, spec.String()), spec.Language()
		lexer := scan.New(source.TokenMap, source.Exact)
		for range 20 {
			src := draw.TextInCases(r, 9)
			if got, want := tokens(lexer, src), language.Tokens(src); !slices.Equal(got, want) {
				t.Fatalf("%q lexes as %v; want %v, for\n%v", src, got, want, spec)
			}
			for p := range lexer.Pieces(src) {
				if p.Kind != dfa.None {
					count(met, source.TokenMap.Rule(p.Kind), p)
				}
			}
		}
	})
	for _, feature := range []string{"recall", "recall in any case", "closing with the parameter", "gap", "list", "failed list"} {
		if met[feature] < 10 {
			t.Errorf("only %d tokens had a %s", met[feature], feature)
		}
	}
}

// count adds one to each feature that a piece has used.
func count(met map[string]int, rule *regex.Rule, p scan.Piece) {
	isList := rule.Changes != nil && rule.Changes.Next != nil
	for feature, used := range map[string]bool{
		"recall":                     rule.Recall != nil && p.Parameter != "",
		"recall in any case":         rule.Recall != nil && rule.Recall.Fold,
		"closing with the parameter": rule.Closing != nil && rule.Closing.Parameter,
		"gap":                        rule.Origin == regex.Gap,
		"list":                       isList,
		"failed list":                isList && p.Fault == scan.NothingPushed,
	} {
		if used {
			met[feature]++
		}
	}
}

// Each of these would take minutes in quadratic time.
func TestMemoryTakesLinearTime(t *testing.T) {
	s := gentest.Compile(t, "Open = tag:`a+` \":\" -> push M(tag)\nmode M(tag) {\nClose = `( |\\t\\t)*` tag `a*!` -> pop\nLate = `<[< ]*>`\nelse Text\n}")
	for _, unit := range []string{" ", "\t", "a", "< "} {
		src := "a:" + strings.Repeat(unit, 100_000) + "a?"
		if got := tokens(scan.New(s.TokenMap, s.Exact), src); len(got) != 2 || got[1].End != len(src) {
			t.Errorf("a run of %q gives %d tokens", unit, len(got))
		}
	}
}
