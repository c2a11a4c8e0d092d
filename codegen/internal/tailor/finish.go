package tailor

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Namer gives the names that a file declares their final form.
type Namer interface {
	// Name is for a declaration of the package, Member for a private field or method,
	// and Import for an imported package.
	Name(base string) string
	Member(base string) string
	Import(name string) string
	// Offers reports whether a part of the API, as "Name" or "Type.Method", is to be there.
	Offers(part string) bool
}

// A File is what Finish makes a Go file from.
type File struct {
	Preamble     string // the comments above the package clause
	Package      string
	Imports      []string // the paths that the declarations may use
	Declarations string
}

// Finish returns a file formatted, and with only what its API needs.
func Finish(file File, namer Namer) ([]byte, error) {
	head := "package p\n"
	for _, importPath := range file.Imports {
		head += fmt.Sprintf("import %q\n", importPath)
	}
	e, err := newEditor(head + "\n" + file.Declarations)
	if err != nil {
		return nil, err
	}
	f := &finisher{editor: e, namer: namer, used: map[types.Object]bool{}}
	f.info = &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	// The imports are empty packages, so there are errors, but the file's own names resolve.
	f.pkg, _ = (&types.Config{Importer: emptyImporter{}, Error: func(error) {}}).Check("p", e.fset, []*ast.File{e.file}, f.info)
	f.markUsed()
	f.dropUnused()
	f.unwrapSingleRounds()
	f.renameCode()
	f.renameComments()
	body := f.text(f.firstDeclaration(), f.file.FileEnd)
	return formatNarrow(file.Preamble + "\npackage " + file.Package + "\n\n" + f.imports() + body)
}

type emptyImporter struct{}

func (emptyImporter) Import(importPath string) (*types.Package, error) {
	if importPath == "unsafe" {
		return types.Unsafe, nil
	}
	empty := types.NewPackage(importPath, path.Base(importPath))
	empty.MarkComplete()
	return empty, nil
}

type finisher struct {
	*editor
	namer Namer
	pkg   *types.Package
	info  *types.Info
	used  map[types.Object]bool
}

// parts returns the syntax that declares each object of the package, each method and each
// field. That of a struct type is only its name, since its fields count on their own.
func (f *finisher) parts() map[types.Object]ast.Node {
	parts := map[types.Object]ast.Node{}
	for _, decl := range f.file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			parts[f.info.Defs[fn.Name]] = fn
			continue
		}
		for _, spec := range decl.(*ast.GenDecl).Specs {
			switch spec := spec.(type) {
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					parts[f.info.Defs[name]] = spec
				}
			case *ast.TypeSpec:
				parts[f.info.Defs[spec.Name]] = spec
				for _, field := range fieldsOf(spec) {
					parts[f.info.Defs[spec.Name]] = spec.Name
					for _, name := range field.Names {
						parts[f.info.Defs[name]] = field
					}
				}
			}
		}
	}
	return parts
}

func fieldsOf(spec *ast.TypeSpec) []*ast.Field {
	if structure, ok := spec.Type.(*ast.StructType); ok {
		return structure.Fields.List
	}
	return nil
}

// markUsed finds all that the exported names lead to.
func (f *finisher) markUsed() {
	parts := f.parts()
	var mark func(types.Object)
	mark = func(object types.Object) {
		if object == nil || f.used[object] {
			return
		}
		f.used[object] = true
		if parts[object] == nil {
			return
		}
		ast.Inspect(parts[object], func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok {
				mark(f.info.Uses[id])
			}
			// The type of a local variable is needed only if something uses that.
			if local, ok := n.(*ast.ValueSpec); ok && n != parts[object] && local.Values == nil {
				for _, name := range local.Names {
					parts[f.info.Defs[name]] = local
				}
				return false
			}
			return true
		})
		if _, isType := object.(*types.TypeName); isType {
			for _, member := range exportedMembers(object.Type()) {
				if f.namer.Offers(object.Name() + "." + member.Name()) {
					mark(member)
				}
			}
		}
	}
	for _, name := range f.pkg.Scope().Names() {
		if token.IsExported(name) && f.namer.Offers(name) {
			mark(f.pkg.Scope().Lookup(name))
		}
	}
}

func exportedMembers(t types.Type) (members []types.Object) {
	if named, ok := t.(*types.Named); ok {
		for method := range named.Methods() {
			members = append(members, method)
		}
	}
	if structure, ok := t.Underlying().(*types.Struct); ok {
		for field := range structure.Fields() {
			members = append(members, field)
		}
	}
	return slices.DeleteFunc(members, func(member types.Object) bool { return !member.Exported() })
}

func (f *finisher) isUsed(names ...*ast.Ident) bool {
	return slices.ContainsFunc(names, func(name *ast.Ident) bool { return f.used[f.info.Defs[name]] })
}

func (f *finisher) dropUnused() {
	for _, decl := range f.file.Decls {
		var unused []ast.Node
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if !f.isUsed(decl.Name) {
				unused = []ast.Node{decl}
			} else {
				unused = f.unusedVariables(decl)
			}
		case *ast.GenDecl:
			unused = f.unusedParts(decl)
		}
		for _, n := range unused {
			f.deleteWithComment(n.Pos(), n.End())
		}
	}
}

// unusedVariables returns the var statements of a function that only dropped code needed.
func (f *finisher) unusedVariables(fn *ast.FuncDecl) (unused []ast.Node) {
	for n := range ast.Preorder(fn) {
		if statement, ok := n.(*ast.DeclStmt); ok && !slices.ContainsFunc(statement.Decl.(*ast.GenDecl).Specs, f.declaresUsed) {
			unused = append(unused, statement)
		}
	}
	return unused
}

func (f *finisher) declaresUsed(spec ast.Spec) bool {
	values, ok := spec.(*ast.ValueSpec)
	return !ok || f.isUsed(values.Names...)
}

// unusedParts returns the specs and the fields of a declaration that can go, or all of it.
func (f *finisher) unusedParts(decl *ast.GenDecl) (unused []ast.Node) {
	anyUsed, counts := false, false
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			counts = counts || spec.Values == nil && decl.Tok == token.CONST
			if f.isUsed(spec.Names...) {
				anyUsed = true
			} else {
				unused = append(unused, spec)
			}
		case *ast.TypeSpec:
			anyUsed = anyUsed || f.isUsed(spec.Name)
			for _, field := range fieldsOf(spec) {
				if !f.isUsed(field.Names...) {
					unused = append(unused, field)
				}
			}
		}
	}
	if !anyUsed {
		return []ast.Node{decl}
	}
	if counts { // with iota, each constant depends on its place
		return nil
	}
	return unused
}

// unwrapSingleRounds drops each loop that the features have left with no way to a second round,
// and keeps its body. Linters would complain of it.
func (f *finisher) unwrapSingleRounds() {
	for n := range ast.Preorder(f.file) {
		if loop, ok := n.(*ast.ForStmt); ok && runsOnce(loop) {
			f.deleteLines(loop.Pos(), loop.Body.Lbrace)
			f.deleteLines(loop.Body.Rbrace, loop.End())
		}
	}
}

func runsOnce(loop *ast.ForStmt) bool {
	if loop.Init != nil || loop.Cond != nil || loop.Post != nil || !endsInJump(loop.Body) {
		return false
	}
	once := true
	ast.Inspect(loop.Body, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.BranchStmt:
			once = false
		case *ast.ForStmt, *ast.RangeStmt:
			return false
		}
		return true
	})
	return once
}

// finalName returns the name of an object in the finished file.
func (f *finisher) finalName(object types.Object) string {
	_, isImport := object.(*types.PkgName)
	switch name := object.Name(); {
	case isImport:
		return f.namer.Import(name)
	case object.Pkg() != f.pkg || name == "_":
		return name
	case object.Parent() == f.pkg.Scope():
		return f.namer.Name(name)
	case object.Parent() == nil && !object.Exported():
		return f.namer.Member(name)
	}
	return object.Name()
}

func (f *finisher) renameCode() {
	for _, objects := range []map[*ast.Ident]types.Object{f.info.Defs, f.info.Uses} {
		for id, object := range objects {
			if _, isLabel := object.(*types.Label); object != nil && !isLabel && f.finalName(object) != id.Name {
				f.replace(id.Pos(), id.End(), f.finalName(object))
			}
		}
	}
}

var (
	docLink   = regexp.MustCompile(`\[(\w+)(?:\.\w+)?\]`)
	firstWord = regexp.MustCompile(`^// (\w+) `)
)

// renameComments renames the links in comments, and the name that a doc comment starts
// with. The comments within functions may quote a spec, and are left as they are.
func (f *finisher) renameComments() {
	rename := func(c *ast.Comment, match []int) {
		if object := f.pkg.Scope().Lookup(c.Text[match[2]:match[3]]); object != nil {
			f.replace(c.Pos()+token.Pos(match[2]), c.Pos()+token.Pos(match[3]), f.finalName(object))
		}
	}
	for n := range ast.Preorder(f.file) {
		if group, ok := n.(*ast.CommentGroup); ok {
			for _, c := range group.List {
				for _, match := range docLink.FindAllStringSubmatchIndex(c.Text, -1) {
					rename(c, match)
				}
			}
		}
	}
	for _, decl := range f.file.Decls {
		fn, isFunction := decl.(*ast.FuncDecl)
		if doc := docOf(decl); doc != nil && (!isFunction || fn.Recv == nil) {
			if match := firstWord.FindStringSubmatchIndex(doc.List[0].Text); match != nil {
				rename(doc.List[0], match)
			}
		}
	}
}

// imports returns the declaration for the packages in use, the standard ones first.
func (f *finisher) imports() string {
	var standard, others []string
	for object := range f.used {
		imported, ok := object.(*types.PkgName)
		if !ok {
			continue
		}
		line := strconv.Quote(imported.Imported().Path())
		if alias := f.finalName(imported); alias != imported.Name() {
			line = alias + " " + line
		}
		if strings.Contains(line, ".") {
			others = append(others, line)
		} else {
			standard = append(standard, line)
		}
	}
	// gofmt sorts each group.
	return "import (\n" + strings.Join(slices.Concat(standard, []string{""}, others), "\n") + "\n)\n\n"
}
