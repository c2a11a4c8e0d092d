package shrink_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

// A trial is a random spec, and a corpus for it.
type trial struct {
	*shrink.Shrinker
	spec                  string
	texts                 []string
	lines, keepBoundaries bool
}

// drawTrial returns nil if the corpus has no tokens, or the spec would take long.
func drawTrial(t *testing.T, rt *rapid.T, r *rand.Rand) *trial {
	c := &trial{lines: r.IntN(4) == 0, keepBoundaries: r.IntN(2) == 0}
	words := []string{"a", "b", "c"}
	switch r.IntN(6) {
	case 0:
		c.spec, words = draw.Language(r)
		words = append(words[:min(len(words), 12)], " ", " ", " ", "x", "(", "+", "=", "1", `"`, "\n")
	case 1, 2:
		c.spec = draw.Spec(rt)
	default:
		// Rules with context are kept, so some plain ones go first.
		c.spec, words = strings.ReplaceAll(draw.Pick(r, draw.WithContext, draw.WithMemory)(r).String(), `\pL`, `[a-cé]`), append(draw.Letters, "\xe4")
		at := strings.Index(c.spec, "R")
		at = strings.LastIndex(c.spec[:at], "\n") + 1
		c.spec = c.spec[:at] + "Plain = `" + draw.Pick(r, "ab|ba", "cab?", "[ab]c", "c ") + "`\n" + c.spec[at:]
	}
	for range 1 + r.IntN(6) {
		text := ""
		for range 1 + r.IntN(30) {
			text += draw.Pick(r, words...)
			if c.lines && r.IntN(2) == 0 {
				text += "\n"
			}
		}
		c.texts = append(c.texts, text)
	}
	source := gentest.Compile(rt, c.spec)
	loaded := gentest.Corpus(t, source, c.lines, c.texts...)
	if loaded == nil || source.Exact.States() > 300 {
		return nil
	}
	c.Shrinker = shrink.NewShrinker(source, c.keepBoundaries, loaded)
	return c
}

// accuracy is by the definition.
func (c *trial) accuracy(d *dfa.DFA) float64 {
	l, right, total := c.Source.TokenMap, 0, 0
	count := func(isRight bool) {
		total++
		if isRight {
			right++
		}
	}
	for _, text := range c.texts {
		if c.lines {
			for line := range strings.Lines(text) {
				line = strings.TrimSuffix(line, "\n")
				count(l.Name(l.Match(d, line)) == l.Name(l.Match(c.Source.Exact, line)))
			}
			continue
		}
		got := naive.ByDFA(l, d).Tokens(text)
		for _, want := range naive.ByDFA(l, c.Source.Exact).Tokens(text) {
			count(slices.Contains(got, want))
		}
	}
	return float64(right) / float64(total)
}

// check tests the promise and the accuracy of a result.
func (c *trial) check(t *rapid.T, r *shrink.Result) {
	l, exact, d := c.Source.TokenMap, c.Source.Exact, r.Effective()
	if err := r.Verify(); err != nil || r.Accuracy != c.accuracy(d) {
		t.Fatalf("at k = %d, the accuracy is %v; want %v (%v), on %q for\n%s", r.K, r.Accuracy, c.accuracy(d), err, c.texts, c.spec)
	}
	for _, text := range c.texts {
		for i, start := range exact.Starts() {
			for at := range len(text) {
				p, q := start, d.Starts()[i]
				for n, b := range []byte(text[at:min(len(text), at+r.K+2)]) {
					p, q = exact.Step(p, dfa.Label(b)), d.Step(q, dfa.Label(b))
					if old, now := exact.Kind(p), d.Kind(q); old != now && (n+1 >= r.K || group(l, c.keepBoundaries, old) != group(l, c.keepBoundaries, now)) {
						t.Fatalf("at k = %d, %q changes from %d to %d, for\n%s", r.K, text[at:at+n+1], old, now, c.spec)
					}
				}
			}
		}
		if c.keepBoundaries && !slices.EqualFunc(naive.ByDFA(l, d).Tokens(text), naive.ByDFA(l, exact).Tokens(text), sameSpan) {
			t.Fatalf("at k = %d, the boundaries in %q move, for\n%s", r.K, text, c.spec)
		}
	}
}

func TestRepairGetsItsCorpusRight(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	mended := 0
	draw.Check(t, draw.Costly(400), func(rt *rapid.T) {
		r := draw.Even(rt)
		c := drawTrial(t, rt, r)
		if c == nil {
			return
		}
		k := max(r.IntN(c.MaxK()+2), r.IntN(c.MaxK()+2))
		plain := c.At(k)
		c.check(rt, plain)
		repaired, err := c.RepairedAt(k)
		if err != nil || repaired.Accuracy != 1 {
			rt.Fatalf("at k = %d, %+v (%v), on %q for\n%s", k, repaired, err, c.texts, c.spec)
		}
		c.check(rt, repaired)
		if plain.Accuracy < 1 && !repaired.Lossless {
			mended++
		}
	})
	if mended < draw.Costly(40) {
		t.Errorf("only %d results were mended and still lossy", mended)
	}
}

func TestMoreBytesNeverGiveLessAccuracy(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	rises := 0
	draw.Check(t, 30, func(rt *rapid.T) {
		r := draw.Even(rt)
		c := drawTrial(t, rt, r)
		if c == nil {
			return
		}
		c.Source.Aim = codegen.TableBytes // so that a budget has no smaller layout than the curve to go to
		curve, err := c.Curve()
		if err != nil {
			rt.Fatal(err)
		}
		size := func(r *shrink.Result) int { l, _ := r.Layout(); return l.Bytes() }
		last, least, most := 0.0, size(curve[0]), size(curve[len(curve)-1])
		for _, budget := range []int{least, least + (most-least)/8, least + (most-least)/2, most} {
			got, err := c.ChooseRepaired(shrink.Budget{MaxBytes: &budget})
			if err != nil || size(got) > budget || got.Accuracy < last || budget == most && got.Accuracy < 1 {
				rt.Fatalf("%d bytes give %+v after %v (%v), on %q for\n%s", budget, got, last, err, c.texts, c.spec)
			}
			c.check(rt, got)
			if got.Accuracy > last && budget > least {
				rises++
			}
			last = got.Accuracy
		}
		for _, point := range curve {
			if point.Accuracy < 1 {
				continue
			}
			if atK, err := c.RepairedAt(point.K); err != nil || size(atK) > size(point) {
				rt.Fatalf("k = %d gives %+v (%v), where the curve has %d bytes, for\n%s", point.K, atK, err, size(point), c.spec)
			}
			break
		}
		want := curve[r.IntN(len(curve))]
		if got, err := c.ChooseRepaired(shrink.Budget{MinAccuracy: &want.Accuracy}); err != nil || got.Accuracy < want.Accuracy || size(got) > size(want) {
			rt.Fatalf("%v takes %+v (%v), where the curve has %d bytes, for\n%s", want.Accuracy, got, err, size(want), c.spec)
		}
	})
	if rises < 10 {
		t.Errorf("the accuracy rose only %d times", rises)
	}
}

func TestAccuracyWhereMuchIsReadInVain(t *testing.T) {
	long := strings.Repeat("x", 300)
	c := &trial{texts: []string{long + "zz" + long + "y" + long, "zz" + long + "z"}}
	source := gentest.Compile(t, "X = `x`\nY = `x*y`\nZ = `zz`\nW = `zx{280}z`")
	c.Shrinker = shrink.NewShrinker(source, false, gentest.Corpus(t, source, false, c.texts...))
	for _, z := range c.Sizes() {
		repaired, err := c.RepairedAt(z.K)
		if r := c.At(z.K); err != nil || r.Accuracy != c.accuracy(r.DFA) || c.accuracy(repaired.Effective()) != 1 {
			t.Errorf("at k = %d, the accuracy is %v; want %v, and 1 after repair (%v)", z.K, r.Accuracy, c.accuracy(r.DFA), err)
		}
	}
}

func TestRepairRestoresPathsNotSpellings(t *testing.T) {
	source := gentest.Compile(t, "skip Space = \" \"+\nDate = `\\d{4}-\\d\\d`\nKey = \"select\"i | \"transaction\"i | \"references\"i\n"+
		"Long = `current_timestamp|authorization|concurrently|localtimestamp|overlapping|implementation`\nName = `[a-zA-Z_]+`")
	s := shrink.NewShrinker(source, false, gentest.Corpus(t, source, false, "select 2024-01 x"))
	r, err := s.RepairedAt(s.MaxK())
	if err != nil {
		t.Fatal(err)
	}
	for word, want := range map[string]string{"SeLeCt": "Key", "1999-12": "Date", "references": "Name"} {
		if got := source.KindName(source.TokenMap.Match(r.Effective(), word)); got != want {
			t.Errorf("%q is %s; want %s", word, got, want)
		}
	}
	r.K = 10
	if r.Verify() == nil {
		t.Error("a promise that the repaired result breaks was not noticed")
	}
}
