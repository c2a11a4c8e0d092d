package tokenmap_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

func disagree(a, b *shrink.Source) (string, bool) {
	return tokenmap.Disagree(a.TokenMap.Lexer(a.Exact), b.TokenMap.Lexer(b.Exact), func(string) bool { return true })
}

func TestTokensMayBeReportedAtDifferentTimes(t *testing.T) {
	early := gentest.Compile(t, "A = `if`\nB = `\\w+`")
	if input, found := disagree(early, gentest.Compile(t, "A = `if` !/ `\\w`\nB = `\\w+`")); found {
		t.Errorf("they disagree on %q", input)
	}
	if input, _ := disagree(early, gentest.Compile(t, "A = `if` !/ `\\w|\\(`\nB = `\\w+`")); input != "if(" {
		t.Errorf("they disagree on %q; want if(", input)
	}
}

func TestDisagreeAgainstEveryShortInput(t *testing.T) {
	draw.Check(t, 1000, func(t *rapid.T) {
		r := draw.Even(t)
		word := func() string {
			return "`" + draw.Pattern(r, []string{"a", "b", "[ab]"}, []string{"?"}, r.IntN(2)) + "`"
		}
		token := "A = `" + draw.Pattern(r, []string{"a", "b", "[ab]"}, draw.Greedy, r.IntN(3)) + "` `[ab]`"
		drawSpec := func() *shrink.Source {
			return gentest.Compile(t, token+draw.Pick(r, "", " / "+word(), " !/ "+word())+"\nA = "+word()+` "b"`)
		}
		a, b := drawSpec(), drawSpec()
		differ := func(input string) bool {
			_, x := a.TokenMap.Longest(a.Exact, a.Exact.Starts()[0], input)
			_, y := b.TokenMap.Longest(b.Exact, b.Exact.Starts()[0], input)
			return x != y
		}
		if input, found := disagree(a, b); found {
			if !differ(input) {
				t.Fatalf("they agree on %q", input)
			}
			return
		}
		for input := range draw.Words("abc", 6) {
			if differ(input) {
				t.Fatalf("the disagreement on %q goes unseen", input)
			}
		}
	})
}
