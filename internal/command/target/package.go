// Package target finds the Go package that a lexer goes into, and puts it there.
package target

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/text/textfile"
)

// A Package is the package of an output file, without that file.
type Package struct {
	Name     string
	declared map[string]token.Position // with methods as "Type.Method"
	imported map[string]token.Position // the names that imports bring into some file
	lexers   map[string]string         // the header of each file that lexshrink generated
	rivals   map[string][]rival        // by the "Type.Member" of a lexer that would meet them
}

// Find looks at the folder that output is in. The package need not compile, and
// need not exist. If name is not empty, it is the name wanted.
func Find(output, name string) (*Package, error) {
	dir, fset := filepath.Dir(output), token.NewFileSet()
	files, err := parseFolder(fset, dir)
	if err != nil {
		return nil, err
	}
	p := &Package{declared: map[string]token.Position{}, imported: map[string]token.Position{}, lexers: map[string]string{}}
	if p.Name, err = chooseName(files, output, name); err != nil {
		return nil, err
	}
	files = slices.DeleteFunc(files, func(f file) bool { return f.Name.Name != p.Name || f.base == filepath.Base(output) })
	var trees []*ast.File
	for _, f := range files {
		trees = append(trees, f.File)
	}
	aliases := typeAliases(trees)
	for _, f := range files {
		for name, id := range declarations(f.File, aliases) {
			p.declared[name] = textfile.GoPosition(fset, id.Pos())
		}
		for _, spec := range f.Imports {
			for _, name := range importedNames(spec, dir) {
				p.imported[name] = textfile.GoPosition(fset, spec.Pos())
			}
		}
		if f.isLexer() {
			p.lexers[filepath.Join(dir, f.base)] = f.Comments[0].Text()
		}
	}
	p.rivals = p.findRivals(fset, trees, dir)
	return p, nil
}

// typeAliases returns the name that each alias in some files stands for, as in type L = Lexer.
func typeAliases(files []*ast.File) map[string]string {
	aliases := map[string]string{}
	for _, f := range files {
		for _, decl := range f.Decls {
			general, _ := decl.(*ast.GenDecl)
			for i := 0; general != nil && i < len(general.Specs); i++ {
				if spec, ok := general.Specs[i].(*ast.TypeSpec); ok && spec.Assign.IsValid() {
					aliases[spec.Name.Name] = types.ExprString(bareType(spec.Type))
				}
			}
		}
	}
	return aliases
}

// bareType returns a type without its stars, parentheses and type arguments.
func bareType(t ast.Expr) ast.Expr {
	switch t := t.(type) {
	case *ast.StarExpr:
		return bareType(t.X)
	case *ast.ParenExpr:
		return bareType(t.X)
	case *ast.IndexExpr:
		return bareType(t.X)
	case *ast.IndexListExpr:
		return bareType(t.X)
	}
	return t
}

// receiverName returns the name of the type that has a method, behind any aliases.
func receiverName(receiver ast.Expr, aliases map[string]string) string {
	name := types.ExprString(bareType(receiver))
	for range aliases { // which bounds a cycle, since the package need not compile
		if other, isAlias := aliases[name]; isAlias {
			name = other
		}
	}
	return name
}

// declarations yields the names that f declares in its package.
func declarations(f *ast.File, aliases map[string]string) iter.Seq2[string, *ast.Ident] {
	return func(yield func(string, *ast.Ident) bool) {
		for _, decl := range f.Decls {
			var names []*ast.Ident
			receiver := ""
			switch d := decl.(type) {
			case *ast.FuncDecl:
				names = append(names, d.Name)
				if d.Recv != nil && len(d.Recv.List) > 0 {
					receiver = receiverName(d.Recv.List[0].Type, aliases) + "."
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
			for _, id := range names {
				if id.Name != "_" && !yield(receiver+id.Name, id) {
					return
				}
			}
		}
	}
}

// Names returns the names that the lexer must not declare.
func (p *Package) Names() []string {
	names := slices.Collect(maps.Keys(p.declared))
	for name := range p.imported {
		// A name all in lower case can only meet one of the lexer's own imports, and
		// those do not reach other files.
		if strings.ToLower(name) != name {
			names = append(names, name)
		}
	}
	// A private member of the lexer can move aside. An exported one may be in use, and draws a warning.
	for name := range p.rivals {
		if _, member, _ := strings.Cut(name, "."); !token.IsExported(member) {
			names = append(names, name)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// Collisions returns an error for the declarations of the package that the
// generated source cannot live beside.
func (p *Package) Collisions(source []byte) error {
	const shown = 5 // two lexers collide on dozens of names, for one reason
	f, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	var errs scanner.ErrorList
	for name := range declarations(f, nil) {
		pos, declared := p.declared[name]
		header, inLexer := p.lexers[pos.Filename]
		switch at, imported := p.imported[name]; {
		case len(errs) == shown:
		case declared && inLexer:
			return scanner.ErrorList{{Pos: pos, Msg: name + " is declared here, " + otherLexer(pos.Filename, header)}}
		case declared:
			errs.Add(pos, fmt.Sprintf("%s is declared here, and the lexer would declare it too; rename it, or give the lexer a --prefix of its own", name))
		case imported:
			errs.Add(at, fmt.Sprintf("%s is imported here, and the lexer would declare it; import it under another name, or give the lexer a --prefix of its own", name))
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

var specInHeader = regexp.MustCompile(`(?m)^Command: lexshrink gen ("(?:[^"\\]|\\.)*"|\S+)`)

// otherLexer says what to do about a generated file that is in the way.
func otherLexer(path, header string) string {
	if m := specInHeader.FindStringSubmatch(header); m != nil {
		if _, err := os.Stat(filepath.Join(filepath.Dir(path), strings.Trim(m[1], `"`))); err != nil {
			return fmt.Sprintf("by a lexer for %s, which is not in this folder; if that spec was renamed, delete this file", m[1])
		}
	}
	return "by another lexer; delete this file if it is no longer generated, or give one of the two a --prefix"
}
