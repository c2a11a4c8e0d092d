// Package gentest holds what the tests of lexers share: a lexer that follows the
// definition, and ways to load specs.
package gentest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/regex"
)

// Load loads the spec in a file.
func Load(t testing.TB, path string) *shrink.Source {
	t.Helper()
	s, err := shrink.Load(path, dfa.DefaultLimit)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// A Failer is a test, or a run of a property.
type Failer interface {
	Fatalf(format string, args ...any)
}

// Compile loads the text of a spec.
func Compile(t Failer, text string) *shrink.Source {
	spec, err := regex.Parse("x.lex", []byte(text))
	var s *shrink.Source
	if err == nil {
		s, err = shrink.Compile("x.lex", spec, dfa.DefaultLimit)
	}
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return s
}

// GoSource returns the folder with the source of Go's standard library.
func GoSource(t testing.TB) string {
	t.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	return filepath.Join(strings.TrimSpace(string(root)), "src")
}

// A Token has the value that its kind has in generated code.
type Token struct{ Kind, Start, End int }

// Value returns the value of a kind in generated code.
func Value(k dfa.Kind) int {
	if k == dfa.None {
		return 0
	}
	return int(k) + 1
}

// Longest returns the kind and the length of the longest non-empty word at the
// start of src that has a kind from state q.
func Longest(d *dfa.DFA, q dfa.State, src string) (kind dfa.Kind, length int) {
	for i := 0; i < len(src) && q != dfa.Dead; i++ {
		if q = d.Step(q, dfa.Label(src[i])); d.Kind(q) != dfa.None {
			kind, length = d.Kind(q), i+1
		}
	}
	return kind, length
}

// Tokens returns the tokens that are not skipped, in the slow and obvious way.
func Tokens(spec *regex.Spec, d *dfa.DFA, src string) []Token {
	var tokens []Token
	modes := []int{0}
	for at := 0; at < len(src); {
		kind, n := Longest(d, d.Starts()[modes[len(modes)-1]], src[at:])
		var rule regex.Rule
		switch {
		case kind != dfa.None:
			rule = spec.Rules[kind-1]
		case spec.Bytes:
			n = 1
		default:
			_, n = utf8.DecodeRuneInString(src[at:])
		}
		switch {
		case rule.Action == regex.Push:
			modes = append(modes, rule.Target)
		case rule.Action == regex.Pop && len(modes) == 1:
			kind, rule.Skip = dfa.None, false
		case rule.Action == regex.Pop:
			modes = modes[:len(modes)-1]
		}
		if !rule.Skip {
			tokens = append(tokens, Token{Value(kind), at, at + n})
		}
		at += n
	}
	return tokens
}

// NearMisses returns word with one byte changed to any other, with any one more
// at either end, and with one fewer. The word itself is among them.
func NearMisses(word string) []string {
	var all []string
	for b := range 256 {
		c := string([]byte{byte(b)})
		all = append(all, c+word, word+c)
		for i := range len(word) {
			all = append(all, word[:i]+c+word[i+1:])
		}
	}
	for i := range len(word) {
		all = append(all, word[:i]+word[i+1:])
	}
	return all
}

// A KnownCase is a spec, an input, and its tokens as "name start end".
type KnownCase struct {
	Name, Spec, Input string
	Tokens            []string
}

// KnownCases reads a file with one case on each line, in JSON.
func KnownCases(t testing.TB, path string) []KnownCase {
	t.Helper()
	data, err := os.ReadFile(path)
	var cases []KnownCase
	for line := range bytes.Lines(data) {
		var c struct {
			KnownCase
			Tokens [][3]json.RawMessage
		}
		err = errors.Join(err, json.Unmarshal(line, &c))
		for _, tok := range c.Tokens {
			c.KnownCase.Tokens = append(c.KnownCase.Tokens, fmt.Sprintf("%s %s %s", bytes.Trim(tok[0], `"`), tok[1], tok[2]))
		}
		cases = append(cases, c.KnownCase)
	}
	if err != nil || len(cases) == 0 {
		t.Fatalf("no cases in %s: %v", path, err)
	}
	return cases
}
