// Package target finds the Go package that a lexer goes into, and puts it there.
package target

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/tools/go/packages"

	"github.com/lexshrink/lexshrink/internal/text/textfile"
)

// A Package is the package of an output file, without that file.
type Package struct {
	Name     string
	declared map[string]token.Position
}

// Find looks at the folder that output is in. The package need not compile, and
// need not exist. If name is not empty, it is the name wanted.
func Find(output, name string) (*Package, error) {
	dir := filepath.Dir(output)
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, textfile.PathError(dir, err)
	}
	inBuild := filesInBuild(dir)
	fset := token.NewFileSet()
	var files []*ast.File
	var found, fromTests, fromOthers, fromOutput string
	for _, e := range entries {
		base := e.Name()
		if e.IsDir() || filepath.Ext(base) != ".go" || strings.ContainsAny(base[:1], "._") {
			continue
		}
		// A file with errors still gives the declarations that can be read.
		f, _ := parser.ParseFile(fset, filepath.Join(dir, base), nil, parser.SkipObjectResolution|parser.ParseComments)
		switch {
		case f == nil || f.Name.Name == "" || isIgnored(f):
			continue
		case base == filepath.Base(output):
			fromOutput = f.Name.Name
			continue
		case strings.HasSuffix(base, "_test.go"):
			fromTests = strings.TrimSuffix(f.Name.Name, "_test")
		case inBuild[base]:
			found = cmp.Or(found, f.Name.Name)
		default:
			fromOthers = f.Name.Name
		}
		files = append(files, f)
	}
	if name != "" && found != "" && name != found && !(name == found+"_test" && strings.HasSuffix(output, "_test.go")) {
		return nil, fmt.Errorf("%s: its folder holds package %s, not %s; drop --package, or name another folder with -o", output, found, name)
	}
	p := &Package{cmp.Or(name, found, fromOthers, fromTests, fromOutput, nameAfter(dir)), map[string]token.Position{}}
	for _, f := range files {
		if f.Name.Name == p.Name {
			for _, id := range declarations(f) {
				p.declared[id.Name] = position(fset, id.Pos())
			}
		}
	}
	return p, nil
}

// filesInBuild asks the go command which files make up the package in dir. Outside
// a module, or without the go command, it returns none.
func filesInBuild(dir string) map[string]bool {
	files := map[string]bool{}
	found, _ := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedFiles, Dir: dir}, ".")
	for _, p := range found {
		for _, path := range p.GoFiles {
			files[filepath.Base(path)] = true
		}
	}
	return files
}

func isIgnored(f *ast.File) bool {
	return slices.ContainsFunc(f.Comments, func(g *ast.CommentGroup) bool {
		return g.Pos() < f.Package && slices.ContainsFunc(g.List, func(c *ast.Comment) bool { return c.Text == "//go:build ignore" })
	})
}

// position is where pos is in its file, with the column in characters.
func position(fset *token.FileSet, pos token.Pos) token.Position {
	p := fset.PositionFor(pos, false)
	if data, err := os.ReadFile(p.Filename); err == nil && p.Offset <= len(data) {
		p.Column = utf8.RuneCount(data[p.Offset-p.Column+1:p.Offset]) + 1
	}
	return p
}

// nameAfter makes a package name from the name of a folder.
func nameAfter(dir string) string {
	if abs, err := filepath.Abs(dir); err == nil {
		dir = abs
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return -1
	}, filepath.Base(dir))
	if !token.IsIdentifier(name) || name == "_" {
		return "lex" + name
	}
	return name
}

// declarations returns the names that f declares in its package.
func declarations(f *ast.File) []*ast.Ident {
	var names []*ast.Ident
	for _, decl := range f.Decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil {
				names = append(names, d.Name)
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch s := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, s.Name)
				case *ast.ValueSpec:
					names = append(names, s.Names...)
				}
			}
		}
	}
	return names
}

// Names returns the names that the package declares.
func (p *Package) Names() []string { return slices.Sorted(maps.Keys(p.declared)) }

// Collisions returns an error for the declarations of the package that the
// generated source cannot live beside.
func (p *Package) Collisions(source []byte) error {
	const shown = 5 // two lexers collide on dozens of names, for one reason
	f, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	var errs scanner.ErrorList
	for _, id := range declarations(f) {
		if pos, taken := p.declared[id.Name]; taken && len(errs) < shown {
			errs.Add(pos, fmt.Sprintf("%s is declared here, and the lexer would declare it too; rename it, or give the lexer a --prefix of its own", id.Name))
		}
	}
	for n := range ast.Preorder(f) {
		if id, ok := n.(*ast.Ident); ok && types.Universe.Lookup(id.Name) != nil {
			if pos, taken := p.declared[id.Name]; taken {
				errs.Add(pos, fmt.Sprintf("%s is declared here, which hides the predeclared %[1]s that the lexer uses; rename it", id.Name))
			}
		}
	}
	errs.RemoveMultiples()
	return errs.Err()
}
