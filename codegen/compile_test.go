package codegen_test

import (
	"bytes"
	"encoding/gob"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

var (
	seed   = flag.Uint64("seed", 1, "of the random specs and inputs")
	goarch = flag.String("goarch", runtime.GOARCH, "to run generated code as, through go run's exec wrapper")
	keep   = flag.String("keep", "", "a folder to leave the generated module in")
	random = flag.Int("specs", 8, "how many random specs of each sort to compile")
)

const (
	registration = `
func wrapP(l *PKG.PLexer) lexer {
	erase := func(t PKG.PToken) token { return token{int(t.Kind), t.Start, t.End} }
	return lexer{l, func() token { return erase(l.Next()) }, func() token { return erase(l.Peek()) }, func() lexer { c := *l; return wrapP(&c) }}
}

func init() { apis = append(apis, api{
	match: func(s string) int { return int(PKG.PMatch(s)) },
	scan: func(s string) (int, int) { k, n := PKG.PScan(s); return int(k), n },
	lex: func(s string) lexer { return wrapP(PKG.NewPLexer(s)) },
	%s
}) }
`
	streamRegistration = `stream: func(in io.Reader) (func() (token, error), stream) {
		l := PKG.NewPReaderLexer(in)
		return func() (token, error) { t, err := l.Next(); return token{int(t.Kind), t.Start, t.End}, err }, l
	},`
)

func groupRegistration(kinds []tagged.Kind, mayDoubt bool) string {
	var names, matchers string
	for _, k := range kinds {
		names += fmt.Sprintf("%q, ", k.Name)
		matchers += "PKG.PMatch" + k.Name + ", "
	}
	return fmt.Sprintf("\ngroupKinds: []string{%s},\nmatchers: []any{%s},\nmayDoubt: %t,", names, matchers, mayDoubt)
}

const pointerIntoString = `unsafe\.Add\(unsafe\.Pointer\(unsafe\.StringData\((\w+)\)\),`

var (
	uncheckedLoad   = regexp.MustCompile(pointerIntoString)
	uncheckedByte   = regexp.MustCompile(`\*\(\*byte\)\(` + pointerIntoString)
	uncheckedWindow = regexp.MustCompile(`\(\*\[(\d)\]byte\)\(` + pointerIntoString)
)

// withCheckedLoads returns generated code that panics where it would read beyond a table or the input.
func withCheckedLoads(src []byte) []byte {
	src = uncheckedByte.ReplaceAll(src, []byte("(func(s string, i int) byte { return s[i] }($1,"))
	return uncheckedWindow.ReplaceAll(src, []byte("(func(s string, i int) string { return s[i : i+$1] }($2,"))
}

// A module is generated lexers, in the packages chosen and random, and their driver.
type module struct {
	files  map[string][]byte
	specs  []string
	inputs [][]string
	want   [][]digest
}

// A digest is as in the driver.
type digest struct {
	Whole, Tokens, Jumping, Groups []int
	FirstError                     string
}

func newModule(t *testing.T) *module {
	r := rand.New(rand.NewPCG(*seed, 2))
	m := &module{files: map[string][]byte{"go.mod": []byte("module m\n\ngo 1.18\n")}}
	for _, path := range must(filepath.Glob("testdata/driver/*.go")) {
		m.files[filepath.Base(path)] = must(os.ReadFile(path))
	}
	registry, used := "package main\n\nimport (\n\"io\"\n\"m/chosen\"\n\"m/random\"\n)\n", map[string]bool{}
	chosen, randoms := chosenCases(t), randomCases(r, *random)
	if testing.Short() {
		chosen, randoms = everyNth(chosen, 12), everyNth(randoms, 12)
	}
	// Half of the chosen cases come a second time for the smaller layouts, which half of the others get too.
	forSpeed := len(chosen)
	chosen = slices.Concat(chosen, everyNth(chosen, 2))
	cases := slices.Concat(chosen, randoms)
	for i, c := range cases {
		aim := codegen.Speed
		if i >= forSpeed && (i < len(chosen) || r.IntN(2) == 0) {
			aim = []codegen.Aim{codegen.LinkedBytes, codegen.LinkedBytes, codegen.TableBytes}[i%3]
		}
		result := c.result(t, aim)
		if err := result.Verify(); err != nil {
			t.Fatalf("%v, for\n%s", err, c.spec)
		}
		layout, more := must(result.Layout()), ""
		opt := codegen.Options{Package: "random", Prefix: fmt.Sprint("L", i), Reader: r.IntN(5) < 3 || result.Source.TokenMap.HasClosings()}
		if i < len(chosen) {
			opt.Package = "chosen"
			for feature, has := range layout.Features() {
				used[feature] = used[feature] || has
			}
		}
		if opt.Reader {
			more = streamRegistration
		}
		groups := must(tagged.ForGroups(result.Source.Spec))
		// Some lexers with groups do not ask for them.
		opt.Groups = len(groups.Kinds) > 0 && (i < len(chosen) || r.IntN(4) > 0)
		if opt.Groups {
			more += groupRegistration(groups.Kinds, i >= len(chosen) && len(result.Source.Spec.Modes) > 1)
		}
		m.files[fmt.Sprintf("%s/l%d.go", opt.Package, i)] = must(layout.Source(opt))
		registry += strings.NewReplacer("PKG.NewP", opt.Package+".New"+opt.Prefix, "PKG.P", opt.Package+"."+opt.Prefix, "wrapP", "wrap"+opt.Prefix).
			Replace(fmt.Sprintf(registration, more))

		inputs := slices.Concat(c.inputs, walks(r, result.Source.Exact, 100))
		var want []digest
		lexer := scan.New(result.Source.TokenMap, result.Effective())
		for n, src := range inputs {
			language := naive.ByDFA(result.Source.TokenMap, result.Effective())
			if n < len(c.inputs) && c.reference != nil {
				language = *c.reference
			}
			want = append(want, wanted(result, lexer, language, src))
			if opt.Groups {
				want[n].Groups = wantedGroups(lexer, groups, src)
			}
		}
		m.specs, m.inputs, m.want = append(m.specs, c.spec), append(m.inputs, inputs), append(m.want, want)
	}
	m.files["registry.go"] = []byte(registry)
	for feature, has := range used {
		if !has && !testing.Short() {
			t.Errorf("no chosen spec uses %s", feature)
		}
	}
	return m
}

// everyNth returns a sample of some cases.
func everyNth(cases []lexerCase, n int) (sample []lexerCase) {
	for chunk := range slices.Chunk(cases, n) {
		sample = append(sample, chunk[0])
	}
	return sample
}

func (m *module) write(t *testing.T, edit func([]byte) []byte) string {
	dir := *keep
	if dir == "" {
		dir = t.TempDir()
	}
	for name, data := range m.files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, edit(data), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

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
func wantedGroups(lexer *scan.Lexer, set *tagged.Set, src string) (all []int) {
	add := func(start, end int) {
		for _, k := range set.Kinds {
			groups, ok := set.Groups(k, src, start, end)
			if !ok {
				all = append(all, -2)
			}
			for _, g := range groups {
				all = append(all, g.Start, g.End)
			}
		}
	}
	add(0, len(src))
	for p := range lexer.Pieces(src) {
		if p.Returned {
			add(p.From, p.End)
		}
	}
	return all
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
	err := gob.NewEncoder(&in).Encode(m.inputs)
	if err == nil {
		err = gob.NewDecoder(bytes.NewReader(run(t, dir, in.Bytes(), "GOARCH="+*goarch, "go", "run", "-trimpath", "."))).Decode(&got)
	}
	if err != nil {
		t.Fatal(err)
	}
	for i, spec := range m.specs {
		for j, want := range m.want[i] {
			if got := got[i][j]; !slices.Equal(got.Whole, want.Whole) || !slices.Equal(got.Tokens, want.Tokens) ||
				!slices.Equal(got.Groups, want.Groups) || !sameError(got.FirstError, want.FirstError) ||
				want.Jumping != nil && !slices.Equal(got.Jumping, want.Jumping) {
				t.Errorf("lexer %d on %.200q:\n got %.300s, %s\nwant %.300s, %s\n%.1000s",
					i, m.inputs[i][j], fmt.Sprint(got), got.FirstError, fmt.Sprint(want), want.FirstError, spec)
				break
			}
		}
	}
}

// TestGeneratedCode compiles lexers, and compares them with the plain DFA and
// with Go's regexp.
func TestGeneratedCode(t *testing.T) {
	m := newModule(t)
	dir := m.write(t, func(data []byte) []byte { return data })
	t.Run("as generated", func(t *testing.T) {
		t.Parallel()
		m.check(t, dir)
	})
	if testing.Short() {
		return
	}
	t.Run("with checked loads", func(t *testing.T) {
		t.Parallel()
		for name, src := range m.files {
			if name == "chosen/l0.go" && !uncheckedLoad.Match(src) || uncheckedLoad.Match(withCheckedLoads(src)) {
				t.Fatalf("the loads in %s have changed", name)
			}
		}
		m.check(t, m.write(t, withCheckedLoads))
	})
	t.Run("vet", func(t *testing.T) {
		t.Parallel()
		run(t, dir, nil, "go", "vet", "-trimpath", "./chosen", "./random")
	})
	t.Run("staticcheck", func(t *testing.T) {
		t.Parallel()
		if _, err := exec.LookPath("staticcheck"); err != nil {
			t.Skip("staticcheck is not installed")
		}
		run(t, dir, nil, "staticcheck", "./chosen", "./random")
	})
	for _, target := range []string{"linux/386", "linux/arm64", "linux/s390x", "js/wasm"} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			system, arch, _ := strings.Cut(target, "/")
			run(t, dir, nil, "GOOS="+system, "GOARCH="+arch, "go", "build", "-trimpath", "./chosen")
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
