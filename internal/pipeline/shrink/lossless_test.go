package shrink_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

// lossless returns the checked result, which must be no larger than that of -k 0.
func lossless(t gentest.Failer, s *shrink.Source) *shrink.Result {
	r, err := s.Lossless()
	if err == nil {
		err = r.Verify()
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
	got, _ := r.Layout()
	exact, _ := shrink.NewShrinker(s, false, nil).At(0).Layout()
	if got.Bytes() > exact.Bytes() || r.DFA.States() > s.Exact.States() {
		t.Fatalf("%d bytes, and %d at -k 0", got.Bytes(), exact.Bytes())
	}
	return r
}

func TestLosslessExamples(t *testing.T) {
	for name, want := range map[string][2]int{"sql": {41, 471}, "go": {484, 25}, "json": {43, 0}, "fields": {149, 15}} {
		r := lossless(t, gentest.Load(t, "../../../examples/"+examples[name]))
		if got := [2]int{r.DFA.States(), r.Listed()}; got != want {
			t.Errorf("%s: states and repairs are %v; want %v", name, got, want)
		}
	}
}

// Rust's keywords take more bytes in a lookup table than as states, unless the other tables are packed tighter.
func TestAFewDozenKeywordsAreLookedUp(t *testing.T) {
	if r := lossless(t, gentest.Load(t, "testdata/rust.lex")); r.Listed() != 38 || !r.Machine().TightTables {
		t.Errorf("%d words are looked up, and not all 38", r.Listed())
	}
}

func TestTheTableFollowsTheWordsNotTheSpelling(t *testing.T) {
	words := strings.Fields("select insert update delete returning transaction constraint references current_timestamp between distinct")
	list := func(format, between string) string {
		var parts []string
		for _, w := range words {
			parts = append(parts, fmt.Sprintf(format, w))
		}
		return strings.Join(parts, between)
	}
	const name = "\nName = `\\w+`\n"
	for spec, want := range map[string]struct{ folded, exact int }{
		"Key = `" + list("%s", "|") + "`" + name:                   {0, 11},
		"Key = `" + list("%s", "|") + "|[-+]+`" + name:             {0, 11},
		"Key = `select|insert`" + name:                             {0, 2},
		"Key = " + list("%qi", " | ") + name:                       {11, 0},
		list("K%s = %[1]qi", "\n") + name:                          {11, 0},
		"Key = `" + list("[A-B]%s", "|") + "`" + name:              {0, 22},
		"Loud = \"SELECT\"\nKey = " + list("%qi", " | ") + name:    {11, 1},
		"Key = " + list("%qi", " | ") + "\nOne = \"1_1\"" + name:   {12, 0},
		"Key = `" + list("%s", "|") + "`\nID = `[a-f]{32}`" + name: {0, 11},
	} {
		r := lossless(t, gentest.Compile(t, spec))
		folded := len(slices.DeleteFunc(slices.Clone(r.Machine().Repairs), func(r codegen.Repair) bool { return !r.Fold }))
		if folded != want.folded || r.Listed()-folded != want.exact {
			t.Errorf("%d folded and %d exact repairs; want %v, for\n%s", folded, r.Listed()-folded, want, spec)
		}
	}
}

func TestLosslessOnRandomLanguages(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	withTable := 0
	draw.Check(t, draw.Costly(150), func(t *rapid.T) {
		spec, _ := draw.Language(draw.Even(t))
		withTable += min(1, lossless(t, gentest.Compile(t, spec)).Listed())
	})
	if withTable < draw.Costly(50) {
		t.Errorf("only %d specs had repairs", withTable)
	}
}

func TestAnyNumberOfRulesIsAbsorbed(t *testing.T) {
	if !draw.AllChecks {
		t.Skip("this takes many seconds; set LEXSHRINK_TESTS=all")
	}
	r := rand.New(rand.NewPCG(1, 2))
	rule := func(name, words int) string {
		text := fmt.Sprintf("K%d = `w%x", name, r.Uint32())
		for range words - 1 {
			text += fmt.Sprintf("|w%x", r.Uint32())
		}
		return text + "`\n"
	}
	flat, modes := "", "A = \"a\"\n"
	// There are more rules than layouts are tried, and each has enough words to be weighed alone.
	for i := range 70 {
		flat += rule(i, 33)
		modes += fmt.Sprintf("mode M%d {\n%sName%[1]d = `\\w+`\n}\n", i, rule(i, 20))
	}
	for spec, want := range map[string][2]int{flat + "Name = `\\w+`": {2, 70 * 33}, modes: {2 + 70*2, 70 * 20}} {
		r := lossless(t, gentest.Compile(t, spec))
		if got := [2]int{r.DFA.States(), r.Listed()}; got != want {
			t.Errorf("states and repairs are %v; want %v", got, want)
		}
	}
}
