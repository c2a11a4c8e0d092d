package tailor

// A function costs a program some 300 bytes of tables for Go's runtime, and 100 even if the
// compiler inlines it. That is as much as a small lexer's transitions take. So the source may
// be written in small functions, and have them pasted where they are called.

import (
	"go/ast"
	"go/token"
	"regexp"
)

// pasteDirective marks a function to be pasted. That happens at these calls:
//
//	f(x) anywhere                if its body only returns an expression, which repeats no compound argument
//	return f(x)                  always
//	f(x), y = f(x), y := f(x)    if its only return, if any, is its last statement
//
// An argument must have no side effects, and is copied only if need be. One that has the name of
// its parameter never is, so in the third form the function may change it only if it is the y that
// gets the result. A method must be called on a variable with the name of its receiver. Other
// calls stay calls.
const pasteDirective = "//tailor:paste"

// PasteMark is what the comment of such a function ends in.
const PasteMark = "\n\n" + pasteDirective

var directiveLines = regexp.MustCompile(`(?m)^\s*// ?\n\s*` + pasteDirective + `\n`)

// Paste returns declarations with the marked functions pasted, and the marks removed.
func Paste(declarations string) (string, error) {
	// A marked function that has had others pasted into it may no longer fit its own calls.
	declarations, err := paste(declarations, false)
	if err == nil {
		declarations, err = paste(declarations, true)
	}
	return WithoutMarks(declarations), err
}

// WithoutMarks returns declarations with the marks removed.
func WithoutMarks(declarations string) string {
	return directiveLines.ReplaceAllString(declarations, "")
}

// paste works in rounds, since what it has pasted may hold further calls.
func paste(declarations string, intoMarked bool) (string, error) {
	const head = "package p\n\n"
	for {
		e, err := newEditor(head + declarations)
		if err != nil {
			return "", err
		}
		p := &paster{editor: e, marked: map[string]*ast.FuncDecl{}, pastedInto: map[ast.Node]bool{}}
		for _, decl := range e.file.Decls {
			if isMarked(decl) {
				fn := decl.(*ast.FuncDecl)
				p.marked[fn.Name.Name] = fn
			}
		}
		for _, decl := range e.file.Decls {
			if isMarked(decl) == intoMarked {
				ast.PreorderStack(decl, nil, p.visit)
			}
		}
		if len(e.edits) == 0 {
			return declarations, nil
		}
		declarations = e.text(e.file.FileStart+token.Pos(len(head)), e.file.FileEnd)
	}
}

func isMarked(decl ast.Decl) bool {
	fn, ok := decl.(*ast.FuncDecl)
	return ok && fn.Doc != nil && fn.Doc.List[len(fn.Doc.List)-1].Text == pasteDirective
}

type paster struct {
	*editor
	marked map[string]*ast.FuncDecl
	// pastedInto holds the lists of statements that have got new variables in this round.
	pastedInto map[ast.Node]bool
}

// callee returns the marked function that x calls, or nil.
func (p *paster) callee(x ast.Expr) (*ast.FuncDecl, *ast.CallExpr) {
	call, ok := x.(*ast.CallExpr)
	if !ok {
		return nil, nil
	}
	switch fun := call.Fun.(type) {
	case *ast.Ident:
		if fn := p.marked[fun.Name]; fn != nil && fn.Recv == nil {
			return fn, call
		}
	case *ast.SelectorExpr:
		if fn := p.marked[fun.Sel.Name]; fn != nil && fn.Recv != nil && p.source(fun.X) == fn.Recv.List[0].Names[0].Name {
			return fn, call
		}
	}
	return nil, nil
}

// visit pastes a call, and then leaves what is inside it for the next round.
func (p *paster) visit(n ast.Node, parents []ast.Node) bool {
	var x ast.Expr
	switch n := n.(type) {
	case *ast.CallExpr:
		return !p.pasteExpression(n, parents[len(parents)-1])
	case *ast.ReturnStmt:
		if len(n.Results) == 1 {
			x = n.Results[0]
		}
	case *ast.AssignStmt:
		if (n.Tok == token.ASSIGN || n.Tok == token.DEFINE) && len(n.Rhs) == 1 {
			x = n.Rhs[0]
		}
	case *ast.ExprStmt:
		x = n.X
	}
	fn, call := p.callee(x)
	if fn == nil || soleResult(fn) != nil {
		return true
	}
	return !p.pasteStatements(n.(ast.Stmt), parents, fn, call)
}

// soleResult returns the expression that is all of a function, or nil.
func soleResult(fn *ast.FuncDecl) ast.Expr {
	if len(fn.Body.List) != 1 {
		return nil
	}
	if only, ok := fn.Body.List[0].(*ast.ReturnStmt); ok && len(only.Results) == 1 {
		return only.Results[0]
	}
	return nil
}

func parameters(fn *ast.FuncDecl) (names []string) {
	for _, field := range fn.Type.Params.List {
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func (p *paster) pasteExpression(x *ast.CallExpr, parent ast.Node) bool {
	fn, call := p.callee(x)
	if fn == nil || soleResult(fn) == nil {
		return false
	}
	result := soleResult(fn)
	for i, name := range parameters(fn) {
		if count(result, name) > 1 && !isAtom(call.Args[i]) {
			return false // to repeat it would be hard to read
		}
	}
	p.replace(call.Pos(), call.End(), operand(result, p.withArguments(result, parent, fn, call), parent))
	return true
}

// withArguments returns the text of an expression in fn, with the arguments of a call for the parameters.
func (p *paster) withArguments(x ast.Expr, parent ast.Node, fn *ast.FuncDecl, call *ast.CallExpr) string {
	values := map[string]ast.Expr{}
	for i, name := range parameters(fn) {
		values[name] = call.Args[i]
	}
	return p.substituted(x, parent, values).text(x.Pos(), x.End())
}

// substituted returns an editor in which the names below a node have given way to their values.
func (p *paster) substituted(root, parent ast.Node, values map[string]ast.Expr) *editor {
	e := &editor{src: p.src, file: p.file}
	ast.PreorderStack(root, []ast.Node{parent}, func(n ast.Node, parents []ast.Node) bool {
		id, isName := n.(*ast.Ident)
		above := parents[len(parents)-1]
		if isName && values[id.Name] != nil && !namesField(id, above) {
			e.replace(id.Pos(), id.End(), operand(values[id.Name], p.source(values[id.Name]), above))
		}
		return true
	})
	return e
}

func namesField(id *ast.Ident, parent ast.Node) bool {
	selector, inSelector := parent.(*ast.SelectorExpr)
	pair, inPair := parent.(*ast.KeyValueExpr)
	return inSelector && selector.Sel == id || inPair && pair.Key == id
}

// operand returns the text of x, in parentheses if it needs them below a parent.
func operand(x ast.Expr, text string, parent ast.Node) string {
	inner, compound := x.(*ast.BinaryExpr)
	_, belowUnary := parent.(*ast.UnaryExpr)
	outer, belowBinary := parent.(*ast.BinaryExpr)
	if compound && belowBinary && inner.Op == outer.Op && (inner.Op == token.LAND || inner.Op == token.LOR) {
		return text
	}
	if compound && (belowUnary || belowBinary && outer.Op.Precedence() >= inner.Op.Precedence()) {
		return "(" + text + ")"
	}
	return text
}
