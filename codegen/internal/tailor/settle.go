package tailor

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
)

// Settings say what the names in a piece of source stand for.
type Settings struct {
	Features map[string]bool
	// Tables holds the packed tables, which the source indexes as if they were slices.
	Tables map[string]cells.Table
	// Renames gives some names others, so that the source can be used several times.
	Renames map[string]string
}

// Settle returns the declarations of a Go file, without its imports, under some settings.
func Settle(src string, settings Settings) (string, error) {
	e, err := newEditor(src)
	if err != nil {
		return "", err
	}
	s := &settler{e, settings}
	ast.PreorderStack(s.file, nil, func(n ast.Node, parents []ast.Node) bool {
		switch n := n.(type) {
		case *ast.BlockStmt:
			s.statements(n.List)
		case *ast.CaseClause:
			s.statements(n.Body)
		case *ast.BinaryExpr:
			s.dropNeedlessOperand(n)
		case *ast.ParenExpr:
			s.dropNeedlessParentheses(n)
		case *ast.IndexExpr:
			s.readCell(n, parents[len(parents)-1])
		case *ast.Ident:
			s.name(n)
		case *ast.FuncDecl:
			s.renameDoc(n)
		}
		return true
	})
	return s.text(s.firstDeclaration(), s.file.FileEnd), nil
}

type settler struct {
	*editor
	Settings
}

// value returns that of a condition, if the features settle it.
func (s *settler) value(condition ast.Expr) (value, settled bool) {
	switch x := ast.Unparen(condition).(type) {
	case *ast.Ident:
		value, settled = s.Features[x.Name]
	case *ast.UnaryExpr:
		value, settled = s.value(x.X)
		value, settled = !value, settled && x.Op == token.NOT
	case *ast.BinaryExpr:
		if x.Op != token.LAND && x.Op != token.LOR {
			return false, false
		}
		decisive := x.Op == token.LOR
		left, leftSettled := s.value(x.X)
		right, rightSettled := s.value(x.Y)
		if leftSettled && left == decisive || rightSettled && right == decisive {
			return decisive, true
		}
		return !decisive, leftSettled && rightSettled
	}
	return value, settled
}

// dropNeedlessOperand turns true && x and the like into x, and a settled condition into its value.
func (s *settler) dropNeedlessOperand(x *ast.BinaryExpr) {
	if x.Op != token.LAND && x.Op != token.LOR {
		return
	}
	if value, settled := s.value(x); settled {
		s.replace(x.Pos(), x.End(), strconv.FormatBool(value))
	} else if _, settled := s.value(x.X); settled {
		s.replace(x.Pos(), x.Y.Pos(), "")
	} else if _, settled := s.value(x.Y); settled {
		s.replace(x.X.End(), x.End(), "")
	}
}

// dropNeedlessParentheses turns (false || x) into x.
func (s *settler) dropNeedlessParentheses(p *ast.ParenExpr) {
	or, ok := p.X.(*ast.BinaryExpr)
	if !ok || or.Op != token.LOR {
		return
	}
	if value, settled := s.value(or.X); settled && !value {
		s.replace(p.Pos(), p.Lparen+1, "")
		s.replace(p.Rparen, p.End(), "")
	}
}

func (s *settler) name(id *ast.Ident) {
	if value, isFeature := s.Features[id.Name]; isFeature {
		s.replace(id.Pos(), id.End(), strconv.FormatBool(value))
	} else if other, renamed := s.Renames[id.Name]; renamed {
		s.replace(id.Pos(), id.End(), other)
	}
}

func (s *settler) renameDoc(fn *ast.FuncDecl) {
	if other, renamed := s.Renames[fn.Name.Name]; renamed && fn.Doc != nil {
		start := fn.Doc.Pos() + token.Pos(len("// "))
		s.replace(start, start+token.Pos(len(fn.Name.Name)), other)
	}
}

// statements settles the if statements of a list, and drops what follows one that always jumps.
func (s *settler) statements(list []ast.Stmt) {
	for i, statement := range list {
		if labelled, ok := statement.(*ast.LabeledStmt); ok {
			statement = labelled.Stmt
		}
		branching, ok := statement.(*ast.IfStmt)
		if !ok {
			continue
		}
		rest := list[i+1:]
		if label := slices.IndexFunc(rest, isLabelled); label >= 0 {
			rest = rest[:label] // a jump can still get there
		}
		kept := s.settleIf(branching)
		if kept == nil {
			continue
		}
		if len(rest) > 0 && endsInJump(kept) {
			s.deleteWithComment(rest[0].Pos(), rest[len(rest)-1].End())
		}
		s.joinDeclarations(list[:i], kept)
	}
}

// joinDeclarations makes x := f() of a declaration of x and a branch x = f() that is all that is left of
// the if statement after it. It does the same for several variables, each declared on a line of its own.
func (s *settler) joinDeclarations(before []ast.Stmt, kept *ast.BlockStmt) {
	if len(kept.List) != 1 {
		return
	}
	assignment, ok := kept.List[0].(*ast.AssignStmt)
	if !ok || assignment.Tok != token.ASSIGN || len(assignment.Lhs) > len(before) {
		return
	}
	if _, isCall := assignment.Rhs[0].(*ast.CallExpr); !isCall { // a constant could get another type
		return
	}
	declarations := before[len(before)-len(assignment.Lhs):]
	for i, target := range assignment.Lhs {
		_, isDeclaration := declarations[i].(*ast.DeclStmt)
		if !isDeclaration || !slices.Equal(declaredIn(declarations[i:i+1]), []string{s.source(target)}) {
			return
		}
	}
	s.deleteLines(declarations[0].Pos(), declarations[len(declarations)-1].End())
	s.replace(assignment.TokPos, assignment.TokPos+1, ":=")
}

// endsInJump reports whether a block ends in a return, a continue or the like.
func endsInJump(block *ast.BlockStmt) bool {
	if len(block.List) == 0 {
		return false
	}
	switch block.List[len(block.List)-1].(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	}
	return false
}

// settleIf drops the branches of an if statement that the features rule out. If that leaves
// one which is always taken, it returns that. Its variables then join those around it.
func (s *settler) settleIf(whole *ast.IfStmt) *ast.BlockStmt {
	// The first branch that may be taken becomes the start of the statement.
	var first ast.Stmt = whole
	for {
		branch, ok := first.(*ast.IfStmt)
		if !ok {
			break
		}
		value, settled := s.value(branch.Cond)
		if !settled {
			if branch != whole {
				s.replace(whole.Pos(), branch.Pos(), "")
			}
			s.settleElse(branch)
			return nil
		}
		first = branch.Else
		if value {
			first = branch.Body
		}
	}
	block, ok := first.(*ast.BlockStmt)
	if !ok {
		s.deleteWithComment(whole.Pos(), whole.End())
		return nil
	}
	if whole.Init != nil && block == whole.Body {
		s.replace(whole.Pos(), whole.Init.Pos(), "")
		s.replace(whole.Init.End(), block.Lbrace+1, "")
		s.deleteLines(block.Rbrace, whole.End())
	} else {
		s.deleteLines(whole.Pos(), block.Lbrace)
		s.deleteLines(block.Rbrace, whole.End())
	}
	return block
}

// settleElse settles the branches after one that stays.
func (s *settler) settleElse(kept *ast.IfStmt) {
	for next := kept.Else; ; {
		branch, ok := next.(*ast.IfStmt)
		if !ok {
			return
		}
		value, settled := s.value(branch.Cond)
		switch {
		case !settled:
			kept = branch
		case value:
			s.replace(branch.Pos(), branch.Body.Pos(), "")
			s.replace(branch.Body.End(), branch.End(), "")
			return
		case branch.Else == nil:
			s.replace(kept.Body.End(), branch.End(), "")
		default:
			s.replace(branch.Pos(), branch.Else.Pos(), "")
		}
		next = branch.Else
	}
}

func isLabelled(s ast.Stmt) bool {
	_, labelled := s.(*ast.LabeledStmt)
	return labelled
}
