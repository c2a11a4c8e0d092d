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

// The compiled lexer gives the tokens of a result, which in turn keeps the promise.
func TestDroppingWordsCompiled(t *testing.T) {
	const lexers = 16
	r := rand.New(rand.NewPCG(1, 2))
	files := map[string]string{"go.mod": "module m\n\ngo 1.21\n"}
	var calls string
	var want, cases []string // for each line of output
	for n := 0; n < lexers; {
		c := drawDropCase(t, r)
		c.source.Aim = []codegen.Aim{codegen.Speed, codegen.LinkedBytes}[n%2]
		s := shrink.NewShrinker(c.source, c.keepBoundaries, nil)
		result := s.At(1 + r.IntN(s.MaxK()+1))
		if c.checkPromise(t, result) == 0 {
			continue
		}
		n++
		prefix := fmt.Sprint("L", n)
		layout, _ := result.Layout()
		code, err := layout.Source(codegen.Options{Package: "main", Prefix: prefix})
		if err != nil {
			t.Fatalf("%v, for\n%v", err, c.spec)
		}
		files[prefix+".go"] = string(code)
		calls += fmt.Sprintf(printTokens, prefix, c.inputs)
		for _, src := range c.inputs {
			line := ""
			for _, token := range naive.ByDFA(c.source.TokenMap, result.Effective()).Tokens(src) {
				line += fmt.Sprint(token.Kind, token.Start, token.End, ";")
			}
			want, cases = append(want, line), append(cases, fmt.Sprintf("%q at k = %d, for\n%v", src, result.K, c.spec))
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
	cmd := exec.Command("go", "run", "-trimpath", ".")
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
