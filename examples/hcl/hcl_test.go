package hcl

import (
	"testing"

	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

// The tokens of each case are those of the reference; see bench/reference.
func TestLexer(t *testing.T) {
	gentest.CheckScanner(t, "testdata/tokens.jsonl", func(src string) func() (string, int, int) {
		l := NewLexer(src)
		return func() (string, int, int) { t := l.Next(); return t.Kind.String(), t.Start, t.End }
	})
}
