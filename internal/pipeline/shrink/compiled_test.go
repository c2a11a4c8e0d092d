package shrink_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

// printTokens is the code that prints what the lexer with a prefix makes of each input, on one line.
const printTokens = `	for _, src := range %#[2]v {
		l := New%[1]sLexer(src)
		for t := l.Next(); t.Kind != %[1]sKindEOF; t = l.Next() {
			fmt.Print(int(t.Kind), t.Start, t.End, ";")
		}
		fmt.Println()
	}
`

// A lossyLexer is a result, and inputs for it.
type lossyLexer struct {
	*shrink.Result
	spec   string
	inputs []string
}

// The compiled lexer gives the tokens of a result, which in turn keeps the promise.
func TestDroppingWordsCompiled(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var lexers []lossyLexer
	for len(lexers) < 16 {
		c := drawDropCase(t, r)
		c.source.Aim = []codegen.Aim{codegen.Speed, codegen.LinkedBytes}[len(lexers)%2]
		s := shrink.NewShrinker(c.source, c.keepBoundaries, nil)
		if result := s.At(1 + r.IntN(s.MaxK()+1)); c.checkPromise(t, result) > 0 {
			lexers = append(lexers, lossyLexer{result, c.spec.String(), c.inputs})
		}
	}
	checkCompiled(t, lexers)
}

// A k merges the ends of these keywords into the dead state, or with boundaries kept into the end of a string.
func TestShortcutsOutOfTheTrieCompiled(t *testing.T) {
	spec := "match first\nString = `'[^']*'`\nKey = `" + manyKeywords + "`\nName = `[a-z]+`\n"
	var inputs []string
	for word := range strings.SplitSeq(manyKeywords, "|") {
		inputs = append(inputs, word, word+"x", word[:len(word)-1]+"'"+word+"'"+word+" "+word+word)
	}
	var lexers []lossyLexer
	for _, keepBoundaries := range []bool{false, true} {
		s := shrink.NewShrinker(gentest.Compile(t, spec), keepBoundaries, nil)
		result := s.At(s.MaxK())
		if err := result.Verify(); err != nil || result.Listed() != 24 || result.Machine().DFA.States() > 15 {
			t.Fatalf("%d words are listed, and %d states stay (%v)", result.Listed(), result.Machine().DFA.States(), err)
		}
		lexers = append(lexers, lossyLexer{result, spec, inputs})
	}
	checkCompiled(t, lexers)
}

// checkCompiled compares the generated code for each lexer with a naive lexer on its DFA.
func checkCompiled(t *testing.T, lexers []lossyLexer) {
	files := map[string]string{"go.mod": "module m\n\ngo 1.21\n"}
	var calls string
	var want, cases []string // for each line of output
	for i, l := range lexers {
		prefix := fmt.Sprint("L", i)
		layout, _ := l.Layout()
		code, err := layout.Source(codegen.Options{Package: "main", Prefix: prefix})
		if err != nil {
			t.Fatalf("%v, for\n%s", err, l.spec)
		}
		files[prefix+".go"] = string(code)
		calls += fmt.Sprintf(printTokens, prefix, l.inputs)
		for _, src := range l.inputs {
			line := ""
			for _, token := range naive.ByDFA(l.Source.TokenMap, l.Effective()).Tokens(src) {
				line += fmt.Sprint(token.Kind, token.Start, token.End, ";")
			}
			want, cases = append(want, line), append(cases, fmt.Sprintf("%q at k = %d, for\n%s", src, l.K, l.spec))
		}
	}
	files["main.go"] = "package main\n\nimport \"fmt\"\n\nfunc main() {\n" + calls + "}\n"

	got := strings.Split(strings.TrimSuffix(runModule(t, files), "\n"), "\n")
	if len(got) != len(want) {
		t.Fatalf("%d lines of tokens; want %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("got %s; want %s, on %s", got[i], want[i], cases[i])
		}
	}
}

// runModule returns the output of the program in some files.
func runModule(t *testing.T, files map[string]string) string {
	cmd := exec.Command("go", "run", ".")
	cmd.Dir = t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}
