package codegen_test

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"slices"
	"testing"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

const hardToLex = "skip Space = `\\s+`\nName = `\\pL+`\nMark = `[()/*]`\n" +
	"Comment = `(?s)/\\*.*?\\*/`\nString = `\"([^\"\\\\]|\\\\.)*\"`"

// countingSteps returns generated code in which each round of a loop adds to the variable steps.
func countingSteps(src []byte) []byte {
	fset := token.NewFileSet()
	file := must(parser.ParseFile(fset, "", src, parser.SkipObjectResolution))
	count := func(body *ast.BlockStmt) {
		body.List = slices.Insert(body.List, 0, ast.Stmt(&ast.IncDecStmt{X: ast.NewIdent("steps"), Tok: token.INC}))
	}
	for n := range ast.Preorder(file) {
		switch loop := n.(type) {
		case *ast.ForStmt:
			count(loop.Body)
		case *ast.RangeStmt:
			count(loop.Body)
		}
	}
	var out bytes.Buffer
	if err := format.Node(&out, fset, file); err != nil {
		panic(err)
	}
	return out.Bytes()
}

// The program in testdata/work mixes Next, Peek, Reset, SetOffset, Position, Err and copies.
func TestWorkIsLinearInAnyUse(t *testing.T) {
	t.Parallel()
	runCountingSteps(t, hardToLex, "testdata/work/main.go", codegen.Options{Package: "main"})
}

const hardToRemember = `
Open = tag:("a" | "b")+ ":" -> push Indented(tag)
Open = tag:("a" | "b")+ "=" -> push Anywhere(tag)
Long = tag:("a" | "b")+ ";" ... (tag)i
Late = "<" ("<" | " ")* ">" | "(("* ")"
else Text
mode Indented(tag) {
	Close = (" " | "\t\t")* tag "a"* "!" -> pop
	Close = ("x" | "y")* tag "." -> pop
	Turn  = next:("x" | "y") -> switch Indented(next)
	else Text
}
mode Anywhere(tag) {
	Open  = tag:("a" | "b")+ "=" -> push Anywhere(tag)
	Close = (tag)i -> pop
	else Text
}`

func TestGapsAndParametersTakeLinearTimeAndNoAllocation(t *testing.T) {
	t.Parallel()
	runCountingSteps(t, hardToRemember, "testdata/memory/main.go", codegen.Options{Package: "main", Reader: true})
}

// runCountingSteps runs a program beside the lexer for a spec, with and without direct code.
func runCountingSteps(t *testing.T, spec, program string, options codegen.Options) {
	for _, aim := range []codegen.Aim{codegen.Speed, codegen.LinkedBytes} {
		source := gentest.Compile(t, spec)
		source.Aim = aim
		lexer := must(must(must(source.Lossless()).Layout()).Source(options))
		dir := t.TempDir()
		writeFiles(t, dir, map[string][]byte{
			"go.mod":   []byte("module m\n\ngo 1.21\n"),
			"main.go":  must(os.ReadFile(program)),
			"lexer.go": countingSteps(lexer),
		})
		run(t, dir, nil, "go", "run", ".")
	}
}
