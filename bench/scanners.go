package main

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/regex"
)

// What context costs the examples for real languages.

// withoutContext returns a spec with the same kinds and modes, but with no
// assertion, lookahead, remembered text or pending text. Its tokens are not the language's.
func withoutContext(spec *regex.Spec) *regex.Spec {
	nothing := &regex.Expr{Op: regex.OpRunes}
	var drop func(e *regex.Expr)
	drop = func(e *regex.Expr) {
		if e.Op == regex.OpAssert {
			*e = *nothing
		}
		for _, sub := range e.Subs {
			drop(sub)
		}
	}
	for i := range spec.Rules {
		r := &spec.Rules[i]
		drop(r.Expr)
		if r.Lookahead != nil && !r.Negative {
			r.Expr = nothing
		}
		r.Recall = nil
		r.Lookahead, r.Negative, r.Skip, r.More = nil, false, r.Skip || r.More, false
	}
	return spec
}

func goCode(example string) string { return fmt.Sprintf("../examples/%s/%[1]s.go", example) }

// hasGoCode reports whether an example needs a scanner around its lexer.
func hasGoCode(example string) bool {
	_, err := os.Stat(goCode(example))
	return err == nil
}

// variant returns a package with an example's Go code, beside another lexer.
func (w *workspace) variant(example string, lexer []byte) (string, error) {
	path, err := w.file("x.go", lexer)
	dir := filepath.Dir(path)
	if err != nil || !hasGoCode(example) {
		return dir, err
	}
	code, err := os.ReadFile(goCode(example))
	if err != nil {
		return "", err
	}
	return dir, cmp.Or(err, os.WriteFile(filepath.Join(dir, "scanner.go"), code, 0o644))
}

func plainLexer(example string) ([]byte, error) {
	path := fmt.Sprintf("../examples/%s/%[1]s.lex", example)
	spec, err := regex.ParseFile(path)
	if err != nil {
		return nil, err
	}
	source, err := shrink.Compile(path, withoutContext(spec), dfa.DefaultLimit)
	if err != nil {
		return nil, err
	}
	r, err := source.Lossless()
	if err != nil {
		return nil, err
	}
	layout, err := r.Layout()
	if err != nil {
		return nil, err
	}
	return layout.Source(codegen.Options{Package: example})
}

const scannerProgram = `package main

import (
	"encoding/gob"
	"encoding/json"
	"os"

	"%s/race"
	ours %q
	plain %q
	counting %q
)

func main() {
	var texts []string
	in, _ := os.Open(%q)
	gob.NewDecoder(in).Decode(&texts)
	times := race.Run(race.Ready(func() {
		for _, text := range texts {
			for s := ours.NewScanner(text); s.Next().Kind != ours.KindEOF; {
			}
		}
	}), race.Ready(func() {
		for _, text := range texts {
			for s := plain.NewScanner(text); s.Next().Kind != plain.KindEOF; {
			}
		}
	}))
	for _, text := range texts {
		for s := counting.NewScanner(text); s.Next().Kind != counting.KindEOF; {
		}
	}
	json.NewEncoder(os.Stdout).Encode(map[string]float64{
		"Seconds": times[0].Median(), "AgainstPlain": times[0].SpeedAgainst(times[1]), "ByTables": float64(counting.ByTables),
	})
}
`

type scannerSpeed struct{ Seconds, AgainstPlain, ByTables float64 }

// measureScanner races an example's scanner against the same Go code on the spec
// without context.
func (w *workspace) measureScanner(example string, texts []string) (speed scannerSpeed, err error) {
	var data bytes.Buffer
	lexer, err1 := os.ReadFile(fmt.Sprintf("../examples/%s/%[1]s_lex.go", example))
	counting, err2 := countingTables(lexer)
	plain, err3 := plainLexer(example)
	if err := cmp.Or(err1, err2, err3, gob.NewEncoder(&data).Encode(texts)); err != nil {
		return speed, err
	}
	input, err1 := w.file("texts", data.Bytes())
	plainDir, err2 := w.variant(example, plain)
	countingDir, err3 := w.variant(example, counting)
	if err := cmp.Or(err1, err2, err3); err != nil {
		return speed, err
	}
	source := scannerProgram
	if !hasGoCode(example) {
		source = strings.ReplaceAll(source, "NewScanner", "NewLexer")
	}
	program, err := w.program(fmt.Sprintf(source, module, importPath("../examples/"+example), importPath(plainDir), importPath(countingDir), input))
	if err != nil {
		return speed, err
	}
	out, err := output(program)
	if err == nil {
		err = json.Unmarshal(out, &speed)
	}
	return speed, err
}
