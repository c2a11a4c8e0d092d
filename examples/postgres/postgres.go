// Package postgres scans SQL as PostgreSQL 17 does. The spec has all that is regular;
// what is left for Go is to match the tags of a dollar quote, and to size an integer.
package postgres

import (
	"strconv"
	"strings"
)

//go:generate go run ../../cmd/lexshrink gen postgres.lex

// A Scanner gives the tokens of one text.
type Scanner struct {
	lexer Lexer
	src   string
}

// NewScanner returns a scanner for src.
func NewScanner(src string) *Scanner { return &Scanner{*NewLexer(src), src} }

// Next returns the next token. A dollar quote is a KindString, or KindInvalid if it
// is never closed.
func (s *Scanner) Next() Token {
	t := s.lexer.Next()
	switch t.Kind {
	case KindDollarTag:
		tag := s.lexer.Text(t)
		if body := strings.Index(s.src[t.End:], tag); body >= 0 {
			t.Kind, t.End = KindString, t.End+body+len(tag)
		} else {
			t.Kind, t.End = KindInvalid, len(s.src)
		}
		s.lexer.SetOffset(t.End)
	case KindInteger:
		if !fitsInt32(s.lexer.Text(t)) {
			t.Kind = KindFloat
		}
	}
	return t
}

func fitsInt32(number string) bool {
	const alwaysFits = 9 // characters
	if len(number) <= alwaysFits {
		return true
	}
	base := 10
	if strings.ContainsAny(number, "xXoObB") {
		base = 0 // as its prefix says
	}
	_, err := strconv.ParseInt(strings.ReplaceAll(number, "_", ""), base, 32)
	return err == nil
}
