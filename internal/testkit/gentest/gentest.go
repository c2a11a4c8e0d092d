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
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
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

// Corpus loads texts as the files of a corpus. It returns nil if they have no tokens.
func Corpus(t testing.TB, s *shrink.Source, lines bool, texts ...string) *corpus.Corpus {
	dir := t.TempDir()
	for i, text := range texts {
		if err := os.WriteFile(filepath.Join(dir, strconv.Itoa(i)), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	c, err := corpus.Load([]string{dir}, lines, s.TokenMap, s.Exact)
	if _, noTokens := errors.AsType[*corpus.NoTokensError](err); err != nil && !noTokens {
		t.Fatal(err)
	}
	return c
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

// CheckScanner compares a scanner with the known cases in a file. scan returns a
// function that gives the name, the start and the end of the next token.
func CheckScanner(t *testing.T, path string, scan func(src string) func() (string, int, int)) {
	for _, c := range KnownCases(t, path) {
		var got []string
		for next := scan(c.Input); len(got) <= len(c.Tokens); {
			name, start, end := next()
			if name == "EOF" {
				break
			}
			got = append(got, fmt.Sprint(name, " ", start, " ", end))
		}
		if !slices.Equal(got, c.Tokens) {
			t.Errorf("%s:\n got %q\nwant %q", c.Name, got, c.Tokens)
		}
	}
}
