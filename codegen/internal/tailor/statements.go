package tailor

// Pasting a function that has more than one statement.

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// pasteStatements puts the body of fn in place of the statement that calls it, and reports whether
// that has been seen to.
func (p *paster) pasteStatements(s ast.Stmt, parents []ast.Node, fn *ast.FuncDecl, call *ast.CallExpr) bool {
	scope := scopeBelow(parents)
	if scope == nil {
		return false
	}
	if p.pastedInto[scope] {
		return true // in the next round, when the new variables can be seen
	}
	body, copies, originals := p.bind(fn, call)
	statements, text := fn.Body.List, body.text(fn.Body.Lbrace+1, fn.Body.Rbrace)
	variables := slices.Concat(copies, declaredIn(statements))

	assignment, assigns := s.(*ast.AssignStmt)
	if assigns {
		last, ok := statements[len(statements)-1].(*ast.ReturnStmt)
		if !ok {
			return false
		}
		statements, text = statements[:len(statements)-1], body.text(fn.Body.Lbrace+1, last.Pos())
		targets := p.src[p.offset(s.Pos()):p.offset(assignment.Lhs[len(assignment.Lhs)-1].End())]
		isTarget := func(name string) bool { return slices.Contains(strings.Split(targets, ", "), name) }
		results := body.text(last.Results[0].Pos(), last.End())
		switch {
		case results == targets && assignment.Tok == token.DEFINE: // the body declares them itself
			variables = slices.DeleteFunc(variables, isTarget)
		case slices.ContainsFunc(variables, isTarget):
			return false
		case results != targets:
			text += targets + " " + assignment.Tok.String() + " " + results
		}
	}
	if _, isTail := s.(*ast.ReturnStmt); !isTail && slices.ContainsFunc(statements, returns) {
		return false
	}

	text = strings.TrimSpace(text)
	if copies != nil {
		text = strings.Join(copies, ", ") + " := " + strings.Join(originals, ", ") + "\n" + text
	}
	if slices.ContainsFunc(variables, func(name string) bool { return meets(name, s, scope) }) {
		if assigns && assignment.Tok == token.DEFINE {
			return false
		}
		text = "{\n" + text + "\n}"
	}
	p.pastedInto[scope] = true
	p.replace(s.Pos(), s.End(), remark(fn, text)+text)
	return true
}

// bind returns an editor in which the parameters of fn have given way to the arguments of a call.
// The parameters for which that would be wrong or hard to read are to be copies of theirs.
func (p *paster) bind(fn *ast.FuncDecl, call *ast.CallExpr) (body *editor, copies, originals []string) {
	changed, values := changedNames(fn.Body), map[string]ast.Expr{}
	for i, name := range parameters(fn) {
		argument, uses := call.Args[i], count(fn.Body, name)
		switch {
		case p.source(argument) == name || uses == 0:
		case !changed[name] && !mentionsAny(argument, changed) && (uses == 1 || isAtom(argument)):
			values[name] = argument
		default:
			copies, originals = append(copies, name), append(originals, p.source(argument))
		}
	}
	return p.substituted(fn.Body, fn, values), copies, originals
}

// isAtom reports whether x is a name or a literal.
func isAtom(x ast.Expr) bool {
	switch x.(type) {
	case *ast.Ident, *ast.BasicLit:
		return true
	}
	return false
}

// remark returns a comment that says what some pasted text does, unless that is short. It is the first
// sentence about its function, without the name.
func remark(fn *ast.FuncDecl, text string) string {
	const shortText = 4 // lines
	if strings.Count(text, "\n") < shortText {
		return ""
	}
	_, sentence, _ := strings.Cut(fn.Doc.Text(), " ")
	sentence, _, _ = strings.Cut(strings.ReplaceAll(sentence, ".\n", ". "), ". ")
	return "// " + casefold.Capitalize(strings.ReplaceAll(sentence, "\n", "\n// ")) + ".\n"
}

// scopeBelow returns the function, the block or the case whose list holds a statement with some
// parents. It returns nil for a statement in the head of another.
func scopeBelow(parents []ast.Node) ast.Node {
	switch parent := parents[len(parents)-1].(type) {
	case *ast.BlockStmt:
		if fn, ok := parents[len(parents)-2].(*ast.FuncDecl); ok {
			return fn
		}
		return parent
	case *ast.CaseClause:
		return parent
	}
	return nil
}

// meets reports whether a variable that is declared in place of a statement could be taken for
// another of its name: one that its scope has declared, or uses afterwards.
func meets(name string, s ast.Stmt, scope ast.Node) bool {
	var list []ast.Stmt
	switch scope := scope.(type) {
	case *ast.FuncDecl:
		if count(scope.Type, name) > 0 {
			return true
		}
		list = scope.Body.List
	case *ast.BlockStmt:
		list = scope.List
	case *ast.CaseClause:
		list = scope.Body
	}
	at := slices.Index(list, s)
	return slices.Contains(declaredIn(list[:at]), name) ||
		slices.ContainsFunc(list[at+1:], func(later ast.Stmt) bool { return count(later, name) > 0 })
}

// declaredIn returns the names that some statements declare for those after them.
func declaredIn(list []ast.Stmt) (names []string) {
	for _, s := range list {
		if assignment, ok := s.(*ast.AssignStmt); ok && assignment.Tok == token.DEFINE {
			for _, target := range assignment.Lhs {
				names = append(names, target.(*ast.Ident).Name)
			}
		}
		if declaration, ok := s.(*ast.DeclStmt); ok {
			for _, spec := range declaration.Decl.(*ast.GenDecl).Specs {
				if values, ok := spec.(*ast.ValueSpec); ok {
					for _, name := range values.Names {
						names = append(names, name.Name)
					}
				}
			}
		}
	}
	return names
}

// changedNames returns the variables that a body declares or assigns to.
func changedNames(body *ast.BlockStmt) map[string]bool {
	changed := map[string]bool{}
	note := func(targets ...ast.Expr) {
		for _, target := range targets {
			if id, ok := target.(*ast.Ident); ok {
				changed[id.Name] = true
			}
		}
	}
	for n := range ast.Preorder(body) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			note(n.Lhs...)
		case *ast.IncDecStmt:
			note(n.X)
		case *ast.RangeStmt:
			note(n.Key, n.Value)
		case *ast.ValueSpec:
			for _, name := range n.Names {
				note(name)
			}
		}
	}
	return changed
}

func returns(s ast.Stmt) bool {
	for n := range ast.Preorder(s) {
		if _, ok := n.(*ast.ReturnStmt); ok {
			return true
		}
	}
	return false
}

// count returns how often a name stands below a node.
func count(root ast.Node, name string) (n int) {
	for node := range ast.Preorder(root) {
		if id, ok := node.(*ast.Ident); ok && id.Name == name {
			n++
		}
	}
	return n
}

func mentionsAny(x ast.Expr, names map[string]bool) bool {
	for name, wanted := range names {
		if wanted && count(x, name) > 0 {
			return true
		}
	}
	return false
}
