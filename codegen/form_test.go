package codegen_test

// What a reviewer would ask of each generated file, apart from its being right.

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

var (
	theOneUseOfUnsafe = "return unsafe.String(unsafe.SliceData(b), len(b))"
	docLink           = regexp.MustCompile(`\[([A-Za-z]\w+)(\.\w+)?\]`)
	// What is left where a feature or a table has been cut away without care, and a byte that is
	// converted only to be an index.
	leftover = regexp.MustCompile(`\b0 ?\*|\* ?0\b|\b0 [!=]= 0|\b(true|false) (&&|\|\|)|\[int\(s\[[^]]*\]\)\]|tailor:`)
)

// checkForm reports each line of a generated file that is unsafe or hard to read. Only pasted code
// may have a block that belongs to no statement.
func checkForm(t *testing.T, src []byte, prefix string, isPasted bool) {
	fset, lines := token.NewFileSet(), strings.Split(string(src), "\n")
	file := must(parser.ParseFile(fset, "", src, parser.ParseComments|parser.SkipObjectResolution))
	lineOf := func(pos token.Pos) int { return fset.Position(pos).Line }
	text := func(n ast.Node) string { return strings.TrimSpace(lines[lineOf(n.Pos())-1]) }
	refuse := func(n ast.Node, why string) { t.Errorf("line %d %s: %s", lineOf(n.Pos()), why, text(n)) }

	for i, line := range lines {
		const tabColumns, maxColumns = 4, 120
		line = strings.ReplaceAll(line, prefix, "") // which may be of any length
		if utf8.RuneCountInString(line)+(tabColumns-1)*strings.Count(line, "\t") > maxColumns {
			t.Errorf("line %d is too long: %s", i+1, line)
		}
	}
	ast.PreorderStack(file, nil, func(n ast.Node, parents []ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if pkg, ok := n.X.(*ast.Ident); ok && pkg.Name == "unsafe" && text(n) != theOneUseOfUnsafe {
				refuse(n, "uses unsafe")
			}
		case *ast.BinaryExpr:
			_, inTable := parents[1].(*ast.GenDecl)
			if !inTable && n.Op != token.LAND && n.Op != token.LOR && lineOf(n.OpPos) != lineOf(n.Y.Pos()) {
				refuse(n, "breaks within an operation")
			}
		case *ast.BlockStmt:
			if _, isBare := parents[len(parents)-1].(*ast.BlockStmt); isBare && !isPasted {
				refuse(n, "opens a bare block")
			}
		case *ast.CommentGroup:
			for _, link := range docLink.FindAllStringSubmatch(n.Text(), -1) {
				if !regexp.MustCompile(`(?m)^(\t|const |type |func )` + link[1] + `\b`).Match(src) {
					refuse(n, "links to "+link[1]+", which is not there")
				}
			}
		case ast.Stmt:
			code, _, _ := strings.Cut(text(n), "//")
			if !strings.ContainsAny(code, `"'`) && leftover.MatchString(code) {
				refuse(n, "has a leftover")
			}
		}
		return true
	})
}
