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
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

var (
	seed   = flag.Uint64("seed", 1, "of the random specs and inputs")
	goarch = flag.String("goarch", runtime.GOARCH, "to run generated code as, through go run's exec wrapper")
	random = flag.Int("specs", 32, "how many random specs to compile")
)

const (
	registration = `
func init() { lexers = append(lexers, lexer{
	match: func(s string) int { return int(PKG.PMatchBytes([]byte(s))) },
	scan: func(s string) (int, int) { k, n := PKG.PScan(s); return int(k), n },
	lex: func(s string) (func() token, positioner) {
		l := PKG.NewPLexer(s)
		return func() token { t := l.Next(); return token{int(t.Kind), t.Start, t.End} }, l
	},
	%s
}) }
`
	streamRegistration = `stream: func(in io.Reader) (func() (token, error), stream) {
		l := PKG.NewPReaderLexer(in)
		return func() (token, error) { t, err := l.Next(); return token{int(t.Kind), t.Start, t.End}, err }, l
	},`
	uncheckedLoad = "(*[8]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), i))"
)

// A module is generated lexers, in the packages chosen and random, and their driver.
type module struct {
	files   map[string][]byte
	results []*shrink.Result
	specs   []string
	inputs  [][]string
}

func newModule(t *testing.T) *module {
	r := rand.New(rand.NewPCG(*seed, 2))
	m := &module{files: map[string][]byte{"go.mod": []byte("module m\n\ngo 1.21\n"), "driver.go": must(os.ReadFile("testdata/driver.go"))}}
	registry, used := "package main\n\nimport (\n\"io\"\n\"m/chosen\"\n\"m/random\"\n)\n", map[string]bool{}
	chosen := chosenCases(t)
	for i, c := range slices.Concat(chosen, randomCases(r, *random)) {
		result := c.result(t)
		if err := result.Verify(); err != nil {
			t.Fatalf("%v, for\n%s", err, c.spec)
		}
		layout, stream := must(result.Layout()), ""
		opt := codegen.Options{Package: "random", Prefix: fmt.Sprint("L", i), Reader: i%3 != 2}
		if i < len(chosen) {
			opt.Package = "chosen"
			for feature, has := range layout.Features() {
				used[feature] = used[feature] || has
			}
		}
		if opt.Reader {
			stream = streamRegistration
		}
		m.files[fmt.Sprintf("%s/l%d.go", opt.Package, i)] = must(layout.Source(opt))
		registry += strings.NewReplacer("PKG.NewP", opt.Package+".New"+opt.Prefix, "PKG.P", opt.Package+"."+opt.Prefix).Replace(fmt.Sprintf(registration, stream))
		m.results, m.specs = append(m.results, result), append(m.specs, c.spec)
		m.inputs = append(m.inputs, append(c.inputs, walks(r, result.Source.Exact, 300)...))
	}
	m.files["registry.go"] = []byte(registry)
	for feature, has := range used {
		if !has {
			t.Errorf("no chosen spec uses %s", feature)
		}
	}
	return m
}

func (m *module) write(t *testing.T, edit func([]byte) []byte) string {
	dir := t.TempDir()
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

// want returns what the driver should make of src.
func want(r *shrink.Result, src string) []int {
	d := r.Effective()
	kind, length := gentest.Longest(d, d.Starts()[0], src)
	result := []int{gentest.Value(d.Kind(d.Run(d.Starts()[0], src))), gentest.Value(kind), length}
	if len(src) > 10_000 && strings.Count(src, "x") == len(src) { // too slow by the definition
		for i := range len(src) {
			result = append(result, 2, i, i+1)
		}
		return result
	}
	for _, t := range gentest.Tokens(r.Source.Spec, d, src) {
		result = append(result, t.Kind, t.Start, t.End)
	}
	return result
}

func (m *module) check(t *testing.T, dir string) {
	var in bytes.Buffer
	var got [][][]int
	err := gob.NewEncoder(&in).Encode(m.inputs)
	if err == nil {
		err = gob.NewDecoder(bytes.NewReader(run(t, dir, in.Bytes(), "GOARCH="+*goarch, "go", "run", "-trimpath", "."))).Decode(&got)
	}
	if err != nil {
		t.Fatal(err)
	}
	for i, r := range m.results {
		for j, src := range m.inputs[i] {
			if want := want(r, src); !slices.Equal(got[i][j], want) {
				t.Errorf("lexer %d on %.200q:\n got %.300s\nwant %.300s\n%.1000s", i, src, fmt.Sprint(got[i][j]), fmt.Sprint(want), m.specs[i])
				break
			}
		}
	}
}

// TestGeneratedCode compiles lexers, and compares them with the plain DFA.
func TestGeneratedCode(t *testing.T) {
	m := newModule(t)
	dir := m.write(t, func(data []byte) []byte { return data })
	t.Run("as generated", func(t *testing.T) {
		t.Parallel()
		m.check(t, dir)
	})
	t.Run("with checked loads", func(t *testing.T) {
		t.Parallel()
		if !bytes.Contains(m.files["chosen/l0.go"], []byte(uncheckedLoad)) {
			t.Fatal("the load has changed")
		}
		m.check(t, m.write(t, func(data []byte) []byte { return bytes.ReplaceAll(data, []byte(uncheckedLoad), []byte("s[i : i+8]")) }))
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
