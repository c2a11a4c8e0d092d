// Package release tests that programs written against a release still compile. Its
// specs, flags and JSON are in cmd/lexshrink/testdata/release.txtar.
package release

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

const module = "github.com/lexshrink/lexshrink/"

// A world is packages by their paths.
type world map[string]*types.Package

func (w world) Import(path string) (*types.Package, error) { return w[path], nil }

func (w world) add(t *testing.T, name string, src []byte) {
	fset := token.NewFileSet()
	f, err := parser.ParseFile(fset, name, src, 0)
	if err == nil {
		w[module+name], err = (&types.Config{Importer: w, IgnoreFuncBodies: true}).Check(module+name, fset, []*ast.File{f}, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func today(t *testing.T) world {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedDeps},
		module+"codegen", "sync/atomic")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal(err)
	}
	w := world{}
	packages.Visit(loaded, nil, func(p *packages.Package) { w[p.PkgPath] = p.Types })
	var layout *codegen.Layout
	var src []byte
	r, err := gentest.Load(t, "testdata/modes.lex").Lossless()
	if err == nil {
		layout, err = r.Layout()
	}
	if err == nil {
		src, err = layout.Source(codegen.Options{Package: "generated", Reader: true, Participle: true})
	}
	if err != nil {
		t.Fatal(err)
	}
	w.add(t, "generated", src)
	return w
}

func TestReleasedAPIStands(t *testing.T) {
	released, err := txtar.ParseFile("testdata/first.txtar")
	if err != nil {
		t.Fatal(err)
	}
	now := today(t)
	then := maps.Clone(now)
	for _, f := range released.Files {
		then.add(t, f.Name, f.Data)
		for _, change := range apidiff.Changes(then[module+f.Name], now[module+f.Name]).Changes {
			if !change.Compatible {
				t.Errorf("%s: %s", f.Name, change.Message)
			}
		}
	}
	// The comparison can fail: the release lacks what has been added since.
	if !slices.ContainsFunc(apidiff.Changes(now[module+"generated"], then[module+"generated"]).Changes, func(c apidiff.Change) bool { return !c.Compatible }) {
		t.Error("to take methods away passes as compatible")
	}
}
