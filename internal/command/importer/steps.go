package importer

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/lexshrink/lexshrink/internal/command/target"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// A callSite is the call that builds a lexer, in its program.
type callSite struct {
	*program
	call inspector.Cursor
}

// steps returns the lines that say how to switch to a lexer with some rules.
func (s *callSite) steps(rules []string) []string {
	pos := s.position(s.call.Node())
	file := filepath.Base(pos.Filename)
	spec, prefix := strings.TrimSuffix(file, ".go")+".lex", s.freePrefix(rules)
	flags, replacement := "--with participle", prefix+"Definition{}"
	if prefix != "" {
		flags += " --prefix " + prefix
	}
	if !strings.HasPrefix(s.fromLexer(s.call.Node().(*ast.CallExpr).Fun), "Must") {
		replacement += ", error(nil)"
	}
	lines := []string{
		fmt.Sprintf("The participle lexer %s, from %s. To switch, save this as %s, add", holder(s.call), file, spec),
		"",
		fmt.Sprintf("\t//go:generate lexshrink gen %s %s", spec, flags),
		"",
		fmt.Sprintf("to the package, and on line %d put %s in place of the call.", pos.Line, replacement),
	}
	return slices.Concat(lines, s.concreteUses(), s.leftovers())
}

// freePrefix returns the first prefix under which no name of the lexer is taken.
func (s *callSite) freePrefix(rules []string) string {
	taken := s.types.Scope().Names()
	if pkg, err := target.Find(strings.TrimSuffix(s.path, ".go")+"_lex.go", ""); err == nil {
		taken = pkg.Names() // which also has those of tests and of imports
	}
	if slices.ContainsFunc(s.files, importsLexerWithDot) {
		taken = append(taken, "Token", "Lexer", "Definition")
	}
	names := strings.Fields("%sKind %sKindInvalid %sKindEOF %sToken %sLexer New%sLexer New%sLexerBytes %sMatch %sMatchBytes %sScan %sScanBytes %sDefinition")
	for _, rule := range rules {
		names = append(names, "%sKind"+casefold.Capitalize(rule))
	}
	prefix := ""
	for n := 1; slices.ContainsFunc(names, func(name string) bool { return slices.Contains(taken, fmt.Sprintf(name, prefix)) }); n++ {
		prefix = "Gen"
		if n > 1 {
			prefix += strconv.Itoa(n)
		}
	}
	return prefix
}

// place names a line, with its file if that is another.
func (s *callSite) place(n ast.Node) string {
	pos := s.position(n)
	if pos.Filename == s.path {
		return fmt.Sprint("line ", pos.Line)
	}
	return fmt.Sprintf("line %d of %s", pos.Line, filepath.Base(pos.Filename))
}

// concreteUses returns a step for each place that needs participle's own type of definition.
func (s *callSite) concreteUses() (steps []string) {
	for c := range s.root.Preorder((*ast.StarExpr)(nil), (*ast.SelectorExpr)(nil)) {
		switch n := c.Node().(type) {
		case *ast.StarExpr:
			if s.fromLexer(n.X) == "StatefulDefinition" {
				written := types.ExprString(n)
				general := strings.Replace(written[1:], "StatefulDefinition", "Definition", 1)
				steps = append(steps, fmt.Sprintf("On %s, change %s to %s, if it is to hold this lexer.", s.place(n), written, general))
			}
		case *ast.SelectorExpr:
			if types.ExprString(n.X) == holder(s.call) && (n.Sel.Name == "Rules" || n.Sel.Name == "MarshalJSON") {
				steps = append(steps, fmt.Sprintf("On %s, do without %s: a generated lexer has no rules at run time.", s.place(n), n.Sel.Name))
			}
		}
	}
	return steps
}

// leftovers returns a step for each import and local variable that only the call uses,
// since Go refuses those once they are unused.
func (s *callSite) leftovers() (steps []string) {
	file, _ := s.root.FindNode(s.files[0])
	gone := []ast.Node{s.call.Node()}
	for again := true; again; {
		again = false
		for c := range file.Preorder((*ast.AssignStmt)(nil), (*ast.ValueSpec)(nil)) {
			local := s.soleLocal(c.Node())
			if local != nil && !slices.Contains(gone, c.Node()) && s.usedOnlyIn(file, gone, func(id *ast.Ident) bool { return id.Pos() != local.Pos() && s.lookUp(id) == local }) {
				steps = append(steps, fmt.Sprintf("Then delete %s on %s, which nothing else uses.", local.Name(), s.place(c.Node())))
				gone, again = append(gone, c.Node()), true
			}
		}
	}
	for _, spec := range s.files[0].Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		names := func(id *ast.Ident) bool {
			name, isPackage := s.lookUp(id).(*types.PkgName)
			return isPackage && name.Imported().Path() == path
		}
		if spec.Name != nil && spec.Name.Name == "." && path == lexerPackage {
			names = func(id *ast.Ident) bool { return slices.Contains(lexerExports, s.fromLexer(id)) }
		}
		if s.usedOnlyIn(file, gone, names) {
			steps = append(steps, fmt.Sprintf("Then delete the import of %s on %s, which nothing else uses.", spec.Path.Value, s.place(spec)))
		}
	}
	return steps
}

// lexerExports holds the names of participle's lexer package that programs use.
var lexerExports = slices.Concat(constructors, strings.Fields(
	"Rule Rules SimpleRule Push Pop Include Return ReturnRule StatefulDefinition Definition Lexer Token TokenType Position "+
		"PeekingLexer Error EOF Must ConsumeAll Upgrade SymbolsByRune"))

// soleLocal returns the local variable that a statement declares, if it declares just one.
func (s *callSite) soleLocal(n ast.Node) types.Object {
	var declared []types.Object
	for child := range ast.Preorder(n) {
		if id, ok := child.(*ast.Ident); ok && s.info.Defs[id] != nil {
			declared = append(declared, s.info.Defs[id])
		}
	}
	if len(declared) != 1 || declared[0].Parent() == s.types.Scope() {
		return nil
	}
	variable, ok := declared[0].(*types.Var)
	if !ok {
		return nil
	}
	return variable
}

// usedOnlyIn reports whether some identifiers of a file are uses, and all of them lie
// within the nodes given.
func (s *callSite) usedOnlyIn(file inspector.Cursor, nodes []ast.Node, isUse func(*ast.Ident) bool) bool {
	used := false
	for c := range file.Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		selector, inSelector := c.Parent().Node().(*ast.SelectorExpr)
		_, inImport := c.Parent().Node().(*ast.ImportSpec)
		if inImport || inSelector && selector.Sel == id || !isUse(id) {
			continue
		}
		if !slices.ContainsFunc(nodes, func(n ast.Node) bool { return n.Pos() <= id.Pos() && id.End() <= n.End() }) {
			return false
		}
		used = true
	}
	return used
}
