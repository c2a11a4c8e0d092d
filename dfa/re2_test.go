package dfa_test

import (
	"bufio"
	"compress/bzip2"
	"flag"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

// Replaying the patterns and the texts of RE2's tests, which come with Go.

var everyNth = flag.Int("re2", 150, "replay one in so many patterns of re2-exhaustive.txt.bz2")

// re2Cases yields each pattern of a file with its texts. Go's regexp reads an
// invalid byte as U+FFFD and a rule never matches one, so those texts are left out.
func re2Cases(t *testing.T, name string) iter.Seq2[string, []string] {
	f, err := os.Open(filepath.Join(gentest.GoSource(t), "regexp/testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close() })
	lines := bufio.NewScanner(f)
	if strings.HasSuffix(name, ".bz2") {
		lines = bufio.NewScanner(bzip2.NewReader(f))
	}
	return func(yield func(string, []string) bool) {
		var texts []string
		for inPatterns := false; lines.Scan(); {
			line := lines.Text()
			if !strings.HasPrefix(line, `"`) {
				if line == "strings" {
					texts = nil
				}
				inPatterns = line != "strings"
				continue
			}
			switch s, err := strconv.Unquote(line); {
			case err != nil:
				t.Fatal(err)
			case inPatterns && !yield(s, texts):
				return
			case !inPatterns && utf8.ValidString(s):
				texts = append(texts, s)
			}
		}
	}
}

// wrapped reports whether a pattern is wholly in ^…$, by the definition.
func wrapped(re *syntax.Regexp) bool {
	if re.Op == syntax.OpCapture {
		return wrapped(re.Sub[0])
	}
	return re.Op == syntax.OpConcat && re.Sub[0].Op == syntax.OpBeginText && re.Sub[len(re.Sub)-1].Op == syntax.OpEndText
}

// replay compares a pattern, as a rule, with Go's regexp at every offset of the
// texts. It reports false for a pattern that Go refuses.
func replay(t *testing.T, pattern string, texts []string) bool {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return false
	}
	s := gentest.Compile(t, "A = `"+strings.NewReplacer("`", `\x60`, "\n", `\n`, "\r", `\r`, "\x00", `\x00`).Replace(pattern)+"`")
	// The second regexp is for an offset above 0, and starts at the character before.
	res := [2]*regexp.Regexp{regexp.MustCompile(`\A(?:` + tree.String() + `)`), regexp.MustCompile(`\A(?s:.)(?:` + tree.String() + `)`)}
	if !naive.IsLazy(pattern) {
		res[0].Longest()
		res[1].Longest()
	}
	language := naive.ByDFA(s.TokenMap, s.Exact)
	for _, text := range texts {
		whole := res[0].FindStringIndex(text)
		if got := s.TokenMap.Match(s.Exact, text) != dfa.None; got != (whole != nil && whole[1] == len(text)) {
			t.Fatalf("%q on all of %q: got %v", pattern, text, got)
		}
		before := 0
		for at := range text {
			want := at
			if wrapped(tree) {
				for end := at + 1; end <= len(text); end++ {
					if utf8.ValidString(text[at:end]) && res[0].MatchString(text[at:end]) {
						want = end
					}
				}
			} else if m := res[min(at, 1)].FindStringIndex(text[before:]); m != nil {
				want = before + m[1]
			}
			if got := language.Match(0, text, at); got.End != want {
				t.Fatalf("%q at %d of %q ends at %d; want %d", pattern, at, text, got.End, want)
			}
			before = at
		}
	}
	return true
}

func TestRE2(t *testing.T) {
	for name, step := range map[string]int{"re2-search.txt": 1, "re2-exhaustive.txt.bz2": *everyNth} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			n, ran, refused := 0, 0, 0
			for pattern, texts := range re2Cases(t, name) {
				// The file has each pattern in four wrappings, so the sample takes four at a time.
				n++
				if (n-1)/4%step != 0 {
					continue
				}
				if replay(t, pattern, texts) {
					ran++
				} else {
					refused++
				}
			}
			t.Logf("ran %d patterns; %d were refused", ran, refused)
			if ran < 500 || refused > ran/4 {
				t.Error("too few ran")
			}
		})
	}
}
