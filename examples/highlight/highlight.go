// Package highlight colours SQL, CSS and Python, with lexers that fit a budget of
// bytes. Comments, strings and numbers are always right. A keyword that the corpus
// seldom has may be taken for a name, and so merely lose its colour.
package highlight

import (
	"fmt"
	"html"
	"strings"
)

//go:generate go run ../../cmd/lexshrink gen sql.lex --prefix sql --max-bytes 1312 --drop-words --repair --corpus ../sql/testdata/information_schema.sql --test testdata/system_views.sql
//go:generate go run ../../cmd/lexshrink gen css.lex --prefix css --max-bytes 2700 --keep-boundaries --repair --corpus testdata/bootstrap.css --test testdata/basic.css
//go:generate go run ../../cmd/lexshrink gen python.lex --prefix python --max-bytes 1400 --keep-boundaries --repair --corpus testdata/argparse.py --test testdata/shutil.py

// The specs have the same rules in the same order, so their kinds have the same values.
var classes = [sqlKindOther + 1]string{
	sqlKindComment: "comment", sqlKindString: "string", sqlKindNumber: "number", sqlKindKeyword: "keyword", sqlKindBuiltin: "builtin",
}

// HTML returns src as HTML, with a span of some class around each token that has a colour.
func HTML(language, src string) (string, error) {
	var next func() (kind sqlKind, start, end int)
	switch language {
	case "sql":
		l := newSqlLexer(src)
		next = func() (sqlKind, int, int) { t := l.Next(); return t.Kind, t.Start, t.End }
	case "css":
		l := newCssLexer(src)
		next = func() (sqlKind, int, int) { t := l.Next(); return sqlKind(t.Kind), t.Start, t.End }
	case "python":
		l := newPythonLexer(src)
		next = func() (sqlKind, int, int) { t := l.Next(); return sqlKind(t.Kind), t.Start, t.End }
	default:
		return "", fmt.Errorf("no lexer for %q; there are sql, css and python", language)
	}
	var b strings.Builder
	done := 0
	for kind, start, end := next(); kind != sqlKindEOF; kind, start, end = next() {
		if class := classes[kind]; class != "" {
			b.WriteString(html.EscapeString(src[done:start]) + `<span class="` + class + `">` + html.EscapeString(src[start:end]) + "</span>")
			done = end
		}
	}
	return b.String() + html.EscapeString(src[done:]), nil
}
