package emit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/testspec"
)

func source(t *testing.T, spec string, opt Options) string {
	m := testspec.Machine(t, spec)
	h := heat.Guess(m)
	laidOut := tables.New(m, h)
	opt.Package = "p"
	src, err := Source(Lexer{Machine: m, Tables: laidOut, Plan: direct.New(m, h, laidOut, 5000)}, opt)
	if err != nil {
		t.Fatal(err)
	}
	return string(src)
}

func TestStyle(t *testing.T) {
	src := source(t, "skip Space = '\\s+'\nName = '\\pL+'\nInt = '\\d+(\\.\\d+)?'\nOpen = \"(\" -> push main", Options{Reader: true, Participle: true})
	for _, m := range regexp.MustCompile(`(?m)^\tgoto (\w+)\n(\w+):`).FindAllStringSubmatch(src, -1) {
		if m[1] == m[2] {
			t.Errorf("a jump to %s, which is the next line", m[1])
		}
	}
	for _, unwanted := range []string{"if !(", "w := w"} {
		if strings.Contains(src, unwanted) {
			t.Errorf("the file has %q", unwanted)
		}
	}
	for _, wanted := range []string{"\"unsafe\"\n\n\t\"github.com/", "// Eight bytes at a time: [A-Za-z]", "// One byte at a time: [0-9]"} {
		if !strings.Contains(src, wanted) {
			t.Errorf("the file lacks %q", wanted)
		}
	}
}

// The names and marks of the skeleton, and the ends of comments, must mean nothing in a spec.
func TestTextStaysText(t *testing.T) {
	const text = "*/ [Kind] %d hasModes rows[0] l.pos //\n//tailor:paste\n`"
	src := source(t, "A = "+strconv.Quote(text)+"\nB = '[#$@~.*/]+x'", Options{Taken: []string{"Lexer.pos"}})
	f, err := parser.ParseFile(token.NewFileSet(), "", src, 0)
	if err != nil {
		t.Fatal(err)
	}
	for n := range ast.Preorder(f) {
		if literal, ok := n.(*ast.BasicLit); ok && literal.Value == strconv.Quote(text) {
			return
		}
	}
	t.Error("the literal is not in the file")
}

func TestSmallReadersAreInlined(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x.go")
	if err := os.WriteFile(path, []byte(source(t, "A = 'ab|cd|ef|gh|ij|kl|mn|op|qr|st'\nB = '\\pL{3}'", Options{})), 0o644); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command("go", "build", "-gcflags=-m", path).CombinedOutput()
	for _, name := range []string{"lexLoad4", "NewLexer", "NewLexerBytes"} {
		if err != nil || !strings.Contains(string(out), "can inline "+name+"\n") {
			t.Errorf("%s is not inlined (%v)", name, err)
		}
	}
}
