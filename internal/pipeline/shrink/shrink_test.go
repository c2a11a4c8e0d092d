package shrink_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"runtime/debug"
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
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/kmin"
	"github.com/lexshrink/lexshrink/regex"
)

// The tests make much garbage and keep little, so they run faster with fewer collections.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800)
	m.Run()
}

var examples = map[string]string{"go": "golang/go.lex", "sql": "sql/sql.lex", "json": "json/json.lex", "fields": "fields/fields.lex"}

// The counts in states.json come from a separate implementation of the paper.
func TestKnownStateCounts(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	var known map[string]map[string][]int
	data, err := os.ReadFile("testdata/states.json")
	if err = errors.Join(err, json.Unmarshal(data, &known)); err != nil {
		t.Fatal(err)
	}
	for name, path := range examples {
		source := gentest.Load(t, "../../../examples/"+path)
		for _, form := range []string{"plain", "keep-boundaries"} {
			s := shrink.NewShrinker(source, form != "plain", nil)
			var got, sizes, costs []int
			for k := range s.MaxK() + 1 {
				r := s.At(k)
				got = append(got, r.DFA.States())
				if r.Verify() != nil {
					t.Errorf("%s, %s, k = %d: %v", name, form, k, r.Verify())
				}
				layout, _ := r.Layout()
				// Tables may grow where that saves code, and code where it buys speed, but not both.
				sizes, costs = append(sizes, layout.Bytes()), append(costs, layout.Cost())
				if 100*layout.Bytes() > 105*slices.Min(sizes) && 100*layout.Cost() > 105*slices.Min(costs) {
					t.Errorf("%s, %s: fewer states take clearly more bytes: %v", name, form, sizes)
				}
			}
			exact, _ := s.Lossless()
			if layout, _ := exact.Layout(); form != "plain" && 100*slices.Max(sizes[2:]) > 105*layout.Bytes() {
				t.Errorf("%s: some k takes more than the %d bytes of the lossless lexer: %v", name, layout.Bytes(), sizes)
			}
			if !slices.Equal(got, known[name][form]) {
				t.Errorf("%s, %s: got %v; want %v", name, form, got, known[name][form])
			}
		}
	}
}

func TestDictionary(t *testing.T) {
	const path = "/usr/share/dict/american-english"
	list, err := os.ReadFile(path)
	words := strings.Fields(string(list))
	if errors.Is(err, fs.ErrNotExist) || len(words) != 104_334 {
		t.Skip("this needs Debian's wamerican, of 104,334 words")
	}
	source := gentest.Compile(t, fmt.Sprintf("Word = words(%q)", path))
	s := shrink.NewShrinker(source, false, nil)
	for _, want := range []kmin.Size{{K: 0, States: 33_232}, {K: 10, States: 25_479}, {K: 14, States: 7_197}, {K: 24, States: 0}} {
		if r := s.At(want.K); r.DFA.States() != want.States || r.Verify() != nil {
			t.Errorf("%d states at k = %d; want %d (%v)", r.DFA.States(), want.K, want.States, r.Verify())
		}
	}
	d := source.Exact
	if d.Count()[1].Int64() != int64(len(words)) || slices.ContainsFunc(words, func(w string) bool { return d.Kind(d.Run(d.Starts()[0], w)) == dfa.None }) {
		t.Errorf("the DFA has %v words, or not those of the list", d.Count()[1])
	}
}

func TestKnownTokens(t *testing.T) {
	for _, c := range slices.Concat(gentest.KnownCases(t, "testdata/tokens.jsonl"), gentest.KnownCases(t, "testdata/languages.jsonl")) {
		s := gentest.Compile(t, c.Spec)
		var got []string
		for tok := range scan.New(s.TokenMap, s.Exact).Pieces(c.Input) {
			if tok.Returned {
				got = append(got, fmt.Sprint(s.TokenMap.Names[tok.Token], " ", tok.Start, " ", tok.End))
			}
		}
		if !slices.Equal(got, c.Tokens) {
			t.Errorf("%s: got %q; want %q", c.Name, got, c.Tokens)
		}
	}
}

// group says, from the promise alone, which kinds a word may move between.
func group(l *tokenmap.Map, keepBoundaries bool, k dfa.Kind) string {
	switch {
	case k != dfa.None && l.Rule(k).Keep:
		return fmt.Sprint(k)
	case !keepBoundaries || k == dfa.None:
		return ""
	}
	return fmt.Sprint("skip and more are ", l.Rule(k).Skip, l.Rule(k).More)
}

// lowerBound returns the size of a set of states of which no two can share a state
// in any DFA that keeps the promise, less Dead. It compares pairs directly.
func lowerBound(s *shrink.Source, keepBoundaries bool, k int) int {
	d, levels := s.Exact, s.Exact.InLevels()
	apart := func(p, q dfa.State) bool {
		type statePair struct {
			p, q   dfa.State
			length int
		}
		seen := map[statePair]bool{}
		for queue := []statePair{{p, q, int(min(levels[p], levels[q], int32(k)))}}; len(queue) > 0; queue = queue[1:] {
			at := queue[0]
			if x, y := d.Kind(at.p), d.Kind(at.q); x != y && (at.length == k || group(s.TokenMap, keepBoundaries, x) != group(s.TokenMap, keepBoundaries, y)) {
				return true
			}
			for e, to := range dfa.Zip(d.Edges(at.p), d.Edges(at.q)) {
				if next := (statePair{e.To, to, min(k, at.length+1)}); !seen[next] {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
		return false
	}
	var set, order []dfa.State
	for q := range dfa.State(d.States() + 1) {
		order = append(order, q)
	}
	slices.SortStableFunc(order, func(p, q dfa.State) int { return int(levels[q] - levels[p]) })
	for _, q := range order {
		if !slices.ContainsFunc(set, func(p dfa.State) bool { return !apart(p, q) }) {
			set = append(set, q)
		}
	}
	return len(set) - 1
}

func TestLossyPromisesOnRandomSpecs(t *testing.T) {
	const longest = 6
	words, lossy := slices.Collect(draw.Words("abc", longest)), 0
	draw.Check(t, 300, func(t *rapid.T) {
		spec, keepBoundaries := draw.Spec(t), rapid.Bool().Draw(t, "keep boundaries")
		source := gentest.Compile(t, spec)
		s := shrink.NewShrinker(source, keepBoundaries, nil)
		k := draw.Even(t).IntN(min(longest, s.MaxK()+1) + 1)
		r := s.At(k)
		if want := lowerBound(source, keepBoundaries, k); r.DFA.States() != want || r.Verify() != nil {
			t.Fatalf("%d states at k = %d; want %d (%v), for\n%s", r.DFA.States(), k, want, r.Verify(), spec)
		}
		errors, lexer := int64(0), scan.New(source.TokenMap, r.DFA)
		for _, w := range words {
			for mode, start := range source.Exact.Starts() {
				old, now := source.Exact.Kind(source.Exact.Run(start, w)), r.DFA.Kind(r.DFA.Run(r.DFA.Starts()[mode], w))
				if old == now {
					continue
				}
				errors++
				if len(w) >= k || group(source.TokenMap, keepBoundaries, old) != group(source.TokenMap, keepBoundaries, now) {
					t.Fatalf("at k = %d, %q changes from %d to %d, for\n%s", k, w, old, now, spec)
				}
			}
			got := tokens(lexer, w)
			if !slices.Equal(got, naive.ByDFA(source.TokenMap, r.DFA).Tokens(w)) ||
				keepBoundaries && !slices.EqualFunc(got, naive.ByDFA(source.TokenMap, source.Exact).Tokens(w), sameSpan) {
				t.Fatalf("at k = %d, %q lexes as %v, for\n%s", k, w, got, spec)
			}
		}
		if r.Changes().Count().Cmp(big.NewInt(errors)) != 0 {
			t.Fatalf("%v errors at k = %d; want %d, for\n%s", r.Changes().Count(), k, errors, spec)
		}
		lossy += int(min(1, errors))
	})
	if lossy < 60 {
		t.Errorf("only %d results had errors", lossy)
	}
}

func TestVerifyCanFail(t *testing.T) {
	source := gentest.Compile(t, "If = \"if\"\nName = `[a-z]+`\n")
	other := gentest.Compile(t, "If = \"if\"\nName = `[a-y][a-z]*`\n")
	for want, spoil := range map[string]func(*shrink.Result){
		"a word of 2 or more bytes changes":      func(r *shrink.Result) { r.K = 2 },
		`it gives the wrong token for "if"`:      func(r *shrink.Result) { r.Lossless = true },
		"some word changes from Name to Invalid": func(r *shrink.Result) { r.DFA = other.Exact },
	} {
		r := shrink.NewShrinker(source, true, nil).At(3)
		spoil(r)
		if r.Verify() == nil || !strings.Contains(r.Verify().Error(), want) {
			t.Errorf("got %v; want %s", r.Verify(), want)
		}
	}
}

func TestTheRuleToBlameForAHugeDFA(t *testing.T) {
	spec, err := regex.Parse("x", []byte("Word = `\\pL{1,8}`\nHuge = `[ab]*a[ab]{40}`\nHex = `[0-9a-f]{40}`\n"))
	if err == nil {
		_, err = shrink.Compile("x", spec, 20_000)
	}
	if err == nil || !strings.HasPrefix(err.Error(), "x:2:1: with rule Huge the automaton takes over 20000 states") {
		t.Errorf("got %v", err)
	}
}

func TestTooManySizesToBuildEach(t *testing.T) {
	// A word of each length, none with the end of another, gives a size for each.
	var words []string
	for i := range 500 {
		words = append(words, fmt.Sprintf(`"a"{%d} "%c"{%[1]d}`, i+1, 0x100+i))
	}
	s, limit := shrink.NewShrinker(gentest.Compile(t, "A = "+strings.Join(words, "|")), false, nil), 0
	if _, err := s.Choose(shrink.Budget{MaxBytes: &limit}); err == nil || !strings.Contains(err.Error(), "too many to build each") {
		t.Errorf("got %v", err)
	}
	if r, err := s.Choose(shrink.Budget{MaxStates: &limit}); err != nil || r.K != 1501 {
		t.Errorf("a limit on states alone gives %v", err)
	}
}

// In quadratic time this would take hours.
func TestScanIsLinear(t *testing.T) {
	s, tokens := gentest.Compile(t, "X = `x`\nY = `x*y`"), 0
	for range scan.New(s.TokenMap, s.Exact).Pieces(strings.Repeat("x", 1<<20)) {
		tokens++
	}
	if tokens != 1<<20 {
		t.Errorf("%d tokens", tokens)
	}
}
