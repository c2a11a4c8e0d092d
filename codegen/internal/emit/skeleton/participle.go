package skeleton

// A token's type in participle is its kind negated, which makes KindEOF the -1 that it wants.

import (
	"io"
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"
)

// Definition is this lexer for participle: pass it to participle.Lexer. The symbols are
// the names of the rules.
type Definition struct{}

// Symbols returns the token type of each rule, and of EOF.
func (Definition) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{}
	for k := int(KindEOF); k < tokenKinds; k++ {
		symbols[Kind(k).String()] = lexer.TokenType(-k)
	}
	return symbols
}

// Lex reads all of in, and returns a lexer for it.
func (d Definition) Lex(filename string, in io.Reader) (lexer.Lexer, error) {
	src, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	return d.LexString(filename, asString(src))
}

// LexString returns a lexer for src.
func (Definition) LexString(filename, src string) (lexer.Lexer, error) {
	return &adapter{lex: *NewLexer(src), filename: filename}, nil
}

// LexBytes returns a lexer for a copy of src, since a parse tree keeps parts of it.
func (d Definition) LexBytes(filename string, src []byte) (lexer.Lexer, error) {
	return d.LexString(filename, string(src))
}

// adapter gives tokens in participle's form.
type adapter struct {
	lex      Lexer
	filename string
}

// Next returns the next token, or a *lexer.Error for an invalid one.
func (a *adapter) Next() (token lexer.Token, err error) {
	t := a.lex.nextToken()
	// Offsets come in order here, so over ASCII there is no need to call Position.
	s, p := a.lex.src, a.lex.cursor
	for ; p.at < t.Start && s[p.at] < 0x80; p.at++ {
		p = p.after(rune(s[p.at]))
	}
	a.lex.cursor = p
	line, column := p.line+1, p.column+1
	if p.at != t.Start {
		line, column = a.lex.Position(t.Start)
	}
	if t.Kind == KindInvalid {
		pos := lexer.Position{Filename: a.filename, Offset: t.Start, Line: line, Column: column}
		return token, &lexer.Error{Msg: "lexer: invalid input text " + strconv.Quote(excerpt(s[t.Start:])), Pos: pos}
	}
	token.Type, token.Value = -lexer.TokenType(t.Kind), s[t.Start:t.End]
	token.Pos.Filename, token.Pos.Offset, token.Pos.Line, token.Pos.Column = a.filename, t.Start, line, column
	return token, nil
}

// excerpt returns the start of s, as participle's own lexers quote it.
func excerpt(s string) string {
	const length = 16
	text, count := "", 0
	for _, r := range s {
		if count == length {
			return text + "..."
		}
		text, count = text+string(r), count+1
	}
	return text
}
