package sql

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

// The files that Debian's postgresql-15 installs are compared too, if they are there.
func TestSameTokensAsTheExactDFA(t *testing.T) {
	exact := gentest.Load(t, "sql.lex")
	paths := []string{"testdata/information_schema.sql"}
	for _, pattern := range []string{"*.sql", "*/*.sql"} {
		more, _ := filepath.Glob("/usr/share/postgresql/15/" + pattern)
		paths = append(paths, more...)
	}
	for _, path := range paths {
		src, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var got []naive.Token
		for tok := range NewLexerBytes(src).All() {
			got = append(got, naive.Token{Kind: int(tok.Kind), Start: tok.Start, End: tok.End})
		}
		if !slices.Equal(got, naive.ByDFA(exact.TokenMap, exact.Exact).Tokens(string(src))) {
			t.Errorf("%s: the tokens differ", path)
		}
	}
	t.Logf("compared %d files", len(paths))
}

func TestNearMissesOfKeywords(t *testing.T) {
	exact := gentest.Load(t, "sql.lex")
	spec, err := os.ReadFile("sql.lex")
	if err != nil {
		t.Fatal(err)
	}
	keywords := 0
	for line := range strings.Lines(string(spec)) {
		if !strings.HasPrefix(line, "Kw") {
			continue
		}
		keywords++
		word := strings.Split(line, `"`)[1]
		for _, miss := range append(gentest.NearMisses(word), strings.ToUpper(word)) {
			kind := exact.Exact.Kind(exact.Exact.Run(exact.Exact.Starts()[0], miss))
			if got := Match(miss); got.String() != exact.KindName(kind) {
				t.Fatalf("Match(%q) = %v; want %s", miss, got, exact.KindName(kind))
			}
			if tok := NewLexer(miss + "(        ").Next(); tok.End == len(miss) && tok.Start == 0 && tok.Kind.String() != exact.KindName(kind) {
				t.Fatalf("%q lexes as %v; want %s", miss, tok.Kind, exact.KindName(kind))
			}
		}
	}
	if keywords != 471 {
		t.Errorf("tried %d keywords", keywords)
	}
}
