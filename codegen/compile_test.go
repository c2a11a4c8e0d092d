package codegen_test

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

var (
	seed   = flag.Uint64("seed", 1, "of the random specs and inputs")
	goarch = flag.String("goarch", runtime.GOARCH, "to run generated code as, through go run's exec wrapper")
	keep   = flag.String("keep", "", "a folder to leave the generated module in")
	random = flag.Int("specs", draw.Costly(8), "how many random specs of each sort to compile")
)

// run runs a command, whose leading words may set variables, and returns its output.
func run(t *testing.T, dir string, stdin []byte, words ...string) []byte {
	t.Helper()
	program := slices.IndexFunc(words, func(w string) bool { return !strings.Contains(w, "=") })
	cmd := exec.Command(words[program], words[program+1:]...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Env, cmd.Stdin, cmd.Stderr = dir, append(os.Environ(), words[:program]...), bytes.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%.3000s%.3000s", words, err, out, &stderr)
	}
	return out
}

// wanted returns what the driver should make of src.
func wanted(r *shrink.Result, lexer *scan.Lexer, language naive.Language, src string) (d digest) {
	l := r.Source.TokenMap
	d.Whole = []int{int(l.Outcome(l.Match(r.Effective(), src)).Token), naive.Invalid, 0}
	if first := language.Match(0, src, 0); first.End > 0 {
		d.Whole[1], d.Whole[2] = first.Kind, first.End
	}
	for p := range lexer.Pieces(src) {
		// Shortcuts take whole words, so Err cannot see how far one has come.
		if p.Returned && p.Token == tokenmap.Invalid && r.Machine().Shortcuts == nil {
			explainer := lexer.Explainer(src)
			d.FirstError = fmt.Sprintf("%v: %s", explainer.Positions.At(p.Start), explainer.Explain(p))
			break
		}
	}
	if len(src) > 10_000 { // too slow by the definition
		for p := range lexer.Pieces(src) {
			if p.Returned {
				d.Tokens = append(d.Tokens, int(p.Token), p.Start, p.End)
			}
		}
		return d
	}
	for _, t := range language.Tokens(src) {
		d.Tokens = append(d.Tokens, t.Kind, t.Start, t.End)
	}
	jumper := language.Lexer(src)
	for i := range 12 {
		if i%3 == 2 {
			jumper.SetOffset(i * 7919 % (len(src) + 1))
		}
		t := jumper.Next()
		d.Jumping = append(d.Jumping, t.Kind, t.Start, t.End)
	}
	return d
}

// wantedGroups returns the groups that the driver should find. Package tagged, which gives
// them, is compared with Go's regexp in its own tests.
func wantedGroups(tokens *tokenmap.Map, lexer *scan.Lexer, set *tagged.Set, src string) (all []int) {
	// A lexer knows the parameter only for a token that has matched it.
	add := func(start, end int, parameter string, knowsParameter bool) {
		for _, k := range set.Kinds {
			var groups []tagged.Group
			ok := false
			for way, past := k.FirstWay, k.PastWay; way < past && !ok; way++ {
				if knowsParameter || !set.Ways[way].Recalls {
					k.FirstWay, k.PastWay = way, way+1
					groups, ok = set.Groups(k, parameter, src, start, end)
				}
			}
			if !ok {
				all = append(all, -2)
			}
			for _, g := range groups {
				all = append(all, g.Start, g.End)
			}
		}
	}
	add(0, len(src), "", false)
	for p := range lexer.Pieces(src) {
		if p.Returned {
			add(p.From, p.End, p.Parameter, p.Kind != dfa.None && hasRecalled(tokens.Rule(p.Kind), p))
		}
	}
	return all
}

func hasRecalled(rule *regex.Rule, p scan.Piece) bool {
	return !rule.Skip && !rule.More && (rule.Recall != nil || rule.Closing != nil && rule.Closing.Parameter && p.Fault != scan.Unclosed)
}

var unfinishedKind = regexp.MustCompile(`unfinished \pL\w*`)

// sameError compares what Err has said with what package scan does, if that is known. Of
// several kinds that a text could become, each may name its own.
func sameError(got, want string) bool {
	return want == "" || unfinishedKind.ReplaceAllString(got, "") == unfinishedKind.ReplaceAllString(want, "")
}

func (m *module) check(t *testing.T, dir string) {
	var in bytes.Buffer
	var got [][]digest
	var inputs [][]string
	for _, l := range m.lexers {
		inputs = append(inputs, l.allInputs)
	}
	err := gob.NewEncoder(&in).Encode(inputs)
	if err == nil {
		err = gob.NewDecoder(bytes.NewReader(run(t, dir, in.Bytes(), "GOARCH="+*goarch, "go", "run", "."))).Decode(&got)
	}
	if err != nil {
		t.Fatal(err)
	}
	for i, l := range m.lexers {
		for j, want := range l.want {
			if got := got[i][j]; !slices.Equal(got.Whole, want.Whole) || !slices.Equal(got.Tokens, want.Tokens) ||
				!slices.Equal(got.Groups, want.Groups) || !sameError(got.FirstError, want.FirstError) ||
				want.Jumping != nil && !slices.Equal(got.Jumping, want.Jumping) {
				t.Errorf("lexer %d on %.200q:\n got %.300s, %s\nwant %.300s, %s\n%.1000s",
					i, l.allInputs[j], fmt.Sprint(got), got.FirstError, fmt.Sprint(want), want.FirstError, l.spec)
				break
			}
		}
	}
}

// TestGeneratedCode compiles lexers, and compares them with the plain DFA and
// with Go's regexp.
func TestGeneratedCode(t *testing.T) {
	m := newModule(t)
	dir := cmp.Or(*keep, t.TempDir())
	writeFiles(t, dir, m.files)
	t.Run("run", func(t *testing.T) {
		t.Parallel()
		m.check(t, dir)
	})
	if testing.Short() {
		return
	}
	built, linted, targets := []string{"./sample"}, []string{"./sample"}, []string{"linux/386"}
	if draw.AllChecks { // every lexer is linted and built for every platform, and not only a sample
		built, linted = append(built, "./chosen"), append(linted, "./chosen", "./random")
		targets = append(targets, "linux/arm64", "linux/s390x", "js/wasm")
	}
	t.Run("vet", func(t *testing.T) {
		t.Parallel()
		run(t, dir, nil, append([]string{"go", "vet"}, linted...)...)
	})
	t.Run("staticcheck", func(t *testing.T) {
		t.Parallel()
		if _, err := exec.LookPath("staticcheck"); err != nil {
			t.Skip("staticcheck is not installed")
		}
		run(t, dir, nil, append([]string{"staticcheck"}, linted...)...)
	})
	for _, target := range targets {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			system, arch, _ := strings.Cut(target, "/")
			run(t, dir, nil, append([]string{"GOOS=" + system, "GOARCH=" + arch, "go", "build"}, built...)...)
		})
	}
}

// writeFiles writes files below a folder, by their paths from there.
func writeFiles(t *testing.T, dir string, files map[string][]byte) {
	for name, data := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
