package target

// A struct that embeds a lexer gets all its methods and fields. Any of those can hide a member
// that the struct has from another embedded type, or make its name ambiguous.

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/text/textfile"
)

// A rival is a member that a struct has only as long as the lexer in it has none of that name.
type rival struct {
	structure string         // as a message names it
	pos       token.Position // of the field that brings the member
	field     string         // the name of that field
	sameDepth bool           // the name would be ambiguous, and not the lexer's
}

// Clashes returns a warning for each method of the generated source that takes a name
// away from a struct that embeds the lexer.
func (p *Package) Clashes(source []byte) (warnings scanner.ErrorList) {
	if len(p.rivals) == 0 {
		return nil
	}
	f, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return nil // Collisions reports it
	}
	for method := range declarations(f, nil) {
		_, name, _ := strings.Cut(method, ".")
		for _, r := range p.rivals[method] {
			effect := fmt.Sprintf("hides the %s that %s has from %s", name, r.structure, r.field)
			if r.sameDepth {
				effect = fmt.Sprintf("collides with the %s that %s has from %s, so it has neither", name, r.structure, r.field)
			}
			warnings.Add(r.pos, fmt.Sprintf("the generated method %s %s; give the struct its own %s that picks one, or make the lexer a named field",
				method, effect, name))
		}
	}
	warnings.Sort()
	return warnings
}

// findRivals returns the rivals in some files, by the "Type.Member" of the lexer that would meet them.
func (p *Package) findRivals(fset *token.FileSet, files []*ast.File, dir string) map[string][]rival {
	lexers := p.missingLexers(files)
	if len(lexers) == 0 || !slices.ContainsFunc(files, embedsSeveral) {
		return nil
	}
	// The lexers are not generated yet. Empty types stand in for them.
	standIns := "package " + p.Name
	for _, name := range lexers {
		standIns += "\ntype " + name + " struct{}"
	}
	standInFile, err := parser.ParseFile(fset, "", standIns, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: embeddedImports(files, dir), Error: func(error) {}} // the package need not compile
	pkg, _ := config.Check(p.Name, fset, append(slices.Clip(files), standInFile), info)

	finder := rivalFinder{fset, pkg, map[string][]rival{}}
	for _, f := range files {
		ast.PreorderStack(f, nil, func(n ast.Node, parents []ast.Node) bool {
			if structure, ok := n.(*ast.StructType); ok {
				name, whole := "this struct", info.TypeOf(structure)
				if spec, named := parents[len(parents)-1].(*ast.TypeSpec); named && info.Defs[spec.Name] != nil {
					name, whole = spec.Name.Name, info.Defs[spec.Name].Type()
				}
				finder.addRivals(name, whole, lexers)
			}
			return true
		})
	}
	return finder.rivals
}

// missingLexers returns the types that the declarations of some files embed or rename, and
// that only a generated lexer can declare.
func (p *Package) missingLexers(files []*ast.File) (names []string) {
	for _, f := range files {
		for _, source := range memberSources(f) {
			id, isName := source.(*ast.Ident)
			if !isName || !strings.HasSuffix(id.Name, "Lexer") {
				continue
			}
			if _, declared := p.declared[id.Name]; !declared && !slices.Contains(names, id.Name) {
				names = append(names, id.Name)
			}
		}
	}
	return names
}

// memberSources returns the names of the types from which those of a file take their members.
func memberSources(f *ast.File) (sources []ast.Expr) {
	for n := range ast.Preorder(f) {
		switch n := n.(type) {
		case *ast.TypeSpec:
			sources = append(sources, bareType(n.Type))
		case *ast.StructType:
			sources = append(sources, embeddedTypes(n.Fields)...)
		case *ast.InterfaceType:
			sources = append(sources, embeddedTypes(n.Methods)...)
		}
	}
	return sources
}

func embeddedTypes(fields *ast.FieldList) (embedded []ast.Expr) {
	for _, field := range fields.List {
		if len(field.Names) == 0 {
			embedded = append(embedded, bareType(field.Type))
		}
	}
	return embedded
}

// embedsSeveral reports whether some struct of a file has two or more embedded fields.
func embedsSeveral(f *ast.File) bool {
	for n := range ast.Preorder(f) {
		if structure, ok := n.(*ast.StructType); ok && len(embeddedTypes(structure.Fields)) > 1 {
			return true
		}
	}
	return false
}

// embeddedImports returns an importer with the packages from which the types of some files take members.
func embeddedImports(files []*ast.File, dir string) *Imports {
	imports := NewImports(dir)
	for _, f := range files {
		qualifiers := map[string]bool{".": true}
		for _, source := range memberSources(f) {
			if selector, ok := source.(*ast.SelectorExpr); ok {
				qualifiers[types.ExprString(selector.X)] = true
			}
		}
		for _, spec := range f.Imports {
			importPath := strings.Trim(spec.Path.Value, "\"`")
			if spec.Name == nil && qualifiers[usualName(importPath)] || spec.Name != nil && qualifiers[spec.Name.Name] {
				_, _ = imports.Load(importPath) // a package that cannot be read brings no members
			}
		}
	}
	return imports
}

type rivalFinder struct {
	fset   *token.FileSet
	pkg    *types.Package
	rivals map[string][]rival
}

// addRivals adds those of one struct. Where a member and the lexer come through the same field,
// they are left to the struct in which their ways part.
func (r rivalFinder) addRivals(name string, whole types.Type, lexers []string) {
	if whole == nil {
		return
	}
	fields, ok := whole.Underlying().(*types.Struct)
	if !ok {
		return
	}
	members := map[string]bool{}
	lexerPaths := map[string][]int{} // the indexes of the fields that lead to each lexer, by the shortest way
	for _, e := range embeddings(whole) {
		for _, member := range ownMembers(e.typ) {
			members[member] = true
		}
		for _, lexer := range lexers {
			if lexerPaths[lexer] == nil && e.typ == r.pkg.Scope().Lookup(lexer).Type() {
				lexerPaths[lexer] = e.path
			}
		}
	}
	for _, member := range slices.Sorted(maps.Keys(members)) {
		found, path, _ := types.LookupFieldOrMethod(whole, true, r.pkg, member)
		for lexer, lexerPath := range lexerPaths {
			if found == nil || len(lexerPath) == 0 || len(path) <= len(lexerPath) || path[0] == lexerPath[0] {
				continue
			}
			field := fields.Field(path[0])
			r.rivals[lexer+"."+member] = append(r.rivals[lexer+"."+member], rival{
				structure: name, pos: textfile.GoPosition(r.fset, field.Pos()), field: field.Name(), sameDepth: len(path) == len(lexerPath)+1,
			})
		}
	}
}

// An embedding is a type within another, with the indexes of the fields that lead to it.
type embedding struct {
	typ  types.Type
	path []int
}

// embeddings returns a type and all that it embeds, the shallowest first.
func embeddings(whole types.Type) []embedding {
	all, seen := []embedding{{typ: whole}}, map[types.Type]bool{}
	for i := 0; i < len(all); i++ {
		fields, _ := all[i].typ.Underlying().(*types.Struct)
		for index := 0; fields != nil && index < fields.NumFields(); index++ {
			t := types.Unalias(fields.Field(index).Type())
			if pointer, ok := t.(*types.Pointer); ok {
				t = types.Unalias(pointer.Elem())
			}
			if named, ok := t.(*types.Named); ok {
				t = named.Origin() // all instances of a generic type have the same members
			}
			if fields.Field(index).Embedded() && !seen[t] {
				seen[t] = true
				all = append(all, embedding{t, append(slices.Clip(all[i].path), index)})
			}
		}
	}
	return all
}

// ownMembers returns the names of the methods and the fields that a type has by itself.
func ownMembers(t types.Type) (names []string) {
	if named, ok := t.(*types.Named); ok {
		for method := range named.Methods() {
			names = append(names, method.Name())
		}
	}
	switch t := t.Underlying().(type) {
	case *types.Struct:
		for field := range t.Fields() {
			names = append(names, field.Name())
		}
	case *types.Interface:
		for method := range t.Methods() {
			names = append(names, method.Name())
		}
	}
	return names
}
