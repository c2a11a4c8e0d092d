package skeleton

// What a parser that is written by hand needs of its lexer.

import (
	"strconv"
	"unicode/utf8"
)

// SyntaxError is an error at a place in the input.
type SyntaxError struct {
	Offset, Line, Column int
	Message              string
}

// Error returns the place and the message, as in: 3:7: unexpected "@".
func (e *SyntaxError) Error() string {
	return decimal(uint(e.Line)) + ":" + decimal(uint(e.Column)) + ": " + e.Message
}

// Source returns the text that the lexer reads.
func (l *Lexer) Source() string {
	return l.src
}

// Accept returns the next token, and whether it is of a kind. Only then does it take it.
func (l *Lexer) Accept(k Kind) (Token, bool) {
	if t := l.Peek(); t.Kind != k {
		return t, false
	}
	return l.Next(), true
}

// Expect is like [Lexer.Accept], but says why it has not taken the token, as in:
// 2:2: expected "=", found Name "x". For an invalid token it says what Err would.
func (l *Lexer) Expect(k Kind) (Token, error) {
	t := l.Peek()
	if t.Kind == k {
		return l.Next(), nil
	}
	if mayBeInvalid && t.Kind == KindInvalid {
		return t, l.faultError(location{}, l.fault)
	}
	found := showKind(t.Kind)
	if t.Kind.Literal() == "" && t.Start < t.End {
		found += " " + quoteStart(l.src[t.Start:t.End])
	}
	return t, l.errorAt(location{}, t.Start, "expected "+showKind(k)+", found "+found)
}

// ErrorAt returns a [SyntaxError] about the start of a token.
func (l *Lexer) ErrorAt(t Token, message string) error {
	return l.errorAt(location{}, t.Start, message)
}

// errorAt returns an error about an offset, for a text that starts at a location in its stream.
func (l *Lexer) errorAt(origin location, offset int, message string) *SyntaxError {
	line, column := origin.add(l.Position(offset))
	return &SyntaxError{Offset: origin.at + offset, Line: line, Column: column, Message: message}
}

// showKind returns the literal of a kind in quotes, or if it has none, its name.
func showKind(k Kind) string {
	if k.Literal() == "" {
		return k.String()
	}
	return strconv.Quote(k.Literal())
}

// quoteStart quotes a text, or the start of a long one.
func quoteStart(text string) string {
	const longest = 60
	if len(text) <= longest {
		return strconv.Quote(text)
	}
	end := longest
	for end > longest-utf8.UTFMax+1 && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(text[:end]) + "..."
}
