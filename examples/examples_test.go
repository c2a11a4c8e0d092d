package examples_test

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lexshrink/lexshrink/examples/fields"
	"github.com/lexshrink/lexshrink/examples/golang"
	"github.com/lexshrink/lexshrink/examples/json"
	"github.com/lexshrink/lexshrink/examples/sql"
	"github.com/lexshrink/lexshrink/examples/template"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

type kind interface{ ~uint8 | ~uint16 }

type token[K kind] interface {
	~struct {
		Kind       K
		Start, End int
	}
}

// until collects the tokens of a generated lexer before KindEOF.
func until[K kind, T token[K]](next func() T) (all []naive.Token) {
	for {
		t := struct {
			Kind       K
			Start, End int
		}(next())
		if t.Kind == 1 {
			return all
		}
		all = append(all, naive.Token{Kind: int(t.Kind), Start: t.Start, End: t.End})
	}
}

// FuzzLexers compares the committed lexers with their exact DFAs.
func FuzzLexers(f *testing.F) {
	type lexer struct {
		spec   string
		tokens func(string) []naive.Token
		match  func(string) string
	}
	lexers := []lexer{
		{"golang/go.lex", func(s string) []naive.Token { return until(golang.NewLexer(s).Next) }, func(s string) string { return golang.Match(s).String() }},
		{"sql/sql.lex", func(s string) []naive.Token { return until(sql.NewLexer(s).Next) }, func(s string) string { return sql.Match(s).String() }},
		{"json/json.lex", func(s string) []naive.Token { return until(json.NewLexer(s).Next) }, func(s string) string { return json.Match(s).String() }},
		{"fields/fields.lex", func(s string) []naive.Token { return until(fields.NewLexer(s).Next) }, func(s string) string { return fields.Match(s).String() }},
		{"template/template.lex", func(s string) []naive.Token { return until(template.NewLexer(s).Next) }, func(s string) string { return template.Match(s).String() }},
		{"json/json.lex", func(s string) []naive.Token {
			l := json.NewReaderLexer(iotest.OneByteReader(strings.NewReader(s)))
			return until(func() json.Token { t, _ := l.Next(); return t })
		}, nil},
		{"template/template.lex", func(s string) []naive.Token {
			l := template.NewReaderLexer(iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(s))))
			return until(func() template.Token { t, _ := l.Next(); return t })
		}, nil},
	}
	var exact []*shrink.Source
	for _, l := range lexers {
		exact = append(exact, gentest.Load(f, l.spec))
	}
	for _, seed := range []string{
		"func größe(x ...int) { return 0x1p-2i /* é */ + 'a' &^= `raw` // fallthrough\n}",
		"SELECT current_timestamp, 'it''s' AS \"a\"\"b\" FROM t$1 WHERE x::int <> 1.e5 -- c\n",
		`{"a\u00e9": [-0.5E+3, true, false, null, "日本\xff"]}        `,
		`a ${# c #} ${"x ${y | upper} \" $"} $$`,
		"10.0.0.255 2024-02-30 WARNING 123e4567-e89b-12d3-a456-426614174000 /a/b",
		strings.Repeat(`/* "\`, 40),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) {
		if len(src) > 2000 {
			t.Skip("the reference lexer takes quadratic time")
		}
		for i, l := range lexers {
			e := exact[i]
			if got, want := l.tokens(src), naive.ByDFA(e.TokenMap, e.Exact).Tokens(src); !slices.Equal(got, want) {
				t.Errorf("%s: got %v; want %v", l.spec, got, want)
			}
			if want := e.KindName(e.TokenMap.Match(e.Exact, src)); l.match != nil && l.match(src) != want {
				t.Errorf("%s: Match gives %s; want %s", l.spec, l.match(src), want)
			}
		}
	})
}
