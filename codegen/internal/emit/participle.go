package emit

import "github.com/dave/jennifer/jen"

// participle writes the adapter. A token's type there is its kind negated, which
// makes KindEOF the -1 that participle wants.
func (w *writer) participle() {
	w.declare(w.doc("$Definition is this lexer for participle: pass participle.Lexer($Definition{}).",
		"The symbols are the names of the rules."), jen.Type().Add(w.x("$Definition")).Struct())
	w.function(w.doc("Symbols returns the token type of each rule, and of EOF."), "($Definition) Symbols() map[string]@lexer.TokenType",
		w.x("symbols := map[string]@lexer.TokenType{}"),
		jen.For(w.x("k := int($KindEOF); k < #; k++", num(w.kindCount()))).Block(w.x("symbols[$Kind(k).String()] = @lexer.TokenType(-k)")),
		w.x("return symbols"),
	)
	w.function(w.doc("Lex reads all of in, and returns a lexer for it."), "(d $Definition) Lex(filename string, in @io.Reader) (@lexer.Lexer, error)",
		w.x("src, err := @io.ReadAll(in)"),
		w.when("err != nil", w.x("return nil, err")),
		w.x("return d.LexString(filename, $string(src))"),
	)
	w.function(w.doc("LexString returns a lexer for src."), "($Definition) LexString(filename, src string) (@lexer.Lexer, error)",
		w.x("return &$participle{*$NewLexer(src), filename}, nil"),
	)
	w.function(w.doc("LexBytes returns a lexer for a copy of src, since a parse tree keeps parts of it."),
		"(d $Definition) LexBytes(filename string, src []byte) (@lexer.Lexer, error)",
		w.x("return d.LexString(filename, string(src))"),
	)
	w.declare(w.doc("$participle gives tokens in participle's form."), jen.Type().Add(w.x("$participle")).Struct(
		w.x("lex $Lexer"),
		w.x("filename string"),
	))
	w.function(w.doc("Next returns the next token, or a *lexer.Error for an invalid one."), "(p *$participle) Next() (@lexer.Token, error)",
		w.x("t := p.lex.Next()"),
		w.x("line, column := p.lex.Position(t.Start)"),
		w.x("pos := @lexer.Position{Filename: p.filename, Offset: t.Start, Line: line, Column: column}"),
		w.x("text := p.lex.src[t.Start:t.End]"),
		w.when("t.Kind == $KindInvalid",
			w.x(`return @lexer.Token{}, &@lexer.Error{Msg: "invalid input text " + @strconv.Quote(text), Pos: pos}`),
		),
		w.x("return @lexer.Token{Type: -@lexer.TokenType(t.Kind), Value: text, Pos: pos}, nil"),
	)
}
