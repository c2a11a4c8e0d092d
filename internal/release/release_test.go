// Package release tests that programs written against a release still compile. The
// specs, flags and JSON of each are in cmd/lexshrink/testdata/release*.txtar.
package release

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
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
	for name, spec := range map[string]string{"generated": "modes.lex", "search": "search.lex", "groups": "closings.lex"} {
		var layout *codegen.Layout
		var src []byte
		r, err := gentest.Load(t, "testdata/"+spec).Lossless()
		if err == nil {
			layout, err = r.Layout()
		}
		if err == nil {
			src, err = layout.Source(codegen.Options{Package: name, Reader: true, Participle: true, Groups: true})
		}
		if err != nil {
			t.Fatal(err)
		}
		w.add(t, name, src)
	}
	return w
}

// released returns today's world with the packages of a release in their places.
func released(t *testing.T, now world, release string) (then world, paths []string) {
	archive, err := txtar.ParseFile("testdata/" + release + ".txtar")
	if err != nil {
		t.Fatal(err)
	}
	then = maps.Clone(now)
	for _, f := range archive.Files {
		then.add(t, f.Name, f.Data)
		paths = append(paths, module+f.Name)
	}
	return then, paths
}

func breaks(old, next *types.Package) (messages []string) {
	for _, change := range apidiff.Changes(old, next).Changes {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	return messages
}

func TestReleasedAPIStands(t *testing.T) {
	now := today(t)
	for _, release := range []string{"first", "second", "third"} {
		then, paths := released(t, now, release)
		for _, path := range paths {
			for _, message := range breaks(then[path], now[path]) {
				t.Errorf("%s, since the %s release: %s", path, release, message)
			}
		}
	}
	// The comparison can fail: the first release lacks what has been added since.
	if first, _ := released(t, now, "first"); breaks(now[module+"generated"], first[module+"generated"]) == nil {
		t.Error("to take methods away passes as compatible")
	}
}
