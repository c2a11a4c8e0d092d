// Package postgres scans SQL as PostgreSQL 17 does. All that is left for Go is to size an
// integer.
package postgres

import (
	"strconv"
	"strings"
)

//go:generate go run ../../cmd/lexshrink gen postgres.lex

// A Scanner gives the tokens of one text.
type Scanner struct{ lexer Lexer }

// NewScanner returns a scanner for src.
func NewScanner(src string) *Scanner { return &Scanner{*NewLexer(src)} }

// Next returns the next token. An integer that does not fit 32 bits is a KindFloat.
func (s *Scanner) Next() Token {
	t := s.lexer.Next()
	if t.Kind == KindInteger && !fitsInt32(s.lexer.Text(t)) {
		t.Kind = KindFloat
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
