// Package javascript scans JavaScript as the parser acorn does. The spec follows
// templates; what is left for Go is to tell a regex from a division.
//
// Only a parser can do that in all cases. This goes by the token before, and is
// wrong for a slash that divides an object, a function or a variable named yield,
// await or of, if a second slash on its line could close a regex; and for a regex
// right after ++ or --.
package javascript

//go:generate go run ../../cmd/lexshrink gen javascript.lex

// A Scanner gives the tokens of one text.
type Scanner struct {
	lexer      Lexer
	last       Token
	property   bool   // the last token followed a dot
	conditions []bool // for each open parenthesis, whether a statement follows it
	statement  bool   // one follows the last ")"
}

// NewScanner returns a scanner for src.
func NewScanner(src string) *Scanner { return &Scanner{lexer: *NewLexer(src)} }

// Next returns the next token.
func (s *Scanner) Next() Token {
	t := s.lexer.Next()
	switch t.Kind {
	case KindLParen:
		s.conditions = append(s.conditions, s.last.Kind == KindCondition && !s.property)
	case KindRParen:
		if n := len(s.conditions) - 1; n >= 0 {
			s.statement, s.conditions = s.conditions[n], s.conditions[:n]
		}
	case KindSlash:
		if s.wantsOperand() {
			t = s.regex(t)
		}
	}
	s.last, s.property = t, s.last.Kind == KindDot
	return t
}

// regex reads a slash again as the start of a regex, if it can be one.
func (s *Scanner) regex(slash Token) Token {
	s.lexer.SetOffset(slash.Start)
	s.lexer.Push(ModeRegex)
	if t := s.lexer.Next(); t.Kind == KindRegex {
		return t
	}
	s.lexer.Pop()
	s.lexer.SetOffset(slash.End)
	return slash
}

func (s *Scanner) wantsOperand() bool {
	switch s.last.Kind {
	case KindKeyword, KindCondition:
		return !s.property
	case KindName:
		word := s.lexer.Text(s.last)
		return !s.property && (word == "yield" || word == "await" || word == "of")
	case KindRParen:
		return s.statement
	case KindRBrace:
		return true // to divide an object or a function makes no sense
	case KindValue, KindPrivateName, KindNumber, KindString, KindRegex, KindBackquote, KindRBracket, KindIncrement:
		return false
	}
	return true
}
