package regex_test

import (
	"bytes"
	"errors"
	"go/scanner"
	"regexp"
	"testing"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// FuzzParse checks that any text gives errors at places within it, or else rules
// that the next stages take.
func FuzzParse(f *testing.F) {
	for src := range good {
		f.Add(ticks(src))
	}
	for src := range bad {
		f.Add(ticks(src))
	}
	escape := regexp.MustCompile(`(?s)words.*[/\\]`)
	f.Fuzz(func(t *testing.T, src []byte) {
		text, _ := textfile.Normalize("x", src)
		if escape.Match(text) {
			t.Skip("it might name a file in another folder")
		}
		spec, err := regex.Parse("x", src)
		if err != nil {
			list, _ := errors.AsType[scanner.ErrorList](err)
			lines := bytes.Split(text, []byte("\n"))
			for _, e := range list {
				if p := e.Pos; p.Line < 1 || p.Column < 1 || text != nil && p.Filename == "x" && (p.Line > len(lines) || p.Column > len(lines[p.Line-1])+1) {
					t.Errorf("%v is not in the text", e)
				}
			}
			if len(list) == 0 {
				t.Errorf("%v has no place", err)
			}
			return
		}
		if n, err := nfa.Compile(spec); err == nil && len(n.States) < 2000 {
			if d, err := dfa.Determinize(n, 2000); err == nil && len(d.Minimize().Starts())%len(spec.Modes) != 0 {
				t.Errorf("%d starts for %d modes", len(d.Starts()), len(spec.Modes))
			}
		}
	})
}

func FuzzFormat(f *testing.F) {
	f.Add("skip A=x:\"a\"i|(\n`b` // c\n)+?...x->pop\nmode M{\ntest \"a\"->A,\nB \"b\"\n}")
	f.Fuzz(func(t *testing.T, src string) {
		once, err := regex.Format("x.lex", []byte(src))
		if err != nil {
			return
		}
		if twice, err := regex.Format("x.lex", once); err != nil || string(twice) != string(once) {
			t.Errorf("a second run changes %q to %q, %v", once, twice, err)
		}
	})
}
