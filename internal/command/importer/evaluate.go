package importer

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/lexshrink/lexshrink/regex"
)

// maxText bounds a pattern that variables are added up to.
const maxText = 1 << 20

func (p *program) errorf(n ast.Node, format string, args ...any) {
	p.errs.Add(p.position(n), fmt.Sprintf(format, args...))
}

func (p *program) atRunTime(n ast.Expr, what string) {
	p.errorf(n, "%s is built at run time, so it cannot be carried over; write it as a literal, with constants", what)
}

func (p *program) evaluate(c inspector.Cursor) *definition {
	call := c.Node().(*ast.CallExpr)
	d := &definition{pos: p.position(call)}
	if len(call.Args) != 1 {
		p.errorf(call, "options of a lexer cannot be carried over")
		return d
	}
	if strings.HasSuffix(p.fromLexer(call.Fun), "Simple") {
		d.states = []state{{rootState, d.pos, p.rules(call.Args[0])}}
		return d
	}
	for _, e := range p.elements(call.Args[0], "this set of states") {
		pair, ok := e.(*ast.KeyValueExpr)
		if !ok {
			p.atRunTime(e, "this state")
			continue
		}
		s := state{p.text(pair.Key, "this name"), p.position(pair), p.rules(pair.Value)}
		if s.name == rootState {
			d.states = slices.Insert(d.states, 0, s)
		} else {
			d.states = append(d.states, s)
		}
	}
	if len(p.errs) == 0 && (len(d.states) == 0 || d.states[0].name != rootState) {
		p.errorf(call, "there is no state %s, in which participle starts", rootState)
	}
	return d
}

// elements returns those of a composite literal.
func (p *program) elements(e ast.Expr, what string) []ast.Expr {
	literal, ok := p.follow(e).(*ast.CompositeLit)
	if !ok {
		p.atRunTime(e, what)
		return nil
	}
	return literal.Elts
}

func (p *program) rules(list ast.Expr) (rules []rule) {
	for _, e := range p.elements(list, "this list of rules") {
		rules = append(rules, p.rule(e))
	}
	return rules
}

func (p *program) rule(e ast.Expr) rule {
	r := rule{pos: p.position(e)}
	switch name, args := p.lexerCall(e); {
	case name == "Include" && len(args) == 1:
		r.include, r.target = true, p.text(args[0], "this name")
		return r
	case name == "Return" || p.fromLexer(e) == "ReturnRule":
		r.returns = true
		return r
	}
	fields := []string{"Name", "Pattern", "Action"}
	for i, value := range p.elements(e, "this rule") {
		field := fields[min(i, len(fields)-1)]
		if pair, ok := value.(*ast.KeyValueExpr); ok {
			field, value = types.ExprString(pair.Key), pair.Value
		}
		switch name, args := p.lexerCall(value); {
		case field == "Name":
			r.name = p.text(value, "this name")
		case field == "Pattern":
			r.pattern = p.text(value, "this pattern")
		case name == "Push" && len(args) == 1:
			r.action, r.target = regex.Push, p.text(args[0], "this name")
		case name == "Pop":
			r.action = regex.Pop
		case types.ExprString(value) != "nil":
			p.errorf(value, "of actions, only lexer.Push and lexer.Pop can be carried over")
		}
	}
	return r
}

// lexerCall returns the function of participle's lexer package that e calls, if any.
func (p *program) lexerCall(e ast.Expr) (name string, args []ast.Expr) {
	if call, ok := p.follow(e).(*ast.CallExpr); ok {
		return p.fromLexer(call.Fun), call.Args
	}
	return "", nil
}

// text returns the value of a string.
func (p *program) text(e ast.Expr, what string) string {
	budget, earlierErrors := maxText, len(p.errs)
	s, ok := p.constant(e, &budget)
	if !ok && len(p.errs) == earlierErrors {
		p.atRunTime(e, what)
	}
	return s
}

func (p *program) constant(e ast.Expr, budget *int) (string, bool) {
	e = p.follow(e)
	if path := p.importOf(e); path != "" {
		if err := p.loadImport(path); err != nil {
			cause := strings.Join(strings.Fields(err.Error()), " ")
			p.errorf(e, "%s is in package %s, which cannot be read: %s; lexshrink downloads nothing, so make go build work here first",
				types.ExprString(e), path, cause)
			return "", false
		}
	}
	*budget--
	if *budget < 0 {
		return "", false
	}
	if sum, ok := e.(*ast.BinaryExpr); ok && sum.Op == token.ADD {
		x, ok := p.constant(sum.X, budget)
		y, okToo := p.constant(sum.Y, budget)
		return x + y, ok && okToo
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if types.CheckExpr(p.fset, p.types, e.Pos(), e, info) != nil || info.Types[e].Value == nil || info.Types[e].Value.Kind() != constant.String {
		return "", false
	}
	s := constant.StringVal(info.Types[e].Value)
	*budget -= len(s)
	return s, true
}

// importOf returns the path of the package that a qualified name is in, or "" for another expression.
func (p *program) importOf(e ast.Expr) string {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		if id, ok := selector.X.(*ast.Ident); ok {
			if name, ok := p.lookUp(id).(*types.PkgName); ok {
				return name.Imported().Path()
			}
		}
	}
	return ""
}

// follow returns the expression that e stands for: itself, or the value of a
// constant, or of a variable that nothing changes.
func (p *program) follow(e ast.Expr) ast.Expr {
	seen := map[types.Object]bool{}
	for {
		id, ok := ast.Unparen(e).(*ast.Ident)
		if !ok {
			return ast.Unparen(e)
		}
		object := p.lookUp(id)
		if object == nil || seen[object] {
			return id
		}
		seen[object] = true
		value := p.initialValue(object)
		if _, isVariable := object.(*types.Var); value == nil || isVariable && p.mayChange(object, value) {
			return id
		}
		e = value
	}
}

func (p *program) initialValue(object types.Object) ast.Expr {
	c, ok := p.root.FindByPos(object.Pos(), object.Pos()+1)
	if !ok {
		return nil
	}
	_, i := c.ParentEdge()
	switch n := c.Parent().Node().(type) {
	case *ast.ValueSpec:
		if len(n.Values) == len(n.Names) {
			return n.Values[i]
		}
	case *ast.AssignStmt:
		if len(n.Rhs) == len(n.Lhs) {
			return n.Rhs[i]
		}
	}
	return nil
}

// mayChange reports whether some use of a variable could give it another value. A
// list or a map can change through any copy, so it may only go into a lexer.
func (p *program) mayChange(object types.Object, value ast.Expr) bool {
	_, shared := ast.Unparen(value).(*ast.CompositeLit)
	for c := range p.root.Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		if id.Name != object.Name() || id.Pos() == object.Pos() || p.lookUp(id) != object {
			continue
		}
		if edgeKind, _ := c.ParentEdge(); edgeKind == edge.SelectorExpr_Sel || edgeKind == edge.Field_Names {
			continue
		}
		if shared && !p.onlyBuilds(c) || assigned(c) {
			return true
		}
	}
	return false
}

// assigned reports whether an expression is assigned to, or has its address taken.
func assigned(c inspector.Cursor) bool {
	switch kind, _ := c.ParentEdge(); kind {
	case edge.ParenExpr_X:
		return assigned(c.Parent())
	case edge.UnaryExpr_X:
		return c.Parent().Node().(*ast.UnaryExpr).Op == token.AND
	case edge.AssignStmt_Lhs, edge.RangeStmt_Key, edge.RangeStmt_Value:
		return true
	}
	return false
}

// onlyBuilds reports whether an expression goes into a lexer, or into the literal
// that a variable starts with.
func (p *program) onlyBuilds(c inspector.Cursor) bool {
	switch n := c.Parent().Node().(type) {
	case *ast.CompositeLit, *ast.KeyValueExpr, *ast.ParenExpr:
		return p.onlyBuilds(c.Parent())
	case *ast.CallExpr:
		return slices.Contains(constructors, p.fromLexer(n.Fun))
	case *ast.ValueSpec, *ast.AssignStmt:
		_, inLiteral := c.Node().(*ast.CompositeLit)
		return inLiteral
	}
	return false
}
