package regex_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/regex"
)

func TestFormat(t *testing.T) {
	for _, c := range [][2]string{
		{"", ""},
		{"\n\n  A=\"a\"i|( b )+?  //c \n\n\n\n// d\n\n", "A = \"a\"i | (b)+? //c\n\n// d\n"},
		{"skip  A=x : y{ 1 , 2 }\n// c\nLong=words ( \"f\" )i \"a\" i", "skip A = x:y{1,2}\n// c\nLong   = words(\"f\")i \"a\" i\n"},
		{"A=\"<\"...\">\"->push M\nmode M{\n// c\ninclude main->pop\nelse  pop\n  // d\n  }", "A = \"<\" ... \">\" -> push M\nmode M {\n\t// c\n\tinclude main -> pop\n\telse pop\n\t// d\n}\n"},
		{"A = a // 1\nBb = b b // 2\ntoken C,D\nE = e", "A  = a   // 1\nBb = b b // 2\ntoken C, D\nE = e\n"},
		{"A = a |\n// c\nb\nLong = (\nx (\ny\n)\n)", "A = a |\n\t// c\n\tb\nLong = (\n\tx (\n\t\ty\n\t)\n)\n"},
		{"test \"a b\"->A,\nB \"b\"\ntest \"\"->EOF\ntest \"abc\"->A", "test \"a b\" -> A,\n\tB \"b\"\ntest \"\"    -> EOF\ntest \"abc\" -> A\n"},
		{"A=t:whole (\"a\")->switch M (\"\") ,push M( t )\nmode M (t){\nB=( t )i\nskip  else  C\n}", "A = t:whole(\"a\") -> switch M(\"\"), push M(t)\nmode M(t) {\n\tB = (t)i\n\tskip else C\n}\n"},
		{"let whole=a\nlet i=b\nA=whole(x)i\nelse pop,push M(t)", "let whole = a\nlet i     = b\nA         = whole (x) i\nelse pop, push M(t)\n"},
		{"\ufeffé = \"//\" / `//`\r\ntest =\r\n  x\r\n", "é    = \"//\" / `//`\ntest =\n\tx\n"},
	} {
		if got, err := regex.Format("x.lex", []byte(c[0])); string(got) != c[1] || err != nil {
			t.Errorf("%q is formatted as %q, %v; want %q", c[0], got, err, c[1])
		}
	}
	for src, want := range map[string]string{
		"A = (":                 "x.lex:1:5: this ( is never closed",
		"}":                     "x.lex:1:1: this } ends no mode",
		"mode M {\nA = a":       "x.lex:1:6: mode M is never ended with }",
		"mode M {\nmode N {\n}": "x.lex:2:1: modes do not nest; end mode M with } first",
	} {
		if got, err := regex.Format("x.lex", []byte(src)); got != nil || err == nil || err.Error() != want {
			t.Errorf("%q is formatted as %q, %v; want %s", src, got, err, want)
		}
	}
}

// untidy returns a random spec, with random spaces, breaks and comments, and those comments.
func untidy(r *rand.Rand) (spec string, comments []string) {
	comment := func() string {
		comments = append(comments, "//"+draw.Pick(r, "", " c", "\té = `x", ` "a" -> } //`)+"#"+strings.Repeat("!", len(comments)))
		return comments[len(comments)-1]
	}
	text := "let part = \"a\" i{0,2}? | x:( \"b\"i - \"B\" )+\nlet i = \"c\"\nMixed = part ( part | `c` ) \"d\"\ntest \"a\" -> Mixed \"a\" , Invalid\n"
	text = draw.Pick(r, draw.WithGroups, draw.WithMemory)(r).String() + text
	for line := range strings.Lines(text) {
		for _, word := range regexp.MustCompile("`[^`]*`|\\S+").FindAllString(line, -1) {
			spec += draw.Pick(r, " ", " ", "\t", "   ", "\u00a0") + word
			if slices.Contains([]string{"=", "|", "(", "-", "/", "...", ","}, word) && r.IntN(4) == 0 {
				spec += " " + draw.Pick(r, func() string { return "" }, comment)() + draw.Pick(r, "\n", "\n\n")
			}
		}
		for range 1 + r.IntN(2)*r.IntN(3) {
			spec += draw.Pick(r, "", " ") + draw.Pick(r, func() string { return "" }, comment)() + draw.Pick(r, "\n", " \r\n")
		}
	}
	return spec, comments
}

// meaning returns the DFA of a spec, and all else that it says.
func meaning(t *rapid.T, src []byte) string {
	spec, err := regex.Parse("x.lex", src)
	if err != nil {
		t.Fatalf("%v, in\n%s", err, src)
	}
	d, err := dfabuild.Minimal(spec, dfa.DefaultLimit)
	if err != nil {
		t.Fatal(err)
	}
	text := fmt.Sprintln(d, spec.Modes, spec.ElsePop, spec.Anywhere, spec.Tests[0].Input, spec.Tests[0].Want)
	for _, r := range spec.Rules {
		text += fmt.Sprintln(r.Name, r.Expr, r.Closing, r.Mode, r.Skip, r.More, r.Keep, r.Action, r.Target)
	}
	return text
}

func TestFormattingKeepsMeaningAndComments(t *testing.T) {
	draw.Check(t, 200, func(t *rapid.T) {
		src, comments := untidy(draw.Even(t))
		once, err := regex.Format("x.lex", []byte(src))
		if err != nil {
			t.Fatalf("%v, in\n%s", err, src)
		}
		if twice, err := regex.Format("x.lex", once); err != nil || string(twice) != string(once) {
			t.Fatalf("a second run changes\n%s\nto\n%s%v", once, twice, err)
		}
		if meaning(t, once) != meaning(t, []byte(src)) {
			t.Fatalf("the meaning of\n%s\nchanges in\n%s", src, once)
		}
		if kept := regexp.MustCompile(`//.*`).FindAllString(string(once), -1); !slices.Equal(kept, comments) {
			t.Fatalf("the comments are %q; want %q", kept, comments)
		}
	})
}
