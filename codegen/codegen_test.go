package codegen_test

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"strconv"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func Example() {
	spec := must(regex.Parse("x.lex", []byte("skip Space = ` +`\nNumber = `[0-9]+`\n")))
	d := must(dfa.Determinize(must(nfa.Compile(spec)), dfa.DefaultLimit))
	layout := must(codegen.NewLayout(codegen.Machine{Spec: spec, DFA: d}))
	for line := range strings.Lines(string(must(layout.Source(codegen.Options{Package: "calc", Prefix: "Calc"})))) {
		if strings.HasPrefix(line, "func C") || strings.HasPrefix(line, "func N") {
			fmt.Print(line)
		}
	}
	// Output:
	// func CalcMatch(s string) CalcKind {
	// func CalcMatchBytes(b []byte) CalcKind {
	// func CalcScan(s string) (CalcKind, int) {
	// func CalcScanBytes(b []byte) (CalcKind, int) {
	// func NewCalcLexer(src string) *CalcLexer {
	// func NewCalcLexerBytes(src []byte) *CalcLexer {
}

func goLayout(t *testing.T) *codegen.Layout {
	return must(must(gentest.Load(t, "../examples/golang/go.lex").Lossless()).Layout())
}

func TestReadingBackSeesEveryTable(t *testing.T) {
	layout := goLayout(t)
	want := must(layout.DFA()).Minimize().String()
	for name, data := range layout.Tables() {
		whole := *data
		at := strings.IndexFunc(whole, func(r rune) bool { return r > 1 })
		*data = whole[:at] + string([]byte{whole[at] ^ 1}) + whole[at+1:]
		if name == "runs" { // a range that is too short does no harm
			*data = whole[:at] + "\x80\x00" + whole[at+2:]
		}
		if d, err := layout.DFA(); err == nil && d.Minimize().String() == want {
			t.Errorf("a wrong bit in %s goes unseen", name)
		}
		*data = whole
	}
}

func TestSourceIsStableAndHoldsTheBytesCounted(t *testing.T) {
	opt := codegen.Options{Package: "p", Header: []string{"a\nvar x", "+build ignore", "\xff"}}
	layout := goLayout(t)
	src := must(layout.Source(opt))
	if !bytes.Equal(src, must(goLayout(t).Source(opt))) || !bytes.Equal(src, must(format.Source(src))) {
		t.Error("a second run, or gofmt, changes the file")
	}
	if want := codegen.Marker + "\n//\n" + `// "a\nvar x"` + "\n" + `// "+build ignore"` + "\n" + `// "\xff"` + "\n\n//go:build go1.21\n\npackage p\n"; !bytes.HasPrefix(src, []byte(want)) {
		t.Errorf("the file starts with %.200s", src)
	}
	size := 0
	for n := range ast.Preorder(must(parser.ParseFile(token.NewFileSet(), "", src, 0))) {
		if constant, ok := n.(*ast.ValueSpec); ok && !strings.HasPrefix(constant.Names[0].Name, "lexName") {
			for n := range ast.Preorder(constant) {
				if lit, ok := n.(*ast.BasicLit); ok && lit.Kind == token.STRING {
					size += len(must(strconv.Unquote(lit.Value)))
				}
			}
		}
	}
	if size != layout.Bytes() {
		t.Errorf("the file has %d bytes of tables, and Bytes says %d", size, layout.Bytes())
	}
}

func TestBadMachinesAndOptions(t *testing.T) {
	s := gentest.Compile(t, "skip Space = ` `\nName = `[a-z]+`\nIf = `IF`")
	for want, m := range map[string]codegen.Machine{
		"1 starts for 0 modes": {Spec: &regex.Spec{}, DFA: s.Exact},
		"has no rule":          {Spec: &regex.Spec{Modes: s.Spec.Modes}, DFA: s.Exact},
		"is not a byte":        {Spec: s.Spec, DFA: must(dfa.ParseATT("", []byte("0 0 300\n0"), 1)).DFA},
		"is malformed":         {Spec: s.Spec, DFA: s.Exact, Repairs: []codegen.Repair{{Word: "If", Fold: true, From: 2, To: 3}}},
		"what the lexer does":  {Spec: s.Spec, DFA: s.Exact, Repairs: []codegen.Repair{{Word: "if", From: 2, To: 1}}},
		"repaired twice":       {Spec: s.Spec, DFA: s.Exact, Repairs: []codegen.Repair{{Word: "if", From: 2, To: 3}, {Word: "if", From: 2, To: 2}}},
	} {
		if _, err := codegen.NewLayout(m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
	layout := must(codegen.NewLayout(codegen.Machine{Spec: s.Spec, DFA: s.Exact}))
	for _, opt := range []codegen.Options{{}, {Package: "func"}, {Package: "p", Prefix: "a;b"}} {
		if _, err := layout.Source(opt); err == nil {
			t.Errorf("%+v is taken", opt)
		}
	}
	s.Spec.Rules[0].Name = "x; var y"
	layout = must(codegen.NewLayout(codegen.Machine{Spec: s.Spec, DFA: s.Exact}))
	if _, err := layout.Source(codegen.Options{Package: "p"}); err == nil {
		t.Error("a rule name that is not a name is taken")
	}
}
