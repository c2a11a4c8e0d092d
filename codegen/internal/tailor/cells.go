package tailor

// The source indexes a table as a slice of ints. In a lexer it is a constant string of packed cells,
// so each index becomes the call that reads such a cell.

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
)

// tableOf returns the table that x indexes and its name, or else no name.
func (s *settler) tableOf(x *ast.IndexExpr) (string, cells.Table) {
	id, ok := x.X.(*ast.Ident)
	if !ok {
		return "", cells.Table{}
	}
	name := cmp.Or(s.Renames[id.Name], id.Name)
	table, isTable := s.Tables[name]
	if !isTable {
		return "", cells.Table{}
	}
	return name, table
}

// readCell turns the index of a table into the expression that reads its cell.
func (s *settler) readCell(x *ast.IndexExpr, parent ast.Node) {
	name, table := s.tableOf(x)
	var before, after string
	switch window := table.Window(); {
	case name == "":
		return
	case table.Width == 0: // the table is the constant 0
		s.replace(x.Pos(), x.End(), name)
		return
	case table.Width == 8:
		before, after = name+"[", "]"
		if conversion, ok := x.Index.(*ast.CallExpr); ok && calls(conversion, "int") {
			s.dropConversion(conversion)
		}
	case table.Width == 16:
		before, after = "pairAt("+name+", ", ")"
	case table.Width == 8*window:
		before, after = fmt.Sprintf("load%d(%s, %[1]d*", window, name), ")"
		if _, compound := x.Index.(*ast.BinaryExpr); compound {
			before, after = before+"(", "))"
		}
	default:
		before, after = fmt.Sprintf("cell%d(%s, %d, ", window, name, table.Width), ")"
	}
	if s.needsInt(parent) {
		before, after = "int("+before, after+")"
	} else if conversion, ok := parent.(*ast.CallExpr); ok && calls(conversion, fmt.Sprint("uint", 8*table.Window())) {
		s.dropConversion(conversion)
	}
	s.replace(x.Pos(), x.Lbrack+1, before)
	s.replace(x.Rbrack, x.End(), after)
}

func (s *settler) dropConversion(conversion *ast.CallExpr) {
	s.replace(conversion.Pos(), conversion.Lparen+1, "")
	s.replace(conversion.Rparen, conversion.End(), "")
}

// needsInt reports whether a cell must be converted to an int below a parent, as the source has it.
// It need not where a number of any type will do.
func (s *settler) needsInt(parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.CallExpr:
		return !calls(parent, "Kind", "uint", "uint32", "uint64")
	case *ast.IndexExpr:
		_, table := s.tableOf(parent)
		return table.Width != 8
	case *ast.BinaryExpr:
		operand, isNumber := parent.Y.(*ast.BasicLit)
		isTest := parent.Op == token.EQL || parent.Op == token.NEQ
		return !isNumber || !(isTest && operand.Value == "0" || parent.Op == token.AND && operand.Value == "63")
	}
	return true
}

// calls reports whether a call is of one of some functions or types.
func calls(call *ast.CallExpr, names ...string) bool {
	id, ok := call.Fun.(*ast.Ident)
	return ok && slices.Contains(names, id.Name)
}
