package nfa_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

func ExampleCompile() {
	spec, err := regex.Parse("x.lex", []byte("Letters = `[a-zé]+`"))
	if err != nil {
		panic(err)
	}
	n, err := nfa.Compile(spec)
	if err != nil {
		panic(err)
	}
	fmt.Print(n)
	// Output:
	// start [4]
	// 0: accept 0
	// 1: >3 >0
	// 2: a9>1
	// 3: 61-7a>1 c3>2
	// 4: >3
}

// A class takes the UTF-8 of its members, and the count shows that it takes nothing else.
func TestClassesOnEveryRune(t *testing.T) {
	for pattern, has := range map[string]func(rune) bool{
		`(?s).`:               func(rune) bool { return true },
		`\pL`:                 unicode.IsLetter,
		`\P{Nd}`:              func(r rune) bool { return !unicode.IsDigit(r) },
		`[\x{7ff}-\x{10000}]`: func(r rune) bool { return r >= 0x7ff && r <= 0x10000 },
	} {
		d, members := gentest.Compile(t, "A = `"+pattern+"`").Exact, int64(0)
		for r := range rune(unicode.MaxRune + 1) {
			if !utf8.ValidRune(r) {
				continue
			}
			if got := d.Kind(d.Run(d.Starts()[0], string(r))) != dfa.None; got != has(r) {
				t.Fatalf("%s on %U: %t", pattern, r, got)
			} else if got {
				members++
			}
		}
		if n := d.Count()[1]; n.Cmp(big.NewInt(members)) != 0 {
			t.Errorf("%s has %v words for %d members", pattern, n, members)
		}
	}
}

func compileWords(t gentest.Failer, words []string, fold bool) *nfa.NFA {
	n, err := nfa.Compile(&regex.Spec{Modes: []string{"main"}, Rules: []regex.Rule{{Expr: &regex.Expr{Op: regex.OpWords, Words: words, Fold: fold}}}})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return n
}

func TestWordsEqualLiterals(t *testing.T) {
	draw.Check(t, 500, func(t *rapid.T) {
		words := rapid.SliceOfN(rapid.StringMatching(`[asSſéÉè\x{212a}k]{1,4}`), 1, 12).Draw(t, "words")
		fold, suffix := rapid.Bool().Draw(t, "fold"), `"`
		if fold {
			suffix = `"i`
		}
		got, err := dfa.Determinize(compileWords(t, words, fold), dfa.DefaultLimit)
		want := gentest.Compile(t, `A = "`+strings.Join(words, suffix+` | "`)+suffix).Exact
		if err != nil || got.Minimize().String() != want.String() {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	})
}

func TestWordsShareTheirStates(t *testing.T) {
	var words []string
	for i := range 10_000 {
		words = append(words, fmt.Sprintf("%04d", i))
	}
	if n := compileWords(t, words, false); len(n.States) > 10 {
		t.Errorf("40,000 letters take %d states", len(n.States))
	}
}

func TestTooLarge(t *testing.T) {
	doubling := "Big = f0\nlet f60 = \"\"\n"
	for i := range 60 {
		doubling += fmt.Sprintf("let f%d = f%d f%[2]d\n", i, i+1)
	}
	for _, big := range []string{`Big = (("a"{1000}){1000}){1000}`, "Big = (`\\pL`{1000}){1000}", doubling} {
		spec, err := regex.Parse("x", []byte("Small = \"a\"\n"+big))
		if err == nil {
			_, err = nfa.Compile(spec)
		}
		if err == nil || !strings.HasPrefix(err.Error(), "x:2:1: rule Big is too large") {
			t.Errorf("%.40s gives %v", big, err)
		}
	}
}
