// Package tailor cuts Go source to fit one lexer.
//
//	Settle  drops the code that the features rule out, and has the tables read as packed cells
//	Paste   puts the bodies of small functions where they are called, for --small only
//	Finish  drops what is then unused, gives the names their prefix, and formats the file
//
// Each parses the source to find its places, but changes the text and not the tree. That
// way every comment stays with the code that it is about.
package tailor

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// An editor collects changes to a parsed file.
type editor struct {
	src   string
	fset  *token.FileSet
	file  *ast.File
	edits []edit
}

// An edit replaces the text between two offsets.
type edit struct {
	from, to int
	text     string
}

func newEditor(src string) (*editor, error) {
	e := &editor{src: src, fset: token.NewFileSet()}
	var err error
	e.file, err = parser.ParseFile(e.fset, "", src, parser.ParseComments|parser.SkipObjectResolution)
	return e, err
}

func (e *editor) offset(pos token.Pos) int { return int(pos - e.file.FileStart) }

func (e *editor) source(n ast.Node) string { return e.src[e.offset(n.Pos()):e.offset(n.End())] }

func (e *editor) replace(from, to token.Pos, text string) {
	e.edits = append(e.edits, edit{e.offset(from), e.offset(to), text})
}

// lineStart returns the offset at which the line of an offset starts.
func (e *editor) lineStart(offset int) int { return strings.LastIndexByte(e.src[:offset], '\n') + 1 }

// deleteLines deletes the lines from one place to another.
func (e *editor) deleteLines(from, to token.Pos) {
	end := e.offset(to)
	e.edits = append(e.edits, edit{from: e.lineStart(e.offset(from)), to: end + strings.IndexByte(e.src[end:], '\n') + 1})
}

// deleteWithComment is like deleteLines, and also deletes the comment above.
func (e *editor) deleteWithComment(from, to token.Pos) {
	start := e.lineStart(e.offset(from))
	for start > 0 && strings.HasPrefix(strings.TrimLeft(e.src[e.lineStart(start-1):start], "\t "), "//") {
		start = e.lineStart(start - 1)
	}
	e.deleteLines(e.file.FileStart+token.Pos(start), to)
}

// text returns the source between two places, with the edits that lie there. An edit
// within deleted text is void.
func (e *editor) text(from, to token.Pos) string {
	slices.SortStableFunc(e.edits, func(a, b edit) int { return cmp.Or(a.from-b.from, b.to-a.to) })
	var out strings.Builder
	at := e.offset(from)
	for _, change := range e.edits {
		if change.from >= at && change.to <= e.offset(to) {
			out.WriteString(e.src[at:change.from])
			out.WriteString(change.text)
			at = change.to
		}
	}
	out.WriteString(e.src[at:e.offset(to)])
	return out.String()
}

// firstDeclaration returns where the first declaration after the imports starts, with its comment.
func (e *editor) firstDeclaration() token.Pos {
	for _, decl := range e.file.Decls {
		if general, ok := decl.(*ast.GenDecl); ok && general.Tok == token.IMPORT {
			continue
		}
		if doc := docOf(decl); doc != nil {
			return doc.Pos()
		}
		return decl.Pos()
	}
	return e.file.FileEnd
}

func docOf(n ast.Node) *ast.CommentGroup {
	switch n := n.(type) {
	case *ast.FuncDecl:
		return n.Doc
	case *ast.GenDecl:
		return n.Doc
	case *ast.Field:
		return n.Doc
	}
	return nil
}
