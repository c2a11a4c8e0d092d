package shrink_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

// droppingWords loads the text of a spec as --drop-words does.
func droppingWords(t *testing.T, text string) *shrink.Source {
	t.Helper()
	path := filepath.Join(t.TempDir(), "x.lex")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	source, err := gentest.Load(t, path).DroppingWords()
	if err != nil {
		t.Fatalf("%v, for\n%s", err, text)
	}
	return source
}

// A dropCase is a random spec that has words to drop, with inputs for it.
type dropCase struct {
	spec           naive.Spec
	source         *shrink.Source
	keepBoundaries bool
	inputs         []string
}

func drawDropCase(t *testing.T, r *rand.Rand) *dropCase {
	for {
		c := &dropCase{keepBoundaries: r.IntN(2) == 0}
		text := func() string { return draw.Text(r, 7) }
		if r.IntN(12) == 0 {
			var keywords []string
			c.spec, keywords = draw.KeywordLists(r)
			text = func() string { return draw.KeywordText(r, keywords) }
		} else {
			c.spec = draw.Pick(r, draw.WithContext, draw.WithContext, draw.WithGroups, draw.WithMemory)(r)
		}
		if strings.Contains(c.spec.String(), `\pL`) {
			continue // it would take many states, and show nothing more
		}
		c.source = droppingWords(t, c.spec.String())
		if !c.source.DropsWords() {
			continue
		}
		for range 20 {
			c.inputs = append(c.inputs, text())
		}
		return c
	}
}

// isMarkedKeep reports whether the rules for a kind of token are. They all agree on that.
func (c *dropCase) isMarkedKeep(kind int) bool {
	return slices.ContainsFunc(c.spec.Modes, func(m naive.Mode) bool {
		return slices.ContainsFunc(m.Rules, func(r naive.Rule) bool {
			return r.Modifier == "keep" && r.Name == c.source.TokenMap.Names[kind]
		})
	})
}

// checkPromise compares a result with what Go's regexp makes of the spec, in each mode and at each
// character of the inputs. It returns how many short tokens have changed.
func (c *dropCase) checkPromise(t gentest.Failer, r *shrink.Result) (changed int) {
	if err := r.Verify(); err != nil {
		t.Fatalf("at k = %d: %v, for\n%v", r.K, err, c.spec)
	}
	exact, shrunk := c.spec.Language(), naive.ByDFA(c.source.TokenMap, r.Effective())
	for _, src := range c.inputs {
		for at := range src {
			for mode := range c.spec.Modes {
				want, got := exact.Match(mode, src, at), shrunk.Match(mode, src, at)
				if reflect.DeepEqual(got, want) || want.Kind == naive.Invalid && got.Kind == naive.Invalid {
					continue
				}
				changed++
				broken := ""
				anyKind := got
				anyKind.Kind = want.Kind
				switch {
				case want.Kind != naive.Invalid && (want.End < 0 || want.End-at >= r.K):
					broken = "a long token changes"
				case c.keepBoundaries && (!reflect.DeepEqual(anyKind, want) || got.Kind == naive.Invalid || want.Kind == naive.Invalid):
					broken = "a boundary moves"
				// A k may gain a longer word, which then wins.
				case (want.Changes != nil || c.isMarkedKeep(want.Kind)) && got.End >= 0 && got.End <= want.End:
					broken = "a kept rule loses a word"
				}
				if broken != "" {
					t.Fatalf("at k = %d, %s: at %d of %q in mode %d it is %+v; want %+v, for\n%v", r.K, broken, at, src, mode, got, want, c.spec)
				}
			}
		}
	}
	return changed
}

func TestDroppingWordsKeepsThePromise(t *testing.T) {
	lossy := 0
	draw.Check(t, 200, func(rt *rapid.T) {
		r := draw.Even(rt)
		c := drawDropCase(t, r)
		s := shrink.NewShrinker(c.source, c.keepBoundaries, nil)
		lossy += min(1, c.checkPromise(rt, s.At(1+r.IntN(s.MaxK()+1))))
	})
	if lossy < 40 {
		t.Errorf("only %d results changed a token", lossy)
	}
}

func TestDroppingWordsWithRepairAndBudgets(t *testing.T) {
	mended := 0
	draw.Check(t, 60, func(rt *rapid.T) {
		r := draw.Even(rt)
		c := drawDropCase(t, r)
		definition := &trial{texts: c.inputs[:4], lines: r.IntN(4) == 0}
		loaded := gentest.Corpus(t, c.source, definition.lines, definition.texts...)
		if loaded == nil {
			return
		}
		s := shrink.NewShrinker(c.source, c.keepBoundaries, loaded)
		definition.Shrinker = s
		plain := s.At(max(r.IntN(s.MaxK()+2), r.IntN(s.MaxK()+2)))
		repaired, err := s.RepairedAt(plain.K)
		if err != nil || repaired.Accuracy != 1 {
			rt.Fatalf("at k = %d, repair gives %+v (%v), on %q for\n%v", plain.K, repaired, err, definition.texts, c.spec)
		}
		budget := shrink.Budget{MaxStates: new(plain.DFA.States() + r.IntN(3)), MinAccuracy: &plain.Accuracy}
		chosen, err := s.Choose(budget)
		if err != nil || chosen.DFA.States() > *budget.MaxStates || chosen.Accuracy < plain.Accuracy {
			rt.Fatalf("%v gives %+v (%v), on %q for\n%v", budget.Flags(), chosen, err, definition.texts, c.spec)
		}
		for _, result := range []*shrink.Result{plain, repaired, chosen} {
			c.checkPromise(rt, result)
			if want := definition.accuracy(result.Effective()); result.Accuracy != want {
				rt.Fatalf("at k = %d, the accuracy is %v; want %v, on %q for\n%v", result.K, result.Accuracy, want, definition.texts, c.spec)
			}
		}
		if plain.Accuracy < 1 && !repaired.Lossless {
			mended++
		}
	})
	if mended < 5 {
		t.Errorf("only %d results were mended and still lossy", mended)
	}
}

func TestWhichWordsAreDropped(t *testing.T) {
	const name = "\nName = `[a-z]+`\n"
	for _, c := range []struct {
		spec           string
		keepBoundaries bool
		want           string // the kinds of "if" and "while"
	}{
		{"Key = `\\b(?:if|while)\\b`" + name, true, "Name Name"},
		{"Key = `if|while` !/ `\\(`" + name, true, "Name Name"},
		{"keep Key = `\\b(?:if|while)\\b`" + name, false, "Key Key"},
		{"\ufeff// é\r\n\tkeep\tKey = `if\\b`\r\nLoop = `while\\b` // keep\r\n" + name, false, "Key Name"},
		{"Key = `if\\b` -> push main\nLoop = `while\\b`" + name, false, "Key Name"},
		{"Key = `(?:if|while)\\b`\nName = `[a-v]+`", false, "Name Invalid"},
		{"Key = `(?:if|while)\\b`\nName = `[a-v]+`", true, "Name Key"},
	} {
		source := droppingWords(t, c.spec)
		s := shrink.NewShrinker(source, c.keepBoundaries, nil)
		d := s.At(s.MaxK()).Effective()
		kind := func(word string) string { return source.KindName(source.TokenMap.Match(d, word)) }
		if got := fmt.Sprint(kind("if"), " ", kind("while")); got != c.want {
			t.Errorf("got %s; want %s, for\n%s", got, c.want, c.spec)
		}
	}
}

// To merge the states after "a" and "b" would gain "ac", which then beats the opening of a long token.
func TestNoGainedWordCutsAClosingShort(t *testing.T) {
	source := droppingWords(t, "Key = `if\\b`\nPair = `[bde]c|x+y`\nText = `[abde]` ... \"!\"\n")
	s := shrink.NewShrinker(source, false, nil)
	if got := source.KindName(source.TokenMap.Match(s.At(3).Effective(), "acid!")); got != "Text" {
		t.Errorf(`"acid!" is %s`, got)
	}
}

// Without its first choice the rule still reports "cxx", and only later goes on to a longer token.
func TestALongWordStaysThoughALoopMatchesItToo(t *testing.T) {
	source := droppingWords(t, "match first\nA = `c(?:x|xx|[^a]+)` / `!`\n")
	d := shrink.NewShrinker(source, false, nil).At(3).Effective()
	for src, want := range map[string]int{"cxx!y!": 3, "cx!y!": 4} {
		if _, length := source.TokenMap.Longest(d, d.Starts()[0], src); length != want {
			t.Errorf("the first token of %q has %d bytes; want %d", src, length, want)
		}
	}
}

func TestALongWordStaysInEachRuleThatHasIt(t *testing.T) {
	r := shrink.NewShrinker(droppingWords(t, "Last = `a|bb` !/ `.`\nInner = `bb` / `c`\n"), false, nil).At(2)
	if kind, _ := r.Source.TokenMap.Longest(r.DFA, r.DFA.Starts()[0], "bbc"); r.Source.KindName(kind) != "Inner" {
		t.Errorf(`"bbc" starts with %s`, r.Source.KindName(kind))
	}
}

func TestVerifyChecksThePromiseOnTokens(t *testing.T) {
	const rules = "keep Do = `do\\b`\nKey = `(?:if|while)\\b`\nName = `[a-z]+`\n"
	for want, spoiled := range map[string]string{
		"a token of 3 or more bytes is lost": strings.Replace(rules, "if|while", "if", 1),
		"rule Do loses a word":               strings.Replace(rules, "do", "od", 1),
		"a boundary moves":                   strings.Replace(rules, "[a-z]+", "[a-z]+|0", 1),
	} {
		r := shrink.NewShrinker(droppingWords(t, rules), true, nil).At(3)
		r.DFA = gentest.Compile(t, spoiled).Exact
		if err := r.Verify(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
}
