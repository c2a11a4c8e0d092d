package shrink_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

const manyKeywords = "break|case|chan|const|continue|default|defer|else|fallthrough|for|func|goto|if|import|" +
	"interface|map|package|range|return|select|struct|switch|type|var"

func TestKeywordsAreListedBesideAnyName(t *testing.T) {
	for spec, most := range map[string]int{
		"match first\nKey = `(?:KEYS)\\b`\nName = `[a-z][\\w$]*`":                                  5,
		"match first\nKey = `(?i)(?:KEYS)\\b`\nName = `(?i)[a-z]\\w*`":                             25,
		"match first\nKey = `(?:KEYS)`\nName = `[a-z]+`":                                           5,
		"match first\nKey = `(?:KEYS)` / `\\s{0,2}\\(`\nName = `[a-z]+`":                           10,
		"Key = `KEYS` -> push main\nName = `[a-z]+`":                                               5,
		"Key = `(?:KEYS)\\b`\nOther = `[ -~]`":                                                     10,
		"Key = `(?:KEYS)|go-to|fall-through|else\\.if|chan-(?:in|out)put-buffer`\nName = `[a-z]+`": 12,
	} {
		source := gentest.Compile(t, strings.ReplaceAll(spec, "KEYS", manyKeywords))
		if r := lossless(t, source); r.DFA.States() > most {
			t.Errorf("%d of %d states stay; want at most %d, for\n%s", r.DFA.States(), source.Exact.States(), most, spec)
		}
	}
}

func TestAListInSeveralModesIsStoredOnce(t *testing.T) {
	spec := "match first\nKey = `\\b(?:" + manyKeywords + ")\\b`\nName = `[a-z][\\w$]*`\n"
	for mode := range 3 {
		spec += fmt.Sprintf("mode M%d {\nOwn%[1]d = `\\w+%[1]d:`\ninclude main\n}\n", mode)
	}
	if r := lossless(t, gentest.Compile(t, spec)); r.Listed() != 24 {
		t.Errorf("the table has %d words", r.Listed())
	}
}

// Verify compares what the tables hold with the k-minimal DFA, on every input.
func TestShortcutsKeepTheTokensAtEachK(t *testing.T) {
	withShortcuts := 0
	draw.Check(t, 80, func(t *rapid.T) {
		random := draw.Even(t)
		spec, _ := draw.KeywordLists(random)
		source := gentest.Compile(t, strings.ReplaceAll(spec.String(), `[\pL_][\pL\pN_]*`, `[a-zé_][\wé]*`))
		s := shrink.NewShrinker(source, random.IntN(2) == 0, nil)
		exact, _ := s.Lossless()
		for _, r := range []*shrink.Result{exact, s.At(1 + random.IntN(s.MaxK()+1))} {
			if err := r.Verify(); err != nil {
				t.Fatalf("at k = %d: %v, for\n%v", r.K, err, spec)
			}
			if r.Machine().Shortcuts != nil {
				withShortcuts++
			}
		}
	})
	if withShortcuts < 20 {
		t.Errorf("only %d results had shortcuts", withShortcuts)
	}
}

func TestWhyAListStaysInTheDFA(t *testing.T) {
	backwards := []byte(manyKeywords)
	slices.Reverse(backwards)
	list := manyKeywords + "|" + string(backwards)
	cyrillic := strings.Map(func(r rune) rune {
		if r == '|' {
			return r
		}
		return r - 'a' + 'а'
	}, list)
	for spec, want := range map[string]string{
		"Key = `#\\s*(?:" + list + ")`":           "The 48 words of rule Key on line 1 stay in the DFA: a loop comes before them",
		"match anywhere\nKey = `" + list + "`":    "a search must find them in any text",
		"Key = `(?i)" + cyrillic + "`":            "an entry for each spelling",
		"Key = `" + list + "`\nName = `[a-z]+`\n": "",
		// These words are smaller as states, so there is nothing to cure.
		"Key = `" + list + "`": "",
	} {
		got := strings.Join(lossless(t, gentest.Compile(t, spec)).Unlisted(), "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}
