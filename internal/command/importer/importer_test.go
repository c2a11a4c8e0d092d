package importer_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2/lexer"
	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/command/importer"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

var (
	atoms   = []string{"a", "a", "b", "c", " ", "\n", "`", "[ab]", `\w`, `\W`, ".", "é", "(?i:K)", `\b`, `\b`, `\B`, "^", "(?m:^)", "$", "(?m:$)"}
	letters = append([]string{"`", "k", "\u212a"}, draw.Letters...)
)

// drawLexer returns random rules, and the same as Go source.
func drawLexer(r *rand.Rand) (lexer.Rules, string) {
	states := []string{"Root", "main", "in-text"}[:1+r.IntN(3)]
	names := []string{"A", "B", "a", "space", "EOF", "2nd", "Invalid", "Wide_é"}
	patterns := map[string]string{}
	rules, src := lexer.Rules{}, "package p\n\nimport \"github.com/alecthomas/participle/v2/lexer\"\n\nvar l = lexer.MustStateful(lexer.Rules{\n"
	for i, state := range states {
		add := func(rule lexer.Rule, format string, args ...any) {
			rules[state], src = append(rules[state], rule), src+fmt.Sprintf(format+",\n", args...)
		}
		src += fmt.Sprintf("%q: {\n", state)
		for range 1 + r.IntN(5) {
			name, target := draw.Pick(r, names...), draw.Pick(r, states...)
			if patterns[name] == "" {
				patterns[name] = draw.Pattern(r, atoms, draw.Lazy, r.IntN(3)) + draw.Pick(r, "", draw.Pick(r, atoms[:12]...), draw.Pick(r, atoms[:12]...))
			}
			rule := lexer.Rule{Name: name, Pattern: patterns[name]}
			switch choice := r.IntN(12); {
			case choice == 0 && i+1 < len(states):
				add(lexer.Include(states[i+1]), "lexer.Include(%q)", states[i+1])
			case choice == 1 && i > 0:
				add(lexer.Return(), "lexer.Return()")
			case choice == 2 && i > 0:
				rule.Action = lexer.Pop()
				add(rule, "{%q, %q, lexer.Pop()}", name, rule.Pattern)
			case choice <= 5:
				rule.Action = lexer.Push(target)
				add(rule, "{Action: lexer.Push(%q), Name: %q, Pattern: %q}", target, name, rule.Pattern)
			default:
				add(rule, "{%q, %q, nil}", name, rule.Pattern)
			}
		}
		if r.IntN(2) == 0 {
			add(lexer.Rule{Name: "Any", Pattern: "(?s)."}, "{\"Any\", `(?s).`, nil}")
		}
		src += "},\n"
	}
	return rules, src + "})\n"
}

// theirTokens returns participle's tokens up to its first error, and whether that
// says that no rule matches.
func theirTokens(d *lexer.StatefulDefinition, src string) (tokens []string, ended, invalid bool) {
	defer func() {
		// It returns a token that pops Root, which for us is Invalid, and then panics.
		if recover() != nil {
			tokens = tokens[:max(0, len(tokens)-1)]
		}
	}()
	names := lexer.SymbolsByRune(d)
	l, _ := d.LexString("", src)
	for {
		t, err := l.Next()
		if err != nil || t.EOF() {
			return tokens, err == nil, err != nil && strings.Contains(err.Error(), "invalid input text")
		}
		tokens = append(tokens, fmt.Sprintf("%s %d %q", names[t.Type], t.Pos.Offset, t.Value))
	}
}

var (
	renamed = regexp.MustCompile(`The rule "(.*)" is now (.*)\.`)
	refused = regexp.MustCompile(`in too many ways|no rule that can give a token|no rules outside a mode`)
)

func TestImportedLexersAgreeWithParticiple(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	path, imported, compared := filepath.Join(t.TempDir(), "x.go"), 0, 0
	draw.Check(t, 800, func(t *rapid.T) {
		r := draw.Even(t)
		rules, code := drawLexer(r)
		if err := os.WriteFile(path, []byte(code), 0o644); err != nil {
			t.Fatal(err)
		}
		spec, _, err := importer.Import(path, "")
		if err != nil {
			if !refused.MatchString(err.Error()) {
				t.Fatalf("%v, for\n%s", err, code)
			}
			return
		}
		imported++
		source, theirs := gentest.Compile(t, spec), lexer.MustStateful(rules)
		names := slices.Clone(source.TokenMap.Names)
		for _, m := range renamed.FindAllStringSubmatch(spec, -1) {
			names[slices.Index(source.TokenMap.Names, m[2])] = m[1]
		}
		names[tokenmap.Invalid] = "none"
		ours := scan.New(source.TokenMap, source.Exact)
		for range 40 {
			src := ""
			for range r.IntN(8) {
				src += draw.Pick(r, letters...)
			}
			var got []string
			for p := range ours.Pieces(src) {
				if p.Returned {
					got = append(got, fmt.Sprintf("%s %d %q", names[p.Token], p.Start, src[p.Start:p.End]))
				}
			}
			want, ended, invalid := theirTokens(theirs, src)
			n := len(want)
			if len(got) < n || !slices.Equal(got[:n], want) || ended && len(got) > n || invalid && (len(got) == n || !strings.HasPrefix(got[n], "none")) {
				t.Fatalf("%q lexes as %q; want %q, for\n%s\n%s", src, got, want, code, spec)
			}
			compared += n
		}
	})
	if imported < 500 || compared < 10_000 {
		t.Errorf("only %d lexers and %d tokens were compared", imported, compared)
	}
}

// importRule imports a lexer whose first rule has a pattern, and whose second takes any character.
func importRule(t gentest.Failer, path, pattern string) (spec string, err error) {
	code := fmt.Sprintf("package p\n\nimport \"github.com/alecthomas/participle/v2/lexer\"\n\n"+
		"var l = lexer.MustSimple([]lexer.SimpleRule{{\"A\", %q}, {\"Any\", `(?s).`}})\n", pattern)
	if err := os.WriteFile(path, []byte(code), 0o644); err != nil {
		t.Fatalf("%v", err)
	}
	spec, _, err = importer.Import(path, "")
	return spec, err
}

// compareRule compares the spec from importRule with participle, on every short input.
func compareRule(t gentest.Failer, pattern, spec string) {
	source := gentest.Compile(t, spec)
	ours := scan.New(source.TokenMap, source.Exact)
	theirs := lexer.MustSimple([]lexer.SimpleRule{{Name: "A", Pattern: pattern}, {Name: "Any", Pattern: `(?s).`}})
	for src := range draw.Words("aAx-\n", 4) {
		var got []string
		for p := range ours.Pieces(src) {
			got = append(got, fmt.Sprintf("%s %d %q", source.TokenMap.Names[p.Token], p.Start, src[p.Start:p.End]))
		}
		want, _, _ := theirTokens(theirs, src)
		if len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
			t.Fatalf("%s lexes %q as %q; want %q, for\n%s", pattern, src, got, want, spec)
		}
	}
}

func TestAnchorsThatMayStandAtTheStart(t *testing.T) {
	for _, pattern := range []string{`(?i)x?(?:\b|-)(?s:.)(?-i:aa)`, `(?m)-?^(?i:ax)x?`, `\b(?:\w*-?)*x`, `(?:^|\s)+-`} {
		spec, err := importRule(t, filepath.Join(t.TempDir(), "x.go"), pattern)
		if err != nil {
			t.Fatalf("%s: %v", pattern, err)
		}
		compareRule(t, pattern, spec)
	}
}

func TestPatternsRichInAnchorsAndFlags(t *testing.T) {
	const runs = 600
	atoms := []string{"a", "x", "-", "A", "(?i:a)", "(?-i:aa)", "(?s:.)", ".", `\w`, `\s`, `\b`, `\b`, `\B`, "^", "(?m:^)", "(?-m:^)", "$", `\A`, "(?U:a+)"}
	path, tried, refusals := filepath.Join(t.TempDir(), "x.go"), 0, 0
	draw.Check(t, runs, func(t *rapid.T) {
		r := draw.Even(t)
		pattern := draw.Pick(r, "", "(?i)", "(?m)", "(?s)", "(?U)", "(?ims)")
		for range 1 + r.IntN(3) {
			pattern += draw.Pattern(r, atoms, draw.Lazy, r.IntN(3))
		}
		tried++
		switch spec, err := importRule(t, path, pattern); {
		case err == nil:
			compareRule(t, pattern, spec)
		case strings.Contains(err.Error(), "in too many ways"):
			refusals++
		default:
			t.Fatalf("%s: %v", pattern, err)
		}
	})
	if refusals > tried/100 {
		t.Errorf("%d of %d patterns are refused", refusals, tried)
	}
}

func TestBackReferencesAgreeWithParticiple(t *testing.T) {
	path, imported, tried, closed := filepath.Join(t.TempDir(), "x.go"), 0, 0, 0
	draw.Check(t, 200, func(t *rapid.T) {
		r := draw.Even(t)
		part := func() string {
			return draw.Pick(r, "", "", `\b`, "^", "-", `-*`, `.*?`, `(?:a|ab)`, `\w?`, "$", `\B`, `(b?)`)
		}
		open := draw.Pick(r, `(\w+)-`, `\b(a|b)(-?)`, `(?P<x>a*)(b)`, `(-)(\w)`, `((?i)a)(.)`)
		end := draw.Pick(r, "", "", "(?i)") + part() + draw.Pick(r, `\0`, `\1`, `\1`, `\2`) + part()
		code := fmt.Sprintf("package p\n\nimport \"github.com/alecthomas/participle/v2/lexer\"\n\nvar l = lexer.MustStateful(lexer.Rules{\n"+
			"\"Root\": {{\"Open\", %q, lexer.Push(\"Doc\")}, {\"Any\", `.`, nil}},\n"+
			"\"Doc\": {lexer.Include(\"Ends\"), lexer.Include(\"Root\")},\n\"Ends\": {{\"End\", %q, lexer.Pop()}},\n})\n", open, end)
		if err := os.WriteFile(path, []byte(code), 0o644); err != nil {
			t.Fatal(err)
		}
		tried++
		spec, _, err := importer.Import(path, "")
		if err != nil {
			if !refused.MatchString(err.Error()) && !strings.Contains(err.Error(), "no such group") {
				t.Fatalf("%v, for\n%s", err, code)
			}
			return
		}
		imported++
		source := gentest.Compile(t, spec)
		ours, theirs := scan.New(source.TokenMap, source.Exact), lexer.MustStateful(lexer.Rules{
			"Root": {{Name: "Open", Pattern: open, Action: lexer.Push("Doc")}, {Name: "Any", Pattern: "."}},
			"Doc":  {{Name: "End", Pattern: end, Action: lexer.Pop()}, lexer.Include("Root")},
		})
		for src := range draw.Words("aAb-", 5) {
			var got []string
			for p := range ours.Pieces(src) {
				got = append(got, fmt.Sprintf("%s %d %q", source.TokenMap.Names[p.Token], p.Start, src[p.Start:p.End]))
			}
			want, _, _ := theirTokens(theirs, src)
			if len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
				t.Fatalf("%q lexes as %q; want %q, for\n%s\n%s", src, got, want, code, spec)
			}
			closed += strings.Count(fmt.Sprint(want), "End")
		}
	})
	if imported < tried/2 || closed < 10*tried {
		t.Errorf("of %d lexers, only %d were imported, and they met %d back-references", tried, imported, closed)
	}
}
