package emit

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/tailor"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
)

var featureDeclaration = regexp.MustCompile(`(?m)^\t(\w+) += (?:true|false)\b`)

// Go refuses a variable that is not used, and a feature that is off may take away its last use. The specs
// that are compiled have only some of the combinations, so this checks the types under many more.
func TestSkeletonCompilesWithAnyFeatures(t *testing.T) {
	r, packages := rand.New(rand.NewPCG(1, 2)), importer.Default()
	rounds := draw.Costly(100)
	if testing.Short() {
		rounds = 10
	}
	reported := map[string]bool{}
	for round := range rounds {
		features, density := map[string]bool{}, r.Float64()
		for _, m := range featureDeclaration.FindAllStringSubmatch(skeletonFile("standin"), -1) {
			features[m[1]] = r.Float64() < density
		}
		src, fset := tailoredSkeleton(t, features, round%2 == 0), token.NewFileSet()
		file, err := parser.ParseFile(fset, "", src, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		config := types.Config{Importer: packages, Error: func(err error) {
			e := err.(types.Error)
			line := strings.TrimSpace(strings.Split(src, "\n")[fset.Position(e.Pos).Line-1])
			if !reported[line] {
				reported[line] = true
				t.Errorf("%s, in %q, with %v", e.Msg, line, features)
			}
		}}
		_, _ = config.Check("p", fset, []*ast.File{file}, nil) // each error has gone to config.Error
	}
}

// tailoredSkeleton returns the skeleton as one file, cut to fit some features. It leaves out the adapter
// for participle, which needs a package from outside.
func tailoredSkeleton(t *testing.T, features map[string]bool, pastes bool) string {
	entries, err := skeleton.ReadDir("skeleton")
	if err != nil {
		t.Fatal(err)
	}
	var declarations strings.Builder
	for _, entry := range entries {
		name, settings := strings.TrimSuffix(entry.Name(), ".go"), tailor.Settings{Features: features}
		switch name {
		case "doc", "participle", "skeleton_test":
			continue
		case "standin":
			settings.Features = nil
		}
		settled, err := tailor.Settle(skeletonFile(name), settings)
		if err != nil {
			t.Fatal(err)
		}
		declarations.WriteString(settled + "\n")
	}
	code := tailor.WithoutMarks(declarations.String())
	if pastes {
		if code, err = tailor.Paste(declarations.String()); err != nil {
			t.Fatal(err)
		}
	}
	src, err := tailor.Finish(tailor.File{Package: "p", Imports: imports, Declarations: code}, newNamer(Options{}, nil))
	if err != nil {
		t.Fatal(err)
	}
	return string(src)
}
