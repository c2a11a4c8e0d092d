// Package hcl scans HashiCorp's configuration language as hclsyntax.LexConfig does.
// The spec follows templates and braces; what is left for Go is to see the line that
// ends a heredoc.
package hcl

import "strings"

//go:generate go run ../../cmd/lexshrink gen hcl.lex

// A Scanner gives the tokens of one text.
type Scanner struct {
	lexer   Lexer
	src     string
	markers []string // of the open heredocs
}

// NewScanner returns a scanner for src.
func NewScanner(src string) *Scanner { return &Scanner{lexer: *NewLexer(src), src: src} }

// Next returns the next token.
func (s *Scanner) Next() Token {
	t := s.lexer.Next()
	switch t.Kind {
	case KindOpenDoc:
		s.markers = append(s.markers, strings.TrimSpace(strings.TrimPrefix(s.lexer.Text(t)[len("<<"):], "-")))
	case KindText:
		line, whole := strings.CutSuffix(s.lexer.Text(t), "\n")
		if top := len(s.markers) - 1; whole && s.src[t.Start-1] == '\n' && strings.TrimSpace(line) == s.markers[top] {
			// The line break after the marker is a token of the mode outside.
			t.Kind, t.End = KindCloseDoc, t.Start+len(strings.TrimSuffix(line, "\r"))
			s.markers = s.markers[:top]
			s.lexer.Pop()
			s.lexer.SetOffset(t.End)
		}
	}
	return t
}
