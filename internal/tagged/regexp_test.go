package tagged_test

// Groups, against Go's regexp.

import (
	"bufio"
	"cmp"
	"compress/bzip2"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/regex"
)

var re2Step = flag.Int("re2", 60, "replay one in so many patterns of RE2's exhaustive tests")

func automata(t testing.TB, text string) *tagged.Set {
	t.Helper()
	spec, err := regex.Parse("x.lex", []byte(text))
	var set *tagged.Set
	if err == nil {
		set, err = tagged.ForGroups(spec)
	}
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return set
}

// withNames returns a pattern with a name for each of its groups, or false if Go refuses it.
func withNames(pattern string) (string, bool) {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return "", false
	}
	var name func(*syntax.Regexp)
	name = func(re *syntax.Regexp) {
		if re.Op == syntax.OpCapture {
			re.Name = fmt.Sprint("g", re.Cap)
		}
		for _, sub := range re.Sub {
			name(sub)
		}
	}
	name(re)
	return re.String(), true
}

// compare checks the groups of a pattern on each of some texts, taken whole. It returns how
// many of them match.
func compare(t *testing.T, pattern string, texts []string) (matches int) {
	t.Helper()
	named, ok := withNames(pattern)
	if !ok {
		return 0
	}
	whole := regexp.MustCompile(`\A(?:` + named + `)\z`)
	set := automata(t, "R = all:`"+strings.ReplaceAll(named, "`", `\x60`)+"`")
	kind := set.Kinds[0]
	for _, text := range texts {
		if !utf8.ValidString(text) {
			continue // which Go reads as U+FFFD, and a rule does not match
		}
		want := whole.FindStringSubmatchIndex(text)
		groups, ok := set.Groups(kind, "", text, 0, len(text))
		var got []int
		for _, name := range whole.SubexpNames() {
			if i := slices.Index(kind.Groups, cmp.Or(name, "all")); ok && i >= 0 {
				got = append(got, groups[i].Start, groups[i].End)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%#q on %q gives %v; want %v", named, text, got, want)
		}
		if ok {
			matches++
		}
	}
	return matches
}

func TestGroupsOfRandomPatterns(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	atoms := []string{"a", "a", "b", "(a)", "(b)", "()", "[ab]", "(.)", "é", " ", `\b`, `\B`, `(?m:^)`, `$`}
	patterns, matches := 4000, 0
	if testing.Short() {
		patterns = 400
	}
	for range patterns {
		pattern := strings.ReplaceAll(draw.Pattern(r, atoms, draw.Lazy, 1+r.IntN(5)), "(?:", draw.Pick(r, "(", "(", "(?:"))
		pattern = strings.Replace(draw.Pick(r, "x", "x", "^(?:x)$", "(.*)(?:x)(.*?)"), "x", pattern, 1)
		var texts []string
		for range 40 {
			texts = append(texts, draw.Text(r, 6))
		}
		matches += compare(t, pattern, texts)
	}
	if matches < 3*patterns {
		t.Errorf("only %d texts matched", matches)
	}
}

func openTestdata(t *testing.T, name string) *bufio.Scanner {
	f, err := os.Open(filepath.Join(gentest.GoSource(t), "regexp", "testdata", name))
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { f.Close() })
	var in io.Reader = f
	if strings.HasSuffix(name, ".bz2") {
		in = bzip2.NewReader(f)
	}
	return bufio.NewScanner(in)
}

// RE2's files list some texts after "strings", and the patterns for them after "regexps".
func TestGroupsOfRE2sPatterns(t *testing.T) {
	for name, step := range map[string]int{"re2-search.txt": 1, "re2-exhaustive.txt.bz2": *re2Step} {
		if testing.Short() && step > 1 {
			continue
		}
		var texts []string
		inTexts, patterns, matches := false, 0, 0
		for lines := openTestdata(t, name); lines.Scan(); {
			line := lines.Text()
			if line == "strings" {
				texts = nil
			}
			inTexts = line == "strings" || inTexts && line != "regexps"
			if !strings.HasPrefix(line, `"`) {
				continue
			}
			text, err := strconv.Unquote(line)
			switch {
			case err != nil:
				t.Fatalf("%s: %v in %s", name, err, line)
			case inTexts:
				texts = append(texts, text)
			default:
				patterns++
				if patterns%step == 0 {
					matches += compare(t, text, texts)
				}
			}
		}
		t.Logf("%s: %d full matches, of one in %d of %d patterns", name, matches, step, patterns)
		if matches < 100 {
			t.Errorf("%s: only %d texts matched", name, matches)
		}
	}
}

// A line of Fowler's files has flags, a pattern, a text and its groups, parted by tabs.
func TestGroupsOfFowlersPatterns(t *testing.T) {
	matches := 0
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat"} {
		var pattern string
		for lines := openTestdata(t, name); lines.Scan(); {
			fields := strings.FieldsFunc(lines.Text(), func(r rune) bool { return r == '\t' })
			if len(fields) < 4 || strings.HasPrefix(fields[0], "#") {
				continue
			}
			if fields[1] != "SAME" {
				pattern = fields[1]
			}
			text := strings.TrimPrefix(fields[2], "NULL")
			// The pattern is searched for there, so the text that it finds is a full match too.
			if re, err := regexp.Compile(pattern); err == nil {
				matches += compare(t, pattern, []string{text, re.FindString(text)})
			}
		}
	}
	t.Logf("%d full matches", matches)
	if matches < 400 {
		t.Errorf("only %d texts matched", matches)
	}
}
