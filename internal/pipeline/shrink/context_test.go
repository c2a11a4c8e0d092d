package shrink_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

func tokens(l *scan.Lexer, src string) (all []naive.Token) {
	for p := range l.Pieces(src) {
		if p.Returned {
			all = append(all, naive.Token{Kind: int(p.Token), Start: p.Start, End: p.End})
		}
	}
	return all
}

func sameSpan(a, b naive.Token) bool { return a.Start == b.Start && a.End == b.End }

func TestContextAgreesWithRegexp(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	draw.Check(t, 700, func(t *rapid.T) {
		r := draw.Even(t)
		spec := draw.Pick(r, draw.WithContext, draw.WithGroups)(r)
		source, language := gentest.Compile(t, spec.String()), spec.Language()
		lexer, early := scan.New(source.TokenMap, source.Exact), scan.New(source.TokenMap, source.ReportingEarly())
		for range 20 {
			src := draw.Text(r, 7)
			if got, want := tokens(lexer, src), language.Tokens(src); !slices.Equal(got, want) || !slices.Equal(tokens(early, src), want) {
				t.Fatalf("%q lexes as %v, and with early reports as %v; want %v, for\n%v", src, got, tokens(early, src), want, spec)
			}
		}
	})
}

// Go's regexp cannot follow these. The tokens are Perl's, with (?!y) for !/ y.
func TestOrderOfPreferenceBesideLookahead(t *testing.T) {
	for _, c := range []struct{ spec, src, want string }{
		{"A = `a+?` !/ `abc`", "aabc", "[{2 0 2} {0 2 3} {0 3 4}]"},
		{"A = `a+?` !/ `abc`", "aabd", "[{2 0 1} {2 1 2} {0 2 3} {0 3 4}]"},
		{"A = `a+?` !/ `aaab`\nB = `aa`", "aaaac", "[{3 0 2} {3 2 4} {0 4 5}]"},
		{"match first\nA = `a|ab` !/ `bc`\nB = `\\w`", "abcab", "[{2 0 2} {3 2 3} {2 3 4} {3 4 5}]"},
		{"A = `<.*?>` - `<>`", "<>x>y>", "[{2 0 4} {0 4 5} {0 5 6}]"},
		{"match first\nA = `^(a|ab)$`\nB = `b`", "ab", "[{2 0 2}]"},
		{"A = `^a\\b$` `b`\nB = `^\\Bc$`", "abc", "[{2 0 2} {0 2 3}]"},
	} {
		s := gentest.Compile(t, c.spec)
		if got := fmt.Sprint(tokens(scan.New(s.TokenMap, s.Exact), c.src)); got != c.want {
			t.Errorf("%q lexes as %s; want %s, for\n%s", c.src, got, c.want, c.spec)
		}
	}
}

func TestLossyPromisesWithContext(t *testing.T) {
	lossy := 0
	draw.Check(t, 500, func(t *rapid.T) {
		random := draw.Even(t)
		spec, keepBoundaries := draw.Pick(random, draw.WithContext, draw.WithGroups, draw.WithMemory)(random), random.IntN(2) == 0
		source := gentest.Compile(t, strings.ReplaceAll(spec.String(), `\pL`, `[a-cé]`))
		if source.Exact.States() > 150 {
			return // too many to compare in pairs
		}
		s := shrink.NewShrinker(source, keepBoundaries, nil)
		keepBoundaries = keepBoundaries || source.TokenMap.HasGaps()
		k := random.IntN(s.MaxK() + 2)
		r := s.At(k)
		if want := lowerBound(source, keepBoundaries, k); r.DFA.States() != want || r.Verify() != nil {
			t.Fatalf("%d states at k = %d; want %d (%v), for\n%v", r.DFA.States(), k, want, r.Verify(), spec)
		}
		lossy += r.Changes().Count().Sign()
		l := source.TokenMap
		exact, shrunk := naive.ByDFA(l, source.Exact), naive.ByDFA(l, r.DFA)
		for range 100 {
			src := draw.Text(random, 6)
			for at := range len(src) {
				for mode := range spec.Modes {
					start := l.Start(r.DFA, mode, l.Words.Before(src, at))
					old, oldLength := naive.Longest(source.Exact, source.Exact.Starts()[start], src[at:])
					now, length := naive.Longest(r.DFA, r.DFA.Starts()[start], src[at:])
					kept := func(k dfa.Kind) bool { return k != dfa.None && l.Rule(k).Keep }
					if (old != now || oldLength != length) && (max(oldLength, length) >= k || kept(old) && length <= oldLength || kept(now) && length >= oldLength) {
						t.Fatalf("at k = %d, the token at %d of %q changes, for\n%v", k, at, src, spec)
					}
				}
			}
			if keepBoundaries && !slices.EqualFunc(shrunk.Tokens(src), exact.Tokens(src), sameSpan) {
				t.Fatalf("at k = %d, %q lexes as %v, for\n%v", k, src, shrunk.Tokens(src), spec)
			}
		}
	})
	if lossy < 40 {
		t.Errorf("only %d results had errors", lossy)
	}
}

func TestAKindThatIsKeptInOnlyOneOfItsRules(t *testing.T) {
	s := gentest.Compile(t, "keep Name = `#`\nmode M {\nIf = `aif`\nName = `a[a-z]+`\n}")
	shrinker := shrink.NewShrinker(s, false, nil)
	for _, z := range shrinker.Sizes() {
		if err := shrinker.At(z.K).Verify(); err != nil {
			t.Errorf("at k = %d: %v", z.K, err)
		}
	}
}

func TestKeywordsAreListedInAnyContext(t *testing.T) {
	const words = "select|insert|update|delete|returning|transaction|constraint|references|between|distinct"
	for _, spec := range []string{
		"Key = `(?:" + words + `)\b` + "`\nName = `\\w+`",
		"Int = `\\d+`\nKey = `\\b(?:" + words + `)\b` + "`\nName = `[a-z_]\\w*`",
		"match first\nKey = `(?:" + words + `)\b` + "`\nName = `\\w+`",
		"Key = `" + words + "`\nName = `\\w+`\nOpen = \"(\" -> push M\nmode M {\nName = `\\w+`\n}",
	} {
		if r := lossless(t, gentest.Compile(t, spec)); r.Listed() != 10 || r.DFA.States() > 6 {
			t.Errorf("%d repairs and %d states, for\n%s", r.Listed(), r.DFA.States(), spec)
		}
	}
}
