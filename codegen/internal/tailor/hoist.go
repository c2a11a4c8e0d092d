package tailor

// Pasting a function that declares one variable and then returns an expression. The declaration
// goes above the statement that holds the call, under a name that is not yet in use.

import (
	"fmt"
	"go/ast"
	"go/token"
	"strings"
)

// pasteHoisting pastes such a function, if x calls one and the declaration has a place.
func (p *paster) pasteHoisting(x *ast.CallExpr, parents []ast.Node) bool {
	fn, call := p.callee(x)
	if fn == nil {
		return false
	}
	declaration, result := declarationAndResult(fn)
	statement := alwaysEvaluatedBy(parents)
	if declaration == nil || statement == nil {
		return false
	}
	local, parent := declaration.Lhs[0].(*ast.Ident), parents[len(parents)-1]
	name := p.freshName(local.Name)
	p.replace(statement.Pos(), statement.Pos(), name+" := "+p.withArguments(declaration.Rhs[0], declaration, fn, call)+"\n")

	renamed := &editor{src: p.src, file: p.file}
	for n := range ast.Preorder(result) {
		if id, ok := n.(*ast.Ident); ok && id.Name == local.Name {
			renamed.replace(id.Pos(), id.End(), name)
		}
	}
	p.replace(call.Pos(), call.End(), operand(result, renamed.text(result.Pos(), result.End()), parent))
	return true
}

// declarationAndResult returns the two parts of such a function, or nil. The result must
// use the parameters only through the variable.
func declarationAndResult(fn *ast.FuncDecl) (*ast.AssignStmt, ast.Expr) {
	if len(fn.Body.List) != 2 {
		return nil, nil
	}
	first, assigns := fn.Body.List[0].(*ast.AssignStmt)
	last, returns := fn.Body.List[1].(*ast.ReturnStmt)
	if !assigns || first.Tok != token.DEFINE || len(first.Lhs) != 1 || !returns || len(last.Results) != 1 {
		return nil, nil
	}
	for _, name := range parameters(fn) {
		if count(last, name) > 0 {
			return nil, nil
		}
	}
	return first, last.Results[0]
}

// alwaysEvaluatedBy returns the assignment or the return that holds an expression with some parents,
// if it stands in a list of statements and cannot pass over the expression. Otherwise it returns nil.
func alwaysEvaluatedBy(parents []ast.Node) ast.Stmt {
	for i := len(parents) - 1; i > 0; i-- {
		switch n := parents[i].(type) {
		case *ast.BinaryExpr:
			if n.Op == token.LAND || n.Op == token.LOR {
				return nil
			}
		case *ast.AssignStmt, *ast.ReturnStmt:
			switch parents[i-1].(type) {
			case *ast.BlockStmt, *ast.CaseClause:
				return n.(ast.Stmt)
			}
			return nil
		case ast.Stmt:
			return nil
		}
	}
	return nil
}

// freshName returns a name with a number after it that stands nowhere in the source.
func (p *paster) freshName(base string) string {
	for {
		p.hoisted++
		if name := fmt.Sprint(base, p.hoisted); !strings.Contains(p.src, name+" := ") {
			return name
		}
	}
}
