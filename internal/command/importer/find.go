package importer

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/lexshrink/lexshrink/internal/command/target"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
)

const (
	participleV1 = "github.com/alecthomas/participle"
	participleV2 = participleV1 + "/v2"
	lexerPackage = participleV2 + "/lexer"
)

var constructors = []string{"MustSimple", "NewSimple", "MustStateful", "New"}

// maxFileBytes is far above any file that a person writes.
const maxFileBytes = 64 << 20

// A program is a Go file within its package. Neither need compile.
type program struct {
	path  string
	fset  *token.FileSet
	files []*ast.File // the one at path comes first
	root  inspector.Cursor
	types *types.Package
	info  *types.Info
	// Of the imports, only those are loaded whose constants are needed.
	imports *target.Imports
	errs    scanner.ErrorList
}

func load(path string) (*program, error) {
	p := &program{path: path, fset: token.NewFileSet(), imports: target.NewImports(filepath.Dir(path))}
	src, err := textfile.Read(path, maxFileBytes)
	if err == nil {
		src, err = textfile.Decode(path, src)
	}
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(p.fset, path, src, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	p.files = []*ast.File{file}
	dir := filepath.Dir(path)
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if !textfile.IsOrdinary(filepath.Join(dir, e.Name())) {
			continue
		}
		inBuild, _ := build.Default.MatchFile(dir, e.Name())
		isTest := strings.HasSuffix(e.Name(), "_test.go") && !strings.HasSuffix(path, "_test.go")
		if inBuild && !isTest && e.Name() != filepath.Base(path) && filepath.Ext(e.Name()) == ".go" {
			if f, _ := parser.ParseFile(p.fset, filepath.Join(dir, e.Name()), nil, parser.SkipObjectResolution); f != nil && f.Name.Name == file.Name.Name {
				p.files = append(p.files, f)
			}
		}
	}
	p.root = inspector.New(p.files).Root()
	p.check()
	return p, nil
}

func (p *program) check() {
	p.info = &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
	p.types, _ = (&types.Config{Importer: p.imports, Error: func(error) {}}).Check("", p.fset, p.files, p.info)
}

// loadImport fills in an imported package.
func (p *program) loadImport(path string) error {
	isNew, err := p.imports.Load(path)
	if isNew {
		p.check()
	}
	return err
}

// lookUp returns what a name means where it stands. The checker's own record will
// not do: it skips literals whose types it does not know.
func (p *program) lookUp(id *ast.Ident) types.Object {
	_, object := cmp.Or(p.types.Scope().Innermost(id.Pos()), p.types.Scope()).LookupParent(id.Name, id.Pos())
	return object
}

// fromLexer returns the name that e has in participle's lexer package, or nothing.
func (p *program) fromLexer(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		if id, ok := e.X.(*ast.Ident); ok {
			if name, ok := p.lookUp(id).(*types.PkgName); ok && name.Imported().Path() == lexerPackage {
				return e.Sel.Name
			}
		}
	case *ast.Ident:
		if p.lookUp(e) == nil && slices.ContainsFunc(p.files, importsLexerWithDot) {
			return e.Name
		}
	}
	return ""
}

func importsLexerWithDot(f *ast.File) bool {
	return slices.ContainsFunc(f.Imports, func(i *ast.ImportSpec) bool {
		return i.Name != nil && i.Name.Name == "." && i.Path.Value == strconv.Quote(lexerPackage)
	})
}

// position is where a node is, with the column in characters.
func (p *program) position(n ast.Node) token.Position { return textfile.GoPosition(p.fset, n.Pos()) }

// holder returns the name of the variable or the field that an expression is part of.
func holder(c inspector.Cursor) string {
	for outer := range c.Enclosing() {
		var names []string
		var values []ast.Expr
		switch n := outer.Node().(type) {
		case *ast.ValueSpec:
			for _, id := range n.Names {
				names = append(names, id.Name)
			}
			values = n.Values
		case *ast.AssignStmt:
			for _, e := range n.Lhs {
				names = append(names, types.ExprString(e))
			}
			values = n.Rhs
		case *ast.FuncDecl:
			return n.Name.Name
		}
		for i, v := range values {
			if i < len(names) && v.Pos() <= c.Node().Pos() && c.Node().End() <= v.End() {
				return names[i]
			}
		}
	}
	return ""
}

// choose returns the call that builds the lexer of a variable, which may be given
// by its line, or the only such call.
func (p *program) choose(variable string) (inspector.Cursor, error) {
	var all []string
	var chosen []inspector.Cursor
	file, _ := p.root.FindNode(p.files[0])
	for c := range file.Preorder((*ast.CallExpr)(nil)) {
		if slices.Contains(constructors, p.fromLexer(c.Node().(*ast.CallExpr).Fun)) {
			line := strconv.Itoa(p.fset.Position(c.Node().Pos()).Line)
			all = append(all, holder(c)+" on line "+line)
			if variable == "" || variable == holder(c) || variable == line {
				chosen = append(chosen, c)
			}
		}
	}
	switch {
	case len(chosen) == 1:
		return chosen[0], nil
	case len(all) == 0:
		return file, fmt.Errorf("%s: it has no call of %s from %s%s", p.path, strings.Join(constructors, ", "), lexerPackage, p.whyNoLexer())
	case len(chosen) == 0:
		return file, fmt.Errorf("%s: it has no lexer in %s, only %s", p.path, variable, strings.Join(all, ", "))
	}
	return file, fmt.Errorf("%s: it has several lexers: %s; choose one with --var and its name or its line", p.path, strings.Join(all, ", "))
}

// whyNoLexer returns the end of the error for a file that builds no lexer.
func (p *program) whyNoLexer() string {
	for c := range p.root.Preorder((*ast.CallExpr)(nil)) {
		if slices.Contains(constructors, p.fromLexer(c.Node().(*ast.CallExpr).Fun)) {
			return "; there is one in " + p.position(c.Node()).Filename
		}
	}
	why := ""
	for _, spec := range p.files[0].Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		switch {
		case path == participleV1 || strings.HasPrefix(path, participleV1+"/lexer") || strings.HasPrefix(path, lexerPackage+"/"):
			return "; it uses a participle from before v2.0.0, and the generated lexer fits only v2: move to that first, with the rules in lexer.MustSimple or lexer.MustStateful"
		case path == participleV2 || path == lexerPackage:
			why = "; with no such call a parser uses participle's default lexer, Go's text/scanner, which has no rules to carry over: " +
				"write a spec with rules named Ident, Int, Float, Char, String and RawString, and pass participle.Lexer(Definition{}) to the parser"
		}
	}
	return why
}
