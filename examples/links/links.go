// Package links finds e-mail addresses, URLs and IPv4 addresses in text. Its spec
// says "match anywhere", so the lexer passes over everything else.
package links

import "strings"

//go:generate go run ../../cmd/lexshrink gen links.lex

// Redact returns text with the name of its kind in place of each address.
func Redact(text string) string {
	var b strings.Builder
	l, done := NewLexer(text), 0
	for t := l.Next(); t.Kind != KindEOF; t = l.Next() {
		b.WriteString(text[done:t.Start])
		b.WriteString("<" + t.Kind.String() + ">")
		done = t.End
	}
	return b.String() + text[done:]
}
