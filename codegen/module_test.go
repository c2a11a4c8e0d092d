package codegen_test

// The module of generated lexers that TestGeneratedCode compiles.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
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
	stateRegistration = `
	state: func(l lexer) any { return l.methods.(*PKG.PLexer).State() },
	setState: func(l lexer, s any) { l.methods.(*PKG.PLexer).SetState(s.(PKG.PState)) },`
)

func groupRegistration(kinds []tagged.Kind, mayDoubt bool) string {
	var names, matchers string
	for _, k := range kinds {
		names += fmt.Sprintf("%q, ", k.Name)
		matchers += "PKG.PMatch" + k.Name + ", "
	}
	return fmt.Sprintf("\ngroupKinds: []string{%s},\nmatchers: []any{%s},\nmayDoubt: %t,", names, matchers, mayDoubt)
}

// A module is generated lexers and their driver. The lexers are in three packages: a sample of the
// chosen ones that has every feature, the rest of those, and the random ones.
type module struct {
	files  map[string][]byte
	lexers []*testLexer
}

// A testLexer is one lexer of the module, with its inputs and what it should make of them.
type testLexer struct {
	lexerCase
	isChosen bool
	random   *rand.Rand // its own, so that lexers can be made in any order

	result  *shrink.Result
	layout  *codegen.Layout
	groups  *tagged.Set
	options codegen.Options

	source    []byte
	allInputs []string
	want      []digest
}

// A digest is as in the driver.
type digest struct {
	Whole, Tokens, Jumping, Groups []int
	FirstError                     string
}

func newModule(t *testing.T) *module {
	m := &module{files: map[string][]byte{"go.mod": []byte("module m\n\ngo 1.18\n")}}
	for _, path := range must(filepath.Glob("testdata/driver/*.go")) {
		m.files[filepath.Base(path)] = must(os.ReadFile(path))
	}
	chosen, randoms := chosenCases(t), randomCases(rand.New(rand.NewPCG(*seed, 2)), *random)
	if testing.Short() {
		chosen, randoms = everyNth(chosen, 12), everyNth(randoms, 12)
	}
	// Half of the chosen cases come a second time for the smaller layouts, which half of the others get too.
	forSpeed, again := len(chosen), everyNth(chosen, 2)
	if !draw.AllChecks {
		again = again[:len(again)/2] // the later ones are small, and much alike
	}
	chosen = slices.Concat(chosen, again)
	for i, c := range slices.Concat(chosen, randoms) {
		m.lexers = append(m.lexers, &testLexer{lexerCase: c, isChosen: i < len(chosen), random: rand.New(rand.NewPCG(*seed, uint64(i)))})
	}
	m.eachLexer(t, func(t *testing.T, i int, l *testLexer) {
		aim := codegen.Speed
		if i >= forSpeed && (l.isChosen || l.random.IntN(2) == 0) {
			aim = []codegen.Aim{codegen.LinkedBytes, codegen.LinkedBytes, codegen.TableBytes}[i%3]
		}
		l.layOut(t, aim, fmt.Sprint("L", i))
	})
	m.pickSample(t)
	m.eachLexer(t, func(t *testing.T, _ int, l *testLexer) {
		l.source = must(l.layout.Source(l.options))
		checkForm(t, l.source, l.options.Prefix, l.result.Source.Aim != codegen.Speed)
		l.findWanted()
	})
	registry := "package main\n\nimport (\n\"io\"\n\"m/chosen\"\n\"m/random\"\n\"m/sample\"\n)\n"
	for i, l := range m.lexers {
		m.files[fmt.Sprintf("%s/l%d.go", l.options.Package, i)] = l.source
		registry += l.registration()
	}
	m.files["registry.go"] = []byte(registry)
	return m
}

// eachLexer works on all lexers in parallel, and ends the test if that fails.
func (m *module) eachLexer(t *testing.T, work func(t *testing.T, i int, l *testLexer)) {
	if !t.Run("generate", func(t *testing.T) {
		for i, l := range m.lexers {
			t.Run(fmt.Sprint(i), func(t *testing.T) {
				t.Parallel()
				work(t, i, l)
			})
		}
	}) {
		t.FailNow()
	}
}

func (l *testLexer) layOut(t *testing.T, aim codegen.Aim, prefix string) {
	l.result = l.shrunk(t, aim)
	if err := l.result.Verify(); err != nil {
		t.Fatalf("%v, for\n%s", err, l.spec)
	}
	l.layout, l.groups = must(l.result.Layout()), must(tagged.ForGroups(l.result.Source.Spec))
	l.options = codegen.Options{
		Package: "random",
		Prefix:  prefix,
		Reader:  l.random.IntN(5) < 3 || l.result.Source.TokenMap.HasClosings() || l.needsStream,
		State:   len(l.result.Source.Spec.Parameters) > 0 || l.random.IntN(4) == 0,
		// Some lexers with groups do not ask for them.
		Groups: len(l.groups.Kinds) > 0 && (l.isChosen || l.random.IntN(4) > 0),
	}
	if l.isChosen {
		l.options.Package = "chosen"
	}
}

// pickSample moves a few of the chosen lexers to the package sample, which then has every feature.
// Each time it takes the lexer with the most that are missing.
func (m *module) pickSample(t *testing.T) {
	features, missing := map[*testLexer][]string{}, map[string]bool{}
	for _, l := range m.lexers {
		all := l.layout.Features()
		all["reader"], all["groups"], all["state"] = l.options.Reader, l.options.Groups, l.options.State
		for feature, has := range all {
			missing[feature] = true
			if has && l.isChosen {
				features[l] = append(features[l], feature)
			}
		}
	}
	gain := func(l *testLexer) int {
		return len(slices.DeleteFunc(slices.Clone(features[l]), func(feature string) bool { return !missing[feature] }))
	}
	for {
		best := slices.MaxFunc(m.lexers, func(a, b *testLexer) int { return gain(a) - gain(b) })
		if gain(best) == 0 {
			break
		}
		best.options.Package = "sample"
		for _, feature := range features[best] {
			delete(missing, feature)
		}
	}
	if len(missing) > 0 && !testing.Short() {
		t.Errorf("no chosen spec uses %q", slices.Sorted(maps.Keys(missing)))
	}
}

// registration returns the code that makes the lexer known to the driver.
func (l *testLexer) registration() string {
	opt, more := l.options, ""
	if opt.Reader {
		more = streamRegistration
	}
	if opt.State {
		more += stateRegistration
	}
	if spec := l.result.Source.Spec; opt.Groups {
		more += groupRegistration(l.groups.Kinds, !l.isChosen && len(spec.Modes) > 1 || spec.Parameters != nil)
	}
	names := strings.NewReplacer("PKG.NewP", opt.Package+".New"+opt.Prefix, "PKG.P", opt.Package+"."+opt.Prefix, "wrapP", "wrap"+opt.Prefix)
	return names.Replace(fmt.Sprintf(registration, more))
}

// findWanted draws further inputs, and finds what the driver should make of each.
func (l *testLexer) findWanted() {
	tokens, effective := l.result.Source.TokenMap, l.result.Effective()
	l.allInputs = slices.Concat(l.inputs, walks(l.random, l.result.Source.Exact, 100))
	lexer := scan.New(tokens, effective)
	for n, src := range l.allInputs {
		language := naive.ByDFA(tokens, effective)
		if n < len(l.inputs) && l.reference != nil {
			language = *l.reference
		}
		l.want = append(l.want, wanted(l.result, lexer, language, src))
		if l.options.Groups {
			l.want[n].Groups = wantedGroups(tokens, lexer, l.groups, src)
		}
	}
}

// everyNth returns a sample of some cases or inputs.
func everyNth[T lexerCase | string](all []T, n int) (sample []T) {
	for chunk := range slices.Chunk(all, n) {
		sample = append(sample, chunk[0])
	}
	return sample
}
