// Package python scans Python 3.11 as its tokenize module does. The spec joins the
// lines; what is left for Go is the stack of indentations.
package python

import "strings"

//go:generate go run ../../cmd/lexshrink gen python.lex

// A Scanner gives the tokens of one text.
type Scanner struct {
	lexer   Lexer
	src     string
	indents []int // the widths of the open blocks
	margin  Token // of the current line
	inLine  bool  // a logical line has begun
	ended   bool  // the last physical line has had its end
	queue   []Token
}

// NewScanner returns a scanner for src.
func NewScanner(src string) *Scanner {
	return &Scanner{lexer: *NewLexer(src), src: src, indents: []int{0}}
}

// Next returns the next token. An indentation that matches no open block is KindInvalid.
func (s *Scanner) Next() Token {
	if n := len(s.queue) - 1; n >= 0 {
		t := s.queue[n]
		s.queue = s.queue[:n]
		return t
	}
	t := s.lexer.Next()
	if t.Kind == KindMargin {
		s.margin, t = t, s.lexer.Next()
	}
	switch {
	case t.Kind == KindNewline:
		if !s.inLine {
			t.Kind = KindNL // a blank line is no statement
		}
		s.inLine, s.margin = false, Token{}
		return t
	case t.Kind == KindEOF:
		return s.end(t)
	case s.inLine || t.Kind == KindComment:
		return t
	default:
		s.inLine = true
		return s.indent(t, width(s.lexer.Text(s.margin)))
	}
}

// indent returns the first of the tokens that open or close blocks before t.
func (s *Scanner) indent(t Token, width int) Token {
	if width == s.indents[len(s.indents)-1] {
		return t
	}
	s.queue = append(s.queue, t)
	if width > s.indents[len(s.indents)-1] {
		s.indents = append(s.indents, width)
		return Token{KindIndent, s.margin.Start, s.margin.End}
	}
	for ; width < s.indents[len(s.indents)-1]; s.indents = s.indents[:len(s.indents)-1] {
		s.queue = append(s.queue, Token{KindDedent, t.Start, t.Start})
	}
	if width != s.indents[len(s.indents)-1] {
		return Token{KindInvalid, s.margin.Start, s.margin.End}
	}
	return s.Next()
}

// end ends a last line that has no line break, and then closes all blocks.
func (s *Scanner) end(eof Token) Token {
	unended := !s.ended && strings.TrimSpace(s.src[strings.LastIndexByte(s.src, '\n')+1:]) != ""
	s.ended = true
	switch {
	case unended && s.inLine:
		return Token{KindNewline, eof.Start, eof.End}
	case unended:
		return Token{KindNL, eof.Start, eof.End}
	}
	return s.indent(eof, 0)
}

func width(margin string) (n int) {
	for _, c := range []byte(margin) {
		switch c {
		case '\t':
			n += 8 - n%8
		case '\f':
			n = 0
		default:
			n++
		}
	}
	return n
}
