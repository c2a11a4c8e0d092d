package tailor

// Prefixes and pasting make some lines long. Those are broken between two conditions or two
// arguments, and never within an operation.

import (
	"go/ast"
	"go/format"
	"go/token"
	"slices"
	"strings"
)

const (
	maxColumns = 120
	tabColumns = 4
)

// formatNarrow formats a file, and breaks the lines of code that are too long.
func formatNarrow(src string) ([]byte, error) {
	for {
		formatted, err := format.Source([]byte(src))
		if err != nil {
			return nil, err
		}
		e, err := newEditor(string(formatted))
		if err != nil {
			return nil, err
		}
		e.breakLongLines()
		if len(e.edits) == 0 {
			return formatted, nil
		}
		src = e.text(e.file.FileStart, e.file.FileEnd)
	}
}

// columns returns how wide a part of a line is.
func columns(text string) int { return len(text) + (tabColumns-1)*strings.Count(text, "\t") }

// breakLongLines breaks each long line once, if it has a place for that.
func (e *editor) breakLongLines() {
	broken := map[int]bool{} // by the offset of the line
	breakAfter := func(pos token.Pos, operator token.Token) {
		at := pos + token.Pos(len(operator.String()))
		start := e.lineStart(e.offset(at))
		before := e.src[start:e.offset(at)]
		after, _, _ := strings.Cut(e.src[e.offset(at):], "\n")
		code, _, _ := strings.Cut(after, "//")
		isLong, fits := columns(before+after) > maxColumns, columns(before) <= maxColumns
		if !broken[start] && isLong && fits && strings.TrimSpace(code) != "" {
			broken[start] = true
			e.replace(at, at, "\n")
		}
	}
	// A node comes before those within it, so the outermost operator is tried first.
	ast.Inspect(e.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.GenDecl:
			return false // the tables have their own lines
		case *ast.BinaryExpr:
			if n.Op == token.LAND || n.Op == token.LOR {
				breakAfter(n.OpPos, n.Op)
			}
		case *ast.CallExpr:
			for _, argument := range slices.Backward(n.Args[:max(len(n.Args)-1, 0)]) {
				if e.src[e.offset(argument.End())] == ',' {
					breakAfter(argument.End(), token.COMMA)
				}
			}
		}
		return true
	})
}
