package tailor

// A function costs a program some 300 bytes of tables for Go's runtime, and 100 even if the
// compiler inlines it. That is as much as a small lexer's transitions take. So the source may
// be written in small functions, and have them pasted where they are called.

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// pasteDirective marks a function to be pasted. That happens at these calls:
//
//	f(x) anywhere   if its body only returns an expression
//	return f(x)     always
//	y = f(x), f(x)  if its only return, if any, is its last statement
//	y := 1 + f(x)   if its body declares one variable, and then returns an expression; see hoist.go
//
// An argument must have no side effects, and is copied only if need be. One that has the name of
// its parameter never is, so in the third form the function may change it only if it is the y that
// gets the result. A method must be called on a variable with the name of its receiver. Other
// calls stay calls.
const pasteDirective = "//tailor:paste"

var directiveLines = regexp.MustCompile(`(?m)^\s*//\n\s*` + pasteDirective + `\n`)

// Paste returns declarations with the marked functions pasted, and the marks removed.
func Paste(declarations string) (string, error) {
	// A marked function that has had others pasted into it may no longer fit its own calls.
	declarations, err := paste(declarations, false)
	if err == nil {
		declarations, err = paste(declarations, true)
	}
	return directiveLines.ReplaceAllString(declarations, ""), err
}

// Unmarked returns source in which some functions are no longer marked to be pasted.
func Unmarked(src string, functions ...string) string {
	for _, function := range functions {
		head := "func " + function + "("
		src = strings.Replace(src, "//\n"+pasteDirective+"\n"+head, head, 1)
	}
	return src
}

// paste works in rounds, since what it has pasted may hold further calls.
func paste(declarations string, intoMarked bool) (string, error) {
	const head = "package p\n\n"
	for {
		e, err := newEditor(head + declarations)
		if err != nil {
			return "", err
		}
		p := &paster{editor: e, marked: map[string]*ast.FuncDecl{}}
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
	// hoisted counts the variables that have been given new names in this round.
	hoisted int
}

func (p *paster) source(n ast.Node) string { return p.src[p.offset(n.Pos()):p.offset(n.End())] }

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
		return !p.pasteExpression(n, parents[len(parents)-1]) && !p.pasteHoisting(n, parents)
	case *ast.ForStmt:
		if runsOnce(n) {
			p.replace(n.Pos(), n.Body.Lbrace, "")
			return false
		}
	case *ast.ReturnStmt:
		if len(n.Results) == 1 {
			x = n.Results[0]
		}
	case *ast.AssignStmt:
		if n.Tok == token.ASSIGN && len(n.Rhs) == 1 {
			x = n.Rhs[0]
		}
	case *ast.ExprStmt:
		x = n.X
	}
	fn, call := p.callee(x)
	if fn == nil || soleResult(fn) != nil {
		return true
	}
	return !p.pasteStatements(n.(ast.Stmt), parents[len(parents)-1], fn, call)
}

// runsOnce reports whether folding has left a loop that ends in a return, and is never continued.
// Linters would complain of it.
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

func (p *paster) pasteStatements(s ast.Stmt, parent ast.Node, fn *ast.FuncDecl, call *ast.CallExpr) bool {
	changed, declared := changedNames(fn.Body)
	values := map[string]ast.Expr{}
	var copies, originals []string
	for i, name := range parameters(fn) {
		switch argument, uses := call.Args[i], count(fn.Body, name); {
		case p.source(argument) == name || uses == 0:
		case !changed[name] && !mentionsAny(argument, changed) && (uses == 1 || isAtom(argument)):
			values[name] = argument
		default:
			copies, originals, declared[name] = append(copies, name), append(originals, p.source(argument)), true
		}
	}
	body := p.substituted(fn.Body, fn, values)
	statements, text := fn.Body.List, body.text(fn.Body.Lbrace+1, fn.Body.Rbrace)
	if assignment, assigns := s.(*ast.AssignStmt); assigns {
		last, ok := statements[len(statements)-1].(*ast.ReturnStmt)
		if !ok || slices.ContainsFunc(assignment.Lhs, func(target ast.Expr) bool { return mentionsAny(target, declared) }) {
			return false
		}
		statements, text = statements[:len(statements)-1], body.text(fn.Body.Lbrace+1, last.Pos())
		targets := p.src[p.offset(s.Pos()):p.offset(assignment.Lhs[len(assignment.Lhs)-1].End())]
		if results := body.text(last.Results[0].Pos(), last.End()); results != targets {
			text += targets + " = " + results
		}
	}
	if _, isTail := s.(*ast.ReturnStmt); !isTail && slices.ContainsFunc(statements, returns) {
		return false
	}
	text = strings.TrimSpace(text)
	if copies != nil {
		text = strings.Join(copies, ", ") + " := " + strings.Join(originals, ", ") + "\n" + text
	}
	// Its variables need a block of their own, unless they can meet no others.
	block, inBlock := parent.(*ast.BlockStmt)
	if copies != nil || slices.ContainsFunc(statements, declares) && !(inBlock && len(block.List) == 1) {
		text = "{\n" + text + "\n}"
	}
	p.replace(s.Pos(), s.End(), text)
	return true
}

// changedNames returns the variables that a body assigns to, and those among them that it declares.
func changedNames(body *ast.BlockStmt) (changed, declared map[string]bool) {
	changed, declared = map[string]bool{}, map[string]bool{}
	note := func(declares bool, targets ...ast.Expr) {
		for _, target := range targets {
			if id, ok := target.(*ast.Ident); ok {
				changed[id.Name], declared[id.Name] = true, declared[id.Name] || declares
			}
		}
	}
	for n := range ast.Preorder(body) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			note(n.Tok == token.DEFINE, n.Lhs...)
		case *ast.IncDecStmt:
			note(false, n.X)
		case *ast.RangeStmt:
			note(n.Tok == token.DEFINE, n.Key, n.Value)
		case *ast.ValueSpec:
			for _, name := range n.Names {
				note(true, name)
			}
		}
	}
	return changed, declared
}

func isAtom(x ast.Expr) bool {
	switch x.(type) {
	case *ast.Ident, *ast.BasicLit:
		return true
	}
	return false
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
