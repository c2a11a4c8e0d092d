package golang

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

func Example() {
	src := "x := len(größe) // bytes"
	for t := range NewLexer(src).All() {
		fmt.Println(t.Kind, src[t.Start:t.End])
	}
	// Output:
	// Ident x
	// Define :=
	// Ident len
	// LParen (
	// Ident größe
	// RParen )
	// Comment // bytes
}

// kindOf gives each token of go/scanner the kind whose rule the spec writes for it.
func kindOf() map[token.Token]Kind {
	kinds := map[token.Token]Kind{
		token.COMMENT: KindComment, token.IDENT: KindIdent, token.INT: KindInt, token.FLOAT: KindFloat,
		token.IMAG: KindImag, token.CHAR: KindChar, token.STRING: KindString,
	}
	for k := KindSpace; k <= KindTilde; k++ {
		for tok := token.ADD; tok <= token.TILDE; tok++ {
			if k.Literal() == tok.String() {
				kinds[tok] = k
			}
		}
	}
	return kinds
}

// scan returns the tokens of go/scanner, and whether it accepts src.
func scan(src []byte, kinds map[token.Token]Kind) ([]Token, bool) {
	var s scanner.Scanner
	var tokens []Token
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, scanner.ScanComments)
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if tok == token.SEMICOLON && text != ";" {
			continue
		}
		if text == "" {
			text = tok.String()
		}
		// The scanner drops carriage returns from comments and raw strings.
		end := file.Offset(pos)
		for _, c := range []byte(text) {
			for src[end] != c {
				end++
			}
			end++
		}
		for strings.HasPrefix(text, "//") && end < len(src) && src[end] == '\r' {
			end++
		}
		tokens = append(tokens, Token{kinds[tok], file.Offset(pos), end})
	}
	return tokens, s.ErrorCount == 0
}

func TestAgainstScannerOnGOROOT(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	kinds, compared, refused := kindOf(), 0, 0
	err := filepath.WalkDir(gentest.GoSource(t)+"/", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		src, err := os.ReadFile(path)
		src = bytes.TrimPrefix(src, []byte("\uFEFF"))
		want, accepted := scan(src, kinds)
		if !accepted {
			refused++
			return err
		}
		compared++
		if got := slices.Collect(NewLexerBytes(src).All()); !slices.Equal(got, want) {
			t.Errorf("%s: the tokens differ", path)
		}
		return err
	})
	t.Logf("compared %d files; go/scanner refuses %d", compared, refused)
	if err != nil || compared < 1000 {
		t.Fatalf("too few files: %v", err)
	}
}

func TestNoAllocation(t *testing.T) {
	src, err := os.ReadFile("golang_test.go")
	if err != nil {
		t.Fatal(err)
	}
	tokens := 0
	allocations := testing.AllocsPerRun(10, func() {
		for range NewLexerBytes(src).All() {
			tokens++
		}
		if kind, n := ScanBytes(src); kind != KindPackage || MatchBytes(src[:n]) != kind {
			t.Errorf("the file starts with %v", kind)
		}
	})
	if allocations > 1 || tokens < 1000 {
		t.Errorf("%v allocations for %d tokens; want at most the Lexer itself", allocations, tokens)
	}
}
