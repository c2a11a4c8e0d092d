package tailor

import (
	"fmt"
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
	// Unchecked names the tables of bytes whose indexes are known to be in range. Cells of any other
	// width are always read without a check.
	Unchecked map[string]bool
	// Renames gives some names others, so that the source can be used several times.
	Renames map[string]string
}

// Fold returns the declarations of a Go file, without its imports, under some settings.
func Fold(src string, s Settings) (string, error) {
	f, err := fold(src, s)
	if err != nil {
		return "", err
	}
	return f.text(f.firstDeclaration(), f.file.FileEnd), nil
}

// FoldBody is like Fold, but returns only the statements of one function, less the last.
func FoldBody(src, function string, s Settings) (string, error) {
	f, err := fold(src, s)
	if err != nil {
		return "", err
	}
	for _, decl := range f.file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.Name == function {
			return f.text(fn.Body.Lbrace+1, fn.Body.List[len(fn.Body.List)-1].Pos()), nil
		}
	}
	return "", fmt.Errorf("there is no function %s", function)
}

type folder struct {
	*editor
	Settings
}

func fold(src string, s Settings) (*folder, error) {
	e, err := newEditor(src)
	if err != nil {
		return nil, err
	}
	f := &folder{e, s}
	ast.PreorderStack(f.file, nil, func(n ast.Node, parents []ast.Node) bool {
		switch n := n.(type) {
		case *ast.BlockStmt:
			f.statements(n.List)
		case *ast.CaseClause:
			f.statements(n.Body)
		case *ast.BinaryExpr:
			f.dropNeedlessOperand(n)
		case *ast.ParenExpr:
			f.dropNeedlessParentheses(n)
		case *ast.IndexExpr:
			f.load(n, parents[len(parents)-1])
		case *ast.Ident:
			f.name(n)
		case *ast.FuncDecl:
			f.renameDoc(n)
		}
		return true
	})
	return f, nil
}

// value returns that of a condition, if the features settle it.
func (f *folder) value(condition ast.Expr) (value, settled bool) {
	switch x := ast.Unparen(condition).(type) {
	case *ast.Ident:
		value, settled = f.Features[x.Name]
	case *ast.UnaryExpr:
		value, settled = f.value(x.X)
		value, settled = !value, settled && x.Op == token.NOT
	case *ast.BinaryExpr:
		if x.Op != token.LAND && x.Op != token.LOR {
			return false, false
		}
		decisive := x.Op == token.LOR
		left, leftSettled := f.value(x.X)
		right, rightSettled := f.value(x.Y)
		if leftSettled && left == decisive || rightSettled && right == decisive {
			return decisive, true
		}
		return !decisive, leftSettled && rightSettled
	}
	return value, settled
}

// dropNeedlessOperand turns true && x and the like into x, and a settled condition into its value.
func (f *folder) dropNeedlessOperand(x *ast.BinaryExpr) {
	if x.Op != token.LAND && x.Op != token.LOR {
		return
	}
	if value, settled := f.value(x); settled {
		f.replace(x.Pos(), x.End(), strconv.FormatBool(value))
	} else if _, settled := f.value(x.X); settled {
		f.replace(x.Pos(), x.Y.Pos(), "")
	} else if _, settled := f.value(x.Y); settled {
		f.replace(x.X.End(), x.End(), "")
	}
}

// dropNeedlessParentheses turns (false || x) into x.
func (f *folder) dropNeedlessParentheses(p *ast.ParenExpr) {
	or, ok := p.X.(*ast.BinaryExpr)
	if !ok || or.Op != token.LOR {
		return
	}
	if value, settled := f.value(or.X); settled && !value {
		f.replace(p.Pos(), p.Lparen+1, "")
		f.replace(p.Rparen, p.End(), "")
	}
}

func (f *folder) name(id *ast.Ident) {
	if value, isFeature := f.Features[id.Name]; isFeature {
		f.replace(id.Pos(), id.End(), strconv.FormatBool(value))
	} else if other, renamed := f.Renames[id.Name]; renamed {
		f.replace(id.Pos(), id.End(), other)
	}
}

func (f *folder) renameDoc(fn *ast.FuncDecl) {
	if other, renamed := f.Renames[fn.Name.Name]; renamed && fn.Doc != nil {
		start := fn.Doc.Pos() + token.Pos(len("// "))
		f.replace(start, start+token.Pos(len(fn.Name.Name)), other)
	}
}

// statements folds the if statements of a list, and drops what follows one that always jumps.
func (f *folder) statements(list []ast.Stmt) {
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
		if kept := f.foldIf(branching, i == len(list)-1); kept != nil && len(rest) > 0 && endsInJump(kept) {
			f.deleteWithComment(rest[0].Pos(), rest[len(rest)-1].End())
		}
	}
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

// foldIf drops the branches of an if statement that the features rule out. If that leaves
// one which is always taken, it returns that.
func (f *folder) foldIf(whole *ast.IfStmt, isLast bool) *ast.BlockStmt {
	// The first branch that may be taken becomes the start of the statement.
	var first ast.Stmt = whole
	for {
		branch, ok := first.(*ast.IfStmt)
		if !ok {
			break
		}
		value, settled := f.value(branch.Cond)
		if !settled {
			if branch != whole {
				f.replace(whole.Pos(), branch.Pos(), "")
			}
			f.foldElse(branch)
			return nil
		}
		first = branch.Else
		if value {
			first = branch.Body
		}
	}
	block, ok := first.(*ast.BlockStmt)
	if !ok {
		f.deleteWithComment(whole.Pos(), whole.End())
		return nil
	}
	if whole.Init != nil && block == whole.Body {
		f.replace(whole.Pos(), whole.Init.Pos(), "")
		f.replace(whole.Init.End(), block.Lbrace+1, "")
		f.deleteLines(block.Rbrace, whole.End())
	} else if slices.ContainsFunc(block.List, declares) && !isLast && !endsInJump(block) {
		// The braces keep its variables from those of the statements that follow.
		f.replace(whole.Pos(), block.Lbrace, "")
		f.replace(block.End(), whole.End(), "")
	} else {
		f.deleteLines(whole.Pos(), block.Lbrace)
		f.deleteLines(block.Rbrace, whole.End())
	}
	return block
}

// foldElse folds the branches after one that stays.
func (f *folder) foldElse(kept *ast.IfStmt) {
	for next := kept.Else; ; {
		branch, ok := next.(*ast.IfStmt)
		if !ok {
			return
		}
		value, settled := f.value(branch.Cond)
		switch {
		case !settled:
			kept = branch
		case value:
			f.replace(branch.Pos(), branch.Body.Pos(), "")
			f.replace(branch.Body.End(), branch.End(), "")
			return
		case branch.Else == nil:
			f.replace(kept.Body.End(), branch.End(), "")
		default:
			f.replace(branch.Pos(), branch.Else.Pos(), "")
		}
		next = branch.Else
	}
}

func isLabelled(s ast.Stmt) bool {
	_, labelled := s.(*ast.LabeledStmt)
	return labelled
}

func declares(s ast.Stmt) bool {
	assignment, assigns := s.(*ast.AssignStmt)
	_, isDeclaration := s.(*ast.DeclStmt)
	return isDeclaration || assigns && assignment.Tok == token.DEFINE
}

// load turns the index of a table into the expression that reads its cell. That is an int,
// unless the source converts it at once.
func (f *folder) load(x *ast.IndexExpr, parent ast.Node) {
	id, ok := x.X.(*ast.Ident)
	if !ok {
		return
	}
	name := id.Name
	if other, renamed := f.Renames[name]; renamed {
		name = other
	}
	table, isTable := f.Tables[name]
	if !isTable {
		return
	}
	if table.Width == 0 {
		f.replace(x.Pos(), x.End(), "0")
		return
	}
	open, shut := "", ""
	if _, compound := x.Index.(*ast.BinaryExpr); compound {
		open, shut = "(", ")"
	}
	var before, after string
	switch window := table.Window(); {
	case table.Width == 8 && f.Unchecked[name]:
		before, after = "load1("+name+", ", ")"
	case table.Width == 8:
		before, after = name+"[", "]"
	case table.Width == 8*window:
		before, after = fmt.Sprintf("load%d(%s, %s", window, name, open), fmt.Sprintf("%s*%d)", shut, window)
	case table.Width%8 == 0:
		before, after = fmt.Sprintf("load%d(%s, %s", window, name, open), fmt.Sprintf("%s*%d) & %#x", shut, table.Width/8, table.Mask())
	default:
		before, after = fmt.Sprintf("bits%d(%s, %s", window, name, open), fmt.Sprintf("%s*%d) & %#x", shut, table.Width, table.Mask())
	}
	if !isConversion(parent) {
		before, after = "int("+before, after+")"
	}
	f.replace(x.Pos(), x.Lbrack+1, before)
	f.replace(x.Rbrack, x.End(), after)
}

func isConversion(n ast.Node) bool {
	call, ok := n.(*ast.CallExpr)
	if !ok {
		return false
	}
	id, ok := call.Fun.(*ast.Ident)
	return ok && slices.Contains([]string{"Kind", "uint32", "uint64"}, id.Name)
}
